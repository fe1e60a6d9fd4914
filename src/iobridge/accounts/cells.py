"""Ingested values, each of which knows its unit and the file and cell that it came from."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from iobridge.errors import InputError
from iobridge.units import conversion


def place_of(cell: Any) -> str:
    """How a message about one row of an ingested input begins."""
    return f"{cell['file']}, {cell['cell']}"


def commonest_unit(cells: pd.DataFrame) -> str:
    """The unit that most of these values state, or an empty string if none does."""
    stated = cells.loc[cells["unit"] != "", "unit"]
    return str(stated.mode().iloc[0]) if len(stated) else ""


def in_unit(cells: pd.DataFrame, unit: str = "") -> pd.Series:
    """The column `value` in `unit`, or else in the commonest unit among the values."""
    unit = unit or commonest_unit(cells)
    factors = {}
    for stated in cells["unit"].unique():
        try:
            factors[stated] = conversion(stated, unit)
        except InputError as error:
            first = cells[cells["unit"] == stated].iloc[0]
            raise InputError(f"{place_of(first)}: {error}") from None
    return cells["value"] * cells["unit"].map(factors).astype(float)


def nearest_year(years: Iterable[int], year: int) -> int:
    """The earlier one, if two are as near."""
    return min(years, key=lambda other: (abs(other - year), other))
