"""A use table from purchasers' prices to basic prices."""

from collections.abc import Collection

import pandas as pd

from iobridge.errors import InputError


def in_proportion(
    totals: pd.Series, uses: pd.DataFrame, exempt: Collection[str] = ()
) -> pd.DataFrame:
    """Each product's total, spread at one rate over its positive uses.

    The `exempt` columns bear none, unless the product has no other use.

    >>> uses = pd.DataFrame({"a": [10.0], "households": [30.0], "exports": [60.0]})
    >>> in_proportion(pd.Series([8.0]), uses, exempt=["exports"]).to_numpy()
    array([[2., 6., 0.]])
    """
    positive = uses.clip(lower=0.0)
    weights = positive * ~uses.columns.isin(list(exempt))
    weights = weights.where(weights.sum(axis=1) > 0, positive, axis=0)
    sums = weights.sum(axis=1)
    if (unused := (sums == 0) & (totals != 0)).any():
        raise InputError(
            f"{unused.idxmax()} bears margins or taxes, but nobody uses it. Add its uses."
        )
    return weights.mul((totals / sums).where(sums > 0, 0.0), axis=0)


def with_margin_services(margins: pd.DataFrame, totals: pd.Series) -> pd.DataFrame:
    """Margins whose columns add up to zero: what a use pays on goods, it buys as services.

    The services are the products whose `totals` are negative, and they share in proportion.
    """
    supplied = totals.clip(upper=0.0)
    if not supplied.any():
        return margins
    unassigned = margins.sum().to_numpy() * (supplied / supplied.sum()).to_numpy()[:, None]
    return margins - unassigned
