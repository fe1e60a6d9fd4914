"""A = Z / x by column, L = (I - A)^-1, and the output multipliers."""

import warnings
from typing import Any

import numpy as np
import pandas as pd
from scipy.linalg import LinAlgWarning, lapack, lu_factor, lu_solve

from iobridge.errors import InputError
from iobridge.labelled import Axis, as_square, frame

# Beyond this a multiplier is rounding error from a singular I - A, not an economy.
LARGEST_MULTIPLIER = 1e10
# How far a Total row or column may be from the sum of its parts, as a share of the largest.
TOTAL_TOLERANCE = 1e-3


class Leontief:
    """I - A, factorised once for any number of solves, and proved productive.

    For A >= 0 the economy is productive exactly if the output multipliers are positive, so the
    proof costs one triangular solve. With negative coefficients the same is asked of |A|, and
    failing that of A's dominant eigenvalue.

    >>> Leontief(np.array([[0.5]])).output_for(np.array([10.0]))
    array([20.])
    """

    def __init__(self, flows: np.ndarray, axis: Axis | None = None, output: Any = 1.0) -> None:
        """`flows` is A itself, or Z if `output` is given."""
        self.axis = axis or Axis(len(flows))
        scale = np.divide(1.0, output, out=np.zeros(len(flows)), where=np.not_equal(output, 0))
        system = flows * -scale
        signed = system.max() > 0
        system[np.diag_indices_from(system)] += 1.0
        # LAPACK factorises in place only in column order: a row-ordered matrix is its transpose.
        self._transposed = not system.flags.f_contiguous
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", LinAlgWarning)
            self._factors = lu_factor(
                system.T if self._transposed else system, overwrite_a=True, check_finite=False
            )
        self.multipliers = self.content_of(np.ones(len(flows)))
        bounded = bool((np.abs(self.multipliers) < LARGEST_MULTIPLIER).all())
        if not bounded or not (_contracts(flows * scale) if signed else self.multipliers.min() > 0):
            cost = flows.sum(axis=0) * scale
            worst = int(cost.argmax())
            raise InputError(
                f"The table is not productive: sector {self.axis.name(worst)} uses "
                f"{cost[worst]:.3g} of inputs for each unit of output, and no output can meet "
                "final demand. Check that output and flows share one unit, and that no total is "
                "among the sectors."
            )

    def output_for(self, demand: np.ndarray) -> np.ndarray:
        """L f: the output that a final demand, or each column of several, calls for."""
        return lu_solve(self._factors, demand, trans=int(self._transposed), check_finite=False)

    def content_of(self, per_unit: np.ndarray) -> np.ndarray:
        """v'L: how much of something used per unit of output a unit of final demand embodies."""
        return lu_solve(
            self._factors, per_unit, trans=int(not self._transposed), check_finite=False
        )

    def inverse(self) -> np.ndarray:
        """L itself. Prefer the solves where a few vectors will do."""
        workspace, _ = lapack.dgetri_lwork(self.axis.size)
        inverse, _ = lapack.dgetri(*self._factors, lwork=int(workspace))
        return inverse.T if self._transposed else inverse


def checked_flows(flows: Any, output: Any) -> tuple[np.ndarray, np.ndarray, Axis]:
    """Z and x as aligned arrays, without any Total row and column. Neither may be written to."""
    if isinstance(flows, pd.DataFrame):
        flows, output = _without_totals(flows, output)
    z, axis = as_square(flows, "flows")
    x = axis.vector(output, "output")
    if axis.labels is None and isinstance(output, pd.Series):
        axis = Axis(axis.size, output.index)
    if _ends_in_totals(z, x):
        raise InputError(
            f"Sector {axis.name(axis.size - 1)} is the sum of all the others, in its row, its "
            "column and its output. Remove these totals, or label them Total."
        )
    if x.min() < 0:
        sector = axis.name(int(x.argmin()))
        raise InputError(f"Sector {sector} has a negative output, {x.min():g}. Correct its sign.")
    for idle in np.flatnonzero(x == 0).tolist():
        if z[:, idle].any():
            raise InputError(
                f"Sector {axis.name(idle)} buys {np.abs(z[:, idle]).sum():g} but has no output. "
                "Give its output, or merge it with another sector."
            )
    return z, x, axis


def over_output(values: np.ndarray, output: np.ndarray) -> np.ndarray:
    """Each column over its sector's output. An idle sector gets zero."""
    return np.divide(values, output, out=np.zeros(np.shape(values)), where=output != 0)


def technical_coefficients(flows: Any, output: Any) -> Any:
    """A: the inputs that each sector buys for one unit of its output."""
    z, x, axis = checked_flows(flows, output)
    return frame(over_output(z, x), axis, axis)


def leontief_inverse(flows: Any, output: Any) -> Any:
    """L: the output of each row's sector that a unit of each column's final demand calls for."""
    z, x, axis = checked_flows(flows, output)
    return frame(Leontief(z, axis, x).inverse(), axis, axis)


def output_multipliers(flows: Any, output: Any) -> Any:
    """The column sums of L, from one solve.

    >>> output_multipliers([[10, 20], [30, 40]], [100, 200]).round(4)
    array([1.5942, 1.4493])
    """
    z, x, axis = checked_flows(flows, output)
    return axis.series(Leontief(z, axis, x).multipliers, "output")


def _contracts(coefficients: np.ndarray) -> bool:
    """Whether the powers of a matrix with negative entries die out."""
    magnitudes = np.abs(coefficients)
    if magnitudes.sum(axis=0).max() < 1:
        return True
    try:
        Leontief(magnitudes)
    except InputError:
        return bool(np.abs(np.linalg.eigvals(coefficients)).max() < 1)
    return True


def _without_totals(flows: pd.DataFrame, output: Any) -> tuple[pd.DataFrame, Any]:
    rows, columns = _is_total(flows.index), _is_total(flows.columns)
    if not rows.any() and not columns.any():
        return flows, output
    parts = flows.loc[~rows, ~columns]
    _require_sums(flows.loc[rows, ~columns], parts.sum(axis=0), "column")
    _require_sums(flows.loc[~rows, columns].T, parts.sum(axis=1), "row")
    if isinstance(output, pd.Series):
        output = output[~_is_total(output.index)]
    elif np.shape(output) == rows.shape:
        output = np.asarray(output)[~rows]
    return parts, output


def _ends_in_totals(z: np.ndarray, x: np.ndarray) -> bool:
    """Totals that no label gives away. Of two sectors, one may equal the other by chance."""
    if len(x) < 3 or not z[-1, -1] or not np.isclose(x[-1], x[:-1].sum(), rtol=TOTAL_TOLERANCE):
        return False
    sums = np.r_[z[:-1].sum(axis=0), z[:, :-1].sum(axis=1)]
    return np.allclose(np.r_[z[-1], z[:, -1]], sums, rtol=TOTAL_TOLERANCE)


def _is_total(labels: pd.Index) -> np.ndarray:
    names = ("total", "totals", "sum", "всего", "итого")
    return np.array([str(label).strip().casefold() in names for label in labels.tolist()])


def _require_sums(stated: pd.DataFrame, sums: pd.Series, side: str) -> None:
    for _, totals in stated.iterrows():
        gaps = (totals - sums).abs()
        if gaps.max() > TOTAL_TOLERANCE * sums.abs().max():
            worst = gaps.idxmax()
            raise InputError(
                f"The total of {side} {worst} is {totals[worst]:g}, but its cells add up to "
                f"{sums[worst]:g}. Correct the cells, or remove the totals."
            )
