"""Update a published table, and score it against the tables published later."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from iobridge.accounts.gras import gras
from iobridge.accounts.update.chain import Statistics, update_tables
from iobridge.accounts.update.controls import Control
from iobridge.accounts.update.hints import traded
from iobridge.config.update import Update
from iobridge.errors import InputError, listed
from iobridge.models.leontief import output_multipliers, technical_coefficients
from iobridge.notes import Note
from iobridge.table import Table


class Level(NamedTuple):
    """What is known of each later year, besides GDP, imports and the expenditure totals."""

    measures: tuple[str, ...] = ()
    trade: bool = False


LEVELS = {
    "totals": Level(),
    "value_added": Level(("value_added",)),
    "value_added_and_trade": Level(("value_added",), trade=True),
    "output": Level(("value_added", "output")),
    "output_and_trade": Level(("value_added", "output"), trade=True),
}
_COLUMNS = ["base_year", "year", "known", "method", "multipliers", "worst_multiplier", "cells"]


def backtest(
    tables: Mapping[int, Table], settings: Update | None = None
) -> tuple[pd.DataFrame, list[Note]]:
    """The errors, in percent, of updating the earliest table year by year to each of the others.

    There is a row for each later year, level of knowledge and method. Trade by product comes from
    the later table itself, so it is better than any customs figures.

    multipliers: the mean absolute error of the domestic output multipliers.
    worst_multiplier: the largest of these errors.
    cells: the absolute error of the domestic coefficients, each weighted by its sector's output,
        as a share of the true ones.
    """
    first, *later = sorted(tables)
    _require_comparable(tables, first)
    base, settings = tables[first], settings or Update.model_validate({})
    frozen = technical_coefficients(base.flows(), base.output)
    estimates = [("nothing", "frozen", year, frozen) for year in later]
    notes = []
    for known, level in LEVELS.items():
        statistics = statistics_of(tables, level)
        for method in ("gras", "weighted"):
            try:
                chosen = settings.model_copy(update={"method": method})
                updated, _ = update_tables(base, first, later[-1], statistics, chosen)
            except InputError as error:
                notes.append(Note("left_out", f"{known}, {method}: {error}"))
                continue
            estimates += [
                (known, method, year, technical_coefficients(table.flows(), table.output))
                for year, table in updated.items()
                if year != first
            ]
    for year in later:
        try:
            estimates.append(("totals_of_flows", "gras", year, _to_true_totals(base, tables[year])))
        except InputError as error:
            notes.append(Note("left_out", f"totals_of_flows, {year}: {error}"))
    rows = [
        (first, year, known, method, *errors(coefficients, tables[year]))
        for known, method, year, coefficients in estimates
    ]
    return pd.DataFrame(rows, columns=_COLUMNS), notes


def errors(coefficients: pd.DataFrame, published: Table) -> tuple[float, float, float]:
    """Of the multipliers, their mean and largest error, and that of the cells; all in percent."""
    sectors, output = published.sectors, published.output.to_numpy()
    estimate, flows = coefficients.loc[sectors, sectors].to_numpy(), published.flows().to_numpy()
    ratios = output_multipliers(estimate, np.ones(len(output))) / output_multipliers(flows, output)
    misses = 100 * np.abs(ratios - 1)[output > 0]
    return (
        misses.mean(),
        misses.max(),
        100 * np.abs(estimate * output - flows).sum() / np.abs(flows).sum(),
    )


def _require_comparable(tables: Mapping[int, Table], first: int) -> None:
    if len(tables) < 2:
        raise InputError("A back-test needs the tables of at least two years.")
    for year, table in tables.items():
        if len(unshared := table.sectors.symmetric_difference(tables[first].sectors)):
            raise InputError(
                f"Only one of the tables of {first} and {year} has {listed(unshared)}. Bring them "
                "to the same sectors with table.aggregate or table.groups."
            )
        if year != first and table.domestic.equals(tables[first].domestic):
            raise InputError(
                f"The tables of {first} and {year} are the same. Give a config for each table, or "
                "a file that has a column of years."
            )


def statistics_of(tables: Mapping[int, Table], level: Level) -> Statistics:
    """What an office would have published in each year, had it published no table."""
    sectors = tables[min(tables)].sectors
    figures = {
        year: [
            Control(measure, sector, np.array([position]), value)
            for measure in level.measures
            for position, (sector, value) in enumerate(getattr(table, measure)[sectors].items())
        ]
        for year, table in tables.items()
    }
    accounts = {year: _accounts(table) for year, table in tables.items()}
    trade = list(_trade(tables)) if level.trade else []
    return Statistics(figures, accounts, pd.concat(trade) if trade else None)


def _accounts(table: Table) -> dict[str, float]:
    spent = (table.domestic.sum() + table.imported.sum() + table.net_taxes)[table.final_uses]
    return spent.to_dict() | {"imports": table.imported.to_numpy().sum(), "gdp": table.gdp}


def _trade(tables: Mapping[int, Table]) -> Iterator[pd.DataFrame]:
    for year, table in tables.items():
        for flow in ("exports", "imports"):
            if (values := traded(table, flow).clip(lower=0)).any():
                shares = {"sector": values.index, "share": values.to_numpy() / values.sum()}
                yield pd.DataFrame(shares).assign(year=year, flow=flow, kind="goods", weight=None)


def _to_true_totals(base: Table, later: Table) -> pd.DataFrame:
    """Textbook RAS, which needs totals that are published only with a table."""
    flows = later.flows()
    balanced = gras(base.flows(), flows.sum(axis=1), flows.sum(axis=0)).matrix
    return technical_coefficients(balanced, later.output)
