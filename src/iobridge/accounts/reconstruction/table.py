"""A whole table from an input structure, priors and one year's totals."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from iobridge.accounts.base_table.identities import check_rows
from iobridge.accounts.reconstruction.balance import balanced
from iobridge.accounts.reconstruction.estimate import (
    Group,
    first_final_demand,
    first_table,
    first_value_added,
)
from iobridge.accounts.reconstruction.priors import DOMESTIC_USES, Priors
from iobridge.accounts.reconstruction.structure import Structure
from iobridge.accounts.reconstruction.trade_pattern import TradePattern
from iobridge.accounts.update.controls import TOTAL, Control, Controls
from iobridge.errors import listed
from iobridge.notes import Note
from iobridge.table import Table

# Balancing that multiplies or divides a sector's inputs by more than this has overruled its source.
_STRAINED = 2.0


@dataclass(frozen=True)
class Reconstructor:
    """What is known of a table apart from its levels.

    structure: at basic prices.
    borrowed: whether the structure is another country's.
    shares: first estimates of the value added of sectors, or of groups of them.
    """

    structure: Structure
    priors: Priors
    trade: TradePattern
    borrowed: bool = False
    shares: Sequence[Group] = ()

    def first_estimate(
        self, expenditure: Mapping[str, float], controls: Sequence[Control] = ()
    ) -> Table:
        """`expenditure` has the totals of the domestic final uses, exports and imports."""
        at_home = {use: expenditure[use] for use in DOMESTIC_USES if use in expenditure}
        final = first_final_demand(self.priors, at_home)
        gdp = sum(at_home.values()) + expenditure["exports"] - expenditure["imports"]
        taxes = (final * self.priors.taxes[final.columns]).to_numpy().sum()
        groups = [(each.members, each.value) for each in controls if each.measure == "value_added"]
        value_added = first_value_added(self.structure, final, gdp - taxes, self.shares, groups)
        passing = self.trade.re_exports.sum() * expenditure["exports"]
        totals = at_home | {flow: expenditure[flow] - passing for flow in ("exports", "imports")}
        return first_table(self.structure, self.priors, self.trade, value_added, totals)

    def table(
        self, controls: Controls, flexibility: Mapping[str, float]
    ) -> tuple[Table, list[Note]]:
        """The balanced table that meets `controls`, and notes on the balancing.

        Re-exports stay out of the balancing, and end as imported products in the exports column.
        """
        expenditure, by_sector = (
            _totals(controls),
            _by_sector(controls, len(self.structure.sectors)),
        )
        first = self.first_estimate(expenditure, by_sector)
        re_exports = self.trade.re_exports * expenditure["exports"]
        totals = {use: expenditure[use] for use in [*first.final_uses, "imports"]}
        totals |= {flow: totals[flow] - re_exports.sum() for flow in ("exports", "imports")}
        imports = self.trade.imports * totals["imports"]
        table, steps = balanced(first, imports, totals, by_sector, flexibility)
        table = replace(table, imported=table.imported.assign(exports=re_exports))
        status = self._status(table, controls.published)
        return replace(table, status=status), _balancing_notes(first, table, steps, controls)

    def _status(self, table: Table, published: Mapping[str, np.ndarray]) -> dict:
        """Estimated: follows from the country's own figures. Assumed: rests on a prior."""
        sectors = table.sectors
        unknown = self.structure.guessed | self.borrowed | (self.structure.output == 0)
        own = pd.Series(np.where(unknown, "assumed", "estimated"), sectors)
        by_use: pd.Series = own.reindex(table.domestic.columns, fill_value="assumed")
        by_use["exports"] = self.trade.exports_status
        cells = pd.DataFrame(np.tile(by_use, (len(sectors), 1)), sectors, by_use.index)
        cells.loc[self.priors.shares["margins"] > 0] = "assumed"
        return {
            "domestic": cells,
            "imported": cells,
            "net_taxes": "assumed",
            "value_added": own.mask(published["value_added"], "observed"),
            "output": own.mask(published["output"], "observed"),
        }


def at_basic_prices(structure: Structure, priors: Priors) -> Structure:
    """A structure at purchasers' prices, with the priors' margins and taxes taken out."""
    flows, taxes = priors.at_basic_prices(structure.flows, "inputs")
    return replace(structure, flows=flows, net_taxes=structure.net_taxes + taxes)


def table_checks(table: Table, controls: Controls) -> pd.DataFrame:
    """Rows of `tables/checks.parquet`: the identities, and the figures that were to be met."""
    purchases = table.uses("total").sum() + table.net_taxes
    inputs = purchases[table.sectors]
    wholes = {"imports": table.imported.sum().sum(), "net_taxes": table.net_taxes.sum()}
    computed = pd.Series(purchases.to_dict() | wholes | {"gdp": table.gdp})
    parts = [
        check_rows("sales equal output", table.output, table.domestic.sum(axis=1)),
        check_rows("costs equal output", table.output, inputs + table.value_added),
    ]
    rows = {"value_added": table.value_added, "output": table.output}
    for each in controls.sectors:
        met = rows.get(each.measure, inputs).iloc[each.members].sum()
        parts.append(_check(f"{each.measure} is met", each.label, each.value, met))
    parts += [
        _check(f"{name} is met", "", v, computed[name]) for name, v in _totals(controls).items()
    ]
    parts += [
        _check(f"{each.item} as published", "", each.stated, each.used, "reconciliation")
        for each in controls.adjustments
    ]
    return pd.concat(parts, ignore_index=True)


def _balancing_notes(first: Table, table: Table, steps: int, controls: Controls) -> list[Note]:
    notes = [Note("record", f"The reconstructed table was balanced in {steps} steps.")]
    before, after = ((each.output - each.value_added) / each.value_added for each in (first, table))
    factor = (after / before)[(before > 0) & ~controls.published["output"]]
    if len(strained := factor.index[~factor.between(1 / _STRAINED, _STRAINED)]):
        text = (
            f"To match demand, the reconstruction more than halves or doubles the inputs of "
            f"{listed(strained)}, whose multipliers are therefore the least certain. Output by "
            "sector in inputs.activity would settle them."
        )
        notes.append(Note("warning", text))
    return notes


def _check(name: str, sector: str, stated: float, met: float, closed_in: str = "") -> pd.DataFrame:
    return check_rows(name, pd.Series({sector: stated}), pd.Series({sector: met}), closed_in)


def _totals(controls: Controls) -> dict[str, float]:
    """The known totals of the whole economy, by name. Each final use has a column of its own."""
    uses = {use: total for (use,), total in controls.uses.items()}
    others = {"imports": controls.imports, "net_taxes": controls.net_taxes, "gdp": controls.gdp}
    known = {name: total for name, total in others.items() if total is not None}
    return {"exports": 0.0, "imports": 0.0} | uses | known


def _by_sector(controls: Controls, size: int) -> list[Control]:
    """The sectors' controls, with all value added if GDP and net taxes give it."""
    if controls.gdp is None or controls.net_taxes is None:
        return controls.sectors
    total = Control("value_added", TOTAL, np.arange(size), controls.gdp - controls.net_taxes)
    return [total, *controls.sectors]
