"""Moment distribution (固定法) and slope-deflection (たわみ角法), step by step.

Signs: x is right and y up. End moments, couples and rotations are clockwise. A shear is positive
when it turns its slice clockwise, and an axial force in tension.

The public names are those in `__all__` here and in `course`, `space` and `springs`, with the
attributes of what they return. Every other module is internal, and may change.
"""

from .api import derive, distribute, explore, solve
from .errors import ModelError, SheetError
from .model.builders import beam, example, portal, storeys
from .model.frame import Frame, load
from .show.settings import settings

__all__ = [
    "Frame",
    "ModelError",
    "SheetError",
    "beam",
    "derive",
    "distribute",
    "example",
    "explore",
    "load",
    "portal",
    "settings",
    "solve",
    "storeys",
]
