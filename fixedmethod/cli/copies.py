"""The student's copy of the workbook: kept up to date, and never at the cost of their work.

A file is unchanged if its fingerprint is that of a version that we handed out. The folder keeps a
list of those. The first release kept none, so its fingerprints are in first_release.json.
"""

import hashlib
import json
import os
import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from .. import files, shipped
from ..errors import ModelError

LEDGER = ".fixedmethod-copies.json"
FIRST_RELEASE = Path(__file__).with_name("first_release.json")


@dataclass
class Changes:
    added: list[Path] = field(default_factory=list)
    refreshed: list[Path] = field(default_factory=list)
    beside: dict[Path, Path] = field(default_factory=dict)  # the newer file, by the student's own
    problems: list[str] = field(default_factory=list)


def originals() -> dict[str, Path]:
    """By their names in the folder."""
    chapters = sorted((shipped.TEXTS / "notebooks").glob("*.ipynb"))
    return {path.name: path for path in chapters} | shipped.examples()


def fingerprint(path: Path) -> str | None:
    """Of what a person can type. Running and saving a notebook leaves it the same, though that
    changes outputs and metadata, and may add an empty cell. None if the file cannot be read."""
    try:
        text = path.read_text(encoding="utf-8-sig")
        if path.suffix == ".ipynb":
            cells = [(c["cell_type"], "".join(c["source"])) for c in json.loads(text)["cells"]]
            text = json.dumps([cell for cell in cells if cell[1].strip()])
    except (OSError, ValueError, KeyError, TypeError, RecursionError):
        return None
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def copy_workbook(folder: Path, sources: dict[str, Path]) -> Changes:
    ledger, first = _read_ledger(folder / LEDGER), _read_ledger(FIRST_RELEASE)
    changes, before = Changes(), dict(ledger)
    for name, source in sources.items():
        target, newest = folder / name, str(fingerprint(source))
        handed_out = {*ledger.get(name, []), *first.get(name, [])}
        if not os.path.lexists(target):
            _make_folder(target.parent)
            changes.added.append(files.write(target, source.read_bytes()))
        elif fingerprint(target) != newest:
            try:
                _bring_up_to_date(target, source, handed_out, changes)
            except ModelError as problem:  # what the student has is still worth opening
                changes.problems.append(str(problem))
                continue
        ledger[name] = sorted({*ledger.get(name, []), newest})
    if ledger != before:
        with suppress(ModelError):  # without it, a copy is at worst taken to have been changed
            files.write(folder / LEDGER, json.dumps(ledger, indent=1))
    written = [*changes.added, *changes.refreshed, *changes.beside.values()]
    _trust([path for path in written if path.suffix == ".ipynb"])
    return changes


def _bring_up_to_date(target: Path, source: Path, handed_out: set[str], changes: Changes) -> None:
    def is_ours(path: Path) -> bool:
        return not path.is_symlink() and fingerprint(path) in handed_out

    newest = fingerprint(source)
    if is_ours(target):
        changes.refreshed.append(files.write(target, source.read_bytes()))
    elif newest not in handed_out:
        for n in count(1):
            newer = target.with_stem(f"{target.stem}-new{n if n > 1 else ''}")
            if fingerprint(newer) == newest:
                return
            if not os.path.lexists(newer) or is_ours(newer):
                changes.beside[target] = files.write(newer, source.read_bytes())
                return


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as problem:
        raise ModelError(f"{folder}: {problem.strerror}. Name another folder.") from None


def _read_ledger(path: Path) -> dict[str, list[str]]:
    """By name, the fingerprints of each version; none from a file that is missing or damaged."""
    try:
        ledger = json.loads(files.read_text(path))
        return {name: list(map(str, versions)) for name, versions in ledger.items()}
    except (ValueError, TypeError, AttributeError):
        return {}


def _trust(notebooks: list[Path]) -> None:
    """Sign our own fresh copies, or JupyterLab strips the styles from their stored tables."""
    if notebooks:
        command = [sys.executable, "-m", "nbformat.sign", *(str(p.resolve()) for p in notebooks)]
        subprocess.run(command, capture_output=True, check=False)
