"""Intervals around a scenario's results, and the input that drives each."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from iobridge.models.bridge.economy import Economy, Method, total
from iobridge.models.bridge.scenario import Bridge, MacroChanges, Shock

TABLE = "the table's cells"
NOTHING = "nothing"


@dataclass(frozen=True)
class Intervals:
    """Each frame has low, median, high and `driver`, the input that moves that result most.

    aggregates: by series, with `output` for all sectors together.
    sectors: by measure and sector.
    swings: for each aggregate and input, the width of the interval if only that input is in doubt.
    """

    aggregates: pd.DataFrame
    sectors: pd.DataFrame
    swings: pd.DataFrame


class Simulation:
    """One scenario by one method, over draws.

    `elasticities` has the shape (tables, draws for each, variables, regressors), or is None where
    there are no equations. `drawn` is the economy of the drawn tables, `actual` of the real one.
    Explosive draws are counted and left out.
    """

    def __init__(
        self,
        bridge: Bridge,
        shock: Shock,
        method: Method,
        economies: tuple[Economy, Economy],
        elasticities: np.ndarray | None,
        level: float,
    ) -> None:
        self._bridge, self._shock, self._method = bridge, shock, method
        self._actual, self._drawn = economies
        self._quantiles = np.array([(1 - level) / 2, 0.5, (1 + level) / 2])
        elasticities = elasticities if shock.series else None
        self._central = bridge.solve_macro(shock, method)
        self._joint = bridge.solve_macro(shock, method, elasticities)
        self._inputs, self._extremes = self._one_at_a_time(elasticities)
        productive = total(self._drawn.inverse.mT).min(axis=(-2, -1)) > 0
        self._usable = np.ravel(self._joint.stable & productive[..., None])
        self._productive = np.ravel(productive)
        self.draws, self.explosive = len(self._usable), int((~self._usable).sum())
        self._found: dict[str, Intervals] = {}

    def intervals(self, scheme: str) -> Intervals:
        # The schemes differ only in how they spread a change in the series.
        if scheme == "B" and self._bridge.customs and not self._shock.series:
            scheme = "A"
        if scheme not in self._found:
            self._found[scheme] = self._intervals(scheme)
        return self._found[scheme]

    def _intervals(self, scheme: str) -> Intervals:
        names, joint = self._results(scheme, self._drawn, self._joint)
        low, median, high = _quantiles_of(joint, self._usable, self._quantiles)

        by_table = joint
        if self._shock.series:
            _, by_table = self._results(scheme, self._drawn, self._central)
        ends = _quantiles_of(by_table, self._productive, self._quantiles[::2])
        swings = {TABLE: ends[1] - ends[0]}
        if self._inputs:
            _, ends = self._results(scheme, self._actual, self._extremes)
            widths = np.abs(ends[:, ::2] - ends[:, 1::2])
            # An input that is explosive at one end of its range outweighs every other.
            explosive = ~self._extremes.stable.reshape(-1, 2).all(axis=1)
            widths[:, explosive] = (high - low)[:, None]
            swings |= dict(zip(self._inputs, widths.T, strict=True))
        by_input = np.array(list(swings.values()))
        matters = by_input.max(axis=0) > 1e-9 * max(joint.max(), -joint.min())
        drivers = np.where(matters, np.array(list(swings))[by_input.argmax(axis=0)], NOTHING)
        found = pd.DataFrame({"low": low, "median": median, "high": high, "driver": drivers})

        sectors = pd.MultiIndex.from_product(
            [["output", "value_added"], self._bridge.table.sectors], names=["measure", "sector"]
        )
        return Intervals(
            aggregates=found[: len(names)].set_axis(names),
            sectors=found[len(names) :].set_axis(sectors),
            swings=pd.DataFrame(by_input.T[: len(names)], names, list(swings)),
        )

    def _results(
        self, scheme: str, economy: Economy, macro: MacroChanges
    ) -> tuple[list[str], np.ndarray]:
        """The aggregates' names, and results x draws: aggregates, then output and value added."""
        aggregates, effects = self._bridge.outcome(
            self._shock, self._method, scheme, economy, macro
        )
        output = effects.output
        aggregates["output"] = total(output)
        blocks = [*aggregates.values(), output, effects.value_added]
        rows = [
            np.broadcast_to(each, (*output.shape[:-1], each.shape[-1])).reshape(-1, each.shape[-1])
            for each in blocks
        ]
        return list(aggregates), np.vstack([each.T for each in rows])

    def _one_at_a_time(self, draws: np.ndarray | None) -> tuple[list[str], MacroChanges]:
        """Step 1 with each elasticity at the two ends of its own interval, the rest unmoved."""
        system = self._bridge.system
        if system is None or draws is None or (draws == draws[0, 0]).all():
            return [], self._central
        drawn = (draws != draws[0, 0]).any(axis=(0, 1))
        ends = np.zeros((2, *drawn.shape))
        ends[:, drawn] = np.quantile(draws[..., drawn], self._quantiles[::2], axis=(0, 1))
        cells = list(zip(*np.nonzero(ends[1] - ends[0]), strict=True))
        trials = np.repeat(system.elasticities[None], 2 * len(cells), axis=0)
        for position, (row, column) in enumerate(cells):
            trials[2 * position : 2 * position + 2, row, column] = ends[:, row, column]
        names = [f"{system.variables[row]} on {system.regressors[column]}" for row, column in cells]
        return names, self._bridge.solve_macro(self._shock, self._method, trials)


def _quantiles_of(results: np.ndarray, usable: np.ndarray, levels: np.ndarray) -> np.ndarray:
    """Levels x results, over the usable draws, as by `np.quantile`, which is slower than a sort.

    It may reorder each result's draws.
    """
    draws = results if usable.all() else results.compress(usable, axis=1)
    draws.sort()
    places = levels * (draws.shape[1] - 1)
    below, above = (draws[:, side(places).astype(int)] for side in (np.floor, np.ceil))
    return (below + (above - below) * (places % 1)).T
