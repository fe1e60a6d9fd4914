"""Structural decomposition: why output, or a row that follows it, changed between two years."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from iobridge.labelled import Axis, as_matrix
from iobridge.models.leontief import Leontief, checked_flows
from iobridge.models.satellites import by_measure, checked_rows, per_unit
from iobridge.table import Table

# A row's gap below this share of the largest output is the arithmetic's, not the table's.
_ROUNDING = 1e-12


class _Year(NamedTuple):
    model: Leontief
    output: np.ndarray
    demand: pd.DataFrame
    levels: pd.DataFrame


def structural_decomposition(before: Table, after: Table) -> pd.DataFrame:
    """The change in each measure and sector, one column a cause. Use tables at the same prices.

    The measures are output, value added and the satellite rows that both tables have. Each is
    r = v L f on domestic flows, and its change is the mean of the two polar forms

        dv L1 f1 + v0 dL f1 + v0 L0 df    and    dv L0 f0 + v1 dL f0 + v1 L1 df.

    The three terms are the columns `intensity`, `input_coefficients` and one for each final use.
    They add up to the change exactly. Where a table's rows miss its output, the gap counts as one
    more final use, `discrepancy`. Tables that split final demand differently get the one use
    `final_demand`.
    """
    axis = Axis(len(before.sectors), before.sectors)
    axis.positions_in(after.sectors, "The later table")
    shared = list(before.satellites.index.intersection(after.satellites.index))
    by_use = set(before.final_uses) == set(after.final_uses)
    first, last = (_year(table, axis, shared, by_use) for table in (before, after))
    # Walking back from the later year gives the second polar form, with its sign reversed.
    onward, back = _polar_form(first, last), _polar_form(last, first)
    causes = {cause: (onward[cause] - back[cause]) / 2 for cause in onward}
    gaps = last.demand["discrepancy"].abs() + first.demand["discrepancy"].abs()
    if gaps.max() <= _ROUNDING * last.output.max():
        del causes["discrepancy"]
    return by_measure(list(first.levels.index), axis, **causes)


def _year(table: Table, axis: Axis, satellites: list[str], by_use: bool) -> _Year:
    z, x, _ = checked_flows(table.flows().loc[axis.labels, axis.labels], table.output)
    rows = {"value_added": table.value_added}
    measures, levels = checked_rows(
        rows | {name: table.satellites.loc[name] for name in satellites}, x, axis
    )
    demand = table.final_demand().loc[axis.labels]
    gaps = x - z.sum(axis=1) - as_matrix(demand, "final demand")[0].sum(axis=1)
    if not by_use:
        demand = demand.sum(axis=1).to_frame("final_demand")
    return _Year(
        Leontief(z, axis, x), x, demand.assign(discrepancy=gaps), pd.DataFrame(levels, measures)
    )


def _polar_form(start: _Year, end: _Year) -> dict[str, np.ndarray]:
    """Change final demand, then the input coefficients, then the intensities."""
    intensity = per_unit(start.levels.to_numpy(), start.output)
    changes = end.demand - start.demand
    by_use = start.model.output_for(changes.to_numpy())
    unchanged_inputs = start.model.output_for(end.demand.sum(axis=1).to_numpy())
    # An idle sector's row has no intensity to follow output, so all of its change belongs here.
    idle = start.levels.to_numpy() * (start.output == 0)
    return {
        "intensity": end.levels.to_numpy() - idle - intensity * end.output,
        "input_coefficients": intensity * (end.output - unchanged_inputs),
        **{str(use): intensity * by_use[:, column] for column, use in enumerate(changes)},
    }
