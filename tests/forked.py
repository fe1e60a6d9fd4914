"""The command line in a fork of a process that has imported everything, which saves seconds.

Snakemake runs as it always does, but its jobs run in that one process and not in workers.
"""

import multiprocessing
import os
import re
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

from iobridge.bundle import PACKAGE, ROOT

AVAILABLE = sys.platform == "linux"

if AVAILABLE:
    _scripts = "".join(file.read_text("utf-8") for file in ROOT.glob("scripts/*.py"))
    _CONTEXT = multiprocessing.get_context("forkserver")
    _CONTEXT.set_forkserver_preload(
        [
            *("pytest", "nbformat", "smart_open", "scipy.special", "snakemake.cli"),
            *("snakemake.report", "iobridge.cli", "iobridge.workflow.session"),
            *(f"iobridge.commands.{file.stem}" for file in PACKAGE.glob("commands/*.py")),
            *re.findall(r"^from (\S+) import", _scripts, re.MULTILINE),
        ]
    )


def run(arguments, cwd):
    """As `subprocess.run` with captured text."""
    with tempfile.TemporaryDirectory() as folder:
        streams = [Path(folder, name) for name in ("stdout", "stderr")]
        child = _CONTEXT.Process(target=_main, args=(arguments, cwd, dict(os.environ), streams))
        child.start()
        child.join()
        texts = (stream.read_text("utf-8") for stream in streams)
        return subprocess.CompletedProcess(arguments, child.exitcode, *texts)


def _main(arguments, cwd, environment, streams):
    from iobridge.cli import main
    from iobridge.workflow._workers import worker
    from iobridge.workflow._workers.pool import POOL

    for number, stream in enumerate(streams, start=1):
        os.dup2(os.open(stream, os.O_WRONLY | os.O_CREAT), number)
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(cwd)
    one_at_a_time = threading.Lock()

    def run_here(task):
        with one_at_a_time:
            return worker._run(task)

    POOL.assign, POOL.prepare = lambda task, **_: lambda: run_here(task), lambda *_: None
    sys.argv = ["iobridge", *arguments]
    main()
