"""What every benchmark reports, and how it is timed."""

import statistics
import subprocess
import sys
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    what: str
    ours: float  # in `unit`
    unit: str = "ms"
    at_most: float | None = None  # the target for `ours`
    peer: str = ""
    theirs: float | None = None  # measured in the same run
    times_faster: float | None = None  # the target for theirs / ours

    @property
    def met(self):
        return (self.at_most is None or self.ours <= self.at_most) and (
            self.times_faster is None or self.theirs / self.ours >= self.times_faster
        )


def milliseconds(action, repeats=7, warm_up=True):
    """The median time of `action()`."""
    if warm_up:
        action()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


# A child's peak starts from its parent's size, so the command is run from a small process.
_WATCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, capture_output=True)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(peak / (1e6 if sys.platform == "darwin" else 1e3))
"""


def run_python(*arguments):
    """Run Python with these arguments, and give its peak memory in MB. Not on Windows."""
    command = [sys.executable, "-c", _WATCHER, sys.executable, *map(str, arguments)]
    return float(subprocess.check_output(command))
