"""A fund shared among regions by a development index, and what its spending does."""

from typing import Any

import numpy as np
import pandas as pd

from iobridge.errors import InputError, suggest
from iobridge.labelled import Axis
from iobridge.models.leontief import Leontief, checked_flows, over_output
from iobridge.models.regions.table import RegionalTable
from iobridge.models.satellites import Rows, by_measure, checked_rows, per_unit


def allocate_fund(table: RegionalTable, amount: float, index: Any, sectors: Any) -> pd.Series:
    """Spending by region and sector: amount x I_r / sum(I) x w_j / sum(w).

    `index` and `sectors` are weights in any scale. What they do not name gets nothing.
    """
    if not np.isfinite(amount):
        raise InputError(f"The fund's amount is {amount}. Give a number.")
    shares = np.outer(
        _shares(index, table.regions, "index"), _shares(sectors, table.sectors, "sectors")
    )
    return pd.Series(amount * shares.ravel(), table.output.index, name="spending")


def fund_impact(table: RegionalTable, demand: Any, rows: Rows = None) -> pd.DataFrame:
    """The `direct`, `indirect` and `total` change by measure, region and sector: v L demand.

    `demand` is for home products, by region and sector. A region's own producers meet it; where
    it has none, those of the other regions do, in proportion to their output.
    """
    z, x, axis = checked_flows(table.flows, table.output)
    measures, levels = checked_rows(rows, x, axis)
    made = table.by_region(x).to_numpy()
    wanted = table.by_region(axis.vector(demand, "demand")).to_numpy()
    if (unmade := wanted.any(axis=0) & ~made.any(axis=0)).any():
        raise InputError(
            f"No region makes {table.sectors[unmade.argmax()]}. Spend on other sectors."
        )
    passed_on = (wanted * (made == 0)).sum(axis=0)
    orders = (wanted * (made > 0) + passed_on * over_output(made, made.sum(axis=0))).ravel()
    intensity = per_unit(levels, x)
    direct, total = intensity * orders, intensity * Leontief(z, axis, x).output_for(orders)
    return by_measure(measures, axis, direct=direct, indirect=total - direct, total=total)


def _shares(weights: Any, labels: pd.Index, what: str) -> np.ndarray:
    if isinstance(weights, dict | pd.Series):
        named = dict(weights)
        for label in named:
            if label not in labels:
                raise InputError(
                    f"{what} names {label}, which is unknown. {suggest(label, labels)}"
                )
        weights = [named.get(label, 0.0) for label in labels]
    values = Axis(len(labels), labels).vector(weights, what)
    if values.min() < 0 or not values.any():
        raise InputError(f"{what} needs weights of zero or more, at least one of them positive.")
    return values / values.sum()
