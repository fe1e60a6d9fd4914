"""Regional multipliers, key sectors and spillovers."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from iobridge.models.leontief import Leontief, checked_flows, over_output
from iobridge.models.regions.estimate import simple_quotients
from iobridge.models.regions.table import RegionalTable
from iobridge.models.satellites import Rows, by_measure, checked_rows, per_unit, with_totals

# Rounding error must not decide whether a sector is key.
_MARGIN = 1e-9


class RegionalEffects(NamedTuple):
    """Effects of one unit of final demand.

    multipliers: by measure, region and sector, without the sectors that a region lacks. `local`
        and `spillover` are the indirect effects inside and outside the region. `level` is the
        measure itself, and `specialisation` the location quotient of output. A sector is `key` if
        that is one or more and its indirect effects exceed the mean of the region's sectors.
    spillovers: by measure and region of the demand, one column an affected region. The demand is
        spread over the region's sectors like its output.
    """

    multipliers: pd.DataFrame
    spillovers: pd.DataFrame


def regional_effects(table: RegionalTable, rows: Rows = None) -> RegionalEffects:
    """Type I effects on output and on `rows`, which are by region and sector like `table.output`.

    The effect that lands in region r is v_r'L, where v_r is the row over output within r and zero
    elsewhere. `table.split` turns a national row into a regional one.
    """
    z, x, axis = checked_flows(table.flows, table.output)
    measures, levels = checked_rows(rows, x, axis)
    direct = per_unit(levels, x)
    model = Leontief(z, axis, x)
    count = len(table.regions)
    inside = np.repeat(np.eye(count), len(table.sectors), axis=0)
    # [measure, region and sector of the demand, affected region]
    landing = np.array([model.content_of(row[:, None] * inside) for row in direct])
    local = (landing * inside).sum(axis=2) - direct
    spillover = (landing * (1 - inside)).sum(axis=2)

    effects = by_measure(measures, axis, direct=direct, local=local, spillover=spillover)
    specialisation = simple_quotients(x.reshape(count, -1)).ravel()
    effects = with_totals(effects).assign(
        level=levels.ravel(), specialisation=np.tile(specialisation, len(measures))
    )
    effects = effects[np.tile(x > 0, len(measures))]
    effects["key"] = _is_key(effects)

    mix = over_output(inside * x[:, None], x @ inside)
    spillovers = pd.DataFrame(
        (mix.T @ landing).reshape(-1, count),
        pd.MultiIndex.from_product([measures, table.regions], names=["measure", "region"]),
        table.regions.rename("affected_region"),
    )
    return RegionalEffects(effects, spillovers)


def _is_key(effects: pd.DataFrame) -> pd.Series:
    """With one technology, indirect effects alone would name the same sectors in every region."""
    indirect = effects["local"] + effects["spillover"]
    lead = indirect - indirect.groupby(["measure", "region"]).transform("mean")
    return (lead > _MARGIN * effects["total"].abs()) & (effects["specialisation"] > 1 - _MARGIN)
