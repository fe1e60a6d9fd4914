"""Multipliers of primary inputs, Rasmussen's linkages and key sectors."""

import numpy as np
import pandas as pd

from iobridge.labelled import Axis
from iobridge.models.leontief import Leontief
from iobridge.table import Basis, Table


def leontief_of(table: Table, basis: Basis = "domestic", *, over_supply: bool = False) -> Leontief:
    """The table's system. Some offices divide total flows by output plus imports: `over_supply`."""
    divisor = table.supply(basis) if over_supply else table.output
    axis = Axis(len(table.sectors), table.sectors)
    return Leontief(table.flows(basis).to_numpy(), axis, divisor.to_numpy())


def ghosh_of(table: Table, basis: Basis = "domestic") -> Leontief:
    """The transpose of Ghosh's system, in which each row of Z is divided by its supply."""
    axis = Axis(len(table.sectors), table.sectors)
    return Leontief(table.flows(basis).to_numpy().T, axis, table.supply(basis).to_numpy())


def primary_inputs(
    table: Table, basis: Basis = "domestic", *, over_supply: bool = False
) -> pd.DataFrame:
    """Value added, net taxes and imports per unit of output, by sector.

    Total flows count imports as if they were made at home, so none leak abroad.
    """
    imports = table.imported.sum() * (basis == "domestic")
    rows = {"value_added": table.value_added, "net_taxes": table.net_taxes, "imports": imports}
    divisor = table.supply(basis) if over_supply else table.output
    if over_supply and basis == "total":
        rows["imports"] = divisor - table.output
    amounts = pd.DataFrame({name: row[table.sectors] for name, row in rows.items()})
    return amounts.div(divisor.where(divisor != 0), axis=0).fillna(0.0)


def multipliers(
    table: Table, basis: Basis = "domestic", *, over_supply: bool = False
) -> pd.DataFrame:
    """What one unit of a sector's final demand brings in output and in each primary input.

    The last three columns, v'L for each input v, add up to one for a sector that is not idle.
    """
    system = leontief_of(table, basis, over_supply=over_supply)
    per_unit = primary_inputs(table, basis, over_supply=over_supply)
    result = pd.DataFrame(system.content_of(per_unit.to_numpy()), table.sectors, per_unit.columns)
    result.insert(0, "output", system.multipliers)
    return result


def linkages(leontief_inverse: pd.DataFrame, ghosh_inverse: pd.DataFrame) -> pd.DataFrame:
    """Rasmussen's indices, which average one, and their dispersion.

    backward: a column sum of L over the mean column sum.
    forward, forward_ghosh: the same for the rows of L, and of Ghosh's inverse.
    dispersion: the coefficient of variation along that column or row. It is low where an effect
        is spread over many sectors.
    role, role_ghosh: `key` if both the backward and that forward index exceed one, else
        `backward`, `forward` or `weak`.
    """
    lines = {
        "backward": leontief_inverse.to_numpy().T,
        "forward": leontief_inverse.to_numpy(),
        "forward_ghosh": ghosh_inverse.to_numpy(),
    }
    result = pd.DataFrame(index=leontief_inverse.index)
    for name, matrix in lines.items():
        means = matrix.mean(axis=1)
        result[name] = means / means.mean()
        result[f"{name}_dispersion"] = matrix.std(axis=1, ddof=int(len(matrix) > 1)) / means
    roles = np.array(["weak", "forward", "backward", "key"])
    strong = result > 1 + 1e-12
    result["role"] = roles[2 * strong["backward"] + strong["forward"]]
    result["role_ghosh"] = roles[2 * strong["backward"] + strong["forward_ghosh"]]
    return result
