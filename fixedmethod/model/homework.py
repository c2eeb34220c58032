"""The optional [homework] table of a model file."""

from pydantic import StrictInt, with_config
from typing_extensions import TypedDict

from .validation import CLOSED


@with_config(CLOSED)
class HomeworkData(TypedDict, total=False):
    seed: StrictInt
