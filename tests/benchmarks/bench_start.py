"""A whole run of `fixedmethod table` on a small beam, beside merely importing the peer."""

import subprocess
import sys
from functools import partial

from tests.benchmarks.measure import Figure, milliseconds


def run():
    def python(*arguments):
        call = partial(
            subprocess.run, [sys.executable, *arguments], check=True, capture_output=True
        )
        return milliseconds(call, 9)

    ours = python("-m", "fixedmethod", "table", "example-1-2")
    theirs = python("-c", "import anastruct")
    yield Figure("`fixedmethod table` on a beam", ours, "ms", 700, "import anastruct", theirs)
