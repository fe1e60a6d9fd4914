"""How far a sector's tariff can rise, with output fixed, before a final demand turns negative."""

from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from iobridge.errors import InputError, suggest
from iobridge.labelled import Axis, as_square


class TariffSweep(NamedTuple):
    """`breaking_point` and `product` are None if no final demand ever turns negative.

    final_demand: tariff factors x products.
    product: the first whose final demand reaches zero, which it does at `breaking_point`.
    already_negative: products in deficit before any rise. They cannot break.
    """

    final_demand: pd.DataFrame
    breaking_point: float | None
    product: Any
    already_negative: list[Any]


def tariff_sweep(
    flows: Any,
    supply: Any,
    sector: Any,
    side: Literal["row", "column"] = "row",
    factors: Any = (1.0, 1.1, 1.2, 1.3, 1.4, 1.5),
) -> TariffSweep:
    """Final demand y(t) = supply - Z(t) 1, where one row or column of Z is multiplied by t.

    The row is what all sectors pay the sector; the column is what it pays for its own inputs.
    y is linear in t, so the breaking point is exact. `supply` is output, as in Naval, or output
    plus imports. `sector` is a label, or a position if `flows` has no labels.

    >>> tariff_sweep([[10, 30], [20, 20]], [100, 100], sector=0).breaking_point
    2.5
    """
    z, axis = as_square(flows, "flows")
    products = pd.RangeIndex(axis.size) if axis.labels is None else axis.labels
    if sector not in products:
        raise InputError(f"The table has no sector {sector}. {suggest(sector, products)}")
    if side not in ("row", "column"):
        raise InputError(f"side is {side!r}. Use row or column.")
    at = products.get_loc(sector)
    available = axis.vector(supply, "supply")
    demand = available - z.sum(axis=1)
    demand[np.abs(demand) <= 1e-12 * np.abs(available)] = 0.0
    drain = z[:, at] if side == "column" else z[at].sum() * (np.arange(axis.size) == at)

    steps = Axis(np.size(factors)).vector(factors, "factors")
    path = pd.DataFrame(
        demand - np.outer(steps - 1, drain), pd.Index(steps, name="factor"), products
    )
    negative = products[demand < 0].tolist()
    exposed = np.flatnonzero((drain > 0) & (demand >= 0))
    if not exposed.size:
        return TariffSweep(path, None, None, negative)
    room = demand[exposed] / drain[exposed]
    return TariffSweep(path, float(1 + room.min()), products[exposed[room.argmin()]], negative)
