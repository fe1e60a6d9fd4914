"""`iobridge run`: the workflow from any folder, with a line of progress for each job."""

import io
import json
import logging
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr
from pathlib import Path

from iobridge.bundle import ROOT
from iobridge.config import find_config, load_config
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
    file = find_config(config).resolve()
    folder = out.resolve() / load_config(find_config(config), require_files=True).name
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
        *("--config", "out=.", f"config_file={json.dumps(str(file), ensure_ascii=False)}"),
        *("--cores", str(cores or os.cpu_count() or 1)),
        *options,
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
