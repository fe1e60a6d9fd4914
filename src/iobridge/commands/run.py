"""`iobridge run` and `grid`: the workflow from any folder, with a line of progress for each job."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from iobridge._text import say
from iobridge.bundle import ROOT
from iobridge.config import load_config
from iobridge.config.base import files_in
from iobridge.config.grid import is_grid, load_grid
from iobridge.config.loading import _chosen_config, _described
from iobridge.errors import InputError
from iobridge.files import _lacks_room
from iobridge.store.layout import SUMMARY
from iobridge.workflow._launch import Options, launch
from iobridge.workflow._workers.pool import POOL
from iobridge.workflow.outcome import print_summary

# One run has seldom more jobs at once that are worth a worker.
_EARLY_WORKERS = 4


def run_workflow(
    config: str | None, out: Path, cores: int | None = None, options: Sequence[str] = ()
) -> int:
    """Run one config into `out/<name>`, and give the exit status. `options` go to Snakemake."""
    if config and str(config).startswith("-"):  # `iobridge run -- --dry-run` names no config.
        return run_workflow(None, out, cores, [config, *options])
    if is_grid(file := _chosen_config(config)):
        return run_grid(file, out, cores, options)
    passed = Options.of(options)
    loaded = load_config(file, passed.changes, require_files=True)
    sources = [file, *(raw for _, raw in files_in(loaded.inputs))]
    return _run(sources, out, loaded.name, cores, passed)


def run_grid(file: Path, out: Path, cores: int | None = None, options: Sequence[str] = ()) -> int:
    """Run a grid's members into `out/<name>/<member>`, and gather their results."""
    if not file.is_file():
        raise InputError(f"{file}: there is no such grid file. Correct the path.")
    if not is_grid(file):
        raise InputError(
            f"{file}: a grid lists `configs` or `members`. For one config, use iobridge run."
        )
    return _run([file], out, load_grid(file)[0], cores, Options.of(options))


def _run(sources: list[Path], out: Path, name: str, cores: int | None, options: Options) -> int:
    """`sources` are the config and its raw files."""
    say(f"Config: {_described(sources[0])}")
    # `resolve` would turn a mapped drive into a network path, where cmd.exe cannot work.
    folder = out.absolute() / name
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        if _lacks_room(error):
            raise
        raise InputError(f"{out}: no folder can be made here ({error.strerror}).") from None
    cores = cores or os.cpu_count() or 1
    try:
        if not options.rest and _seems_out_of_date(folder, sources):
            # One core is left to Snakemake, since every job waits for its plan.
            POOL.prepare(min(cores - 1, _EARLY_WORKERS), [str(ROOT / "scripts" / "scenarios.py")])
        started = launch(sources[0], folder.parent, cores, options)
    finally:
        POOL.close()
    if started == 0 and not options.rest:
        print("Nothing to be done: the results are up to date.", file=sys.stderr)
        print_summary(folder)
    return 1 if started is None else 0


def _seems_out_of_date(folder: Path, sources: list[Path]) -> bool:
    """A guess, which only decides whether workers start early."""
    summary = folder / SUMMARY
    made = summary.stat().st_mtime if summary.exists() else 0
    return any(file.stat().st_mtime > made for file in sources)
