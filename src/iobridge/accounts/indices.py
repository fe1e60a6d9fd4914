"""Price and volume indices, from whichever series an office publishes."""

import re

import numpy as np
import pandas as pd

from iobridge.accounts.cells import in_unit, place_of
from iobridge.errors import InputError

# What a suffix such as `exports_growth` says of a series, in order of preference.
OWN_INDEX = ("deflator", "real", "growth", "previous_prices")
CHAIN_LINKED = ("previous_prices",)

# How a unit says that figures are against the year before, and how it names a fixed base.
_YEAR_ON_YEAR = r"previous|preced|anterior|предыд|прошл|նախորդ|წინա|annual ?%|y/y|yoy|year.on.year"
_FIXED_BASE = r"\b(?:19|20)\d\d\b"
# A deflator seldom falls in this share of years, or by this much in one.
_MANY_FALLS, _STEEP_FALL = 0.3, 0.15


def chained(links: pd.Series, base_year: int) -> pd.Series:
    """An index with 1 in the base year, from each year's ratio to the year before.

    It reaches as far on either side as the links are unbroken.

    >>> chained(pd.Series({2020: 1.25, 2021: 2.0, 2023: 3.0}), 2020).to_dict()
    {2019: 0.8, 2020: 1.0, 2021: 2.0}
    """
    index = {base_year: 1.0}
    year = base_year
    while year + 1 in links.index:
        year += 1
        index[year] = index[year - 1] * float(links[year])
    year = base_year
    while year in links.index:
        index[year - 1] = index[year] / float(links[year])
        year -= 1
    return pd.Series(index).sort_index()


def growth_links(cells: pd.DataFrame) -> pd.Series:
    """Ratios to the year before, from growth in percent or from an index of that year = 100."""
    values = by_year(cells, cells["value"])
    units = by_year(cells, cells["unit"].str.casefold())
    indexed = units.str.contains("100|index|indice|индекс")
    indexed |= units.str.contains(_YEAR_ON_YEAR) & (values > 50).all()
    rates = values.where(~indexed, values - 100)
    first = cells.iloc[0]
    if re.search(rf"{_FIXED_BASE} *= *100", first["unit"]):
        raise InputError(
            f"{place_of(first)}: {first['series']} is growth over the year before, but its unit is "
            f'"{first["unit"]}". An index on a fixed base goes under real_gdp or foreign_demand.'
        )
    if (rates > 50).all() or (rates <= -100).any():
        raise InputError(
            f"{place_of(first)}: {first['series']} must be growth in percent, as in 4.2. If it "
            'is an index such as 104.2, give it the unit "previous year = 100".'
        )
    # A spreadsheet holds 4.2% as 0.042, beside the unit "percent" too, and no economy is so still.
    unsure = (units == "").all() or first["series"] in ("real_growth", "foreign_growth")
    if len(rates) > 1 and 0 < rates.abs().max() < 0.25 and unsure:
        raise InputError(
            f"{place_of(first)}: {first['series']} looks like fractions. Write 4.2 for 4.2%, in a "
            "cell that is not formatted as a percentage. If growth is so slight, give the levels."
        )
    return 1 + rates / 100


def price_index(
    current: pd.Series, kind: str, cells: pd.DataFrame, base_year: int, unit: str
) -> pd.Series:
    """A money series' price index with 1 in the base year, from cells of one `OWN_INDEX` kind."""
    if kind != "growth":
        require_positive(cells)
    if kind in ("deflator", "real"):
        require_levels(cells)
    if kind == "deflator":
        prices = by_year(cells, cells["value"])
    elif kind == "real":
        prices = current / by_year(cells, in_unit(cells))
    elif kind == "growth":
        prices = current / chained(growth_links(cells), base_year)
    else:
        prices = chained((current / by_year(cells, in_unit(cells, unit))).dropna(), base_year)
    prices = prices[np.isfinite(prices) & (prices > 0)]
    if base_year not in prices.index:
        first = cells.iloc[0]
        raise InputError(
            f"{first['file']}: {first['series']} gives no price level for the base year "
            f"{base_year}. Add that year, both to it and to the series at current prices."
        )
    return prices / prices[base_year]


def require_levels(cells: pd.DataFrame) -> None:
    """Refuse yearly changes where a level is wanted. Offices often publish indices as those."""
    units = cells["unit"].str.casefold()
    rates = units.str.contains("%|percent") & (cells["value"] < 50).all()
    changes = (units.str.contains(_YEAR_ON_YEAR) | rates) & ~units.str.contains(_FIXED_BASE)
    if changes.any():
        cell = cells[changes].iloc[0]
        raise InputError(
            f'{place_of(cell)}: {cell["series"]} must be a level, but "{cell["unit"]}" is a change '
            "over the year before. Multiply the years' ratios up to an index on one base year, or "
            "give real_growth or foreign_growth instead."
        )


def erratic_years(deflator: pd.Series) -> list[int]:
    """The years in which prices fall, if they fall so often or so far that the index is suspect."""
    changes = (deflator / deflator.set_axis(deflator.index + 1) - 1).dropna()
    falls = changes[changes < 0]
    often = len(falls) > max(2, _MANY_FALLS * len(changes))
    return list(falls.index if often else falls.index[falls < -_STEEP_FALL])


def require_positive(cells: pd.DataFrame) -> None:
    if len(faulty := cells[cells["value"] <= 0]):
        cell = faulty.iloc[0]
        raise InputError(
            f"{place_of(cell)}: {cell['series']} is {cell['value']:g} in {cell['year']}, but "
            "must be positive. Correct it, or remove the row if the figure is missing."
        )


def by_year(cells: pd.DataFrame, values: pd.Series) -> pd.Series:
    return values.set_axis(cells["year"].astype(int)).sort_index()
