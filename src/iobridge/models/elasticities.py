"""Log-linear equations by OLS, in levels and in first differences."""

import warnings
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from iobridge.errors import InputError, listed

Form = Literal["levels", "differences"]
FORMS: tuple[Form, ...] = ("levels", "differences")
# With fewer, Student's t has no variance and the residual tests cannot be computed.
FEWEST_DEGREES_OF_FREEDOM = 3


@dataclass(frozen=True)
class Fit:
    """One regression.

    coefficients: estimate, std_error and p_value, by regressor.
    statistics: the fit and its residual tests.
    data: by year, the regressors and `actual`, `fitted` and `residual`, as logs or their changes.
    """

    coefficients: pd.DataFrame
    statistics: dict[str, float]
    data: pd.DataFrame


def fit_elasticities(dependent: pd.Series, regressors: pd.DataFrame, form: Form = "levels") -> Fit:
    """log y = a + sum of b log x, or the same in changes from year to year.

    Both arguments are in levels and indexed by year. Years that either lacks are passed over.
    """
    # statsmodels takes a second to import, and only this function needs it.
    from statsmodels.regression.linear_model import OLS
    from statsmodels.stats.stattools import durbin_watson, jarque_bera

    data = _logarithms(regressors.assign(actual=dependent), str(dependent.name), form)
    design = np.column_stack([np.ones(len(data)), data[regressors.columns]])
    if np.linalg.matrix_rank(design, tol=1e-9) < design.shape[1]:
        raise InputError(
            f"in {form}, {listed(regressors.columns)} cannot be told apart from a constant or "
            "from each other. Drop a regressor, or give its elasticity as a prior."
        )
    with warnings.catch_warnings():
        # A perfect fit divides by a zero variance; the limits are filled in below.
        warnings.simplefilter("ignore")
        result = OLS(data["actual"].to_numpy(), design).fit()
        # Breusch and Godfrey's test, in its F form, which holds up better in a small sample.
        lagged = np.column_stack([design, np.r_[0.0, result.resid[:-1]]])
        statistics = {
            "intercept": result.params[0],
            "r_squared": np.nan_to_num(result.rsquared, nan=1.0, neginf=1.0),
            "durbin_watson": np.nan_to_num(durbin_watson(result.resid), nan=2.0),
            "autocorrelation_p": np.nan_to_num(OLS(result.resid, lagged).fit().pvalues[-1], nan=1),
            "normality_p": np.nan_to_num(jarque_bera(result.resid)[1], nan=1.0),
        }
        coefficients = pd.DataFrame(
            {
                "estimate": result.params[1:],
                "std_error": result.bse[1:],
                "p_value": np.nan_to_num(result.pvalues[1:], nan=1.0),
            },
            index=regressors.columns,
        )
    return Fit(
        coefficients,
        {name: float(value) for name, value in statistics.items()} | {"observations": len(data)},
        data.assign(fitted=result.fittedvalues, residual=result.resid),
    )


def doubts(
    fits: dict[Form, Fit],
    form: Form,
    regressor: str,
    plausible: tuple[float, float],
    significance: float = 0.05,
) -> list[str]:
    """Reasons not to trust one estimate."""
    fit = fits[form]
    estimate, p_value = fit.coefficients.loc[regressor, ["estimate", "p_value"]]
    found = []
    if not plausible[0] <= estimate <= plausible[1]:
        found.append(f"implausible (outside {plausible[0]:g} to {plausible[1]:g})")
    if p_value > significance:
        found.append(f"not significant (p = {p_value:.2f})")
    elif form == "levels" and (sign := _spurious_sign(fits, regressor)):
        found.append(f"probably spurious ({sign})")
    return found


def _spurious_sign(fits: dict[Form, Fit], regressor: str) -> str:
    """Two series that merely share a trend fit well in levels, but not in yearly changes."""
    levels = fits["levels"]
    if "differences" in fits:
        estimate = levels.coefficients.loc[regressor, "estimate"]
        changes = fits["differences"].coefficients.loc[regressor]
        apart = abs(estimate - changes["estimate"]) > 2 * changes["std_error"]
        if apart and changes["estimate"] / estimate < 0.5:
            return f"yearly changes give only {changes['estimate']:.2f}"
    # Granger and Newbold's rule of thumb.
    if levels.statistics["r_squared"] > levels.statistics["durbin_watson"] + 1e-9:
        return "R2 exceeds the Durbin-Watson statistic"
    return ""


def _logarithms(levels: pd.DataFrame, dependent: str, form: Form) -> pd.DataFrame:
    levels = levels.dropna().sort_index()
    for name, values in levels.items():
        if len(values) and values.min() <= 0:
            raise InputError(
                f"{dependent if name == 'actual' else name} is {values.min():g} in "
                f"{values.idxmin()}, which has no logarithm. Correct it, or shorten the sample."
            )
    data = pd.DataFrame(np.log(levels))
    if form == "differences":
        data = (data - data.set_axis(data.index + 1)).dropna()
    needed = levels.shape[1] + FEWEST_DEGREES_OF_FREEDOM
    if len(data) < needed:
        raise InputError(
            f"an estimate in {form} needs {needed} observations, and there are {len(data)}. "
            "Add years to the accounts, or give the elasticities as priors."
        )
    return data
