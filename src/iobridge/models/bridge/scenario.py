"""A whole scenario: any mix of shocks, through the three steps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from iobridge.errors import InputError
from iobridge.labelled import by_sector
from iobridge.models.bridge import sectors as spread
from iobridge.models.bridge.economy import Cells, Economy, Method, economy_of, total
from iobridge.models.bridge.macro import MacroSystem
from iobridge.models.bridge.schemes import CustomsWeights, with_customs
from iobridge.models.bridge.sectors import Effects, Weights
from iobridge.models.leontief import Leontief
from iobridge.models.linkages import leontief_of
from iobridge.table import Table

EFFECTS = ("direct", "indirect", "reconciliation", "output", "value_added", "net_taxes")


@dataclass(frozen=True)
class Shock:
    """`series` are changes in logarithms; the other two are fractions, by sector."""

    series: Mapping[str, float] = field(default_factory=dict)
    final_demand: Mapping[str, float] = field(default_factory=dict)
    input_coefficients: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class MacroChanges:
    """The result of step 1, with a row for each draw.

    displaced: the imports that replace home products, whatever happens to demand.
    """

    changes: np.ndarray
    displaced: np.ndarray
    stable: np.ndarray


@dataclass(frozen=True)
class ScenarioResult:
    """Changes in the table's unit: `aggregates` by series, and `sectors` x `EFFECTS`."""

    aggregates: pd.Series
    sectors: pd.DataFrame


@dataclass(frozen=True)
class Bridge:
    """A table and a system of equations, in one unit, to run scenarios on.

    Shocks to series go through the equations. Shocks to sectors go through the table alone, with
    no feedback from incomes, and the two effects add up.
    """

    table: Table
    system: MacroSystem | None = None
    customs: CustomsWeights | None = None
    reconciliation: Weights = "demand_change"
    exchange_rates: Sequence[str] = ("rer", "reer")
    tax_weights: Mapping[str, float] = field(default_factory=dict)

    def run(
        self,
        shock: Shock,
        method: Method = "consistent",
        scheme: str = "A",
        economy: Economy | None = None,
    ) -> ScenarioResult:
        """Solve one scenario. Pass `economy(method)` to reuse it for many."""
        economy = economy or self.economy(method)
        macro = self.solve_macro(shock, method)
        if self.system and not macro.stable.all():
            raise InputError(
                f"the equations have no stable solution (each round of spending returns "
                f"{self.system.feedback():.2f} of the last, and 1 is explosive). Lower the "
                "elasticities to GDP with priors, raise that of imports, or reduce the shock."
            )
        aggregates, effects = self.outcome(shock, method, scheme, economy, macro)
        return ScenarioResult(
            pd.Series({name: values.item() for name, values in aggregates.items()}),
            pd.DataFrame({name: getattr(effects, name)[0] for name in EFFECTS}, self.table.sectors),
        )

    def economy(self, method: Method, cells: Cells | None = None) -> Economy:
        """The table, or drawn `cells` of it, as the method sees it."""
        if cells is None:
            leontief_of(self.table, "total" if method == "published" else "domestic")
        less_one = {sector: weight - 1 for sector, weight in self.tax_weights.items()}
        weights = 1 + by_sector(less_one, self.table.sectors, "tax_weights")
        return economy_of(cells or Cells.of(self.table), method, weights)

    def solve_macro(
        self, shock: Shock, method: Method, elasticities: np.ndarray | None = None
    ) -> MacroChanges:
        """Step 1, for the system's own elasticities or for a block of draws."""
        system = self.system
        if system is None:
            if shock.series:
                raise InputError("shocks to series need equations. Add inputs.accounts.")
            return MacroChanges(np.zeros((1, 0)), np.zeros((1, 1)), np.ones(1, dtype=bool))
        slopes = system.elasticities[None] if elasticities is None else elasticities
        shocks = system.shock_vector(shock.series)
        displaced, stable = np.zeros((*slopes.shape[:-2], 1)), np.ones(slopes.shape[:-2], bool)
        if method == "published" or not shocks.any():
            return MacroChanges(system.single_round(shocks, slopes), displaced, stable)
        changes, stable = system.fixed_point(shocks, slopes)
        if "imports" in system.variables:
            row = system.variables.index("imports")
            moves = np.log1p(system.regressor_changes(changes))
            moves = moves * np.isin(system.regressors, self.exchange_rates)
            switch = shocks[row] + total(slopes[..., row, :] * moves)
            displaced = -(system.levels[row] + changes[..., [row]]) * np.expm1(-switch)
        return MacroChanges(changes, displaced, stable)

    def outcome(
        self, shock: Shock, method: Method, scheme: str, economy: Economy, macro: MacroChanges
    ) -> tuple[dict[str, np.ndarray], Effects]:
        """Steps 2 and 3: the change in each aggregate, and the effects by sector."""
        products = by_sector(shock.final_demand, self.table.sectors, "final_demand")
        inputs = by_sector(shock.input_coefficients, self.table.sectors, "input_coefficients")
        if not products.any() and not inputs.any():
            return self._macro_outcome(method, scheme, economy, macro)
        technical = None
        if inputs.any():
            economy, technical = spread.with_new_inputs(economy, inputs)
            if economy.inputs.ndim == 2:
                Leontief(economy.inputs)
        own, spent = spread.product_effects(economy, products)
        own = own + technical if technical else own

        aggregates, effects = self._macro_outcome(method, scheme, economy, macro)
        added = {use: spent[..., [i]] for i, use in enumerate(economy.final.uses)}
        added |= {"gdp": own.gdp, "imports": total(spent) - own.gdp}
        for name, change in added.items():
            aggregates[name] = aggregates.get(name, 0.0) + change
        return aggregates, effects + own

    def _macro_outcome(
        self, method: Method, scheme: str, economy: Economy, macro: MacroChanges
    ) -> tuple[dict[str, np.ndarray], Effects]:
        if scheme not in ("A", "B") or (scheme == "B" and self.customs is None):
            raise InputError("the scheme is A, or B if there are customs weights.")
        if scheme == "B" and self.customs:
            economy = with_customs(economy, method, self.customs)
        names = self.system.variables if self.system else []
        signs = self.system.signs if self.system else np.zeros(0)
        gdp = total(macro.changes * signs)
        uses = [name for name, sign in zip(names, signs, strict=True) if sign > 0]
        effects = spread.spending_effects(economy, uses, macro.changes[..., signs > 0])
        if method == "consistent":
            effects = spread.reconciled(economy, effects, gdp, macro.displaced, self.reconciliation)
        return {"gdp": gdp} | {
            name: macro.changes[..., [i]] for i, name in enumerate(names)
        }, effects
