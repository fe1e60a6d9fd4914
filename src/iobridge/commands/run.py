"""`iobridge run` and `grid`: the workflow from any folder, with a line of progress for each job."""

import io
import logging
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr
from itertools import pairwise
from pathlib import Path
from urllib.parse import quote

from iobridge.bundle import ROOT
from iobridge.config import find_config, load_config
from iobridge.config.grid import is_grid, load_grid
from iobridge.errors import InputError
from iobridge.workflow.outcome import print_summary


class _Progress(logging.Filter):
    """Turns Snakemake's log into one line a job, and lets only its errors through."""

    started = total = 0

    def filter(self, record: logging.LogRecord) -> bool:
        details = vars(record)
        if "stats" in details:
            self.total = details["stats"]["total"] - details["stats"].get("all", 0)
        elif details.get("event") == "job_info" and details["rule_name"] != "all":
            self.started += 1
            job = " ".join([details["rule_name"], *details["wildcards"].values()])
            print(f"[{self.started:2}/{self.total}] {job}", file=sys.stderr, flush=True)
        return record.levelno >= logging.ERROR


def run_workflow(
    config: str | None, out: Path, cores: int | None = None, options: Sequence[str] = ()
) -> int:
    """Run one config into `out/<name>`, and give the exit status. `options` go to Snakemake."""
    if is_grid(file := find_config(config)):
        return run_grid(file, out, cores, options)
    return _snakemake(file, out, load_config(file, require_files=True).name, cores, options)


def run_grid(file: Path, out: Path, cores: int | None = None, options: Sequence[str] = ()) -> int:
    """Run a grid's members into `out/<name>/<member>`, and gather their results."""
    if not file.is_file():
        raise InputError(f"{file}: there is no such grid file. Correct the path.")
    if not is_grid(file):
        raise InputError(
            f"{file}: a grid lists `configs` or `members`. For one config, use iobridge run."
        )
    return _snakemake(file, out, load_grid(file)[0], cores, options)


def _with_bundled_profiles(options: Sequence[str]) -> list[str]:
    """`--profile slurm` is the bundled profile. A user's own is named by its path."""
    bundled = {path.name: str(path) for path in (ROOT / "profiles").iterdir()}
    return [
        bundled.get(word, word) if before == "--profile" else word
        for before, word in pairwise(["", *options])
    ]


def _snakemake(file: Path, out: Path, name: str, cores: int | None, options: Sequence[str]) -> int:
    folder = out.resolve() / name
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{out}: no folder can be made here ({error.strerror}).") from None

    from snakemake.cli import args_to_api, parse_args

    # Working inside `out` keeps the user's path, braces and all, out of the rules' patterns.
    arguments = [
        *("--snakefile", str(ROOT / "Snakefile")),
        *("--workflow-profile", str(ROOT / "profiles" / "default")),
        *("--directory", str(folder.parent)),
        # Percent-encoded, the path passes YAML and a cluster's shell unchanged.
        *("--config", "out=.", f"config_file={quote(str(file.resolve()))}"),
        *("--cores", str(cores or os.cpu_count() or 1)),
        *_with_bundled_profiles(options),
    ]
    progress = _Progress()
    if not options:
        logging.getLogger("snakemake.logging").addFilter(progress)
    with redirect_stderr(sys.stderr if options else io.StringIO()):
        parser, parsed = parse_args(arguments)
    if not args_to_api(parsed, parser):
        return 1
    if not options and not progress.started:
        print("Nothing to be done: the results are up to date.", file=sys.stderr)
        print_summary(folder)
    return 0
