"""A model's further matrices, put in the order of its sectors."""

from typing import Any

import numpy as np

from iobridge.errors import InputError
from iobridge.labelled import Axis, as_matrix, as_square


def per_sector(values: Any, sectors: Axis, what: str) -> tuple[np.ndarray, Axis]:
    """A matrix with a column for each sector, in their order, and the axis of its rows."""
    array, rows, columns = as_matrix(values, what)
    if sectors.labels is not None and columns.labels is not None:
        return array[:, sectors.positions_in(columns.labels, f"The header of {what}")], rows
    if columns.size != sectors.size:
        raise InputError(f"{what} needs {sectors.size} columns, but has shape {array.shape}.")
    return array, rows


def in_order(values: Any, sectors: Axis, what: str) -> np.ndarray:
    """A square matrix with rows and columns in the order of the sectors."""
    array, own = as_square(values, what)
    if sectors.labels is None or own.labels is None or sectors.labels.equals(own.labels):
        return per_sector(array, sectors, what)[0]
    order = sectors.positions_in(own.labels, what)
    return array[np.ix_(order, order)]
