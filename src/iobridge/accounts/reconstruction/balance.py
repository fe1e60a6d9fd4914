"""Balancing a first estimate. Output is free, so supply and demand meet half way."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from iobridge.accounts.update.controls import Control
from iobridge.accounts.update.entropy import Constraint, Figures, fit
from iobridge.errors import InputError
from iobridge.table import Table

_TOLERANCE = 1e-12
_MOST_STEPS = 200


def balanced(
    first: Table,
    imports: pd.Series,
    expenditure: Mapping[str, float],
    controls: Sequence[Control],
    flexibility: Mapping[str, float],
) -> tuple[Table, int]:
    """The balanced table nearest to `first` in the sense of information, and the steps it took.

    Plain GRAS must be given each sector's output, and where a guess of it is far from demand it
    forces the whole gap on the product's users. Here the sector's inputs give way as well.
    `imports` are first estimates by product, and `flexibility` has the keys of the config's.
    """
    seed = _matrix(first, imports)
    at = Figures(*seed.shape)
    constraints = [*_identities(first, at), *_totals(first, at, expenditure, controls)]
    result = fit(seed, _flexibility(first, flexibility), constraints, _TOLERANCE, _MOST_STEPS)
    if not result.shares.max() <= _TOLERANCE:
        worst = constraints[int(np.argmax(result.shares))]
        raise InputError(
            f"{worst.name} cannot be met together with the other totals. Check that "
            "inputs.activity and inputs.accounts agree, and that reconstruction.priors give "
            "every product a use."
        )
    return _table(result.matrix, first), result.iterations


def _matrix(table: Table, imports: pd.Series) -> np.ndarray:
    """Domestic flows, imported flows, taxes and value added, by use; then imports, negative."""
    used = table.imported.sum(axis=1)
    # A product that is not made at home is imported, whatever the first estimate of imports says.
    imports = imports.where((table.output != 0) & (used != 0), used)
    value_added = table.value_added.reindex(table.domestic.columns, fill_value=0.0)
    uses = np.vstack([table.domestic, table.imported, table.net_taxes, value_added])
    return np.column_stack([uses, np.pad(-imports, (len(imports), 2))])


def _table(matrix: np.ndarray, like: Table) -> Table:
    sectors, uses, size = like.sectors, like.domestic.columns, len(like.sectors)
    domestic = pd.DataFrame(matrix[:size, :-1], sectors, uses)
    return Table(
        domestic,
        pd.DataFrame(matrix[size:-2, :-1], sectors, uses),
        pd.Series(matrix[-2, :-1], uses),
        pd.Series(matrix[-1, :size], sectors),
        domestic.sum(axis=1),
    )


def _flexibility(table: Table, given: Mapping[str, float]) -> np.ndarray:
    size = len(table.sectors)
    final = ["trade" if use == "exports" else "final_demand" for use in table.final_uses]
    cells = np.tile(
        [given[kind] for kind in ["inputs"] * size + final + ["trade"]], (2 * size + 2, 1)
    )
    cells[-1] = given["value_added"]
    return cells


def _identities(table: Table, at: Figures) -> Iterator[Constraint]:
    size = len(table.sectors)
    for i, sector in enumerate(table.sectors):
        yield Constraint(f"the balance of {sector}'s sales and costs", 0, at.rows(i), at.columns(i))
        yield Constraint(f"the balance of {sector}'s imports and their use", 0, at.rows(size + i))


def _totals(
    table: Table, at: Figures, expenditure: Mapping[str, float], controls: Sequence[Control]
) -> Iterator[Constraint]:
    columns = [*table.domestic.columns, "imports"]
    for name, total in expenditure.items():
        target = -total if name == "imports" else total
        yield Constraint(f"the total of {name}", target, at.columns(columns.index(name)))
    for control in controls:
        value_added, output = at.cells(at.height - 1, control.members), at.columns(control.members)
        added, subtracted = {
            "value_added": (value_added, ()),
            "output": (output, ()),
            "intermediate_consumption": (output, value_added),
        }[control.measure]
        yield Constraint(f"the {control.name}", control.value, added, subtracted)
