"""The model closed for households: wages are spent again."""

import math
from typing import Any

import numpy as np
import pandas as pd

from iobridge.errors import InputError
from iobridge.models.leontief import LARGEST_MULTIPLIER, Leontief, checked_flows, over_output
from iobridge.models.satellites import Rows, by_measure, checked_rows, per_unit, with_totals


def type_two_effects(
    flows: Any, output: Any, wages: Any, consumption: Any, income: float, rows: Rows = None
) -> pd.DataFrame:
    """Like `type_one_effects`, with the column `induced`: what the spending of wages adds.

    `consumption` is what households buy of each home product, and `income` what they buy it
    from. With w = wages / output and c = consumption / income, a unit of wages comes back as
    k = w'Lc of further wages, and the induced effect on a row v is

        (v'Lc) w'L / (1 - k),

    as in the inverse of A bordered by c and w. Extra wages are assumed to be spent like the
    average unit of income. Taking the wage bill for `income` is the textbook closure.

    >>> effects = type_two_effects([[20]], [100], wages=[40], consumption=[40], income=80)
    >>> effects.loc["output", 0].round(3).to_dict()
    {'direct': 1.0, 'indirect': 0.25, 'induced': 0.417, 'total': 1.667, 'multiplier': 1.667}
    """
    z, x, axis = checked_flows(flows, output)
    measures, levels = checked_rows(rows, x, axis)
    if not 0 < income < math.inf:
        raise InputError(f"Household income is {income:g}. Give a positive amount.")
    propensities = axis.vector(consumption, "consumption") / income
    model = Leontief(z, axis, x)
    earned = model.content_of(over_output(axis.vector(wages, "wages"), x))
    feedback = float(earned @ propensities)
    if abs(feedback) > 1 - 1 / LARGEST_MULTIPLIER:
        raise InputError(
            f"The closed model is not productive: with a household income of {income:g}, a unit "
            f"of wages comes back as {feedback:.3g} of further wages. Count households' other "
            "income too, such as remittances, pensions and self-employment."
        )
    direct = per_unit(levels, x)
    type_one = model.content_of(direct.T).T
    induced = np.outer(type_one @ propensities, earned) / (1 - feedback)
    return with_totals(
        by_measure(measures, axis, direct=direct, indirect=type_one - direct, induced=induced)
    )
