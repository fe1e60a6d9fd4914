"""What final demand does to output and to any row by sector: jobs, wages, emissions."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from iobridge.errors import InputError
from iobridge.labelled import Axis
from iobridge.models.leontief import Leontief, checked_flows, over_output

# Rows by sector: a mapping from each name to its values, or a DataFrame with one name a row.
Rows: TypeAlias = Mapping[str, Any] | pd.DataFrame | None


def type_one_effects(flows: Any, output: Any, rows: Rows = None) -> pd.DataFrame:
    """The effects of one unit of final demand, indexed by measure and sector.

    The measures are `output` and each of `rows`. With v a row over output, `direct` is v, `total`
    is v'L, `indirect` is their difference and `multiplier` their ratio, missing where v is zero.

    >>> type_one_effects([[20]], [100], {"jobs": [8]}).loc["jobs", 0].round(4).to_dict()
    {'direct': 0.08, 'indirect': 0.02, 'total': 0.1, 'multiplier': 1.25}
    """
    z, x, axis = checked_flows(flows, output)
    measures, levels = checked_rows(rows, x, axis)
    direct = per_unit(levels, x)
    total = Leontief(z, axis, x).content_of(direct.T).T
    return with_totals(by_measure(measures, axis, direct=direct, indirect=total - direct))


def checked_rows(rows: Rows, output: np.ndarray, axis: Axis) -> tuple[list[str], np.ndarray]:
    """The names of the measures, `output` first, and their levels, measures x sectors."""
    if not isinstance(rows, Mapping | pd.DataFrame | None):
        raise InputError('Give each row a name, as in {"employment": values}.')
    named = list(rows.iterrows() if isinstance(rows, pd.DataFrame) else (rows or {}).items())
    measures = ["output", *(str(name) for name, _ in named)]
    if len(set(measures)) < len(measures):
        raise InputError("Give each row a name of its own, other than output.")
    return measures, np.array([output, *(axis.vector(row, str(name)) for name, row in named)])


def per_unit(levels: np.ndarray, output: np.ndarray) -> np.ndarray:
    """The levels of `checked_rows` over output. Output's own row is one, in an idle sector too."""
    coefficients = over_output(levels, output)
    coefficients[0] = 1.0
    return coefficients


def by_measure(measures: list[str], axis: Axis, /, **columns: np.ndarray) -> pd.DataFrame:
    """Arrays of measures x sectors as the columns of one frame."""
    sectors = pd.RangeIndex(axis.size) if axis.labels is None else axis.labels
    if not isinstance(sectors, pd.MultiIndex):
        sectors = sectors.rename("sector")
    parts = {
        measure: pd.DataFrame({name: values[row] for name, values in columns.items()}, sectors)
        for row, measure in enumerate(measures)
    }
    return pd.concat(parts, names=["measure"])


def with_totals(effects: pd.DataFrame) -> pd.DataFrame:
    """Add `total`, the columns' sum, and `multiplier`, its ratio to `direct` or else 0."""
    total, direct = effects.sum(axis=1), effects["direct"]
    ratio = total / direct.where(direct != 0)
    return effects.assign(total=total, multiplier=ratio.fillna(0.0))
