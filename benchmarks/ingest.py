"""Time and memory of ingesting a large customs file, against `pandas.read_csv` on the same file.

    python benchmarks/ingest.py [ROWS]

The figures are made up. Each run has a process of its own, and the best of three counts.
"""

import contextlib
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from iobridge.config import Config
from iobridge.steps.ingest import ingest_input
from iobridge.workflow.job import Job

YEARS, FLOWS = np.arange(2015, 2025), np.array(["exports", "imports"])


def customs(rows: int, *, partners: bool) -> pd.DataFrame:
    """Every row a figure of its own: 5,000 codes by partner, or else as many codes as it takes."""
    rng = np.random.default_rng(0)
    rest, year = np.divmod(np.arange(rows), len(YEARS))
    rest, flow = np.divmod(rest, len(FLOWS))
    partner, code = np.divmod(rest, 5000) if partners else (None, rest)
    codes = rng.choice(np.arange(1_000_000, 97_000_000), code.max() + 1, replace=False)
    frame = pd.DataFrame(
        {
            "year": YEARS[year],
            "flow": FLOWS[flow],
            "classification": "hs",
            "code": pd.Series(codes).astype(str).str.zfill(8).to_numpy()[code],
            "value": rng.lognormal(8, 2, rows).round(2),
        }
    )
    return frame.assign(partner=partner + 1) if partners else frame


def measure(way: str, path: str) -> None:
    inputs = {"table": "unused.csv", "customs": path}
    job = Job(Config.model_validate({"name": "x", "base_year": 2015, "inputs": inputs}))
    clock, processor = time.perf_counter(), time.process_time()
    if way == "pandas":
        pd.read_csv(path)
    else:
        ingest_input(job, "customs")
    print(json.dumps([time.perf_counter() - clock, time.process_time() - processor]))


def run(way: str, path: Path) -> tuple[float, float, float]:
    """Seconds on the clock and of the processors, and the most memory seen, in MB."""
    child = psutil.Popen([sys.executable, __file__, way, str(path)], stdout=subprocess.PIPE)
    peak = 0
    while child.poll() is None:
        with contextlib.suppress(psutil.Error):
            peak = max(peak, child.memory_info().rss)
        time.sleep(0.01)
    return *json.loads(child.stdout.read()), peak / 1e6


def main(rows: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for partners in (True, False):
            path = Path(folder) / "customs.csv"
            customs(rows, partners=partners).to_csv(path, index=False)
            print(f"{rows:,} rows, {'by partner' if partners else 'by code alone'}")
            for way in ("pandas", "iobridge"):
                clock, processor, memory = min(run(way, path) for _ in range(3))
                print(f"  {way:9}{clock:6.2f} s, {processor:.2f} s of processor, {memory:.0f} MB")


if __name__ == "__main__":
    if len(sys.argv) == 3:
        measure(*sys.argv[1:])
    else:
        main(int(sys.argv[1]) if sys.argv[1:] else 2_000_000)
