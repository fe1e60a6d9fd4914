"""A use table from purchasers' prices to basic prices."""

import pandas as pd

from iobridge.errors import InputError


def in_proportion(totals: pd.Series, uses: pd.DataFrame) -> pd.DataFrame:
    """Each product's total, spread at one rate over its positive uses.

    >>> uses = pd.DataFrame({"a": [10.0], "households": [30.0], "capital_formation": [-5.0]})
    >>> in_proportion(pd.Series([8.0]), uses).to_numpy()
    array([[2., 6., 0.]])
    """
    weights = uses.clip(lower=0.0)
    sums = weights.sum(axis=1)
    if (unused := (sums == 0) & (totals != 0)).any():
        raise InputError(
            f"{unused.idxmax()} bears margins or taxes, but nobody uses it. Add its uses."
        )
    return weights.mul((totals / sums).where(sums > 0, 0.0), axis=0)


def within_room(layer: pd.DataFrame, room: pd.DataFrame) -> pd.DataFrame:
    """The layer with no cell above its room. The excess moves to the row's other cells.

    They take it in proportion to their own room. A row that has too little stays as it is.
    """
    room = room.clip(lower=0.0)
    capped = layer.clip(upper=room)
    spare = (room - capped).where(layer > 0, 0.0)
    excess, free = (layer - capped).sum(axis=1), spare.sum(axis=1)
    moved = capped + spare.mul((excess / free).where(free > 0, 0.0), axis=0)
    return moved.where(excess <= free, layer, axis=0)


def with_margin_services(margins: pd.DataFrame, totals: pd.Series) -> pd.DataFrame:
    """Margins whose columns add up to zero: what a use pays on goods, it buys as services.

    The services are the products whose `totals` are negative, and they share in proportion.
    """
    supplied = totals.clip(upper=0.0)
    if not supplied.any():
        return margins
    unassigned = margins.sum().to_numpy() * (supplied / supplied.sum()).to_numpy()[:, None]
    return margins - unassigned
