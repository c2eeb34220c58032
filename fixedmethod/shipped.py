"""Where the chapters, the manual and the examples are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# The chapters and the manual are inside an installed package, and beside it in a clone.
TEXTS = PACKAGE if (PACKAGE / "notebooks").is_dir() else PACKAGE.parent


def examples() -> dict[str, Path]:
    """By their names in a student's folder."""
    found: dict[str, Path] = {}
    for folder, place in (("examples", "examples"), ("space/examples", "examples/space")):
        found |= {f"{place}/{p.name}": p for p in sorted((PACKAGE / folder).glob("*.toml"))}
    return found
