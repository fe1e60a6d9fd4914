"""The first estimate of regional input coefficients: location quotients, then trade."""

from typing import Literal

import numpy as np

from iobridge.models.leontief import over_output

Quotient = Literal["flq", "cilq", "slq"]


def simple_quotients(activity: np.ndarray) -> np.ndarray:
    """SLQ, regions x sectors: a region's share of a sector over its share of all activity."""
    size = activity.sum(axis=1) / activity.sum()
    return over_output(over_output(activity, activity.sum(axis=0)).T, size).T


def local_shares(activity: np.ndarray, quotient: Quotient, delta: float) -> np.ndarray:
    """[i, r, j]: the share of home-made input i that sector j of region r buys within the region.

    `activity` is regions x sectors. CILQ is SLQ_i / SLQ_j with SLQ_i on the diagonal, and FLQ is
    CILQ times log2(1 + s)^delta for a region with the share s of all activity. A local share is
    its quotient, capped at one.
    """
    simple = simple_quotients(activity).T
    sectors = np.arange(len(simple))
    quotients = np.repeat(simple[:, :, None], len(simple), axis=2)
    if quotient != "slq":
        quotients = over_output(quotients, simple.T)
        quotients[sectors, :, sectors] = simple
    if quotient == "flq":
        quotients *= np.log2(1 + activity.sum(axis=1) / activity.sum())[:, None] ** delta
    return np.minimum(quotients, 1.0)


def first_estimate(
    coefficients: np.ndarray, output: np.ndarray, local: np.ndarray, nearness: np.ndarray
) -> np.ndarray:
    """[l, i, s, j]: what sector j of region s buys from sector i of region l, per unit of output.

    Every region has the national `coefficients`. It buys its `local` shares at home, as far as
    its `output` (regions x sectors) goes, and the rest by `_origins`. So no region sells more
    than it makes, unless the nation does.
    """
    regions, sectors = output.shape
    home = np.arange(regions)
    estimate = np.empty((regions, sectors, regions, sectors))
    for product, (national, made) in enumerate(zip(coefficients, output.T, strict=True)):
        needs = national.clip(min=0) * output
        wanted = (local[product] * needs).sum(axis=1)
        kept = np.minimum(wanted, made)
        share = local[product] * over_output(kept, wanted)[:, None]
        origins = _origins(needs.sum(axis=1) - kept, made - kept, nearness, made)
        estimate[:, product] = origins[:, :, None] * (1 - share) * national
        estimate[home, product, home] += share * national
    return estimate


def _origins(
    unmet: np.ndarray, spare: np.ndarray, nearness: np.ndarray, made: np.ndarray
) -> np.ndarray:
    """[l, s]: the share of region s's unmet need for one product that region l supplies.

    Buyers order from the other regions in proportion to spare output times nearness. A seller
    with too many orders fills the same share of each, and the buyers order again. What no other
    region can supply is bought at home after all.
    """
    trade = np.zeros_like(nearness)
    # Each round but the last leaves one more seller with nothing.
    for _ in made:
        pull = nearness * spare[:, None]
        orders = over_output(pull, pull.sum(axis=0)) * unmet
        ordered = orders.sum(axis=1)
        sold = np.minimum(ordered, spare)
        filled = orders * over_output(sold, ordered)[:, None]
        trade += filled
        unmet, spare = (unmet - filled.sum(axis=0)).clip(min=0), spare - sold
        if (sold == ordered).all():
            break
    at_home = np.minimum(unmet, spare)
    # Only a nation that uses more than it makes, by running down stocks, has any need left now.
    by_output = made / made.sum() if made.any() else np.full(len(made), 1 / len(made))
    trade += np.diag(at_home) + np.outer(by_output, unmet - at_home)
    bought = trade.sum(axis=0)
    return np.where(bought > 0, over_output(trade, bought), by_output[:, None])
