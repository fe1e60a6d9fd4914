"""Kulyk's model of price levels P and physical outputs M, with x = P M.

His system is P = B P + d / M, with b_ij = z_ji / x_j and d the primary inputs. It fixes prices
only up to a factor, and makes them proportional to output, so it shows what a table alone cannot
tell. Price indices, in `cost_push`, are what answers questions of policy.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from iobridge.errors import InputError, listed, suggest
from iobridge.labelled import Axis, by_sector
from iobridge.models.leontief import Leontief, checked_flows


class KulykModel:
    """The system of the connected sectors.

    A sector that is idle or buys from no other has a price that nothing ties to the rest. It is
    `left_out`, and what it sells counts among its buyers' primary inputs.
    """

    def __init__(self, flows: Any, output: Any) -> None:
        z, x, axis = checked_flows(flows, output)
        labels = pd.RangeIndex(axis.size) if axis.labels is None else axis.labels
        buys = (z != 0) & ~np.eye(len(x), dtype=bool)
        kept = x > 0
        while (kept != (still := kept & buys[kept].any(axis=0))).any():
            kept = still
        if not kept.any():
            raise InputError("Kulyk's model needs sectors that buy from one another.")
        self.sectors, self.left_out = labels[kept], labels[~kept]
        self._output = x[kept]
        self._b = z[np.ix_(kept, kept)].T / self._output
        self._primary = 1 - z[np.ix_(kept, kept)].sum(axis=0) / self._output

    def iterate(
        self, start: Mapping[str, float] | Any, tolerance: float = 1e-3, most_steps: int = 1000
    ) -> pd.DataFrame:
        """Steps x sectors: prices by his equations (23) to (27). The start is step 1."""
        if isinstance(start, Mapping):
            start = pd.Series(start).reindex(self.sectors)
        axis = Axis(len(self.sectors), self.sectors)
        path = [axis.vector(start, "start prices")]
        system = Leontief(self._b, axis)
        while len(path) < most_steps:
            path.append(system.output_for(self._primary * path[-1]))
            if (np.abs(path[-1] - path[-2]) <= tolerance * np.abs(path[-1])).all():
                return pd.DataFrame(path, range(1, len(path) + 1), self.sectors)
        raise InputError(
            f"Kulyk's iteration has not settled after {most_steps} steps. Raise its tolerance."
        )

    def rank(self) -> int:
        """The rank of Q = I - B - G: one less than its size if the sectors are connected."""
        # Scaling by output keeps the rank, and keeps small sectors from looking like zeros.
        scaled = self._q() * self._output / self._output[:, None]
        return int(np.linalg.matrix_rank(scaled, tol=1e-11))

    def anchors(self) -> pd.Index:
        """The sectors whose price, once fixed, fixes all others, largest first."""
        _, group = connected_components(csr_array(self._b != 0), connection="strong")
        buyers, sellers = np.nonzero(self._b)
        # A group that buys from another takes its prices from there.
        leading = np.setdiff1d(group, group[buyers][group[buyers] != group[sellers]])
        usable = np.isin(group, leading) & (len(leading) == 1)
        return self.sectors[usable][np.argsort(-self._output[usable], kind="stable")]

    def anchored(self, anchor: Any = None, price: float = 1.0) -> pd.Series:
        """His equation (40): every price, from one that is given."""
        usable = self.anchors()
        if usable.empty:
            raise InputError(
                "The sectors fall into groups that do not buy from each other, so no one price "
                "fixes the rest. Use the mixed solution."
            )
        anchor = usable[0] if anchor is None else anchor
        if anchor not in usable:
            raise InputError(
                f"Sector {anchor} cannot be the anchor: the other sectors' prices do not depend "
                f"on it, so equation (40) is singular. {suggest(anchor, usable)}"
            )
        q, rest = self._q(), self.sectors != anchor
        prices = np.full(len(q), float(price))
        prices[rest] = np.linalg.solve(q[np.ix_(rest, rest)], -price * q[rest][:, ~rest].ravel())
        return pd.Series(prices, self.sectors)

    def _q(self) -> np.ndarray:
        return np.diag(1 - self._primary) - self._b


def mixed_solution(
    output: pd.Series, prices: Mapping[str, float], quantities: Mapping[str, float]
) -> pd.DataFrame:
    """His remedy: prices known for some sectors, quantities for the rest, and x = P M for each.

    >>> mixed_solution(pd.Series({"a": 6, "b": 8}), {"a": 2}, {"b": 2}).to_numpy()
    array([[2., 3.],
           [4., 2.]])
    """
    price = by_sector(prices, output.index, "known prices")
    quantity = by_sector(quantities, output.index, "known quantities")
    if (faulty := (price > 0) == (quantity > 0)).any():
        sectors = listed(output.index[faulty])
        raise InputError(f"Give either a positive price or a positive quantity for {sectors}.")
    other = output.to_numpy() / np.maximum(price, quantity)
    solution = {
        "price": np.where(price > 0, price, other),
        "quantity": np.where(price > 0, other, quantity),
    }
    return pd.DataFrame(solution, output.index)
