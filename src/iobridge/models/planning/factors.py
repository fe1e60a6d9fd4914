"""Factor use, the prices that factor costs imply, and the income identity."""

from typing import Any, NamedTuple

from iobridge.labelled import as_square, frame
from iobridge.models.alignment import per_sector
from iobridge.models.leontief import Leontief


class FactorAccounts(NamedTuple):
    """`used` and `embodied` are factors x sectors, and a factor's row has one sum in both.

    used: what each sector employs itself.
    embodied: what the final demand for each product calls for, in all sectors.
    spending, income: the two sides of the income identity.
    """

    output: Any
    prices: Any
    used: Any
    embodied: Any
    spending: float
    income: float


def factor_accounts(
    coefficients: Any, factors: Any, final_demand: Any, factor_prices: Any
) -> FactorAccounts:
    """Naval's equations (1)-(4): x = L y, f = F x, p' = w'F L, and so p'y = w'F x.

    A is n x n, `factors` (F) is k x n per unit of output, and `factor_prices` (w) has k values.

    >>> accounts = factor_accounts([[0.5]], [[0.25]], [10.0], [4.0])
    >>> accounts.prices, accounts.spending, accounts.income
    (array([2.]), 20.0, 20.0)
    """
    a, axis = as_square(coefficients, "coefficients")
    f, kinds = per_sector(factors, axis, "factors")
    demand = axis.vector(final_demand, "final_demand")
    w = kinds.vector(factor_prices, "factor_prices")
    leontief = Leontief(a, axis)
    output, content = leontief.output_for(demand), leontief.content_of(f.T).T
    prices = w @ content
    return FactorAccounts(
        axis.series(output, "output"),
        axis.series(prices, "price"),
        frame(f * output, kinds, axis),
        frame(content * demand, kinds, axis),
        float(prices @ demand),
        float(w @ f @ output),
    )
