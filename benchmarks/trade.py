"""How long it takes to map made-up customs rows to sectors. Run `python benchmarks/trade.py`."""

import time

import numpy as np
import pandas as pd

from iobridge.config import load_config
from iobridge.steps.trade import trade
from iobridge.workflow.job import Job

ROWS, CODES, YEARS = 2_000_000, 10_000, 10

if __name__ == "__main__":
    rng = np.random.default_rng(0)
    codes = [f"{rng.integers(1, 77):02}{n:06}" for n in rng.choice(10**6, CODES, replace=False)]
    cells = pd.DataFrame(
        {
            "year": rng.integers(2014, 2014 + YEARS, ROWS),
            "flow": pd.Categorical.from_codes(rng.integers(0, 2, ROWS), ["exports", "imports"]),
            "code": pd.Categorical.from_codes(rng.integers(0, CODES, ROWS), codes),
            "value": rng.exponential(size=ROWS),
        }
    ).assign(classification="hs", unit="USD", file="customs.csv", cell="E2")
    job = Job(load_config())
    job.write("customs", cells, title="Customs", keys=[], units={})
    start = time.process_time()
    trade(job)
    print(f"{ROWS:,} rows, {CODES:,} codes, {YEARS} years: {time.process_time() - start:.1f} s CPU")
