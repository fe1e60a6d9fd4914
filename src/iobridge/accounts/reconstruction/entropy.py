"""The figures nearest to first estimates that meet linear constraints."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse

from iobridge.errors import InputError

_TOLERANCE = 1e-11
_MOST_STEPS = 200


class Constraint(NamedTuple):
    """The figures at `plus`, less those at `minus`, add up to `total`."""

    name: str
    plus: np.ndarray
    minus: np.ndarray = np.empty(0, dtype=int)
    total: float = 0.0


def nearest(
    seed: np.ndarray, flexibility: np.ndarray, constraints: Sequence[Constraint]
) -> tuple[np.ndarray, int]:
    """The figures z, and the Newton steps that they took.

    They minimise the sum of |z| (log(z / seed) - 1) / flexibility subject to Cz = totals, so
    z = seed exp(sign(seed) flexibility C'm) for some multipliers m: zeros and signs are kept.

    >>> nearest(np.array([1.0, 3.0]), np.ones(2), [Constraint("sum", np.arange(2), total=8)])[0]
    array([2., 6.])
    """
    matrix = _matrix(constraints, len(seed))
    totals = np.array([each.total for each in constraints])
    floor = _TOLERANCE * np.abs(totals).max()
    figures = seed.astype(float)
    for steps in range(_MOST_STEPS):
        gaps = totals - matrix @ figures
        sizes = abs(matrix) @ np.abs(figures) + floor
        if (np.abs(gaps) <= _TOLERANCE * sizes).all():
            return figures, steps
        curvature = (
            matrix @ sparse.diags_array(flexibility * np.abs(figures)) @ matrix.T
        ).toarray()
        # Constraints may repeat one another, so a trace of ridge keeps the system regular.
        scale = np.sqrt(sizes)
        system = curvature / np.outer(scale, scale) + 1e-12 * np.eye(len(sizes))
        step = linalg.lu_solve(linalg.lu_factor(system), gaps / scale) / scale
        change = np.sign(seed) * flexibility * (matrix.T @ step)
        # With no figure moving by more than a factor e, a Newton step always makes progress.
        figures = figures * np.exp(change / max(1.0, np.abs(change).max()))
    worst = constraints[int(np.argmax(np.abs(gaps) / sizes))]
    raise InputError(f"the table cannot be balanced: {worst.name} cannot be met.")


def _matrix(constraints: Sequence[Constraint], size: int) -> sparse.csr_array:
    terms = [
        (row, np.ravel(positions), sign)
        for row, each in enumerate(constraints)
        for positions, sign in ((each.plus, 1.0), (each.minus, -1.0))
    ]
    rows, positions, signs = zip(*terms, strict=True)
    counts = [len(each) for each in positions]
    where = np.repeat(rows, counts), np.concatenate(positions)
    return sparse.csr_array((np.repeat(signs, counts), where), shape=(len(constraints), size))
