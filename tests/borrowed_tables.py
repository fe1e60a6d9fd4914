"""Published tables by section, and one country's table rebuilt on another's structure."""

from functools import cache

import numpy as np
import pandas as pd
from matrices import assembled, cells_of
from official_matrices import croatia, kazakhstan
from support import RESOURCES

from iobridge import gras, output_multipliers
from iobridge.accounts.aggregation import aggregate, section_groups
from iobridge.accounts.base_table.sheet import Sheet
from iobridge.accounts.reconstruction.priors import Priors
from iobridge.accounts.reconstruction.structure import Structure, structure_of
from iobridge.accounts.reconstruction.table import Reconstructor, at_basic_prices
from iobridge.accounts.reconstruction.trade_pattern import TradePattern
from iobridge.accounts.sections import SECTIONS, members
from iobridge.accounts.update.controls import Control, Controls
from iobridge.config.reconstruction import Flexibility
from iobridge.readers.lookup import read_lookup
from iobridge.steps.trade import read_concordance
from iobridge.table import Table

SECTORS = pd.Index(SECTIONS)
USES = ["households", "government", "capital_formation", "exports"]
_WIOD_USES = {
    "CONS_h": "households",
    "CONS_np": "households",
    "CONS_g": "government",
    "GFCF": "capital_formation",
    "INVEN": "capital_formation",
    "EXP": "exports",
}


@cache
def bundled_priors():
    rows = read_lookup(RESOURCES / "priors/demand.csv", ["prior", "use", "sector"], "value")
    return Priors.of(rows, SECTORS)


def bundled_structure():
    sheet = Sheet.of(cells_of(pd.read_csv(RESOURCES / "moldova/table.csv", index_col=0)))
    mapped = structure_of(sheet).mapped(read_concordance(RESOURCES / "concordances/nace_rev1.csv"))
    return at_basic_prices(mapped, bundled_priors())


def published_tables(official):
    tables = {name: _wiod(official, name) for name in ("CZE", "EST", "ROU")}
    for name, parts in {"HRV": croatia(official), "KAZ": kazakhstan(official)}.items():
        use = parts["basic"].drop(index="imports", errors="ignore")
        tables[name] = assembled(supply=parts["supply"], use=use, imported_use=parts["imported"])[0]
    return {name: _by_section(table) for name, table in tables.items()}


def structure_in(table):
    taxes = table.net_taxes[SECTORS]
    return Structure(table.flows("total"), taxes, table.value_added, pd.Series(False, SECTORS))


def borrowed(structure, truth):
    """`truth` rebuilt from its value added, its totals and its pattern of trade in goods."""
    spent = (truth.uses("total").sum() + truth.net_taxes)[USES]
    controls = Controls(
        [
            Control("value_added", s, np.array([i]), truth.value_added[s])
            for i, s in enumerate(SECTORS)
        ],
        {(use,): total for use, total in spent.items()},
        imports=truth.imported.sum().sum(),
        published=dict.fromkeys(["value_added", "output"], np.zeros(len(SECTORS), bool)),
    )
    flows = {"exports": truth.domestic["exports"], "imports": truth.imported.sum(axis=1)}
    rows = [
        (0, flow, "goods", sector, share, np.nan, np.nan, "estimated")
        for flow, values in flows.items()
        for sector, share in (values["A":"E"] / values["A":"E"].sum()).items()
    ]
    columns = ["year", "flow", "kind", "sector", "share", "weight", "of_goods", "status"]
    priors = bundled_priors()
    trade = TradePattern.of(pd.DataFrame(rows, columns=columns), 0, priors)
    reconstructor = Reconstructor(structure, priors, trade, borrowed=True)
    return reconstructor.table(controls, dict(Flexibility()))[0]


def borrowing_error(structure, truth):
    table = borrowed(structure, truth)
    return _multiplier_error(table.flows(), table.output, truth)


def plain_gras_error(donor, truth):
    """The donor's table scaled to `truth`, with its own ratios of output to value added."""
    output = truth.value_added * donor.output / donor.value_added
    seed = np.vstack([donor.domestic, donor.imported.sum(), donor.net_taxes])
    # Some tables lack section T, so it gets no inputs and sells to households alone.
    output["T"], seed[:, len(SECTORS) - 1], seed[len(SECTORS) - 1] = truth.value_added["T"], 0, 0
    seed[len(SECTORS) - 1, len(SECTORS)] = output["T"]
    spent = (truth.uses("total").sum() + truth.net_taxes)[USES]
    imports, inputs = truth.imported.sum().sum(), output - truth.value_added
    taxes = spent.sum() + inputs.sum() - output.sum() - imports
    flows = gras(seed, [*output, imports, taxes], [*inputs, *spent]).matrix
    return _multiplier_error(flows[: len(SECTORS), : len(SECTORS)], output.to_numpy(), truth)


def _multiplier_error(flows, output, truth):
    """The mean absolute error of domestic output multipliers, in percent. T has no inputs."""
    wanted = output_multipliers(truth.flows(), truth.output)
    return 100 * (output_multipliers(flows, output) / wanted - 1).drop("T").abs().mean()


def _wiod(official, country):
    file = official / f"series/{country}_NIOT_nov16.csv"
    rows = pd.read_csv(file, sep=";", skiprows=[1], thousands=" ", encoding="utf-8-sig")
    rows = rows[rows["Year"] == 2014].set_index(["Origin", "Code"]).loc[:, "A01":"EXP"]
    rows = rows.T.groupby(lambda code: _WIOD_USES.get(code, code), sort=False).sum().T.astype(float)
    domestic, imported = rows.loc["Domestic"], rows.loc["Imports"]
    taxes = rows.loc[("TOT", "TXSP")]
    output = domestic.sum(axis=1)
    value_added = output - (domestic.sum() + imported.sum() + taxes)[output.index]
    return Table(domestic, imported, taxes, value_added, output)


def _by_section(table):
    """A sector that spans sections is shared equally. U joins T, and NPISH the households."""
    weights = pd.DataFrame(0.0, table.sectors, SECTORS)
    for code, label in section_groups(table.sectors).items():
        covered = members(label, SECTORS) or ["T"]
        weights.loc[code, covered] = 1 / len(covered)
    table = aggregate(table, weights)

    def merged(block):
        block = block.rename({"npish": "households"}).groupby(level=0).sum()
        return block.loc[[*SECTORS, *USES]]

    domestic, imported = merged(table.domestic.T).T, merged(table.imported.T).T
    return Table(domestic, imported, merged(table.net_taxes), table.value_added, table.output)
