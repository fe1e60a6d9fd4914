"""A table as one method of the bridge sees it.

Arrays may have leading axes, one entry for each drawn table. Vectors by sector are rows, of shape
(..., 1, n), so that they line up with a block of draws, of shape (..., draws, n).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from iobridge.table import Table

Method = Literal["published", "consistent"]
METHODS: tuple[Method, ...] = ("published", "consistent")


@dataclass(frozen=True)
class Cells:
    """A table's blocks as arrays. `imported` has one row if imports by product are unknown."""

    domestic: np.ndarray
    imported: np.ndarray
    net_taxes: np.ndarray
    value_added: np.ndarray
    output: np.ndarray
    final_uses: list[str]
    by_product: bool

    @classmethod
    def of(cls, table: Table) -> "Cells":
        return cls(
            table.domestic.to_numpy(),
            table.imported.to_numpy(),
            table.net_taxes.to_numpy()[None],
            table.value_added.to_numpy()[None],
            table.output.to_numpy()[None],
            table.final_uses,
            "total" in table.bases,
        )


@dataclass(frozen=True)
class FinalDemand:
    """Final uses x products, in money: `home` products, `imported` ones, and the `taxes` on both.

    `total` is what each use spends, imports of unknown products included.
    """

    uses: list[str]
    home: np.ndarray
    imported: np.ndarray
    taxes: np.ndarray
    total: np.ndarray

    def weights(self, uses: Sequence[str]) -> tuple[np.ndarray, np.ndarray]:
        """Uses x products: the home demand and the taxes that one unit of each use brings."""
        picks = np.array([self.stand_ins(use) for use in uses], dtype=float)
        picks = picks.reshape(len(uses), len(self.uses))
        total = picks @ self.total
        return ratio(picks @ self.home, total), ratio(picks @ self.taxes, total)

    def stand_ins(self, use: str) -> list[bool]:
        """The use's own column, or failing that, all final demand but for exports."""
        spent = self.total.reshape(-1, len(self.uses))[0] != 0
        own = [bool(name == use and some) for name, some in zip(self.uses, spent, strict=True)]
        rest = [name != "exports" or len(self.uses) == 1 for name in self.uses]
        return own if any(own) else rest


@dataclass(frozen=True)
class Economy:
    """Per unit of output: home `inputs` (A), `net_taxes`, `value_added` and `imported_inputs`.

    own_imports: the part of imported inputs that is the sector's own product.
    competing: the weights with which imports replace home products.
    """

    inputs: np.ndarray
    inverse: np.ndarray
    imported_inputs: np.ndarray
    own_imports: np.ndarray
    net_taxes: np.ndarray
    value_added: np.ndarray
    output: np.ndarray
    imports: np.ndarray
    competing: np.ndarray
    final: FinalDemand

    def output_for(self, demand: np.ndarray) -> np.ndarray:
        return demand @ self.inverse.mT


def economy_of(cells: Cells, method: Method, tax_weights: np.ndarray | float = 1.0) -> Economy:
    """`published` counts imports as home products and knows no taxes on final demand."""
    n, output = cells.output.shape[-1], cells.output
    home, imported = cells.domestic, cells.imported
    final_taxes = cells.net_taxes[..., n:].mT
    if method == "published":
        home, imported, final_taxes = home + imported, imported * 0, final_taxes * 0
    by_product = imported if cells.by_product else np.zeros_like(home)
    final_home, final_imported = home[..., n:].mT, by_product[..., n:].mT
    bought = np.abs(final_home + final_imported)
    # A use that buys only products of weight zero still bears its taxes.
    taxed = np.where(total(bought * tax_weights) > 0, bought * tax_weights, bought)
    taxed = np.where(total(taxed) > 0, taxed, output)
    final = FinalDemand(
        cells.final_uses,
        final_home,
        final_imported,
        taxes=final_taxes * shares(taxed),
        total=total(final_home) + total(imported[..., n:].mT) + final_taxes,
    )
    # Without imports by product, exports are the best sign of what is traded.
    traded = (
        total(imported).mT if cells.by_product else final.weights(["exports"])[0] * total(output)
    )
    traded = np.maximum(traded, 0)
    inputs = ratio(home[..., :n], output)
    return Economy(
        inputs=inputs,
        inverse=np.linalg.inv(np.eye(n) - inputs),
        imported_inputs=ratio(total(imported[..., :n].mT).mT, output),
        own_imports=ratio(np.diagonal(by_product[..., :n], 0, -2, -1)[..., None, :], output),
        net_taxes=ratio(cells.net_taxes[..., :n], output),
        value_added=ratio(cells.value_added, output),
        output=output,
        imports=traded,
        competing=shares(ratio(output * traded, output + traded)),
        final=final,
    )


def total(values: np.ndarray) -> np.ndarray:
    """The sum over sectors, with that axis kept."""
    return values.sum(axis=-1, keepdims=True)


def ratio(above: np.ndarray, below: np.ndarray) -> np.ndarray:
    """A quotient that is zero where there is nothing to divide by."""
    return above * np.divide(1.0, below, out=np.zeros(np.shape(below)), where=below != 0)


def shares(values: np.ndarray) -> np.ndarray:
    return ratio(values, total(values))
