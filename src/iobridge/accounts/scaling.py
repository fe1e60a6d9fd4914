"""The solver behind `gras`: sweeps while they converge quickly, then Newton steps.

Both minimise the convex function sum|X| - u'log r - v'log s of the multipliers r and s. The
balanced matrix X is formed only at the end. "Lines" are the rows, followed by the columns.
"""

from typing import Any

import numpy as np

# Sweeps give way to Newton steps once one of them leaves more than this share of the gap.
_SLOW = 0.7
# No Newton step multiplies a cell by more than e to this power.
_LONGEST_STEP = 4.0
# Negative cells are kept as a sparse matrix if there are fewer than this share in a large seed.
_SPARSE_SHARE, _SPARSE_FROM = 0.1, 100_000


class Unreachable(Exception):
    """The totals of these lines, a mask, contradict the seed's zeros and signs."""

    def __init__(self, lines: np.ndarray) -> None:
        self.lines = lines


class Scaling:
    """X = r P s - N / (r s), where the seed is P - N. The seed is never written to."""

    def __init__(self, seed: np.ndarray, row_totals: np.ndarray, column_totals: np.ndarray) -> None:
        self._seed = seed
        self._positive, self._negative = _split(seed)
        self._m = len(row_totals)
        self._totals = np.concatenate([row_totals, column_totals])
        self._factors = np.ones(len(self._totals))
        self.iterations = 0
        self._drop_empty_lines()

    def solve(self, tolerance: float, max_iterations: int) -> None:
        """Iterate until every gap is within the tolerance, or up to the cap."""
        gap, slow = self.gaps().max(), False
        while not gap <= tolerance and self.iterations < max_iterations:
            self.iterations += 1
            if slow:
                self._newton_step(gap)
            self._sweep()
            before, gap = gap, self.gaps().max()
            slow = slow or (self.iterations > 3 and gap > _SLOW * before)
            if slow and gap > _SLOW * before:
                self._require_reachable(tolerance)

    def gaps(self, totals: np.ndarray | None = None) -> np.ndarray:
        """Each line's distance from its total, over the sum of its cells' absolute values."""
        plus, minus = self._sums()
        distance = np.abs(plus - minus - (self._totals if totals is None else totals))
        return distance / np.where(self._factors > 0, plus + minus, 1.0)

    def matrix(self) -> np.ndarray:
        r, s = self._halves(self._factors)
        balanced = self._positive * r[:, None]
        balanced *= s
        r, s = self._halves(_inverse(self._factors))
        if isinstance(self._negative, np.ndarray):
            balanced -= self._negative * r[:, None] * s
        elif self._negative is not None:
            cells = self._negative.tocoo()
            balanced[cells.row, cells.col] = -cells.data * r[cells.row] * s[cells.col]
        return balanced

    def _halves(self, lines: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return lines[: self._m], lines[self._m :]

    def _across(self, cells: Any, lines: np.ndarray) -> np.ndarray:
        """For each line, the sum of its cells weighted by the lines that cross it."""
        if cells is None:
            return np.zeros(len(lines))
        rows, columns = self._halves(lines)
        return np.concatenate([cells @ columns, rows @ cells])

    def _measure(self) -> None:
        self._plus = self._across(self._positive, self._factors)
        self._minus = self._across(self._negative, _inverse(self._factors))

    def _sums(self) -> tuple[np.ndarray, np.ndarray]:
        """The sums of each line's positive cells and of its negative cells, as they stand."""
        return self._plus * self._factors, self._minus * _inverse(self._factors)

    def _drop_empty_lines(self) -> None:
        """Give the factor zero to lines that must vanish, which can leave others of one sign."""
        while True:
            self._measure()
            plus, minus = self._sums()
            lacking = np.where(self._totals > 0, plus, minus) == 0
            if (stuck := lacking & (self._totals != 0)).any():
                raise Unreachable(np.arange(len(stuck)) == stuck.argmax())
            vanishing = (self._totals == 0) & ((plus == 0) | (minus == 0))
            self._factors[vanishing] = 0.0
            if not (plus + minus)[vanishing].any():
                return

    def _sweep(self) -> None:
        """Meet the row totals, then the column totals: one product with each matrix for each."""
        rows, columns = slice(self._m), slice(self._m, None)
        for side, other in ((rows, columns), (columns, rows)):
            live = self._factors[side] > 0
            plus, totals = self._plus[side], self._totals[side]
            if self._negative is None:
                factors = np.divide(totals, plus, out=np.zeros(len(plus)), where=live)
            else:
                factors = _roots(plus, self._minus[side], totals, live)
                self._minus[other] = _weighted(self._negative, _inverse(factors), side is rows)
            self._plus[other] = _weighted(self._positive, factors, side is rows)
            self._factors[side] = factors

    def _newton_step(self, gap: float) -> None:
        """Solve for the step in the factors' logs by conjugate gradients, and search along it."""
        from scipy.sparse.linalg import LinearOperator, cg

        factors, inverse = self._factors, _inverse(self._factors)
        plus, minus = self._sums()
        shortfall, scale = self._totals - plus + minus, np.sqrt(_inverse(plus + minus))
        # The Hessian is singular, as r can rise where s falls; damping keeps the step finite.
        damping = max(1e-4 * min(gap, 1.0), 1e-13)

        def curvature(scaled: np.ndarray) -> np.ndarray:
            step = scaled * scale
            crossed = factors * self._across(self._positive, factors * step)
            crossed += inverse * self._across(self._negative, inverse * step)
            return (1 + damping) * scaled + scale * crossed

        hessian = LinearOperator((len(factors), len(factors)), curvature, dtype=float)
        step = scale * cg(hessian, shortfall * scale, rtol=1e-2, maxiter=300)[0]
        step *= min(1.0, _LONGEST_STEP / max(np.abs(step).max(), 1e-300))
        size = (plus + minus).sum() / 2
        for _ in range(12):
            self._factors = factors * np.exp(step)
            self._measure()
            rise = sum(self._sums(), np.zeros(1)).sum() / 2 - size - self._totals @ step
            if rise <= 1e-13 * size:
                return
            step /= 2

    def _require_reachable(self, tolerance: float) -> None:
        """Look for lines whose totals prove the problem impossible.

        Let a positive cell lead from its row to its column, and a negative one back. If no cell
        leads out of a set of lines, its row totals cannot exceed its column totals. The factors
        of a set that breaks this run away from the rest, so only leading sets need be tried.
        """
        live = self._factors > 0
        side = np.where(np.arange(len(live)) < self._m, 1.0, -1.0)
        logs = side * np.log(self._factors, out=np.zeros(len(live)), where=live)
        order = np.argsort(np.where(live, -logs, np.inf), kind="stable")[: live.sum()]
        rank = np.zeros(len(live), dtype=np.int32)
        rank[order] = np.arange(len(order))
        row_rank, column_rank = self._halves(rank)
        reach = np.concatenate(
            [
                ((self._seed > 0) * column_rank).max(axis=1),
                ((self._seed < 0) * row_rank[:, None]).max(axis=0),
            ]
        )
        closed = np.maximum.accumulate(reach[order]) <= np.arange(len(order))
        excess = np.cumsum((side * self._totals)[order])
        size = np.cumsum(np.abs(self._totals)[order])
        smaller = np.minimum(size, size[-1] - size)
        broken = closed & (excess > tolerance * smaller + 1e-13 * size[-1])
        if broken.any():
            last = int(np.argmax(np.where(broken, excess, 0)))
            raise Unreachable(live & ((rank <= last) == (2 * last < len(order))))


def _split(seed: np.ndarray) -> tuple[np.ndarray, Any]:
    """P and N. N is None if it would be empty."""
    if seed.min() >= 0:
        return seed, None
    positive, negative = np.maximum(seed, 0.0), seed < 0
    if seed.size < _SPARSE_FROM or np.count_nonzero(negative) > _SPARSE_SHARE * seed.size:
        return positive, positive - seed
    from scipy.sparse import coo_array

    order: Any = "F" if negative.flags.f_contiguous else "C"
    where = np.unravel_index(np.flatnonzero(negative.ravel(order)), seed.shape, order)
    return positive, coo_array((-seed[where], where), shape=seed.shape)


def _weighted(cells: Any, weights: np.ndarray, of_rows: bool) -> np.ndarray:
    return weights @ cells if of_rows else cells @ weights


def _roots(plus: np.ndarray, minus: np.ndarray, totals: np.ndarray, live: np.ndarray) -> np.ndarray:
    """The positive r with r plus - minus / r = total, in the form that cancels no digits."""
    root = np.abs(totals) + np.hypot(totals, 2 * np.sqrt(plus) * np.sqrt(minus))
    above, below = np.where(totals >= 0, (root, 2 * plus), (2 * minus, root))
    return np.divide(above, below, out=np.zeros(len(totals)), where=live)


def _inverse(values: np.ndarray) -> np.ndarray:
    return np.divide(1.0, values, out=np.zeros(len(values)), where=values > 0)
