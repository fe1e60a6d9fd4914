"""The update's errors over published series: `python benchmarks/backtest.py FOLDER`.

FOLDER holds the files that SERIES names. Tables are compared by NACE section.
"""

import sys
from itertools import permutations
from pathlib import Path

import numpy as np
import pandas as pd

from iobridge import InputError, technical_coefficients
from iobridge.accounts.aggregation import aggregate
from iobridge.accounts.backtest import LEVELS, backtest, errors, statistics_of
from iobridge.accounts.update.chain import update_tables
from iobridge.commands.backtest import published_tables
from iobridge.config import Config
from iobridge.config.update import Update


def both_tables(path, preset, **keys):
    source = {"path": path, "preset": preset}
    return {"table": source | keys, "imported_table": source}


SERIES = {
    "Czechia, Eurostat": ((2010, 2015), both_tables("eurostat_naio_10_cp1700_CZ.csv", "eurostat")),
    # One of WIOD's figures for value added contradicts its column, so the residual is taken.
    **{
        f"{country}, WIOD": (
            range(2000, 2015),
            both_tables(f"{code}_NIOT_nov16.csv", "wiod", drop="VA"),
        )
        for code, country in {"CZE": "Czechia", "EST": "Estonia", "ROU": "Romania"}.items()
    },
    "Scotland": (range(1998, 2020), {"table": {"path": "IxI_wide.xlsx", "match": "position"}}),
}
HORIZONS = (5, 9)


def read_series(folder):
    series = {}
    for name, (years, inputs) in SERIES.items():
        settings = {
            "name": "series",
            "inputs": inputs,
            "table": {"aggregate": "sections"},
        }
        series[name] = published_tables(
            [
                Config.model_validate(settings | {"base_year": year}, context={"folder": folder})
                for year in years
            ]
        )
    return series


def pairs(tables):
    """Every table with the ones five and nine years later."""
    return [
        {year: tables[year], year + horizon: tables[year + horizon]}
        for year in tables
        for horizon in HORIZONS
        if year + horizon in tables
    ]


def update_errors(series):
    scores = pd.concat(
        backtest(pair)[0].assign(series=name)
        for name, tables in series.items()
        for pair in pairs(tables)
    )
    for score in ("multipliers", "cells"):
        means = scores.pivot_table(score, ["known", "method"], "series", sort=False)
        print(f"\nError of {score}, %\n{means.assign(mean=means.mean(axis=1)).round(2)}")
    print(f"\nPairs scored\n{scores.groupby(['known', 'method'], sort=False).size()}")


def fitted(table, published, level, method):
    """The coefficients of `table` once it meets what `level` knows of `published`."""
    known = statistics_of({0: table, 1: published}, LEVELS[level])
    result = update_tables(table, 0, 1, known, Update(method=method))[0][1]
    return technical_coefficients(result.flows(), result.output)


def log_errors(coefficients, published):
    """The size-weighted standard deviation of the log errors, and the parts of their variance
    that are common to a row and then to a column."""
    flows = published.flows().to_numpy()
    estimate = coefficients.to_numpy() * published.output.to_numpy()
    rows, columns = np.nonzero((flows > 0) & (estimate > 0))
    root = np.sqrt((flows + estimate)[rows, columns] / (flows + estimate)[rows, columns].sum())
    misses = root * np.log(estimate[rows, columns] / flows[rows, columns])
    left = [misses @ misses]
    for effects in ([rows], [rows, columns]):
        design = root[:, None] * np.hstack([np.eye(len(flows))[each] for each in effects])
        rest = misses - design @ np.linalg.lstsq(design, misses)[0]
        left.append(rest @ rest)
    return np.sqrt(left[0]), *(-np.diff(left) / left[0])


def coefficient_errors(series):
    """Updated tables, and tables borrowed from another country in the same year."""
    cases = [
        (f"updated, {level}", *pair.values(), level)
        for tables in series.values()
        for pair in pairs(tables)
        for level in ("output", "value_added")
    ]
    countries = [tables for name, tables in series.items() if "Eurostat" not in name]
    for year in (2005, 2010, 2014):
        for lender, borrower in permutations([common(each[year]) for each in countries], 2):
            lender = lender.scaled(borrower.gdp / lender.gdp)
            cases.append(("borrowed, value_added", lender, borrower, "value_added"))
    rows = []
    for case, table, published, level in cases:
        for method in ("gras", "weighted"):
            try:
                estimate = fitted(table, published, level, method)
            except InputError as error:
                print(f"refused: {case}, {method}: {error}")
                continue
            mean = errors(estimate, published)[0]
            rows.append((case, method, mean, *log_errors(estimate, published)))
    columns = ["case", "method", "multipliers", "log_error", "by_row", "by_column"]
    grouped = pd.DataFrame(rows, columns=columns).groupby(["case", "method"], sort=False)
    print(
        f"\n{grouped.mean().assign(worst=grouped['multipliers'].max(), n=grouped.size()).round(2)}"
    )


def common(table):
    """The sectors that all the series share."""
    return aggregate(table, {each: each if each < "R" else "R-U" for each in table.sectors})


def main(series):
    update_errors(series)
    coefficient_errors(series)


if __name__ == "__main__":
    pd.set_option("display.width", 160, "display.max_columns", None)
    main(read_series(Path(sys.argv[1])))
