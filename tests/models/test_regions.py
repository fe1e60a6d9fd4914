import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.optimize import minimize
from support import random_table

from iobridge.errors import InputError
from iobridge.models.leontief import leontief_inverse, output_multipliers
from iobridge.models.regions.balance import balance
from iobridge.models.regions.effects import regional_effects
from iobridge.models.regions.estimate import local_shares
from iobridge.models.regions.funds import allocate_fund, fund_impact
from iobridge.models.regions.table import multiregional_table

NATIONAL = random_table(3)
ACTIVITY = pd.DataFrame(
    [[50, 10, 0], [20, 30, 10], [30, 60, 90]], ["north", "south", "city"], list("ABC")
)


def split(activity=ACTIVITY, **options):
    return multiregional_table(NATIONAL.flows(), NATIONAL.output, activity, **options)


def summed(table):
    n = len(table.sectors)
    return table.flows.to_numpy().reshape(-1, n, len(table.regions), n).sum(axis=(0, 2))


def test_quotients_of_a_case_solved_by_hand():
    # Region 0 is a quarter of the economy, with SLQs of 0.4 and 1.6.
    activity = np.array([[10.0, 40], [90, 60]])
    assert_allclose(local_shares(activity, "slq", 0)[:, 0], [[0.4, 0.4], [1, 1]])
    assert_allclose(local_shares(activity, "cilq", 0)[:, 0], [[0.4, 0.25], [1, 1]])
    size = np.log2(1.25) ** 0.5
    expected = [[0.4 * size, 0.25 * size], [1, 1.6 * size]]
    assert_allclose(local_shares(activity, "flq", 0.5)[:, 0], expected)


@pytest.mark.parametrize("seed", range(4))
def test_the_balance_equals_a_general_solver_s(seed):
    rng = np.random.default_rng(seed)
    estimate, output = rng.uniform(0, 0.3, (3, 2, 3, 2)), rng.uniform(1, 3, (3, 2))
    national = (estimate * output).sum(axis=(0, 2)) * [[0.3, 1.4], [0.6, 1.0]]
    cell = (0, 1, 2, 0)
    constraints = [
        lambda a: ((a.reshape(estimate.shape) * output).sum(axis=(0, 2)) - national).ravel(),
        lambda a: a.reshape(estimate.shape)[cell] * output[2, 0] - 0.5,
    ]
    solved = minimize(
        lambda a: ((a - estimate.ravel()) ** 2).sum(),
        estimate.ravel(),
        jac=lambda a: 2 * (a - estimate.ravel()),
        method="SLSQP",
        bounds=[(0, None)] * estimate.size,
        constraints=[{"type": "eq", "fun": each} for each in constraints],
        tol=1e-14,
    )
    balanced = balance(estimate, output, national, {cell: 0.5})
    assert (balanced == 0).any()
    assert_allclose(balanced.ravel(), solved.x, atol=1e-6)


@given(st.integers(0, 10_000), st.integers(1, 6), st.sampled_from(["flq", "cilq", "slq"]))
def test_regions_add_up_to_the_nation_and_sell_no_more_than_they_make(seed, regions, quotient):
    rng = np.random.default_rng(seed)
    activity = rng.lognormal(0, 3, (regions, 3)) * (rng.random((regions, 3)) > 0.3)
    activity[0] += 0.01
    table = split(activity, quotient=quotient, distances=rng.uniform(1, 99, (regions, regions)))
    assert_allclose(summed(table), NATIONAL.flows())
    assert table.flows.min(axis=None) >= 0
    assert (table.final_demand >= -1e-9).all()
    # With one technology, a region changes where an effect lands but not its size.
    national = np.tile(output_multipliers(NATIONAL.flows(), NATIONAL.output), regions)
    effects = regional_effects(table).multipliers
    assert_allclose(effects["total"], national[table.output > 0])


def test_a_region_buys_its_quotient_at_home_and_more_from_near_than_from_far():
    even = pd.DataFrame(1.0, ACTIVITY.index, ACTIVITY.columns)
    distances = pd.DataFrame([[0, 1, 3], [1, 0, 2], [3, 2, 0]], even.index, even.index)
    flows = split(even, distances=distances.iloc[::-1]).flows
    bought = flows["north", "B"].xs("A", level="sector") / (NATIONAL.flows().loc["A", "B"] / 3)
    home = np.log2(4 / 3) ** 0.25
    assert_allclose(bought, [home, 0.75 * (1 - home), 0.25 * (1 - home)])


