"""GRAS: scale a matrix to given row and column totals, keeping every sign and every zero."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from iobridge.accounts.scaling import Scaling, Unreachable
from iobridge.errors import InputError, listed
from iobridge.labelled import Axis, as_matrix, frame


@dataclass(frozen=True)
class Balanced:
    """The result of `gras`.

    matrix: the balanced matrix, labelled like the seed.
    iterations: the sweeps and Newton steps that it took.
    gap: the largest distance of a row or column from the total given for it, as a share of the
        sum of its cells' absolute values.
    """

    matrix: Any
    iterations: int
    gap: float


def gras(
    seed: Any,
    row_totals: Any,
    column_totals: Any,
    *,
    tolerance: float = 1e-10,
    rounding: float = 1e-6,
    max_iterations: int = 500,
) -> Balanced:
    """The matrix with these totals that is nearest to `seed` in the sense of information.

    A positive cell becomes r_i a_ij s_j and a negative one a_ij / (r_i s_j), so without negative
    cells this is RAS. The seed is m x n, and the totals have m and n values; pandas objects are
    matched by label. A row or column of one sign whose total is zero becomes zero.

    tolerance: the gap at which to stop.
    rounding: the share by which the two grand totals may differ. The column totals give way.

    Totals that cannot be met, or are not met within `max_iterations`, raise `InputError`.

    >>> gras([[7, 3, -3], [2, 9, -1]], [7, 12], [10, 14, -5]).matrix.round(3)
    array([[ 7.599,  3.243, -3.842],
           [ 2.401, 10.757, -1.158]])
    """
    if not (tolerance > 0 and rounding >= 0 and max_iterations >= 1):
        raise InputError("tolerance and max_iterations must be positive, and rounding at least 0.")
    cells, rows, columns = as_matrix(seed, "seed")
    u, v = rows.vector(row_totals, "row_totals"), columns.vector(column_totals, "column_totals")
    rows, columns = _named(rows, row_totals), _named(columns, column_totals)
    try:
        scaling = Scaling(cells, u, _agreed(u, v, max(rounding, tolerance)))
        scaling.solve(tolerance, max_iterations)
    except Unreachable as fault:
        raise InputError(_explain(fault, rows, columns, u, v)) from None
    if not scaling.gaps().max() <= tolerance:
        worst = int(scaling.gaps().argmax())
        line = f"row {rows.name(worst)}" if worst < rows.size else None
        raise InputError(
            f"GRAS has not converged after {scaling.iterations} iterations: "
            f"{line or f'column {columns.name(worst - rows.size)}'} is still "
            f"{scaling.gaps()[worst]:.2g} of its size from its total. Check the totals against "
            "the seed's zeros, or raise max_iterations."
        )
    matrix = scaling.matrix()
    return Balanced(
        frame(matrix, rows, columns) if isinstance(seed, pd.DataFrame) else matrix,
        scaling.iterations,
        float(scaling.gaps(np.concatenate([u, v])).max()),
    )


def _named(axis: Axis, totals: Any) -> Axis:
    """Messages about a plain array use the labels of its totals, if they have any."""
    labelled = axis.labels is None and isinstance(totals, pd.Series)
    return Axis(axis.size, totals.index) if labelled else axis


def _agreed(u: np.ndarray, v: np.ndarray, rounding: float) -> np.ndarray:
    """The column totals, moved in proportion so that they add up to the row totals."""
    gap, size = u.sum() - v.sum(), np.abs(v).sum()
    if abs(gap) > rounding * max(size, np.abs(u).sum()):
        raise InputError(
            f"The row totals add up to {u.sum():.10g} and the column totals to {v.sum():.10g}, "
            f"a gap of {abs(gap):.6g}. Make them agree, or allow for it with `rounding`."
        )
    return v + gap * np.abs(v) / size if size else v


def _explain(fault: Unreachable, rows: Axis, columns: Axis, u: np.ndarray, v: np.ndarray) -> str:
    in_rows, in_columns = np.split(fault.lines, [rows.size])
    sides = [
        _lines(side, axis, np.flatnonzero(inside).tolist(), totals[inside].sum())
        for side, axis, totals, inside in (
            ("row", rows, u, in_rows),
            ("column", columns, v, in_columns),
        )
        if inside.any()
    ]
    if len(sides) == 2:
        reason = f"The seed's zeros and signs tie {sides[0]} to {sides[1]}, so not both can be met"
    else:
        sign = "positive" if u[in_rows].sum() + v[in_columns].sum() > 0 else "negative"
        reason = f"The seed has no {sign} cell that could fill {sides[0]}"
    return f"{reason}. GRAS keeps zeros and signs: correct the totals, or those cells of the seed."


def _lines(side: str, axis: Axis, positions: list[int], total: float) -> str:
    plural = "s" if len(positions) > 1 else ""
    return f"{side}{plural} {listed(map(axis.name, positions))} (total {total:.10g})"
