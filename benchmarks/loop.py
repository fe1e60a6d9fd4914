"""Runs of Moldova beside a bare Snakemake run with nothing to do: `python benchmarks/loop.py`."""

import os
import shutil
import sys
import tempfile
from functools import partial
from itertools import count
from pathlib import Path

import yaml
from timing import IOBRIDGE, best_seconds, run, show, watch

from iobridge.bundle import RESOURCES, ROOT

CORES = ["--cores", str(os.cpu_count())]
SNAKEMAKE = [sys.executable, "-m", "snakemake", *CORES]
RUN = [*IOBRIDGE, "run", "moldova.yaml", *CORES]
TRIVIAL = 'rule done:\n    output: touch("done")\n'
TARGETS = {
    "nothing to do, snakemake": 1.5,
    "nothing to do, iobridge run": 1.5,
    "after editing one scenario": 6,
    "cold": 12,
}


def write_config(folder: Path, shock: float) -> None:
    text = (ROOT / "config" / "moldova.yaml").read_text(encoding="utf-8")
    config = yaml.safe_load(text.replace("../resources", RESOURCES.as_posix()))
    config.setdefault("scenarios", {})["S1"] = {"shocks": {"foreign_demand": shock}}
    (folder / "moldova.yaml").write_text(yaml.safe_dump(config, sort_keys=False), encoding="utf-8")


def main(folder: Path) -> None:
    bare, own, plain = (folder / name for name in ("bare", "own", "plain"))
    for each in (bare, own, plain):
        each.mkdir()
    (bare / "Snakefile").write_text(TRIVIAL, encoding="utf-8")
    shocks = count(-0.05, -0.001)
    write_config(own, next(shocks))

    def edited() -> None:
        write_config(own, next(shocks))
        run(RUN, own)

    def cold() -> None:
        shutil.rmtree(own / "results")
        run(RUN, own)

    short = {
        "bare": partial(run, SNAKEMAKE, bare),
        "nothing to do, snakemake": partial(run, [*SNAKEMAKE, "-s", ROOT / "Snakefile"], plain),
        "nothing to do, iobridge run": partial(run, RUN, own),
        "help": partial(run, [*IOBRIDGE, "--help"], own),
    }
    usage = watch(RUN, own)
    # The first round of plain Snakemake has all the work to do, and so is never the best.
    times = best_seconds(short, 6) | best_seconds(
        {"after editing one scenario": edited, "cold": cold}
    )
    show("A bare Snakemake run with nothing to do", times["bare"], "s")
    for name, most in TARGETS.items():
        show(f"Moldova, {name} ({times[name]:.1f} s)", times[name] / times["bare"], "x", most)
    show("Jobs of a cold run", len(list(own.glob("results/*/logs/*.log"))), "jobs", 25)
    show("Its largest process", max(usage.peak_mb.values()), "MB", 500)
    show("iobridge --help", times["help"], "s", 0.3)


if __name__ == "__main__":
    # An installed package has its bytecode, so a checkout must be let to keep its own.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
