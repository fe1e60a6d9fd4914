"""The cost-push model of price indices, p = A'p + v, which gives all ones before any shock."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from iobridge.errors import InputError
from iobridge.labelled import by_sector
from iobridge.models.leontief import Leontief, over_output
from iobridge.table import Table


@dataclass(frozen=True)
class PriceEffects:
    """Changes in prices, as fractions.

    sectors: `change`, and `direct`, the part due to the sector's own costs or to its fixed price.
    consumer: the change in consumer prices through `home` and through `imported` products, or
        None if the table has no final demand to weigh them by.
    """

    sectors: pd.DataFrame
    consumer: dict[str, float] | None


def cost_push(
    table: Table,
    *,
    wages: float | Mapping[str, float] = 0.0,
    import_prices: float | Mapping[str, float] = 0.0,
    fixed_prices: Mapping[str, float] | None = None,
    wage_share: float | None = None,
) -> PriceEffects:
    """Pass changes in costs on in full: dp = A'dp + M'dq + w dw, over domestic flows.

    Quantities, and profits and taxes per unit of output, stay as they are. A sector in
    `fixed_prices` takes that change whatever its costs. Taxes on consumption move with prices.
    `wage_share` of value added stands in where the table has no wages.
    """
    sectors, output = table.sectors, table.output.to_numpy()
    import_changes = _import_changes(table, import_prices)
    costs = import_changes @ table.imported.to_numpy()[:, : len(sectors)]
    if (wage_changes := by_sector(wages, sectors, "wages")).any():
        costs = costs + wage_changes * _wage_bill(table, wage_share)

    fixed = sectors.isin(list(fixed_prices or {}))
    given = by_sector(fixed_prices or {}, sectors, "fixed_prices")
    direct = np.where(fixed, given, over_output(costs, output))
    # With its column of inputs at zero, a sector's price no longer follows its costs.
    change = Leontief(table.flows().to_numpy() * ~fixed, output=output).content_of(direct)

    consumer = None
    if basket := consumer_basket(table):
        home, imported = table.domestic[basket].to_numpy(), table.imported[basket].to_numpy()
        spent = home.sum() + imported.sum()
        consumer = {
            "home": float(change @ home / spent),
            "imported": float(import_changes @ imported / spent),
        }
    return PriceEffects(pd.DataFrame({"change": change, "direct": direct}, sectors), consumer)


def consumer_basket(table: Table) -> str | None:
    """The final use whose purchases weigh consumer prices."""
    spent = table.domestic.sum() + table.imported.sum()
    return next((use for use in ("households", "final_demand") if spent.get(use, 0) > 0), None)


def _import_changes(table: Table, changes: float | Mapping[str, float]) -> np.ndarray:
    if isinstance(changes, Mapping) and "total" not in table.bases:
        raise InputError(
            "import_prices by product need a table with imports by product. Give one change for "
            "all imports, or add inputs.imported_table."
        )
    return by_sector(changes, table.imported.index, "import_prices")


def _wage_bill(table: Table, wage_share: float | None) -> np.ndarray:
    if "wages" in table.satellites.index:
        return table.satellites.loc["wages"].to_numpy()
    if wage_share is None:
        raise InputError("The table has no wages. Add them, or give wage_share.")
    return wage_share * table.value_added.clip(lower=0).to_numpy()
