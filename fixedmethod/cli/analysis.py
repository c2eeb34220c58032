"""The commands that analyse one model."""

from pathlib import Path
from typing import Annotated, Any

import typer

from .. import api
from ..show.settings import settings
from .common import Diagrams, Json, Language, Model, Moments, Values, open_model, show

Cycles = Annotated[int | None, typer.Option(help="Stop after so many cycles.")]
Decimals = Annotated[int | None, typer.Option(help="Round every cell to so many decimals.")]
Figures = Annotated[int | None, typer.Option(help="Round every cell to significant figures.")]
Symmetry = Annotated[
    str | None, typer.Option(metavar="symmetric|antisymmetric", help="Work half of the frame.")
]
Out = Annotated[
    list[Path] | None,
    typer.Option("--out", metavar="FILE", help="Write a file of the kind that its ending names."),
]


def table(
    model: Model,
    cycles: Cycles = None,
    decimals: Decimals = None,
    figures: Figures = None,
    factor_decimals: Annotated[int | None, typer.Option(help="Decimals of the DF row.")] = None,
    tolerance: Annotated[float | None, typer.Option(help="Stop at this unbalance.")] = None,
    order: Annotated[
        str, typer.Option(help="together, in-turn, largest, or joints such as C,B.")
    ] = "together",
    last_carry_over: Annotated[
        bool, typer.Option("--last-carry-over", help="End with a carry-over to fixed supports.")
    ] = False,
    pinned_ends: Annotated[
        str, typer.Option(help="balance; or 0.75k with modified FEMs, or release-once.")
    ] = "balance",
    symmetry: Symmetry = None,
    trial: Annotated[float, typer.Option(help="The largest FEM of each sway table.")] = 100,
    layout: Annotated[str, typer.Option(metavar="joints|flat")] = "joints",
    explain: Annotated[
        bool, typer.Option("--explain", help="Show each cell's arithmetic.")
    ] = False,
    values: Values = None,
    as_json: Json = False,
    out: Out = None,
    language: Language = "en",
    moments: Moments = "clockwise",
    diagrams: Diagrams = "tension-side",
) -> None:
    """Work the moment distribution table."""
    frame = open_model(model, values)
    joints = [name.strip() for name in order.split(",")]
    result = api.distribute(
        frame,
        cycles=cycles,
        decimals=decimals,
        figures=figures,
        factor_decimals=factor_decimals,
        tolerance=tolerance,
        order=joints if joints[0] in frame.nodes else order,
        last_carry_over=last_carry_over,
        pinned_ends=pinned_ends,
        symmetry=symmetry,
        trial=trial,
    ).view(layout)
    with settings(language=language, moments=moments, diagrams=diagrams):
        _deliver(result, as_json, out)
        if explain and not as_json:
            print(f"\n{result.steps()}")


def solve(
    model: Model,
    method: Annotated[str, typer.Option(metavar="|".join(api.METHODS))] = "distribution",
    cycles: Cycles = None,
    decimals: Decimals = None,
    figures: Figures = None,
    compare: Annotated[
        bool, typer.Option("--compare", help="Set the result beside the matrix method's.")
    ] = False,
    diagram: Annotated[
        str, typer.Option(help="The figure for --out: M, Q, N, reactions, deflection or frame.")
    ] = "M",
    values: Values = None,
    as_json: Json = False,
    out: Out = None,
    language: Language = "en",
    moments: Moments = "clockwise",
    diagrams: Diagrams = "tension-side",
) -> None:
    """Find the forces, reactions and movements."""
    options = {"cycles": cycles, "decimals": decimals, "figures": figures}
    given = {name: value for name, value in options.items() if value is not None}
    result = api.solve(open_model(model, values), method, **given)
    with settings(language=language, moments=moments, diagrams=diagrams):
        _deliver(result, as_json, out, diagram)
        if compare and not as_json:
            print(f"\n{result.compare()}")


def derive(
    model: Model,
    symbols: Annotated[
        str | None, typer.Option(help="The parameters to keep as symbols, such as P,h; or none.")
    ] = None,
    notation: Annotated[str, typer.Option(metavar="theta|phi")] = "theta",
    symmetry: Symmetry = None,
    condense: Annotated[bool, typer.Option("--condense", help="Condense out pinned ends.")] = False,
    diagram: Annotated[str, typer.Option(help="The figure for --out: M, Q, N or frame.")] = "M",
    values: Values = None,
    as_json: Json = False,
    out: Out = None,
    language: Language = "en",
    moments: Moments = "clockwise",
    diagrams: Diagrams = "tension-side",
) -> None:
    """Derive the slope-deflection solution in symbols. --set gives a symbol a value."""
    frame = open_model(model, values)
    given = {setting.partition("=")[0].strip() for setting in values or ()}
    kept = [name for name in frame.parameters if name not in given]
    if symbols is not None:
        kept = [name.strip() for name in symbols.split(",") if name.strip() not in ("", "none")]
    result = api.derive(
        frame, symbols=kept, notation=notation, symmetry=symmetry, condense=condense
    )
    with settings(language=language, moments=moments, diagrams=diagrams):
        _deliver(result, as_json, out, diagram)


def _deliver(result: Any, as_json: bool, out: list[Path] | None, diagram: str = "") -> None:
    for path in out or ():
        is_figure = diagram and path.suffix.lower() in (".svg", ".pdf", ".png")
        (result.diagram(diagram) if is_figure else result).save(path)
        typer.echo(f"Wrote {path}", err=True)
    if as_json or not out:
        show(result, as_json)
