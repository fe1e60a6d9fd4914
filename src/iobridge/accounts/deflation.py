"""Tables at the constant prices of the base year."""

from dataclasses import replace

import pandas as pd

from iobridge.accounts import indices
from iobridge.accounts.cells import commonest_unit, in_unit, place_of
from iobridge.accounts.sections import members
from iobridge.errors import InputError, listed
from iobridge.notes import Note
from iobridge.table import Table


def deflate_tables(
    tables: dict[int, Table],
    series: pd.DataFrame | None,
    activity: pd.DataFrame | None,
    method: str,
    base_year: int,
) -> tuple[dict[int, Table], str, list[Note]]:
    """Each table at constant prices, the name of that price basis, and notes.

    By the GDP deflator a table keeps its coefficients. By the other methods each product's row
    takes its own price index where `activity` has one.
    """
    deflator = _implied_index(series, "gdp")
    if deflator is None or (deflator == 1).all():
        alone = set(tables) == {base_year}
        return tables, f"constant {base_year} prices" if alone else "current prices", []
    if lacking := sorted(set(tables) - {base_year, *deflator.index}):
        raise InputError(
            f"inputs.accounts: there is a table but no GDP deflator for {listed(lacking)}. Give "
            "gdp with deflator, real_gdp or real_growth for those years."
        )
    deflator[base_year] = 1.0
    price_basis = f"constant {base_year} prices"
    if method == "gdp_deflator":
        return {y: table.scaled(1 / deflator[y]) for y, table in tables.items()}, price_basis, []

    sectors = tables[base_year].sectors
    prices = _sector_prices(activity, sectors, base_year, method).reindex(list(tables))
    import_prices = _implied_index(series, "imports")
    import_prices = deflator if import_prices is None else import_prices.combine_first(deflator)
    constant = {
        year: double_deflation(
            table, prices.loc[year].fillna(deflator[year]), import_prices[year], deflator[year]
        )
        for year, table in tables.items()
    }
    unpriced = sectors[prices.isna().any()]
    text = (
        f"The tables deflate {listed(unpriced)} by the GDP deflator in some or all years, for "
        "want of price_index or output_previous_prices in inputs.activity."
    )
    return constant, price_basis, [Note("assumption", text)] if len(unpriced) else []


def double_deflation(
    table: Table, prices: pd.Series, import_price: float, general_price: float
) -> Table:
    """Divide each product's row by its price. Value added is what then remains of output."""
    domestic = table.domestic.div(prices, axis=0)
    imported = table.imported / import_price
    general = table.scaled(1 / general_price)
    output = table.output / prices
    bought = (domestic.sum() + imported.sum() + general.net_taxes)[table.sectors]
    return replace(
        general, domestic=domestic, imported=imported, output=output, value_added=output - bought
    )


def _implied_index(series: pd.DataFrame | None, name: str) -> pd.Series | None:
    if series is None:
        return None
    rows = series[series["series"] == ("deflator" if name == "gdp" else name)].set_index("year")
    index = rows["current"] if name == "gdp" else (rows["current"] / rows["constant"]).dropna()
    return index.copy() if len(index) else None


def _sector_prices(
    activity: pd.DataFrame | None, sectors: pd.Index, base_year: int, method: str
) -> pd.DataFrame:
    """Years x sectors, empty where nothing is known. A narrower group overrides a wider one."""
    found: dict[str, pd.Series] = {}
    groups = [] if activity is None else list(activity.groupby("sector"))
    covered = [(members(str(label), sectors), cells) for label, cells in groups if _priced(cells)]
    for group, cells in sorted(covered, key=lambda each: -len(each[0])):
        found |= dict.fromkeys(group, _group_prices(cells, base_year, method))
    return pd.DataFrame(found, dtype=float).reindex(columns=sectors)


def _priced(cells: pd.DataFrame) -> bool:
    return bool(cells["measure"].isin(["price_index", "output_previous_prices"]).any())


def _group_prices(cells: pd.DataFrame, base_year: int, method: str) -> pd.Series:
    cells = cells.assign(series=cells["measure"] + " of " + cells["sector"])
    output, stated, previous = (
        cells[cells["measure"] == measure]
        for measure in ("output", "price_index", "output_previous_prices")
    )
    if len(stated) and (method == "own_index" or previous.empty):
        return indices.price_index(pd.Series(), "deflator", stated, base_year, "")
    if output.empty:
        raise InputError(
            f"{place_of(previous.iloc[0])}: output at the previous year's prices gives a price "
            "index only beside output at current prices. Add the measure output."
        )
    unit = commonest_unit(output)
    current = indices.by_year(output, in_unit(output, unit))
    return indices.price_index(current, "previous_prices", previous, base_year, unit)
