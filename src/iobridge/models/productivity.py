"""The textbook conditions for a productive economy."""

from typing import Any, NamedTuple

import numpy as np

from iobridge.labelled import as_square
from iobridge.models.perron import spectral_radius


class Productivity(NamedTuple):
    """Tests of a matrix A.

    dominant_eigenvalue: below one in a productive economy.
    determinant: of I - A.
    hawkins_simon: every leading principal minor of I - A is positive.
    brauer_solow: every column sum of A, or every row sum, is below one. That is enough for
        productivity but not needed, and one row above one is no fault.
    """

    dominant_eigenvalue: float
    determinant: float
    hawkins_simon: bool
    brauer_solow: bool
    largest_column_sum: float
    largest_row_sum: float


def productivity(coefficients: Any) -> Productivity:
    """Test A, whether it is productive or not.

    >>> productivity([[0.6, 0.5], [0.5, 0.6]]).hawkins_simon
    False
    """
    a, _ = as_square(coefficients, "coefficients")
    system = np.eye(len(a)) - a
    column_sum, row_sum = float(a.sum(axis=0).max()), float(a.sum(axis=1).max())
    return Productivity(
        dominant_eigenvalue=spectral_radius(a),
        determinant=float(np.linalg.det(system)),
        hawkins_simon=_minors_are_positive(system),
        brauer_solow=min(column_sum, row_sum) < 1,
        largest_column_sum=column_sum,
        largest_row_sum=row_sum,
    )


def _minors_are_positive(system: np.ndarray) -> bool:
    """True exactly if it is so for the leading block and for that block's Schur complement."""
    if len(system) == 1:
        return bool(system[0, 0] > 0)
    half = len(system) // 2
    lead = system[:half, :half]
    return _minors_are_positive(lead) and _minors_are_positive(
        system[half:, half:] - system[half:, :half] @ np.linalg.solve(lead, system[:half, half:])
    )
