"""The matrix nearest to a seed that meets linear constraints on its rows, columns and cells.

It minimises the sum over cells of (|x| log(x / a) - |x|) / w, for the seed a and a flexibility w.
Each cell is then a exp(sign(a) w t), where t adds up the multipliers of the constraints that it
is in. With w = 1 and constraints on single rows and columns this is GRAS. The multipliers are
found by Newton's method.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

# Up to this many constraints the Newton system is solved directly, and beyond it iteratively.
_DIRECT_UP_TO = 600
# The search ends once this many steps have not narrowed the widest gap.
_PATIENCE = 20


@dataclass(frozen=True)
class Constraint:
    """The sum of some figures, each with a sign, must equal `target`.

    added, subtracted: positions among the figures, as `Figures` numbers them.
    flexibility: above zero, the target itself gives way like a cell of this flexibility.
    """

    name: str
    target: float
    added: Any
    subtracted: Any = ()
    flexibility: float = 0.0


@dataclass(frozen=True)
class Figures:
    """Numbers a matrix's row sums, then its column sums, then its cells."""

    height: int
    width: int

    def rows(self, rows: Any) -> np.ndarray:
        return np.atleast_1d(rows)

    def columns(self, columns: Any) -> np.ndarray:
        return self.height + np.atleast_1d(columns)

    def cells(self, rows: Any, columns: Any) -> np.ndarray:
        return self.height + self.width + np.atleast_1d(rows) * self.width + columns


@dataclass(frozen=True)
class Fit:
    """`gaps` has each constraint's miss, and `shares` that as a share of the figures in it."""

    matrix: np.ndarray
    iterations: int
    gaps: np.ndarray
    shares: np.ndarray


def fit(
    seed: np.ndarray,
    flexibility: np.ndarray,
    constraints: Sequence[Constraint],
    tolerance: float,
    max_iterations: int,
) -> Fit:
    """The caller must check `shares`: where they exceed the tolerance there is no solution."""
    system = _System(constraints, seed.shape)
    matrix, slope = seed.copy(), np.sign(seed) * flexibility
    targets = np.array([each.target for each in constraints], dtype=float)
    stated = np.abs(targets)
    give = stated * [each.flexibility for each in constraints]
    worst: list[float] = []
    while True:
        gaps = targets - system.sums(matrix)
        sizes = system.sums(np.abs(matrix), signed=False) + stated
        shares = np.abs(gaps) / np.where(sizes > 0, sizes, 1.0)
        worst.append(shares.max())
        stalled = len(worst) > _PATIENCE and worst[-1] > 0.999 * worst[-_PATIENCE]
        if worst[-1] <= tolerance or stalled or len(worst) > max_iterations:
            return Fit(matrix, len(worst) - 1, gaps, shares)
        # Damping keeps the step finite where constraints repeat or contradict one another.
        damping = np.where(sizes > 0, sizes * max(1e-7 * worst[-1], 1e-14), 1.0)
        step = system.newton_step(matrix * slope, give + damping, gaps)
        exponent = system.spread(step)
        exponent *= slope
        # A step that moves no cell by more than a factor e always improves the dual objective.
        length = 1 / max(1.0, exponent.max(), -exponent.min())
        exponent *= length
        matrix *= np.exp(exponent, out=exponent)
        targets -= length * give * step


class _System:
    """The constraints as sparse matrices over row sums, column sums and the cells they name."""

    def __init__(self, constraints: Sequence[Constraint], shape: tuple[int, ...]) -> None:
        parts = [part for each in constraints for part in (each.added, each.subtracted)]
        owner = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
        figures = np.concatenate(parts).astype(np.int64)
        lines = sum(shape)
        cells = np.unique(figures[figures >= lines])
        places = np.searchsorted(np.concatenate([np.arange(lines), cells]), figures)
        self._terms = sparse.csr_array(
            (1.0 - 2 * (owner % 2), (owner // 2, places)), (len(constraints), lines + len(cells))
        )
        self._cells = np.unravel_index(cells - lines, shape)
        self._cuts = [shape[0], lines]
        self._on_rows, self._on_columns = (
            self._terms[:, : shape[0]],
            self._terms[:, shape[0] : lines],
        )
        self._unsigned, self._transposed = abs(self._terms), self._terms.T

    def sums(self, matrix: np.ndarray, *, signed: bool = True) -> np.ndarray:
        return (self._terms if signed else self._unsigned) @ self._figures(matrix)

    def spread(self, multipliers: np.ndarray) -> np.ndarray:
        """For each cell, the sum of the multipliers of the constraints that it is in."""
        rows, columns, cells = np.split(self._transposed @ multipliers, self._cuts)
        total = np.add.outer(rows, columns)
        total[self._cells] += cells
        return total

    def newton_step(self, weights: np.ndarray, extra: np.ndarray, gaps: np.ndarray) -> np.ndarray:
        """Solve H step = gaps. H is sparse but for the cells that rows share with columns."""
        within = self._terms @ self._overlaps(weights) @ self._transposed
        rows, columns = self._on_rows, self._on_columns
        if len(gaps) <= _DIRECT_UP_TO:
            crossed = columns @ (rows @ weights).T
            return np.linalg.solve(within.toarray() + crossed + crossed.T + np.diag(extra), gaps)

        from scipy.sparse.linalg import LinearOperator, cg, splu

        within = within + sparse.diags_array(extra)
        guide = within + sparse.diags_array(1e-6 * np.abs(within.diagonal()))

        def curvature(step: np.ndarray) -> np.ndarray:
            crossed = rows @ (weights @ (step @ columns)) + columns @ (step @ rows @ weights)
            return within @ step + crossed

        hessian = LinearOperator(within.shape, curvature, dtype=float)
        preconditioner = LinearOperator(within.shape, splu(guide.tocsc()).solve, dtype=float)
        return cg(hessian, gaps, rtol=1e-4, maxiter=200, M=preconditioner)[0]

    def _figures(self, matrix: np.ndarray) -> np.ndarray:
        return np.concatenate([matrix.sum(axis=1), matrix.sum(axis=0), matrix[self._cells]])

    def _overlaps(self, weights: np.ndarray) -> sparse.csr_array:
        """The weight that each figure shares with itself, and each cell with its row and column."""
        own = self._figures(weights)
        every = np.arange(len(own))
        cells = np.tile(every[self._cuts[1] :], 2)
        lines = np.concatenate([self._cells[0], self._cuts[0] + self._cells[1]])
        where = np.concatenate([every, cells, lines]), np.concatenate([every, lines, cells])
        return sparse.csr_array((np.concatenate([own, own[cells], own[cells]]), where))
