"""Results as files. Each writer is imported when it is first used."""

from pathlib import Path

from ... import files
from ...errors import ModelError, listing, quote
from ...results import Distribution
from ..document import Grid, Heading, Shown
from ..picture import FORMATS
from ..text import inline_text

ENDINGS = (".html", ".tex", ".txt", ".csv", ".xlsx")


def save(shown: Shown, path: files.FilePath) -> Path:
    ending = _ending(path)
    if ending in (".csv", ".xlsx"):
        return files.write(path, _spreadsheet(shown, ending, path))
    if ending == ".txt":
        return files.write(path, f"{shown!r}\n")
    blocks = shown._blocks()
    if ending == ".tex":
        from .latex import latex_document

        return files.write(path, latex_document(blocks))
    from ..html import page
    from .fitting import for_printing

    titles = (inline_text(b.text) for b in blocks if isinstance(b, Heading) and b.level == 1)
    return files.write(path, page(for_printing(blocks), next(titles, Path(path).stem)))


def _ending(path: files.FilePath) -> str:
    try:
        ending = Path(path).suffix.lower()
    except TypeError:
        ending = None
    if ending is None or "\0" in str(path):
        raise ModelError(f"{quote(path)} is not a file name. Give one such as 'table.html'.")
    if ending not in ENDINGS:
        advice = "End the name with one of those."
        if ending[1:] in FORMATS:
            advice = (
                f"For a PDF, print the .html file or compile the .tex file. Only a figure, such as "
                f"a solution's diagram('M'), is saved as {ending}."
            )
        raise ModelError(f"{path}: this result can be saved as {listing(ENDINGS)}. {advice}")
    return ending


def _spreadsheet(shown: Shown, ending: str, path: files.FilePath) -> bytes:
    from . import cells, flat

    if isinstance(shown, Distribution):
        if ending == ".csv":
            return cells.as_csv(flat.answer_sheet(shown._tables))
        from .live import live_workbook

        return live_workbook(shown._tables, shown._look)
    grids = [block for block in shown._blocks() if isinstance(block, Grid)]
    if not grids:
        raise ModelError(f"{path}: this result has no table. Save it as .html or .tex.")
    return cells.grids_csv(grids) if ending == ".csv" else cells.grids_xlsx(grids)
