"""What a reconstruction keeps of a table: each sector's inputs and value added."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from iobridge.accounts.base_table.sheet import Sheet
from iobridge.accounts.concordance import Concordance
from iobridge.errors import InputError, listed

# Inputs and value added may miss output by this share of it, as printed tables do.
_ROUNDING = 0.01


@dataclass(frozen=True)
class Structure:
    """Total flows (products x sectors), taxes on them and value added, in any one unit.

    guessed: the sectors whose inputs were mostly known as a total only.
    """

    flows: pd.DataFrame
    net_taxes: pd.Series
    value_added: pd.Series
    guessed: pd.Series

    @property
    def sectors(self) -> pd.Index:
        return self.value_added.index

    @property
    def output(self) -> pd.Series:
        return self.flows.sum() + self.net_taxes + self.value_added

    def mapped(self, concordance: Concordance) -> "Structure":
        """W'ZW, W being the weights of branches (rows) in sectors. It keeps every total."""
        weights = {branch: concordance.weights(branch) for branch in self.sectors}
        if unmapped := [branch for branch, split in weights.items() if not split]:
            raise InputError(
                f"reconstruction.concordance has no sector for {listed(unmapped)} of the table. "
                "Add a line for each."
            )
        w = pd.DataFrame(weights, concordance.sectors).fillna(0.0)
        inputs = self.flows.sum()
        guessed = w @ inputs.where(self.guessed, 0.0) > w @ inputs / 2
        return Structure(w @ self.flows @ w.T, w @ self.net_taxes, w @ self.value_added, guessed)


def structure_of(table: Sheet) -> Structure:
    """Inputs that are known only as a total are shared like those of the median sector."""
    sectors = table.industries
    flows = _total_flows(table).reindex(index=sectors, fill_value=0.0)
    nil = pd.Series(0.0, sectors)
    unallocated, taxes = (
        nil if (row := table.row(name, sectors)) is None else row
        for name in ("unallocated_inputs", "net_taxes")
    )
    value_added = _value_added(table, flows.sum() + unallocated + taxes)
    guessed = unallocated > flows.sum()
    if unallocated.any():
        mix = (flows / flows.sum()).loc[:, ~guessed & (flows.sum() > 0)].median(axis=1)
        if not mix.sum() > 0:
            raise InputError(
                f"{table.place('unallocated_inputs', unallocated.idxmax())}: too few sectors "
                "have inputs by product to share these out. Give them by product."
            )
        flows = flows + np.outer(mix / mix.sum(), unallocated)
    return Structure(flows, taxes, value_added, guessed)


def _total_flows(table: Sheet) -> pd.DataFrame:
    sectors = table.industries
    if len(strangers := table.products.difference(sectors)):
        raise InputError(
            f"{table.place(strangers[0], strangers[0])}: {listed(strangers)} has a row but no "
            "column. A reconstruction needs the same sectors on both sides."
        )
    if "imports" in table.matrix.index and "imports" not in table.matrix.columns:
        raise InputError(
            f"{table.place('imports', sectors[0])}: a reconstruction needs flows that include "
            "imports, but these are domestic. Use the table of total flows."
        )
    return table.matrix.loc[table.products, sectors]


def _value_added(table: Sheet, costs: pd.Series) -> pd.Series:
    output, stated = table.row("output", costs.index), table.row("value_added", costs.index)
    if output is None:
        raise InputError(f"{table.file} has no row `output`. Add it.")
    rest = output - costs
    gaps = (rest.clip(lower=0) if stated is None else stated) - rest
    excess = gaps.abs() - _ROUNDING * np.maximum(output, _ROUNDING * output.sum())
    if excess.max() > 0:
        worst = excess.idxmax()
        raise InputError(
            f"{table.place('output', worst)}: {worst} has an output of {output[worst]:.10g}, but "
            f"its costs add up to {output[worst] + gaps[worst]:.10g}. Correct them, or put the "
            "inputs that are not itemised in a row `unallocated_inputs`."
        )
    return rest if stated is None else stated
