"""How a whole run grows with its table, and the memory of multipliers for 10,000 sectors.

python benchmarks/scale.py [SECTORSxYEARS ...]
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from made_up import write_project
from timing import IOBRIDGE, in_new_process, peak_mb, seconds, show, watch

from iobridge import output_multipliers

TARGETS = {(2000, 2): (120, 4000)}


def whole_run(sectors: int, years: int) -> None:
    most_seconds, most_mb = TARGETS.get((sectors, years), (None, None))
    with tempfile.TemporaryDirectory() as name:
        config = write_project(Path(name), sectors, years)
        usage = watch([*IOBRIDGE, "run", config.name], config.parent)
        (report,) = config.parent.glob("results/*/report.html")
        show(f"A whole run, {sectors:,} sectors, {years} years", usage.seconds, "s", most_seconds)
        show("  all its processes at once", usage.total_mb, "MB", most_mb)
        show("  its largest process", max(usage.peak_mb.values()), "MB")
        show("  its report", report.stat().st_size / 1e6, "MB", 3)


def multipliers(sectors: int) -> None:
    flows = np.random.default_rng(0).random((sectors, sectors))
    taken = seconds(lambda: output_multipliers(flows, 2 * flows.sum(axis=0)))
    show(f"Multipliers for {sectors:,} sectors", taken, "s")
    show("  the whole process, over the matrix's size", peak_mb() * 1e6 / flows.nbytes, "x", 3)


if __name__ == "__main__":
    for size in sys.argv[1:] or ["20x2", "200x2", "2000x2"]:
        whole_run(*map(int, size.split("x")))
    in_new_process(multipliers, 10_000)
