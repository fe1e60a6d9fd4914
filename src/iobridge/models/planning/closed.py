"""The closed model, x = A x."""

from typing import Any, NamedTuple

import numpy as np

from iobridge.errors import InputError
from iobridge.labelled import as_square
from iobridge.models.leontief import Leontief
from iobridge.models.perron import perron_pair


class ClosedModel(NamedTuple):
    """An eigenvalue of one means no surplus. `shares` of output add up to one."""

    eigenvalue: float
    shares: Any


def closed_model(coefficients: Any, basket: Any = None) -> ClosedModel:
    """The proportions of output that reproduce themselves: the Perron-Frobenius vector of A.

    With a `basket` of final demand, an open A is closed first: one more sector earns all that the
    others do not spend on inputs, and spends it on the basket. The eigenvalue is then one, and the
    shares are those of L times the basket.

    >>> closed_model([[0.5, 0.25], [0.5, 0.75]]).shares.round(3)
    array([0.333, 0.667])
    """
    a, axis = as_square(coefficients, "coefficients")
    if basket is None:
        eigenvalue, shares = perron_pair(a)
        return ClosedModel(eigenvalue, axis.series(shares, "share"))
    bought = axis.vector(basket, "basket")
    output = Leontief(a, axis).output_for(bought)
    if min(bought.sum(), output.sum()) <= 0:
        raise InputError("The basket that closes the model needs a positive total.")
    return ClosedModel(1.0, axis.series(output / np.sum(output), "share"))
