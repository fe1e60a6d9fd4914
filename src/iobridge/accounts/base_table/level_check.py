"""The base table's size against the yearly figures, which catches a wrong unit."""

from typing import NamedTuple

import pandas as pd

from iobridge.accounts.base_table.identities import check_rows, figure
from iobridge.accounts.cells import in_unit
from iobridge.accounts.sections import members
from iobridge.config.base_table import BaseTable
from iobridge.errors import InputError
from iobridge.notes import Note
from iobridge.table import Table


class Level(NamedTuple):
    """One total, as the table has it and as the input `source` states it."""

    check: str
    what: str
    source: str
    in_table: float
    stated: float


def gdp_level(table: Table, series: pd.DataFrame) -> Level | None:
    """Against GDP, from the base year's rows of `macro/series.parquet`."""
    totals = series.set_index("series")["current"]
    if "gdp" not in totals:
        return None
    if "net_taxes" in totals and not table.net_taxes.any():
        stated = totals["gdp"] - totals["net_taxes"]
        return Level("gdp", "GDP less net taxes", "accounts", table.gdp, float(stated))
    return Level("gdp", "GDP", "accounts", table.gdp, float(totals["gdp"]))


def value_added_level(table: Table, activity: pd.DataFrame, unit: str) -> Level | None:
    """Against value added, over the sectors that the base year's rows of `activity` cover."""
    cells = activity[activity["measure"] == "value_added"]
    values = in_unit(cells, unit).groupby(cells["sector"]).sum()
    sectors = list(table.sectors)
    covers = {
        label: sectors if label == "TOTAL" else members(label, sectors) for label in values.index
    }
    stated, covered = 0.0, set[str]()
    for label in sorted(covers, key=lambda label: -len(covers[label])):
        if covers[label] and covered.isdisjoint(covers[label]):
            stated += values[label]
            covered.update(covers[label])
    if stated <= 0:
        return None
    what = "value added" if len(covered) == len(sectors) else "value added in the sectors compared"
    in_table = table.value_added[table.sectors.isin(covered)].sum()
    return Level("value_added", what, "activity", float(in_table), float(stated))


def compare_level(
    level: Level, settings: BaseTable, file: str, key: str
) -> tuple[pd.DataFrame, list[Note]]:
    """A row of checks and any warning. `file` is the table's, and `key` its name under inputs."""
    ratio = level.in_table / level.stated
    finding = (
        f"{file}: the table's {level.what} is {figure(level.in_table)}, but inputs.{level.source} "
        f"has {figure(level.stated)} for the base year"
    )
    if not 1 / settings.largest_level_ratio <= ratio <= settings.largest_level_ratio:
        raise InputError(
            f"{finding}, a ratio of {ratio:.4g}. Is the table in another unit? Set "
            f"inputs.{key}.unit and inputs.{level.source}.unit, as in `thousand MDL`."
        )
    notes = []
    if abs(ratio - 1) > settings.vintage_gap:
        text = (
            f"{finding}, a gap of {ratio - 1:+.1%}. Check base_year. If the figures were revised "
            "after the table came out, changes from the base year include that revision."
        )
        notes.append(Note("warning", text))
    rows = check_rows(level.check, pd.Series({"": level.stated}), pd.Series({"": level.in_table}))
    return rows, notes
