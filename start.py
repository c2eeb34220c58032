"""Set up a private environment in .venv, then open the workbook.

python start.py            open the workbook in JupyterLab
python start.py test       run the tests
python start.py COMMAND    run any other fixedmethod command, such as `lecture`
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = ENVIRONMENT / "installed.txt"  # written last, so a cut-off install is never trusted


def fingerprint(extras: str) -> str:
    recipe = (ROOT / "pyproject.toml").read_bytes() + f"{ROOT} {extras}".encode()
    return hashlib.sha256(recipe).hexdigest()


def set_up(extras: str) -> None:
    installed = STAMP.read_text() if STAMP.is_file() and PYTHON.exists() else ""
    if installed in (fingerprint(extras), fingerprint("[test]")):
        return
    print("Setting up fixedmethod in .venv. This takes a few minutes, once.", flush=True)
    STAMP.unlink(missing_ok=True)
    if installed not in (fingerprint(""), fingerprint("[test]")):
        step(
            [sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)],
            "The environment could not be made. On Debian or Ubuntu, install python3-venv.",
        )
    step(
        [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "-e", f".{extras}"],
        "The install failed; pip's reason is above. Check the network, and run this again.",
    )
    STAMP.write_text(fingerprint(extras))


def step(command: "list[str]", advice: str) -> None:
    if subprocess.call(command, cwd=ROOT):
        sys.exit(advice)


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file must run on the Python that is too old)
        sys.exit("fixedmethod needs Python 3.11 or later. Get it from python.org.")
    testing = arguments[:1] == ["test"]
    try:
        set_up("[test]" if testing else "")
    except KeyboardInterrupt:
        sys.exit("Stopped. Run this again to finish setting up.")
    if testing:
        os.chdir(ROOT)
        command = ["pytest", "-n", "auto", "--dist", "loadscope", *arguments[1:]]
    elif not arguments or (arguments[0].startswith("-") and arguments[0] != "--help"):
        command = ["fixedmethod", "lab", str(ROOT / "fixedmethod-workbook"), *arguments]
    else:
        command = ["fixedmethod", *arguments]
    os.environ["PATH"] = f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    if os.name != "nt":
        os.execv(PYTHON, [str(PYTHON), "-m", *command])
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for the program that we start
    return subprocess.call([str(PYTHON), "-m", *command])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
