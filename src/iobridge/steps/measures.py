"""The rows by sector whose effects are reported, and the unit and status of each."""

import pandas as pd

from iobridge.table import Table

_IN_MONEY = ("output", "value_added", "wages", "spending")


def measure_rows(table: Table) -> pd.DataFrame:
    """Value added and the satellite rows."""
    rows = {"value_added": table.value_added, **dict(table.satellites.iterrows())}
    return pd.DataFrame(rows).T


def unit_of(measures: pd.Series, money: str) -> pd.Series:
    """A satellite row keeps the unit that it has in the input."""
    return (measures + " as given").mask(measures.isin(_IN_MONEY), money or "unit of money")


def status_of(measures: pd.Series, table: Table, *also: str) -> pd.Series:
    """The weakest status among the table, each measure's own row and the rows named besides."""
    return measures.map({each: table.weakest_status(each, *also) for each in measures.unique()})
