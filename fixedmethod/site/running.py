"""Run one of the tools that build the site."""

import subprocess
import sys
from pathlib import Path

from ..errors import ModelError

LINES_SHOWN = 20


def run_tool(module: str, *arguments: object, folder: Path) -> None:
    """It is silent unless it fails."""
    command = [sys.executable, "-X", "utf8", "-m", module, *map(str, arguments)]
    done = subprocess.run(
        command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace", check=False
    )
    if done.returncode:
        said = "\n".join((done.stdout + done.stderr).splitlines()[-LINES_SHOWN:])
        raise ModelError(f"{module} failed, so no site was written. It ended with:\n{said}")
