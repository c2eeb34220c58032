"""The command that writes the web site."""

from pathlib import Path
from typing import Annotated

import typer


def site(
    out: Annotated[Path, typer.Argument(metavar="OUT", help="A new folder, or an earlier site.")],
    pyodide: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="An unpacked Pyodide, so that no other host is used."),
    ] = None,
) -> None:
    """Write the workbook as a web site, for any static host."""
    from ..site.build import build

    build(out, pyodide, lambda doing: typer.echo(f"{doing} ...", err=True))
    typer.echo(
        f"The site is in {out.resolve()}. To see it, run this, and open the address it gives:"
    )
    typer.echo(f'python -m http.server --bind 127.0.0.1 --directory "{out}"')
