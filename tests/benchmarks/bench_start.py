"""A whole run of `fixedmethod table` on a small beam, beside merely importing the peer."""

import os
import subprocess
import sys
from functools import partial

from tests.benchmarks.measure import Figure, milliseconds


def run():
    # As once installed, our modules are not compiled again on every start.
    cached = {key: v for key, v in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}

    def python(*arguments):
        command = [sys.executable, *arguments]
        call = partial(subprocess.run, command, check=True, capture_output=True, env=cached)
        return milliseconds(call, 9)

    ours = python("-m", "fixedmethod", "table", "example-1-2")
    theirs = python("-c", "import anastruct")
    yield Figure("`fixedmethod table` on a beam", ours, "ms", 700, "import anastruct", theirs)
