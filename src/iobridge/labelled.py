"""Arrays or pandas objects in, the same kind out: labels are aligned and checked here, once."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from iobridge.errors import InputError, listed, suggest


@dataclass(frozen=True)
class Axis:
    """The labels along one side of a matrix, or just its length for a plain array."""

    size: int
    labels: pd.Index | None = None

    def name(self, position: int) -> str:
        return f"no. {position + 1}" if self.labels is None else str(self.labels[position])

    def vector(self, values: Any, what: str) -> np.ndarray:
        """Finite floats in this axis's order."""
        if isinstance(values, dict):
            values = pd.Series(values)
        if isinstance(values, pd.DataFrame) and 1 in values.shape:
            values = values.iloc[:, 0] if values.shape[1] == 1 else values.iloc[0]
        labelled = isinstance(values, pd.Series) and self.labels is not None
        if labelled and not values.index.equals(self.labels):
            values = values.iloc[self.positions_in(values.index, what)]
        array = _floats(values, what)
        if array.shape != (self.size,):
            raise InputError(f"{what} needs {self.size} values, but has shape {array.shape}.")
        if not np.isfinite(array).all():
            missing = self.name(int(np.argmin(np.isfinite(array))))
            raise InputError(f"{what} has no number for {missing}. Fill it in; use 0 for nil.")
        return array

    def positions_in(self, other: pd.Index, what: str) -> np.ndarray:
        """Where each of this axis's labels stands in `other`, which must hold the same ones."""
        assert self.labels is not None
        _require_unique(other, what)
        lacking, extra = self.labels.difference(other, False), other.difference(self.labels, False)
        if len(lacking) or len(extra):
            faults = [f"lacks {listed(lacking)}"] if len(lacking) else []
            faults += [f"has {listed(extra)} besides"] if len(extra) else []
            raise InputError(f"{what} {' and '.join(faults)}. Use the same labels throughout.")
        return other.get_indexer(self.labels)

    def series(self, values: np.ndarray, name: str | None = None) -> Any:
        """A Series if this axis has labels, else the array."""
        return values if self.labels is None else pd.Series(values, self.labels, name=name)


def as_matrix(values: Any, what: str) -> tuple[np.ndarray, Axis, Axis]:
    """Finite floats, with the row and column axes. The array may be the caller's: do not write."""
    array = _floats(values, what)
    if array.ndim != 2 or not array.size:
        raise InputError(f"{what} must have rows and columns, but has shape {array.shape}.")
    rows, columns = Axis(array.shape[0]), Axis(array.shape[1])
    if isinstance(values, pd.DataFrame):
        _require_unique(values.index, what)
        _require_unique(values.columns, what)
        rows, columns = Axis(rows.size, values.index), Axis(columns.size, values.columns)
    # A product with ones finds a bad cell in one fast pass, without a mask of the matrix's size.
    with np.errstate(invalid="ignore", over="ignore"):
        finite_rows = np.isfinite(array @ np.ones(columns.size))
    if not finite_rows.all():
        row = int(np.argmin(finite_rows))
        column = int(np.argmin(np.isfinite(array[row])))
        raise InputError(
            f"{what} has no number in row {rows.name(row)}, column {columns.name(column)}. "
            "Fill it in; use 0 for nil."
        )
    return array, rows, columns


def as_square(values: Any, what: str) -> tuple[np.ndarray, Axis]:
    """A sector-by-sector matrix, with its columns put in the order of its rows."""
    array, rows, columns = as_matrix(values, what)
    if rows.labels is not None and columns.labels is not None:
        if not rows.labels.equals(columns.labels):
            array = array[:, rows.positions_in(columns.labels, f"The header of {what}")]
    elif rows.size != columns.size:
        raise InputError(f"{what} must be square, but has shape {array.shape}.")
    return array, rows


def frame(values: np.ndarray, rows: Axis, columns: Axis) -> Any:
    """A DataFrame if the axes have labels, else the array."""
    if rows.labels is None:
        return values
    return pd.DataFrame(values, rows.labels, columns.labels, copy=False)


def by_sector(values: float | Mapping[str, float], sectors: pd.Index, what: str) -> np.ndarray:
    """One number for every sector, or numbers for the sectors named and zero for the rest."""
    if not isinstance(values, Mapping):
        return np.full(len(sectors), float(values))
    vector = np.zeros(len(sectors))
    for name, value in values.items():
        if name not in sectors:
            raise InputError(f"{what}: the table has no sector {name}. {suggest(name, sectors)}")
        vector[sectors.get_loc(name)] = value
    return vector


def _floats(values: Any, what: str) -> np.ndarray:
    try:
        if isinstance(values, pd.DataFrame | pd.Series):
            return values.to_numpy(dtype=float)
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{what} must hold numbers only ({error}).") from None


def _require_unique(labels: pd.Index, what: str) -> None:
    if labels.has_duplicates:
        twice = listed(labels[labels.duplicated()].unique())
        raise InputError(f"{what} has {twice} more than once. Give each its own label.")
