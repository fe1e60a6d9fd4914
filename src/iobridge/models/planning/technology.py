"""The least-cost choice among technologies."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from iobridge.errors import InputError, listed
from iobridge.labelled import Axis, as_matrix, as_square
from iobridge.models.leontief import Leontief

# A saving smaller than this share of the price is rounding error, and the technology stays.
_TIE = 1e-9
_MOST_ROUNDS = 200


class TechnologyChoice(NamedTuple):
    """`options` has a row for each sector and technology, with its unit_cost and if it is chosen.

    current_prices: with the technologies in use. prices: with the chosen ones.
    """

    options: pd.DataFrame
    current_prices: Any
    prices: Any


def choose_technologies(
    coefficients: Any, costs: Any, alternatives: Mapping[Hashable, tuple[Any, Any]]
) -> TechnologyChoice:
    """The technologies that meet any final demand at the least cost of factors.

    `coefficients` (n x n) and `costs` (factor cost per unit of output) are the technologies in
    use, named `current`. An alternative is such a pair too; if labelled, it may have the columns
    of some sectors only. By the non-substitution theorem one choice gives every product its
    lowest price p_j = min (p'a_j + v_j), whatever the demand, provided that no factor is
    rationed. Sectors switch at the going prices until none gains, which solves the linear program.

    >>> choose_technologies([[0.5]], [0.5], {"new": ([[0.2]], [0.6])}).prices
    array([0.75])
    """
    a, axis = as_square(coefficients, "coefficients")
    if "current" in alternatives:
        raise InputError("The name current is for the technologies in use. Choose another.")
    offers = [(np.arange(axis.size), a, axis.vector(costs, "costs"))]
    offers += [_offer(axis, f"technology {name}", *pair) for name, pair in alternatives.items()]
    maker, inputs, cost = (np.concatenate(parts, axis=-1) for parts in zip(*offers, strict=True))

    chosen = np.arange(axis.size)
    current = prices = Leontief(a, axis).content_of(cost[chosen])
    for _ in range(_MOST_ROUNDS):
        unit_cost = prices @ inputs + cost
        by_cost = np.lexsort((unit_cost, maker))
        cheapest = by_cost[np.searchsorted(maker[by_cost], np.arange(axis.size))]
        gains = unit_cost[cheapest] < prices - _TIE * np.abs(prices)
        if not gains.any():
            break
        chosen = np.where(gains, cheapest, chosen)
        prices = Leontief(inputs[:, chosen], axis).content_of(cost[chosen])
    else:
        raise InputError("The choice of technologies does not settle. Remove negative inputs.")

    names = np.array(["current", *map(str, alternatives)])
    options = {
        "sector": maker if axis.labels is None else axis.labels[maker],
        "technology": names.repeat([len(sectors) for sectors, _, _ in offers]),
        "unit_cost": unit_cost,
        "chosen": np.isin(np.arange(len(maker)), chosen),
    }
    return TechnologyChoice(
        pd.DataFrame(options), axis.series(current, "price"), axis.series(prices, "price")
    )


def _offer(
    axis: Axis, what: str, coefficients: Any, costs: Any
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The positions of the sectors that an alternative serves, its inputs and its costs."""
    inputs, rows, columns = as_matrix(coefficients, what)
    cost = columns.vector(costs, f"The cost of {what}")
    if axis.labels is None or rows.labels is None or columns.labels is None:
        if inputs.shape != (axis.size, axis.size):
            raise InputError(f"{what} must have the shape of the coefficients, or labels.")
        return np.arange(axis.size), inputs, cost
    if len(unknown := columns.labels.difference(axis.labels)):
        raise InputError(f"{what} is for {listed(unknown)}, which is no sector. Correct the label.")
    return (
        axis.labels.get_indexer(columns.labels),
        inputs[axis.positions_in(rows.labels, what)],
        cost,
    )
