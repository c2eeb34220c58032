"""One submitted file, read once and understood for whichever variant it is marked against."""

from itertools import chain

from ..errors import SheetError, listing
from .pages import readings
from .problem import Problem
from .reading import identity, read_sheet
from .sheets import Sheet


class Opened:
    def __init__(self, content: bytes | str, where: str) -> None:
        self.where, self._later = where, readings(content, where)
        self._tried = [next(self._later)]
        self.about = identity(self._tried[0])

    def sheet(self, problem: Problem) -> Sheet:
        """Formulas are worked out with this problem's values."""
        fault = None
        for pages in chain(list(self._tried), self._later):
            self._tried += [] if any(pages is known for known in self._tried) else [pages]
            try:
                sheet = read_sheet(pages, problem.structure, problem.values) if pages else None
            except SheetError as error:
                if pages is self._tried[0]:
                    raise
                fault = fault or error
            else:
                if sheet:
                    return sheet
        ends = problem.structure.end_names
        raise fault or SheetError(
            f"{self.where}: no filled-in table or answers were found. Head the columns with the "
            f"ends ({listing(ends, 6)}) and label the rows DF, FEM, D1, C1 ... Total, or list "
            f"the answers in rows such as '{ends[0]},25'."
        )
