"""GRAS beside a bare RAS, and one year's update, at 2,000 sectors."""

import time

import numpy as np
import pandas as pd

from iobridge import Table, gras
from iobridge.accounts.backtest import LEVELS, statistics_of
from iobridge.accounts.update.chain import update_tables
from iobridge.config.update import Update

SECTORS = 2000
rng = np.random.default_rng(0)


def bare_ras(seed, rows, columns):
    """Two matrix-vector products a sweep, and no checks."""
    sums = seed.sum(axis=1)
    while True:
        r = rows / sums
        s = columns / (r @ seed)
        sums = seed @ s
        if np.abs(r * sums / rows - 1).max() < 1e-9:
            return seed * r[:, None] * s


def seconds(work, *arguments, repeats=5, **options):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work(*arguments, **options)
        times.append(time.process_time() - start)
    return min(times)


def time_gras():
    shape = SECTORS, SECTORS
    skewed = rng.lognormal(sigma=2, size=shape)
    seeds = {
        "even": rng.uniform(size=shape),
        "skewed": skewed,
        "sparse": skewed * (rng.random(shape) < 0.005) + 20 * np.eye(SECTORS),
    }
    drift, signs = rng.lognormal(sigma=0.3, size=shape), np.where(rng.random(shape) < 0.01, -0.1, 1)
    for name, seed in seeds.items():
        plain, signed = (
            (each, (each * drift).sum(axis=1), (each * drift).sum(axis=0))
            for each in (seed, seed * signs)
        )
        floor = seconds(bare_ras, *plain)
        ratios = [seconds(gras, *problem, tolerance=1e-9) / floor for problem in (plain, signed)]
        print(
            f"{name}: RAS {floor:.3f} s, gras {ratios[0]:.2f} x, with negatives {ratios[1]:.2f} x"
        )


def made_up_table():
    sectors = [f"s{number}" for number in range(SECTORS)]
    uses = [*sectors, "households", "government", "capital_formation", "exports"]
    domestic = pd.DataFrame(rng.lognormal(size=(SECTORS, len(uses))), sectors, uses)
    domestic.iloc[:, SECTORS:] *= SECTORS / 2
    imported, taxes = domestic * rng.uniform(0, 0.4, domestic.shape), 0.05 * domestic.sum()
    output = domestic.sum(axis=1)
    bought = (domestic.sum() + imported.sum() + taxes)[sectors]
    return Table(domestic, imported, taxes, output - bought, output)


def time_update():
    tables = {0: made_up_table(), 1: made_up_table()}
    known = statistics_of(tables, LEVELS["output"])
    print(f"one year: {seconds(update_tables, tables[0], 0, 1, known, Update(), repeats=1):.1f} s")


if __name__ == "__main__":
    time_gras()
    time_update()
