"""iobridge beside pymrio, ipfn, MARIO and bare numpy, on one thread, with every check on.

    python benchmarks/peers.py [FOLDER]

FOLDER holds the publishers' files, for the real table. Answers that differ stop the run.
"""

import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import mario
import numpy as np
import pandas as pd
import pymrio
from ipfn.ipfn import ipfn
from made_up import made_up_flows
from mario.ops.balance import ras as mario_ras
from threadpoolctl import threadpool_limits
from timing import best_seconds, seconds, show

from iobridge import gras, output_multipliers
from iobridge.commands.backtest import published_tables
from iobridge.config import Config
from iobridge.config.document import read_document
from iobridge.models.extraction import hypothetical_extraction

Cases = dict[str, Callable[[], object]]

SIZES = (20, 200, 2000)
# Multiples of the floor. They hold at the largest size; below it, the checks' fixed cost shows.
TARGETS = {"multipliers": 1.3, "RAS": 2, "GRAS with negative cells": 4, "extraction": 1.5}
TOLERANCE, MOST_SWEEPS = 1e-9, 100_000
REAL = Path(__file__).resolve().parents[1] / "examples" / "kazakhstan.yaml"


def multipliers(flows: pd.DataFrame, output: pd.Series) -> Cases:
    z, x, column = flows.to_numpy(), output.to_numpy(), output.to_frame()
    system, ones = (np.eye(len(x)) - z / x).T, np.ones(len(x))
    return agreeing(
        {
            "floor": lambda: np.linalg.solve(system, ones),
            "iobridge, arrays": lambda: output_multipliers(z, x),
            "iobridge, labelled": lambda: output_multipliers(flows, output),
            "pymrio": lambda: pymrio.calc_L(pymrio.calc_A(flows, column)).sum(),
            "MARIO": lambda: mario.calc_w(mario.calc_z(flows, column)).sum(),
        }
    )


def bare_ras(seed: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """Two matrix-vector products a sweep, and no checks."""
    sums = seed.sum(axis=1)
    while True:
        r = rows / sums
        s = columns / (r @ seed)
        sums = seed @ s
        if np.abs(r * sums / rows - 1).max() < TOLERANCE:
            balanced = seed * r[:, None]
            balanced *= s
            return balanced


def balancing(seed: pd.DataFrame) -> tuple[tuple[np.ndarray, ...], Cases]:
    """Totals that the seed can meet, being those of its cells after a drift."""
    later = seed * np.random.default_rng(1).lognormal(0, 0.3, seed.shape)
    labelled = seed, later.sum(axis=1), later.sum(axis=0)
    arrays = tuple(each.to_numpy() for each in labelled)
    return arrays, {
        "iobridge, arrays": lambda: gras(*arrays, tolerance=TOLERANCE).matrix,
        "iobridge, labelled": lambda: gras(*labelled, tolerance=TOLERANCE).matrix,
    }


def ras(seed: pd.DataFrame) -> Cases:
    (cells, *totals), ours = balancing(seed)
    stop = {"convergence_rate": TOLERANCE, "rate_tolerance": 0, "max_iteration": MOST_SWEEPS}
    peers = {
        "MARIO": lambda: mario_ras(cells, *totals, TOLERANCE, MOST_SWEEPS),
        "ipfn": lambda: ipfn(cells.copy(), totals, [[0], [1]], **stop).iteration(),
    }
    return agreeing({"floor": lambda: bare_ras(cells, *totals)} | ours | peers)


def signed_gras(seed: pd.DataFrame) -> Cases:
    """No peer takes negative cells, so the floor is RAS without them."""
    signs = np.where(np.random.default_rng(2).random(seed.shape) < 0.01, -0.1, 1)
    plain, _ = balancing(seed)
    (_, rows, columns), ours = balancing(seed * signs)
    balanced = agreeing(ours)["iobridge, arrays"]()
    np.testing.assert_allclose([*balanced.sum(1), *balanced.sum(0)], [*rows, *columns], rtol=1e-6)
    return {"floor": lambda: bare_ras(*plain)} | ours


def slow_ras(flows: pd.DataFrame) -> Cases:
    """A sparse seed with a heavy diagonal takes hundreds of sweeps, too many to wait for ipfn."""
    kept = np.random.default_rng(3).random(flows.shape) < 0.005
    arrays, ours = balancing(flows * kept + np.diag(10 * flows.mean(axis=1)))
    return agreeing({"floor": lambda: bare_ras(*arrays)} | ours)


def extraction(flows: pd.DataFrame, output: pd.Series) -> Cases:
    """No peer extracts every sector, so the answer is checked by taking the largest one out."""
    z, x = flows.to_numpy(), output.to_numpy()
    system, rest = np.eye(len(x)) - z / x, np.arange(len(x)) != x.argmax()
    left = np.linalg.solve(system[np.ix_(rest, rest)], (system @ x)[rest])
    ours = {
        "iobridge, arrays": lambda: hypothetical_extraction(z, x),
        "iobridge, labelled": lambda: hypothetical_extraction(flows, output),
    }
    losses = agreeing(ours)["iobridge, arrays"]()["complete"]
    np.testing.assert_allclose(losses.iloc[x.argmax()], x.sum() - left.sum(), rtol=1e-6)
    return {"floor": lambda: np.linalg.inv(system)} | ours


def agreeing(cases: Cases) -> Cases:
    first = np.asarray(next(iter(cases.values()))())
    for name, work in cases.items():
        np.testing.assert_allclose(np.asarray(work()), first, rtol=1e-6, err_msg=name)
    return cases


def tables(folder: Path) -> Iterator[tuple[str, pd.DataFrame, pd.Series]]:
    for size in SIZES:
        yield f"{size:,} sectors", *made_up_flows(size)
    config = Config.model_validate(
        read_document(REAL).values, context={"folder": folder / "tables"}
    )
    if not (file := config.inputs.table.path).is_file():
        print(f"\nThe real table is skipped, since there is no {file}.")
        return
    (table,) = published_tables([config]).values()
    flows = table.flows().clip(lower=0)
    # Bare numpy would divide by the zeros of a sector that does not both buy and sell.
    linked = flows.any(axis=0) & flows.any(axis=1)
    flows = flows.loc[linked, linked]
    name = f"{config.name}, {len(flows)} sectors, {(flows == 0).mean(axis=None):.0%} zeros"
    yield name, flows, table.output[linked]


def compare(work: str, cases: Cases, target: float | None) -> None:
    rounds = int(np.clip(1 / seconds(cases["floor"]), 5, 50))
    times = best_seconds(cases, rounds)
    floor = times.pop("floor")
    show(f"  {work}: numpy", 1000 * floor, "ms")
    for name, taken in times.items():
        show(f"    {name}", taken / floor, "x", target if name.startswith("iobridge") else None)


def main(folder: str = "../shared/official") -> None:
    for name, flows, output in tables(Path(folder)):
        print(f"\n{name}")
        works = (
            multipliers(flows, output),
            ras(flows),
            signed_gras(flows),
            extraction(flows, output),
        )
        for (work, target), cases in zip(TARGETS.items(), works, strict=True):
            compare(work, cases, target if len(flows) == max(SIZES) else None)
    print(f"\n{max(SIZES):,} sectors, 99.5% zeros")
    compare("RAS", slow_ras(made_up_flows(max(SIZES))[0]), TARGETS["RAS"])
    print("\nAll give the same answers, to one part in a million.")


if __name__ == "__main__":
    with threadpool_limits(1):
        main(*sys.argv[1:])
