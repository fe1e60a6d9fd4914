"""A verdict on each published claim, from its tolerance."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from iobridge.errors import InputError, suggest

COLUMNS = ["paper", "figure", "published", "unit", "kind", "std_error", "quantity", "note"]


class Tolerances(NamedTuple):
    """In standard errors for an estimate, and as shares for the other two kinds of figure."""

    estimate: float = 0.5
    arithmetic: float = 0.001
    level: float = 0.01


def ledger(
    claims: pd.DataFrame, computed: Mapping[str, float], tolerances: Tolerances
) -> pd.DataFrame:
    """`claims` holds `COLUMNS` as text, so that `published` keeps its printed digits."""
    rows = [_judged(claim, computed, tolerances) for claim in claims.itertuples()]
    return pd.DataFrame(rows).astype({"computed": "Float64"})


def printed_tolerance(printed: str, share: float) -> float:
    """`share` of a figure, or half a unit of its last printed digit if that is wider.

    >>> printed_tolerance("1.3", 0.001), printed_tolerance("7600", 0.001)
    (0.05, 7.6)
    """
    figure = Decimal(printed)
    rounding = Decimal("0.5").scaleb(int(figure.as_tuple().exponent))
    return float(max(abs(figure) * Decimal(str(share)), rounding))


def _judged(claim: Any, computed: Mapping[str, float], tolerances: Tolerances) -> dict[str, Any]:
    try:
        published, (tolerance, rule) = float(claim.published), _tolerance(claim, tolerances)
    except (ValueError, ArithmeticError) as error:
        raise InputError(f'"{claim.figure}": {error}') from None
    value = computed.get(claim.quantity)
    if tolerance is None:
        verdict, reason = "not_reproducible", ""
    elif value is None:
        verdict, reason = "not_reproducible", "This run's config does not compute the figure."
    elif abs(value - published) <= tolerance:
        verdict, reason = "reproduced", f"Within {rule}."
    else:
        gap = np.format_float_positional(
            value - published, 3, fractional=False, sign=True, trim="-"
        )
        verdict, reason = "differs", f"Off by {gap}, more than {rule}."
    return {
        "paper": claim.paper,
        "figure": claim.figure,
        "published": published,
        "computed": value,
        "unit": claim.unit,
        "verdict": verdict,
        "note": f"{reason} {claim.note}".strip(),
    }


def _tolerance(claim: Any, tolerances: Tolerances) -> tuple[float | None, str]:
    match claim.kind:
        case "estimate":
            size = tolerances.estimate
            return size * float(claim.std_error), f"{size:g} of the published standard error"
        case "arithmetic":
            rule = f"{100 * tolerances.arithmetic:g}% or the printed rounding"
            return printed_tolerance(claim.published, tolerances.arithmetic), rule
        case "level":
            return tolerances.level * abs(float(claim.published)), f"{100 * tolerances.level:g}%"
        case "unpublished":
            return None, ""
    kinds = [*Tolerances._fields, "unpublished"]
    raise InputError(f"there is no kind {claim.kind}. {suggest(claim.kind, kinds)}")
