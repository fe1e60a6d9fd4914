from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from iobridge.errors import InputError
from iobridge.models.planning.economy import Economy, Limits
from iobridge.models.planning.multi_year import multi_year_plan

# Income is 50, of which 10 is saved; a unit of capacity costs 2.
ONE_SECTOR = Economy([[0.5]], [[2.0]], [100], [40], [0], [0], energy=[0.1], year=2020)
# The penalty that breaks ties shows in the fifth digit of a shadow price.
TIES = 1e-4
seeds = st.integers(0, 10_000)


def random_economy(seed, n=4):
    rng = np.random.default_rng(seed)
    a, b = rng.uniform(0.02, 0.15, (n, n)), rng.uniform(0.2, 1.5, (n, n))
    b[2:] = 0
    consumption, exports, imports = rng.uniform(0.5, 1.5, (3, n)) * [[80], [20], [30]]
    output = np.linalg.solve(np.eye(n) - a - 0.08 * b, consumption + exports - imports)
    return Economy(a, b, output, consumption, exports, imports, a[0], depreciation=0.04)


def by_year(plan, column):
    return plan.path.pivot(index="year", columns="sector", values=column).to_numpy()


def prices(plan, limit):
    return plan.limits.loc[plan.limits["limit"] == limit, "shadow_price"].tolist()


def test_one_sector_grows_at_the_harrod_rate():
    plan = multi_year_plan(ONE_SECTOR, 3)
    assert list(plan.path["output"]) == pytest.approx(100 * 1.05 ** np.arange(4))
    assert list(plan.path["year"]) == [2020, 2021, 2022, 2023]
    assert (plan.savings, plan.foreign_capital) == pytest.approx((0.2, 0))
    # A unit more in 2021 buys half a unit of capacity: a quarter of income in 2022, grown in 2023.
    assert prices(plan, "foreign_capital") == pytest.approx([0.25 * 2.05, 0.25, 0], abs=1e-5)
    assert prices(plan, "first_investment") == pytest.approx([0.25 * (1 + 1.05 + 1.05**2)], TIES)


def test_foreign_capital_speeds_growth_and_depreciation_slows_it():
    output = multi_year_plan(ONE_SECTOR, 2, Limits(foreign_capital=0.1)).path["output"]
    assert list(output) == pytest.approx([100, 105, 105 * 1.075])
    output = multi_year_plan(replace(ONE_SECTOR, depreciation=0.03), 2).path["output"]
    assert list(output) == pytest.approx([100, 102, 102 * 1.02])


def test_an_energy_cap_binds_and_is_priced_at_income_per_unit_of_energy():
    plan = multi_year_plan(ONE_SECTOR, 2, Limits(energy=10.8))
    assert list(plan.path["output"]) == pytest.approx([100, 105, 108])
    assert prices(plan, "energy") == pytest.approx([0, 5], TIES)


def test_savings_that_can_be_neither_used_nor_lent_are_shown_as_unused():
    plan = multi_year_plan(ONE_SECTOR, 2, Limits(energy=10, trade_change=0.05, max_growth=0))
    assert list(plan.path["unused"]) == pytest.approx([10, 10, 10])


def test_the_last_year_invests_for_the_years_after():
    assert list(multi_year_plan(ONE_SECTOR, 2).path["investment"]) == pytest.approx(
        [10, 10.5, 10.5]
    )
    plan = multi_year_plan(ONE_SECTOR, 2, Limits(terminal_growth=0.02))
    assert plan.path["investment"].iloc[-1] == pytest.approx(2 * 0.02 * 110.25)


def test_a_conflict_names_limits_and_years():
    with pytest.raises(
        InputError, match=r"conflict: min_growth \(of no. 1 in 2021, 2022\); energy \(in 2022\)\."
    ):
        multi_year_plan(ONE_SECTOR, 2, Limits(energy=[20, 5]))


@settings(max_examples=15)
@given(seeds)
def test_the_optimum_is_that_of_the_papers_inequalities(seed):
    economy, years, n = random_economy(seed), 3, 4
    cap = 1.05 * economy.energy @ economy.output
    plan = multi_year_plan(economy, years, Limits(energy=cap, terminal_growth=-0.127))
    income, cost = 1 - economy.coefficients.sum(axis=0), economy.capital.sum(axis=0)
    share = plan.savings + plan.foreign_capital
    # With free trade the product balances drop out, and only the outputs x_0..x_T+1 are left.
    now, following = np.eye(years + 1, years + 2), np.eye(years + 1, years + 2, 1)
    rows = [
        np.kron(following - 0.96 * now, cost) - np.kron(now, share * income),
        np.kron(following - 1.127 * now, np.eye(n)),
        np.kron(0.873 * now - following, np.eye(n)),
    ]
    limits = np.vstack([*rows, np.kron(now[1:], economy.energy)])
    right = np.append(np.zeros(len(limits) - years), [cap] * years)
    ranges = [(x, x) for x in economy.output] + [(0, None)] * n * (years + 1)
    best = linprog(-np.kron(now[1:].sum(axis=0), income), limits, right, bounds=ranges)
    assert plan.objective == pytest.approx(-best.fun)


@settings(max_examples=15)
@given(seeds)
def test_every_year_balances_and_the_duality_gap_is_nil(seed):
    economy = random_economy(seed)
    start, cap = economy.output, 1.05 * economy.energy @ economy.output
    plan = multi_year_plan(economy, 4, Limits(-0.04, energy=cap, trade_change=0.05))
    output, built = by_year(plan, "output"), by_year(plan, "investment") / economy.capital.sum(0)
    final = sum(by_year(plan, use) for use in ("consumption", "net_exports", "unused"))
    used = output @ economy.coefficients.T + built @ economy.capital.T + final
    assert used[1:] == pytest.approx(output[1:])
    assert used[0].sum() == pytest.approx(start.sum())
    assert built.min() > -1e-6

    up, down = 1.05 ** np.arange(1, 5)[:, None], 0.95 ** np.arange(1, 5)[:, None]
    value = (
        prices(plan, "first_investment")[0] * 1.04 * economy.capital.sum(axis=0) @ start
        + sum(prices(plan, "energy")) * cap
        + prices(plan, "max_growth")[:4] @ (1.127 * start)
        - prices(plan, "min_growth")[:4] @ (0.96 * start)
        + prices(plan, "max_net_exports") @ (up * economy.exports - down * economy.imports).ravel()
        - prices(plan, "min_net_exports") @ (down * economy.exports - up * economy.imports).ravel()
    )
    assert value == pytest.approx(plan.objective, TIES)
