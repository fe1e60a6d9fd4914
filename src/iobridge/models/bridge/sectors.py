"""Steps 2 and 3 of the bridge: from changes in demand to each sector's output."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Literal

import numpy as np

from iobridge.models.bridge.economy import Economy, ratio, shares, total

Weights = Literal["demand_change", "final_demand", "output", "imports"]
WEIGHTS: tuple[Weights, ...] = ("demand_change", "final_demand", "output", "imports")


@dataclass(frozen=True)
class Effects:
    """Changes by sector. Net taxes include those on final demand for the sector's product."""

    direct: np.ndarray
    indirect: np.ndarray
    reconciliation: np.ndarray
    value_added: np.ndarray
    net_taxes: np.ndarray

    @property
    def output(self) -> np.ndarray:
        return self.direct + self.indirect + self.reconciliation

    @property
    def gdp(self) -> np.ndarray:
        return total(self.value_added + self.net_taxes)

    def __add__(self, other: "Effects") -> "Effects":
        return Effects(*(getattr(self, f.name) + getattr(other, f.name) for f in fields(self)))


def demand_effects(economy: Economy, demand: np.ndarray, final_taxes: np.ndarray) -> Effects:
    """dx = L df, for a change in final demand for home products and in the taxes on it."""
    output = economy.output_for(demand)
    return Effects(
        direct=demand,
        indirect=output - demand,
        reconciliation=np.zeros_like(output),
        value_added=output * economy.value_added,
        net_taxes=output * economy.net_taxes + final_taxes,
    )


def spending_effects(economy: Economy, uses: Sequence[str], changes: np.ndarray) -> Effects:
    """Spread a change in each final use over products as the table does."""
    # There are few uses and many draws, so the table is solved for a unit of each use.
    per_unit = demand_effects(economy, *economy.final.weights(uses))
    return Effects(*(changes @ getattr(per_unit, each.name) for each in fields(Effects)))


def reconciled(
    economy: Economy, effects: Effects, gdp: np.ndarray, displaced: np.ndarray, weights: Weights
) -> Effects:
    """Add the final demand that makes value added and net taxes add up to `gdp`.

    First `displaced` imports replace home products. The gap that remains is spread by w, scaled
    by gap / (g'Lw), where g is value added and net taxes per unit of output.
    """
    replaced = -displaced * economy.competing
    content = (economy.value_added + economy.net_taxes) @ economy.inverse
    gap = gdp - effects.gdp - total(replaced * content)
    final_demand = np.abs(total(economy.final.home.mT).mT)
    spread = {
        "demand_change": np.abs(effects.direct + replaced),
        "final_demand": final_demand,
        "output": economy.output,
        "imports": economy.imports * (economy.output > 0),
    }[weights]
    spread = shares(np.where(total(spread * content) > 0, spread, economy.output))
    added = economy.output_for(replaced + spread * ratio(gap, total(spread * content)))
    return replace(
        effects,
        reconciliation=added,
        value_added=effects.value_added + added * economy.value_added,
        net_taxes=effects.net_taxes + added * economy.net_taxes,
    )


def product_effects(economy: Economy, fractions: np.ndarray) -> tuple[Effects, np.ndarray]:
    """Change every final use of some products. Also gives the change in each final use."""
    final = economy.final
    home, taxes = (total(block.mT).mT * fractions for block in (final.home, final.taxes))
    spent = total((final.home + final.imported + final.taxes) * fractions).mT
    return demand_effects(economy, home, taxes), spent


def with_new_inputs(economy: Economy, fractions: np.ndarray) -> tuple[Economy, Effects]:
    """Change what some sectors buy from others per unit, at unchanged final demand.

    The saving on inputs, and on the taxes they bear, becomes value added.
    """
    identity = np.eye(len(fractions))
    home = economy.inputs * (1 - identity) * fractions
    imported = (economy.imported_inputs - economy.own_imports) * fractions
    bought = total(home.mT).mT + imported
    taxes = economy.net_taxes * ratio(bought, total(economy.inputs.mT).mT + economy.imported_inputs)
    changed = replace(
        economy,
        inputs=economy.inputs + home,
        inverse=np.linalg.inv(identity - economy.inputs - home),
        imported_inputs=economy.imported_inputs + imported,
        net_taxes=economy.net_taxes + taxes,
        value_added=economy.value_added - bought - taxes,
    )
    effects = demand_effects(changed, economy.output @ home.mT, taxes * economy.output)
    saved = -(bought + taxes) * economy.output
    return changed, replace(effects, value_added=effects.value_added + saved)
