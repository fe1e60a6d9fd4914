"""Time the multiregional table, and the extraction of every sector, on made-up economies.

Run: python benchmarks/regions.py [REGIONS [SECTORS [EXTRACTED_SECTORS]]]
"""

import sys
import time
from collections.abc import Callable

import numpy as np
import pandas as pd
from planning import peak_gb

from iobridge.models.extraction import hypothetical_extraction
from iobridge.models.influence import field_of_influence
from iobridge.models.regions.balance import balance
from iobridge.models.regions.effects import regional_effects
from iobridge.models.regions.table import multiregional_table

MOST_SECONDS, MOST_GB, MOST_INVERSES = 10, 2, 1.5


def made_up_table(sectors: int) -> tuple[pd.DataFrame, pd.Series]:
    rng = np.random.default_rng(0)
    a = rng.lognormal(0, 1.5, (sectors, sectors))
    a *= rng.uniform(0.3, 0.7, sectors) / a.sum(axis=0)
    output = np.linalg.solve(np.eye(sectors) - a, rng.uniform(10, 100, sectors))
    labels = [f"s{i}" for i in range(sectors)]
    return pd.DataFrame(a * output, labels, labels), pd.Series(output, labels)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def regions_within_target(regions: int, sectors: int) -> bool:
    rng = np.random.default_rng(1)
    flows, output = made_up_table(sectors)
    activity = rng.lognormal(0, 1.5, (regions, sectors))
    made = activity / activity.sum(axis=0) * output.to_numpy()
    # Far from the national flows, so that most cells meet their bound of zero.
    rough = rng.lognormal(-7, 1.5, (regions, sectors, regions, sectors))
    cases = {
        "estimate, balance and multipliers": lambda: regional_effects(
            multiregional_table(flows, output, activity)
        ),
        "balance of a random estimate": lambda: balance(rough, made, flows.to_numpy()),
    }
    times = {name: seconds(work) for name, work in cases.items()}
    for name, taken in times.items():
        print(f"{regions} regions by {sectors} sectors, {name}: {taken:.1f} s")
    print(f"peak memory {peak_gb():.2f} GB")
    return max(times.values()) <= MOST_SECONDS and peak_gb() <= MOST_GB


def extraction_within_target(sectors: int) -> bool:
    flows, output = made_up_table(sectors)
    system = np.eye(sectors) - flows.to_numpy() / output.to_numpy()
    cases = [
        lambda: np.linalg.inv(system),
        lambda: hypothetical_extraction(flows, output),
        lambda: field_of_influence(flows, output, 400),
    ]
    floor, extraction, influence = np.min([[seconds(c) for c in cases] for _ in range(5)], axis=0)
    print(
        f"{sectors} sectors: one numpy inverse {floor:.2f} s, extraction {extraction / floor:.2f} "
        f"times that, field of influence {influence / floor:.2f} times"
    )
    return bool(extraction <= MOST_INVERSES * floor)


def main(regions: int = 40, sectors: int = 60, extracted_sectors: int = 2000) -> int:
    met = [regions_within_target(regions, sectors), extraction_within_target(extracted_sectors)]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
