"""Balancing a first estimate. Output is free, so supply and demand meet half way."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from iobridge.accounts.reconstruction.entropy import Constraint, nearest
from iobridge.accounts.update.controls import Control
from iobridge.table import Table


class _Figures(NamedTuple):
    """A table's free figures, or their positions in one vector, or their flexibility."""

    domestic: np.ndarray
    imported: np.ndarray
    net_taxes: np.ndarray
    value_added: np.ndarray
    imports: np.ndarray

    def flat(self) -> np.ndarray:
        return np.concatenate([block.ravel() for block in self])

    def filled(self, vector: np.ndarray) -> "_Figures":
        parts = np.split(vector, np.cumsum([block.size for block in self])[:-1])
        return _Figures(*(part.reshape(b.shape) for part, b in zip(parts, self, strict=True)))

    def purchases(self, columns: np.ndarray | list[int]) -> np.ndarray:
        blocks = self.domestic[:, columns], self.imported[:, columns], self.net_taxes[columns]
        return np.concatenate([block.ravel() for block in blocks])


def balanced(
    first: Table,
    imports: pd.Series,
    expenditure: Mapping[str, float],
    controls: list[Control],
    flexibility: Mapping[str, float],
) -> tuple[Table, int]:
    """The balanced table nearest to `first`, and the steps that it took.

    Plain GRAS must be given each sector's output, and where a guess of it is far from demand it
    forces the whole gap on the product's users. Here the sector's inputs give way as well.
    `imports` are first estimates by product, and `flexibility` has the keys of the config's.
    """
    blocks = first.domestic, first.imported, first.net_taxes, first.value_added
    used = first.imported.sum(axis=1) != 0
    # A product that is not made at home is imported, whatever the first estimate of imports says.
    imports = imports.where(first.output != 0, first.imported.sum(axis=1)).where(used, 0.0)
    seed = _Figures(*(block.to_numpy() for block in (*blocks, imports)))
    at = seed.filled(np.arange(seed.flat().size))
    constraints = [*_identities(first, at), *_totals(first, at, expenditure, controls)]
    figures, steps = nearest(seed.flat(), _flexibility(first, flexibility).flat(), constraints)
    result, sectors, uses = seed.filled(figures), first.sectors, first.domestic.columns
    domestic = pd.DataFrame(result.domestic, sectors, uses)
    table = Table(
        domestic,
        pd.DataFrame(result.imported, sectors, uses),
        pd.Series(result.net_taxes, uses),
        pd.Series(result.value_added, sectors),
        domestic.sum(axis=1),
    )
    return table, steps


def _identities(first: Table, at: _Figures) -> Iterator[Constraint]:
    for i, sector in enumerate(first.sectors):
        costs = np.append(at.purchases([i]), at.value_added[i])
        yield Constraint(f"the equality of sales and costs of {sector}", at.domestic[i], costs)
        yield Constraint(f"the use of imports of {sector}", at.imported[i], at.imports[[i]])


def _totals(
    first: Table, at: _Figures, expenditure: Mapping[str, float], controls: list[Control]
) -> Iterator[Constraint]:
    uses = first.domestic.columns
    for name, total in expenditure.items():
        cells = at.imports if name == "imports" else at.purchases([uses.get_loc(name)])
        yield Constraint(f"the total of {name}", cells, total=total)
    for control in controls:
        members = list(control.members)
        measures = {
            "value_added": at.value_added[members],
            "output": at.domestic[members],
            "intermediate_consumption": at.purchases(members),
        }
        name = f"the {control.measure.replace('_', ' ')} of {control.label}"
        yield Constraint(name, measures[control.measure], total=control.value)


def _flexibility(first: Table, given: Mapping[str, float]) -> _Figures:
    size = len(first.sectors)
    kinds = ["trade" if use == "exports" else "final_demand" for use in first.final_uses]
    by_use = np.array([given[kind] for kind in ["inputs"] * size + kinds])
    cells = np.tile(by_use, (size, 1))
    return _Figures(
        cells, cells, by_use, np.full(size, given["value_added"]), np.full(size, given["trade"])
    )
