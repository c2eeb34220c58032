"""One line on standard error that says how a long run is going."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import thread_time

PATIENCE = 2.0  # seconds of computing before a run counts as long


@contextmanager
def progress_line(wanted: bool | None) -> Iterator[Callable[[str], None]]:
    """True shows it from the start, False never, and None once the run has become long."""
    due, width = thread_time() + (0 if wanted else PATIENCE), 0

    def show(text: str) -> None:
        nonlocal due, width
        if wanted is not False and thread_time() >= due:
            due, width = thread_time() + 0.2, max(width, len(text))
            print(f"\r{text:{width}}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if width:
            print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)
