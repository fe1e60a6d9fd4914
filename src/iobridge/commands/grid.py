"""`iobridge grid`. It imports its work only when called."""

from pathlib import Path
from typing import Annotated

import typer


def grid(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(help="A grid file: configs, and values to vary.")],
    out: Annotated[Path, typer.Option(help="Results go to OUT/<name>.")] = Path("results"),
    cores: Annotated[int | None, typer.Option(min=1, help="Default: all.")] = None,
) -> None:
    """Run several countries, vintages or assumptions, and gather their results.

    Options after FILE and `--` go to Snakemake, as in `-- --dry-run`.
    """
    from iobridge.commands.run import run_grid

    raise typer.Exit(run_grid(file, out, cores, context.args))
