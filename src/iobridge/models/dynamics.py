"""Leontief's dynamic inverse, as Ruíz Mercado sets it out, and the ceiling of balanced growth.

    x_t - A_t x_t - B_t+1 (x_t+1 - x_t) = f_t

f is final demand without investment. A holds replacement, if capital wears out: add the rate of
depreciation times B to it. The system is solved backwards, so B is never inverted.
"""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.linalg import LinAlgWarning, lu_factor, lu_solve

from iobridge.errors import InputError, suggest
from iobridge.labelled import Axis, as_square, frame
from iobridge.models.alignment import in_order, per_sector
from iobridge.models.leontief import LARGEST_MULTIPLIER, Leontief
from iobridge.models.perron import perron_pair, spectral_radius


class DivergenceWarning(RuntimeWarning):
    """The backward recursion swings ever wider: its result is exact, but has no meaning."""


class BalancedGrowth(NamedTuple):
    """The highest rate, None if capital sets no limit, and the shares of output that attain it."""

    ceiling: float | None
    shares: Any


class DynamicOutput(NamedTuple):
    """`output` is years x sectors. The recursion dies out if `radius` is below one."""

    output: Any
    radius: float


class DynamicInverse(NamedTuple):
    """`requirements[k]` is sectors x products, k years before delivery; `radius` is as above."""

    requirements: list[Any]
    radius: float


def balanced_growth(coefficients: Any, capital: Any) -> BalancedGrowth:
    """Growth when all surplus is invested, x = A x + g B x: one over the top eigenvalue of L B.

    >>> balanced_growth([[0.5]], [[2.0]]).ceiling
    0.25
    """
    a, axis = as_square(coefficients, "coefficients")
    root, shares = perron_pair(Leontief(a, axis).output_for(in_order(capital, axis, "capital")))
    return BalancedGrowth(1 / root if root > 0 else None, axis.series(shares, "share"))


def dynamic_output(
    coefficients: Any, capital: Any, final_demand: Any, growth: float = 0.0
) -> DynamicOutput:
    """The output that meets `final_demand` (years x sectors), with the investment that it needs.

        x_T = (I - A - growth B)^-1 f_T,   x_t = (I - A_t + B_t+1)^-1 (f_t + B_t+1 x_t+1)

    Output grows at `growth` after the last year; -1 ends the economy there, as Leontief first did.
    A and B are each one n x n matrix, or a dict of them by year, the years of an array being 0, 1,
    2... A year without a matrix takes the latest before it, or else the first.

    >>> dynamic_output([[0.5]], [[2.0]], [[30.0], [33.0]], growth=0.1).output.round(6)
    array([[100.],
           [110.]])
    """
    system = _System(coefficients, capital, growth)
    demand, rows = per_sector(final_demand, system.axis, "final_demand")
    years = pd.RangeIndex(rows.size) if rows.labels is None else rows.labels
    if not pd.api.types.is_integer_dtype(years) or (np.diff(years) != 1).any():
        raise InputError("final_demand needs one row a year, in order and without a gap.")
    output, radius = system.solve(years.tolist(), list(demand))
    return DynamicOutput(frame(np.array(output), rows, system.axis), radius)


def dynamic_inverse(
    coefficients: Any, capital: Any, years: int, growth: float = 0.0, products: Any = None
) -> DynamicInverse:
    """The output that a unit of final demand calls for in its own year and the `years` before.

    This is `dynamic_output` for one unit of each product, or of each of `products`, delivered in
    the last year that has a matrix. Entries can be negative.

    >>> [float(each[0, 0]) for each in dynamic_inverse([[0.5]], [[0.5]], years=2).requirements]
    [2.0, 1.0, 0.5]
    """
    if years < 0:
        raise InputError(f"years counts back from delivery, so it cannot be {years}.")
    system = _System(coefficients, capital, growth)
    axis = system.axis
    known = pd.RangeIndex(axis.size) if axis.labels is None else axis.labels
    wanted = known if products is None else pd.Index(products)
    for product in wanted.difference(known):
        raise InputError(f"The table has no product {product}. {suggest(product, known)}")
    unit = np.eye(axis.size)[:, known.get_indexer(wanted)]
    calendar = range(system.last_year - years, system.last_year + 1)
    output, radius = system.solve(calendar, [np.zeros_like(unit)] * years + [unit])
    columns = Axis(len(wanted), wanted)
    return DynamicInverse([frame(each, axis, columns) for each in reversed(output)], radius)


class _System:
    def __init__(self, coefficients: Any, capital: Any, growth: float) -> None:
        dated = [each for each in (coefficients, capital) if isinstance(each, Mapping)]
        if not all(dated):
            raise InputError("A dict of matrices by year is empty. Give at least one.")
        if not growth >= -1:
            raise InputError(f"growth is {growth}. Give a fraction of -1 or more: 0.02 for 2%.")
        self.growth = growth
        self.last_year = max((max(each) for each in dated), default=0)
        a, b = (
            each if isinstance(each, Mapping) else {0: each} for each in (coefficients, capital)
        )
        _, self.axis = as_square(a[max(a)], "coefficients")
        self.a = {year: in_order(each, self.axis, "coefficients") for year, each in a.items()}
        self.b = {year: in_order(each, self.axis, "capital") for year, each in b.items()}
        for each in self.a.values():
            Leontief(each, self.axis)

    def solve(
        self, years: Sequence[int], demand: list[np.ndarray]
    ) -> tuple[list[np.ndarray], float]:
        """Output by year, and the largest spectral radius of a step back, G^-1 B."""
        output = [self._last_output(years[-1], demand[-1])]
        radius, factorised = 0.0, None
        for year, wanted in zip(years[-2::-1], demand[-2::-1], strict=True):
            vintage = _latest(self.a, year), _latest(self.b, year + 1)
            a, b = self.a[vintage[0]], self.b[vintage[1]]
            if vintage != factorised:
                factorised, factors = vintage, _factorised(a - b)
                step = lu_solve(factors, b)
                radius = max(radius, spectral_radius(step))
            output.append(lu_solve(factors, wanted) + step @ output[-1])
        if radius >= 1:
            message = (
                f"The backward recursion diverges: a step back multiplies swings by {radius:.3g}. "
                "Check B for sectors that mainly supply each other's capital, and merge them."
            )
            warnings.warn(message, DivergenceWarning, stacklevel=3)
        return output[::-1], radius

    def _last_output(self, year: int, demand: np.ndarray) -> np.ndarray:
        a, b = self.a[_latest(self.a, year)], self.b[_latest(self.b, year + 1)]
        if self.growth <= 0:
            return lu_solve(_factorised(a + self.growth * b), demand)
        try:
            return Leontief(a + self.growth * b).output_for(demand)
        except InputError:
            raise InputError(
                f"Growth of {self.growth:.1%} after the last year is not below the ceiling of "
                f"balanced growth, {balanced_growth(a, b).ceiling or 0:.1%}. Lower it, or check "
                "the scale of B."
            ) from None


def _latest(by_year: Mapping[int, Any], year: int) -> int:
    return max((each for each in by_year if each <= year), default=min(by_year))


def _factorised(inputs: np.ndarray) -> Any:
    """The LU factors of I - inputs."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", LinAlgWarning)
        factors = lu_factor(np.eye(len(inputs)) - inputs)
    if np.abs(np.diag(factors[0])).min() < 1 / LARGEST_MULTIPLIER:
        raise InputError(
            "The backward recursion breaks down, because I - A + B, or I - A - growth B in the "
            "last year, is singular. Check B for sectors that mainly supply each other's capital."
        )
    return factors
