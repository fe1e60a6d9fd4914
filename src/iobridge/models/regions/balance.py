"""Regional coefficients moved as little as possible to add up to the national flows."""

from collections.abc import Mapping

import numpy as np

from iobridge.errors import InputError
from iobridge.labelled import Axis

# Known cells may miss their national flow by this share of it: rounding, not disagreement.
_ROUNDING = 1e-9


def balance(
    estimate: np.ndarray,
    output: np.ndarray,
    national: np.ndarray,
    known: Mapping[tuple[int, int, int, int], float] | None = None,
    sectors: Axis | None = None,
) -> np.ndarray:
    """The coefficients a[l, i, s, j] nearest to `estimate` in squares, such that

        sum over l and s of a[l, i, s, j] output[s, j] = national[i, j],   a >= 0,

    with the `known` flows kept, and nothing bought or sold by a sector that a region lacks.
    The parts of a negative national flow are all negative or zero.

    Each national cell is a problem of its own, solved exactly by a = max(0, estimate + t output)
    for one number t.

    >>> balance(np.full((2, 1, 2, 1), 0.1), np.array([[30.0], [40.0]]), np.array([[64.0]])).ravel()
    array([0.4, 0.5, 0.4, 0.5])
    """
    sectors = sectors or Axis(len(national))
    given: dict[int, list[tuple[tuple[int, int, int], float]]] = {}
    for (seller, product, buyer, user), flow in (known or {}).items():
        given.setdefault(product, []).append(((seller, buyer, user), flow))

    balanced = np.empty(estimate.shape)
    for product, totals in enumerate(national):
        # A product that no region makes can still be sold, out of stocks or imports.
        sells = (output[:, product] > 0) | (not output[:, product].any())
        free = sells[:, None, None] & (output > 0)
        fixed = np.zeros(free.shape)
        for cell, flow in given.get(product, []):
            free[cell], fixed[cell] = False, flow
        signs = np.where(totals < 0, -1.0, 1.0)
        rest = signs * (totals - fixed.sum(axis=(0, 1)))
        impossible = np.where(free.any(axis=(0, 1)), -rest, np.abs(rest)) > _ROUNDING * abs(totals)
        if impossible.any():
            user = int(impossible.argmax())
            raise InputError(
                f"The known flows from sector {sectors.name(product)} to sector "
                f"{sectors.name(user)} add up to {fixed[..., user].sum():g}, but the national "
                f"flow is {totals[user]:g}. Check their unit, or leave one out."
            )
        nearest = _project(signs * estimate[:, product], output, rest, free)
        balanced[:, product] = signs * nearest + fixed / np.where(output > 0, output, 1.0)
    return balanced


def _project(
    start: np.ndarray, weights: np.ndarray, totals: np.ndarray, free: np.ndarray
) -> np.ndarray:
    """Michelot's method on all columns at once: shift, drop what turned negative, shift again.

    The shift only falls, so a dropped cell never returns and the loop ends.
    """
    free = free & (totals > 0)
    while True:
        active = weights * free
        squares = (active * weights).sum(axis=(0, 1))
        gaps = totals - (active * start).sum(axis=(0, 1))
        shifted = (start + weights * (gaps / np.where(squares > 0, squares, 1.0))) * free
        negative = shifted < 0
        if not negative.any():
            return shifted
        free = free & ~negative
