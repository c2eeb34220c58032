"""The arguments and output that commands share."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import ModelError, quote
from ..model.builders import example, example_names
from ..model.frame import Frame, load

Model = Annotated[
    str, typer.Argument(metavar="MODEL", help="A .toml or .json model, or the name of an example.")
]
Values = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Change a parameter.")
]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Language = Annotated[str, typer.Option(metavar="en|ja", help="The language of the labels.")]
Moments = Annotated[
    str, typer.Option(metavar="clockwise|anticlockwise", help="The sense shown as positive.")
]
Diagrams = Annotated[
    str, typer.Option(metavar="tension-side|sagging-up", help="Where moment diagrams are drawn.")
]


def open_model(model: str, values: list[str] | None = None) -> Frame:
    """A file comes before an example of the same name."""
    frame = (
        example(model) if model in example_names() and not Path(model).is_file() else load(model)
    )
    changes: dict[str, Any] = {}
    for setting in values or ():
        name, equals, value = setting.partition("=")
        if not equals:
            raise ModelError(f"--set {quote(setting)}: write it as NAME=VALUE, such as P=20.")
        changes[name.strip()] = value.strip()
    return frame.with_values(**changes)


def show(result: Any, as_json: bool) -> None:
    print(json.dumps(result.to_dict(), indent=2) if as_json else result)
