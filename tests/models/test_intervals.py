from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import random_table

from iobridge.models.bridge.draws import drawn_cells, estimation_errors
from iobridge.models.bridge.intervals import NOTHING, TABLE, Simulation
from iobridge.models.bridge.macro import MacroSystem
from iobridge.models.bridge.scenario import Bridge, Shock

YEARS = 11
TREND = np.linspace(0, 0.3, YEARS)
BASELINE = {"gdp": 100, "households": 70, "exports": 40, "imports": 10, "foreign_demand": 1}


def regression(regressor, slope, noise):
    """The estimate, its standard error, and the frame that the draws take."""
    values = slope * TREND + noise
    fit = stats.linregress(TREND, values)
    residual = values - fit.intercept - fit.slope * TREND
    return fit.slope, fit.stderr, pd.DataFrame({regressor: TREND, "residual": residual})


def system(exports=2.0, households=0.5):
    equations = {"exports": {"foreign_demand": exports}, "households": {"gdp": households}}
    return MacroSystem.of(BASELINE, equations)


def test_errors_follow_students_t():
    _, std_error, data = regression("x", 1, 0.01 * (-1) ** np.arange(YEARS))
    errors = estimation_errors({"y": data}, 40_000, np.random.default_rng(0))["y", "x"]
    expected = stats.t.ppf(0.975, YEARS - 2) * std_error
    assert np.quantile(errors, [0.025, 0.975]) == pytest.approx([-expected, expected], rel=0.03)


def test_equations_with_the_same_residuals_err_together():
    data = regression("x", 1, np.random.default_rng(1).normal(0, 0.01, YEARS))[2]
    errors = estimation_errors({"y": data, "z": data}, 100, np.random.default_rng(0))
    assert errors["y", "x"] == pytest.approx(errors["z", "x"])


@pytest.mark.parametrize(("persistence", "least", "most"), [(0, 0.87, 0.95), (0.5, 0.77, 0.95)])
def test_the_interval_of_gdp_covers_the_truth(persistence, least, most):
    rng, truth = np.random.default_rng(0), system()
    shocks = truth.shock_vector({"foreign_demand": -0.05})
    true_gdp = truth.fixed_point(shocks)[0] @ truth.signs
    lags = np.abs(np.subtract.outer(np.arange(YEARS), np.arange(YEARS)))
    covariance = 0.02**2 * np.kron([[1, 0.6], [0.6, 1]], float(persistence) ** lags)
    covered = []
    for noise in rng.multivariate_normal(np.zeros(2 * YEARS), covariance, 400):
        exports = regression("foreign_demand", 2.0, noise[:YEARS])
        households = regression("gdp", 0.5, noise[YEARS:])
        fitted = system(exports[0], households[0])
        draws = np.tile(fitted.elasticities, (400, 1, 1))
        errors = estimation_errors({"exports": exports[2], "households": households[2]}, 400, rng)
        for (name, regressor), error in errors.items():
            draws[:, fitted.variables.index(name), fitted.regressors.index(regressor)] += error
        changes, stable = fitted.fixed_point(shocks, draws)
        low, high = np.quantile(changes[stable] @ fitted.signs, [0.05, 0.95])
        covered.append(low <= true_gdp <= high)
    assert least <= np.mean(covered) <= most


def test_drawn_tables_keep_their_costs_and_their_observed_blocks():
    table = replace(random_table(), status={"domestic": "assumed"})
    cells = drawn_cells(table, {"assumed": 0.5}, (0.4, 0.1), 50, np.random.default_rng(0))
    costs = cells.domestic.sum(axis=1) + cells.imported.sum(axis=1) + cells.net_taxes[:, 0]
    assert np.allclose(costs[:, :5] + cells.value_added[:, 0], table.output)
    assert cells.domestic.std(axis=0).min() > 0
    same = drawn_cells(random_table(), {"assumed": 0.5}, (0.4, 0.1), 2, np.random.default_rng(0))
    assert np.allclose(same.domestic, table.domestic)


def simulate(shock, elasticities, status):
    bridge = Bridge(replace(random_table(), status={"domestic": status}), system())
    cells = drawn_cells(bridge.table, {"assumed": 0.3}, (0.4, 0.1), 100, np.random.default_rng(0))
    economies = bridge.economy("consistent"), bridge.economy("consistent", cells)
    return Simulation(bridge, shock, "consistent", economies, elasticities, 0.9)


def test_explosive_draws_are_counted_and_the_driver_is_named():
    draws = np.tile(system().elasticities, (100, 4, 1, 1))
    draws[..., 1, 0] = np.linspace(1, 3, 400).reshape(100, 4)
    draws[:3, 0, 0, 1] = 2.0
    simulation = simulate(Shock({"foreign_demand": -0.05}), draws, "observed")
    assert (simulation.draws, simulation.explosive) == (400, 3)
    found = simulation.intervals("A").aggregates
    assert found.loc["gdp", "driver"] == "exports on foreign_demand"
    assert found.loc["imports", "driver"] == NOTHING
    assert found.loc["exports", "low"] == pytest.approx(40 * np.expm1(-0.05 * 2.9), rel=0.01)


def test_a_sector_shock_is_in_doubt_only_through_the_table():
    found = simulate(Shock(final_demand={"A": 0.1}), None, "assumed").intervals("A").sectors
    assert (found["driver"] == TABLE).all() and (found["low"] < found["high"]).all()
