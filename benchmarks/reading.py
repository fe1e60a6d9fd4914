"""Large made-up files, read beside `pandas.read_csv`: `python benchmarks/reading.py [ROWS]`."""

import sys
import tempfile
from functools import partial
from pathlib import Path

import pandas as pd
from made_up import made_up_comtrade, made_up_customs, made_up_table
from timing import in_new_process, peak_mb, seconds, show

from iobridge import read
from iobridge.config import load_config
from iobridge.config.inputs import Source
from iobridge.steps.ingest import ingest_input
from iobridge.steps.trade import trade
from iobridge.store.job import Job


def ingest(path: Path, name: str = "customs", **keys: str) -> Job:
    config = load_config()
    inputs = config.inputs.model_copy(update={name: Source(path=path, unit="USD", **keys)})
    ingest_input(job := Job(config.model_copy(update={"inputs": inputs})), name)
    return job


def timed(reader, path: Path) -> tuple[float, int]:
    return seconds(lambda: reader(path)), peak_mb()


def compare(what: str, reader, path: Path, most: float | None, most_mb: int | None) -> None:
    """Each reading has a new process, as it has in a run, and the best of three counts."""
    (floor, _), (taken, memory) = (
        min(in_new_process(timed, each, path) for _ in range(3)) for each in (pd.read_csv, reader)
    )
    show(f"{what} ({taken:.2f} s, pandas {floor:.2f} s)", taken / floor, "x", most)
    show("  memory", memory, "MB", most_mb)


def main(path: Path, rows: int = 2_000_000) -> None:
    for partners, kind in ((True, "by partner"), (False, "by code")):
        made_up_customs(rows, partners=partners).to_csv(path, index=False)
        compare(f"{rows:,} customs rows {kind}", ingest, path, 2, 2000)
        show("  mapping them to sectors", seconds(partial(trade, ingest(path))), "s")
    made_up_comtrade(rows).to_csv(path, index=False)
    what = f"{rows:,} rows of Comtrade, {path.stat().st_size / 1e6:,.0f} MB"
    compare(what, partial(ingest, preset="comtrade"), path, None, 2000)
    made_up_table(2000).to_csv(path, float_format="%.10g")
    compare("iobridge.read of 2,000 by 2,000", read, path, 5, None)
    compare("The same as a run's table", partial(ingest, name="table"), path, None, None)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name) / "figures.csv", *map(int, sys.argv[1:]))
