"""Tell the FEM and Total rows by their place and figures, where the label is not one we know."""

from .entries import BLANK
from .sheets import STEPS, Line, Written


def name_rows(table: Written) -> None:
    """A 'bare' row is one of figures that came before any FEM row."""
    if [line.kind for line in table.lines] == ["bare"]:  # the ends, and a row of moments
        table.lines[0].kind = "Total"
    factors = table.first("DF")
    if factors is not None and table.first("FEM") is None:
        below = [line for line in table.lines[factors + 1 :] if line.cells]
        if len(below) > 2 and below[0].kind in ("bare", "C"):  # C stands for the FEM too
            for line in below:
                line.kind = line.kind.replace("bare", "step")
            below[0].kind = "FEM"
    worked = [line for line in table.lines if line.kind in ("FEM", *STEPS) and line.cells]
    untotalled = table.first("Total") is None and len(worked) > 2
    if untotalled and worked[-1].kind == "step" and _adds_up(worked[-1], worked[:-1]):
        worked[-1].kind = "Total"


def _adds_up(last: Line, above: list[Line]) -> bool:
    """Whether most of a row is the sum of what is above it."""
    gaps = [
        sum(line.cells.get(end, BLANK).value for line in above) / entry.value - 1
        for end, entry in last.cells.items()
        if entry.value
    ]
    return 2 * sum(abs(gap) < 0.05 for gap in gaps) > len(gaps)
