"""B, the capital coefficients: the stock of each product behind a unit of each sector's output."""

from typing import Any

import numpy as np
import pandas as pd

from iobridge.errors import InputError
from iobridge.labelled import Axis, as_matrix, frame


def capital_matrix(ratios: Any, composition: Any) -> Any:
    """b_ij = ratio_j share_ij: each sector's capital-output ratio, spread over capital goods.

    `composition` is one mix for all sectors, such as the column of capital formation, or a matrix
    with a mix for each; with A that is Naval's formula. Negative entries count as nil, and a
    sector without a mix takes the average one.

    >>> capital_matrix([2.0, 1.0], [30.0, 10.0])
    array([[1.5 , 0.75],
           [0.5 , 0.25]])
    """
    if np.ndim(composition) == 2:
        mix, goods, sectors = as_matrix(composition, "composition")
    else:
        goods, sectors = _axis_of(composition), _axis_of(ratios)
        mix = goods.vector(composition, "composition")[:, None]
    ratio = sectors.vector(ratios, "ratios")
    if ratio.min() < 0:
        sector = sectors.name(int(ratio.argmin()))
        raise InputError(f"The capital-output ratio of {sector} is negative. Correct its sign.")
    mix = mix.clip(min=0)
    if not mix.any():
        raise InputError("The composition of capital has no positive entry. Name a capital good.")
    mix = np.where(mix.any(axis=0), mix, mix.sum(axis=1, keepdims=True))
    return frame(mix / mix.sum(axis=0) * ratio, goods, sectors)


def capital_output_ratios(
    investment: pd.DataFrame, output: pd.DataFrame, depreciation: float = 0.0, growth: float = 0.0
) -> pd.Series:
    """Gross investment over the capacity that it added or replaced, summed over the years.

    Both frames are years x sectors, at constant prices; a year that either lacks does not count.
    Investment serves the next year's output, which is taken to be `growth` higher where it is not
    known. A sector that shrank is taken to have invested in replacement alone. Sectors that
    neither added nor replaced anything, or whose investment is negative, are left out.

    >>> output = pd.DataFrame({"a": [100.0, 105.0]}, index=[2020, 2021])
    >>> capital_output_ratios(pd.DataFrame({"a": [20.0]}, index=[2020]), output, 0.05).tolist()
    [2.0]
    """
    spent = investment.reindex_like(output)
    known = spent.notna() & output.notna()
    following = output.reindex(output.index + 1).set_axis(output.index)
    added = (following - output).fillna(growth * output)[known].sum().clip(lower=0)
    served = added + depreciation * output[known].sum()
    ratios = spent[known].sum()[served > 0] / served[served > 0]
    return ratios[ratios >= 0]


def _axis_of(values: Any) -> Axis:
    labelled = isinstance(values, pd.Series | dict)
    return Axis(len(values), pd.Series(values).index if labelled else None)
