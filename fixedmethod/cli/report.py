"""The command that writes a whole worked solution."""

from pathlib import Path
from typing import Annotated

import typer

from ..show.settings import settings
from .analysis import Cycles, Decimals, Figures, Symmetry
from .common import Diagrams, Language, Model, Moments, Values, open_model


def report(
    model: Model,
    out: Annotated[
        list[Path] | None,
        typer.Option("--out", metavar="FILE", help="Write a .html or .tex file."),
    ] = None,
    derivation: Annotated[
        bool, typer.Option("--derivation", help="Add slope-deflection in symbols.")
    ] = False,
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
    values: Values = None,
    language: Language = "en",
    moments: Moments = "clockwise",
    diagrams: Diagrams = "tension-side",
) -> None:
    """Write a whole worked solution, with its tables, diagrams and checks."""
    from ..show import report as reports

    frame = open_model(model, values)
    joints = [name.strip() for name in order.split(",")]
    result = reports.report(
        frame,
        derivation=derivation,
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
    )
    with settings(language=language, moments=moments, diagrams=diagrams):
        for path in out or ():
            result.save(path)
            typer.echo(f"Wrote {path}", err=True)
        if not out:
            print(result)