def test_known_flows_are_kept_and_arguments_are_not_changed():
    activity = ACTIVITY[["C", "A", "B"]].astype(float)
    table = split(activity, known={("south", "C", "city", "A"): 9.0, ("city", "A", "city", "A"): 0})
    assert table.flows.loc[("south", "C"), ("city", "A")] == pytest.approx(9)
    assert table.flows.loc[("city", "A"), ("city", "A")] == 0
    assert not table.flows.loc["north", "C"].any()
    assert_allclose(summed(table), NATIONAL.flows())
    assert (activity[ACTIVITY.columns] == ACTIVITY).all(axis=None)


def test_negative_flows_and_negative_final_demand_still_add_up():
    z = np.array([[10.0, -5, 0], [40, 30, 0], [3, 0, 0]])
    table = multiregional_table(z, [100, 60, 0], [[1, 2, 0], [3, 1, 0]])
    assert_allclose(summed(table), z, atol=1e-12)
    assert (table.flows.to_numpy() * np.tile(z, (2, 2)) >= 0).all()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"known": {("city", "A", "city", "B"): 1e6}}, "sector A to sector B add up to 1e"),
        ({"known": {("city", "A", "city", "B"): -1}}, "sign"),
        ({"known": {("north", "C", "city", "B"): 1}}, "region lacks"),
        ({"known": {("cty", "C", "city", "B"): 1}}, "Did you mean city"),
        (
            {
                "known": {
                    (r, "C", s, "C"): 0.1 for r in ("south", "city") for s in ("south", "city")
                }
            },
            "add up to 0.4",
        ),
        ({"activity": ACTIVITY.assign(B=0)}, "B has output but lies in no region"),
        ({"activity": ACTIVITY - 5}, "C is negative in region north"),
        ({"activity": ACTIVITY[["A", "B"]]}, "lacks C"),
        ({"activity": [[1, 2]]}, "3 columns"),
        ({"quotient": "FLQ"}, "Did you mean flq"),
        ({"distances": np.zeros((3, 3))}, "positive"),
    ],
)
def test_bad_input_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        split(**options)


def test_effects_equal_blocks_of_the_inverse():
    table = split()
    jobs = table.split(NATIONAL.satellites.loc["employment"]) * np.repeat([2, 1, 0.5], 3)
    inverse = leontief_inverse(table.flows, table.output)
    landing = inverse.mul((jobs / table.output).fillna(0), axis=0).groupby("region").sum()["south"]
    multipliers, spillovers = regional_effects(table, {"jobs": jobs})
    south = multipliers.loc["jobs"].loc["south"]
    assert_allclose(south["direct"] + south["local"], landing.loc["south"])
    assert_allclose(south["spillover"], landing.drop("south").sum())
    mix = table.output["south"] / table.output["south"].sum()
    assert_allclose(south["specialisation"], mix / NATIONAL.output * NATIONAL.output.sum())
    assert_allclose(spillovers.loc["jobs", "south"][landing.index], landing @ mix)
    assert ("jobs", "north", "C") not in multipliers.index


def test_a_key_sector_buys_much_and_is_a_speciality_of_its_region():
    # Only sector 1 buys inputs, and it lies mostly in region 0.
    table = multiregional_table([[0, 40], [0, 0]], [100, 100], [[1, 3], [3, 1]])
    assert list(regional_effects(table).multipliers["key"]) == [False, True, False, False]


def test_a_fund_is_shared_by_the_index_and_calls_for_the_national_output():
    table = split()
    spending = allocate_fund(table, 200, {"north": 3, "south": 1}, {"A": 0.2, "C": 0.8})
    assert_allclose(table.by_region(spending), [[30, 0, 120], [10, 0, 40], [0, 0, 0]])
    impact = fund_impact(table, spending).loc["output"]
    # The north makes no C, so its order goes to the others by their output.
    assert_allclose(table.by_region(impact["direct"])["C"], [0, 40 + 12, 108])
    national = leontief_inverse(NATIONAL.flows(), NATIONAL.output) @ [40, 0, 160]
    assert_allclose(impact["total"].groupby("sector").sum(), national)


@pytest.mark.parametrize(
    ("index", "message"), [({"nort": 1}, "Did you mean north"), ({"north": 0}, "positive")]
)
def test_a_bad_index_is_refused(index, message):
    with pytest.raises(InputError, match=message):
        allocate_fund(split(), 1, index, {"A": 1})
