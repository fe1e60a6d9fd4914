"""Yearly figures for the update's tests, taken from made-up tables."""

from dataclasses import replace

import numpy as np
import pandas as pd

from iobridge.accounts.update.activity import activity_figures
from iobridge.accounts.update.chain import Statistics, update_tables
from iobridge.config.update import Update
from iobridge.table import Table


def drifted(table, seed=0, spread=0.15, growth=1.2):
    """A later table: each cell has moved at random, and the identities hold."""
    rng = np.random.default_rng(seed)
    domestic, imported, taxes = (
        part * growth * rng.lognormal(0, spread, part.shape)
        for part in (table.domestic, table.imported, table.net_taxes)
    )
    return closed(domestic, imported, taxes)


def closed(domestic, imported, taxes):
    """The table whose output and value added follow from its other cells."""
    output = domestic.sum(axis=1)
    bought = (domestic.sum() + imported.sum() + taxes)[output.index]
    return Table(domestic, imported, taxes, output - bought, output)


def changed(table, change):
    """The table after `change` has edited copies of its domestic, imported and tax cells."""
    parts = table.domestic.copy(), table.imported.copy(), table.net_taxes.copy()
    change(*parts)
    return replace(closed(*parts), satellites=table.satellites)


def spending(table):
    return (table.domestic.sum() + table.imported.sum() + table.net_taxes)[table.final_uses]


def accounts_of(table):
    imports = table.imported.to_numpy().sum()
    return spending(table).to_dict() | {"imports": imports, "gdp": table.gdp}


def rows_of(table, *measures):
    """(sector, measure, value) for each sector."""
    known = {
        "output": table.output,
        "value_added": table.value_added,
        "intermediate_consumption": table.output - table.value_added,
    }
    return [(s, measure, value) for measure in measures for s, value in known[measure].items()]


def figures_of(rows, sectors):
    cells = pd.DataFrame(rows, columns=["sector", "measure", "value"])
    cells = cells.assign(
        year=1, unit="", file="activity.csv", cell=[f"D{i + 2}" for i in cells.index]
    )
    return activity_figures(cells, sectors, "").get(1, [])


def updated(base, rows=(), accounts=None, *, trade=None, shares=None, **settings):
    """The table of year 1 from that of year 0, and the record."""
    known = Statistics({1: figures_of(rows, base.sectors)}, {1: accounts or {}}, trade, shares)
    tables, record = update_tables(base, 0, 1, known, Update(**settings))
    assert_balanced(tables[1])
    return tables[1], record


def assert_balanced(table):
    costs = (table.domestic.sum() + table.imported.sum() + table.net_taxes)[table.sectors]
    slack = 1e-12 * table.output.sum()
    np.testing.assert_allclose(table.domestic.sum(axis=1), table.output, rtol=1e-9, atol=slack)
    np.testing.assert_allclose(costs + table.value_added, table.output, rtol=1e-9, atol=slack)


def write_plain(table, path):
    """In the plain layout, with one row of imports."""
    rows = {
        "imports": table.imported.sum(),
        "net_taxes": table.net_taxes,
        "value_added": table.value_added,
        "output": table.output,
    }
    pd.concat([table.domestic, pd.DataFrame(rows).T]).fillna(0.0).to_csv(path, index_label="code")
