"""Time the multi-year program on a made-up economy in which A and B have no zero.

Run: python benchmarks/planning.py [SECTORS [YEARS]]
"""

import sys
import time

import numpy as np
import psutil

from iobridge.models.planning.economy import Economy, Limits
from iobridge.models.planning.multi_year import multi_year_plan

MOST_SECONDS, MOST_GB = 10, 2


def made_up_economy(sectors: int) -> Economy:
    rng = np.random.default_rng(0)
    a, b = rng.lognormal(0, 1.5, (2, sectors, sectors))
    a *= rng.uniform(0.3, 0.7, sectors) / a.sum(axis=0)
    b *= rng.uniform(0.5, 2.5, sectors) / b.sum(axis=0)
    consumption, exports, imports = rng.uniform(0.5, 1.5, (3, sectors)) * [[80], [30], [40]]
    output = np.linalg.solve(np.eye(sectors) - a - 0.07 * b, consumption + exports - imports)
    return Economy(a, b, output, consumption, exports, imports, a[0], depreciation=0.04)


def peak_gb() -> float:
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset / 1e9
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e9 if sys.platform == "darwin" else 1e6)


def main(sectors: int = 100, years: int = 20) -> int:
    economy = made_up_economy(sectors)
    cap = economy.energy @ economy.output * 1.02 ** np.arange(1, years + 1)
    cases = {
        "as Naval states it": Limits(energy=cap),
        "as a run sets it": Limits(min_growth=-0.04, energy=cap, trade_change=0.05),
    }
    slowest = 0.0
    for name, limits in cases.items():
        start, processor = time.perf_counter(), time.process_time()
        multi_year_plan(economy, years, limits)
        seconds = time.perf_counter() - start
        slowest = max(slowest, seconds)
        print(
            f"{sectors} sectors, {years} years, {name}: {seconds:.1f} s "
            f"({time.process_time() - processor:.1f} s of processor), peak {peak_gb():.2f} GB"
        )
    return int(slowest > MOST_SECONDS or peak_gb() > MOST_GB)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
