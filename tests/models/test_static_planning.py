import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog
from support import paper_table, random_table

from iobridge.errors import InputError
from iobridge.models.leontief import technical_coefficients
from iobridge.models.planning.closed import closed_model
from iobridge.models.planning.factors import factor_accounts
from iobridge.models.planning.static import static_plan
from iobridge.models.planning.tariff import tariff_sweep
from iobridge.models.planning.technology import choose_technologies

A = pd.DataFrame([[0.2, 0.3], [0.4, 0.1]], ["farm", "mill"], ["farm", "mill"])
LABOUR = pd.DataFrame({"mill": [1.0], "farm": [2.0]}, ["labour"])
seeds = st.integers(0, 10_000)


def naval(name):
    flows = paper_table(name)
    return flows, paper_table("naval_table2_totals")["output"][flows.index]


def coefficients(sectors, seed):
    table = random_table(sectors, seed)
    return technical_coefficients(table.flows(), table.output)


def test_most_final_demand_solved_by_hand():
    # The mill earns more a worker, so the farm makes only what the mill needs: 0.3 / 0.8 of it.
    plan = static_plan(A, resources=LABOUR, available={"labour": 175})
    assert plan.output.to_dict() == pytest.approx({"farm": 37.5, "mill": 100})
    assert plan.final_demand.to_dict() == pytest.approx({"farm": 0, "mill": 75})
    prices = plan.limits.set_index(["limit", "sector"])["shadow_price"]
    assert prices["labour", ""] == pytest.approx(75 / 175)
    assert prices["min_demand", "mill"] == 0


def test_without_resources_the_programs_give_the_two_sides_of_the_balance():
    output, demand = [100, 200], [20, 140]
    assert list(static_plan(A, capacity=output, min_demand=[20, 0]).final_demand) == pytest.approx(
        demand
    )
    assert list(static_plan(A, "output", max_demand=demand).output) == pytest.approx(output)


def test_imported_inputs_earn_nothing():
    plan = static_plan(A, resources=LABOUR, available=[175], imported_inputs=[0, 0.55])
    assert plan.final_demand["mill"] == pytest.approx(0)


@settings(max_examples=15)
@given(seeds, st.sampled_from([1e-6, 1.0, 1e12]))
def test_static_shadow_prices_close_the_duality_gap_in_any_unit(seed, unit):
    table, a = random_table(6, seed).scaled(unit), coefficients(6, seed)
    demand = table.final_demand().sum(axis=1)
    jobs = table.per_unit_of_output(table.satellites.loc["employment"]).to_frame("jobs").T
    available = jobs @ table.output
    bounds = {"capacity": 1.1 * table.output, "min_demand": 0.9 * demand}
    plan = static_plan(a, resources=jobs, available=available, **bounds)
    right = np.concatenate([bounds["capacity"], -bounds["min_demand"], available])
    assert plan.limits["shadow_price"] @ right == pytest.approx(plan.objective)
    assert plan.objective >= demand.sum() * (1 - 1e-9)
    assert (plan.limits.loc[~plan.limits["binding"], "shadow_price"] == 0).all()


def test_a_conflict_names_its_limits_and_no_others():
    with pytest.raises(InputError, match=r"conflict: min_demand \(of farm, mill\); labour\. "):
        static_plan(A, capacity=[1e4, 1e4], min_demand=[50, 50], resources=LABOUR, available=[10])


def test_an_unbounded_program_names_what_is_loose():
    with pytest.raises(InputError, match=r"unbounded: no limit holds back output \(of b\)"):
        static_plan(
            pd.DataFrame(0.1 * np.eye(2), ["a", "b"], ["a", "b"]), resources=[[1, 0]], available=[5]
        )


@pytest.mark.parametrize(
    ("table", "expected", "negative"),
    [("naval_table3_flows", 1.325, ["C", "D"]), ("naval_table4_balanced", 1.487, [])],
)
def test_the_energy_tariff_breaks_where_it_should_in_navals_tables(table, expected, negative):
    sweep = tariff_sweep(*naval(table), "E")
    assert sweep.breaking_point == pytest.approx(expected, abs=5e-4)
    assert (sweep.product, sweep.already_negative) == ("E", negative)


@given(seeds, st.sampled_from(["row", "column"]))
def test_the_breaking_point_is_where_scaled_flows_leave_no_final_demand(seed, side):
    table = random_table(4, seed)
    sweep = tariff_sweep(table.flows(), table.output, "B", side)
    scaled = table.flows().copy()
    scaled.loc[("B", slice(None)) if side == "row" else (slice(None), "B")] *= sweep.breaking_point
    demand = table.output - scaled.sum(axis=1)
    assert (demand.idxmin(), demand.min()) == (sweep.product, pytest.approx(0, abs=1e-9))
    again = tariff_sweep(table.flows(), table.output, "B", side, [sweep.breaking_point])
    assert list(again.final_demand.iloc[0]) == pytest.approx(list(demand), abs=1e-9)


def test_a_tariff_that_nobody_pays_never_breaks():
    assert tariff_sweep([[0, 0], [5, 5]], [50, 50], 0).breaking_point is None
    with pytest.raises(InputError, match="Did you mean mill"):
        tariff_sweep(A, [1, 1], "mil")


@settings(max_examples=25)
@given(seeds)
def test_the_choice_of_technologies_solves_the_linear_program_for_any_demand(seed):
    rng, n = np.random.default_rng(seed), 5
    offers = [(coefficients(n, seed + k).to_numpy(), rng.uniform(0.3, 0.8, n)) for k in range(3)]
    choice = choose_technologies(*offers[0], {"b": offers[1], "c": offers[2]})
    demand = rng.uniform(1, 10, n)
    net = np.hstack([np.eye(n) - a for a, _ in offers])
    best = linprog(np.concatenate([cost for _, cost in offers]), -net, -demand)
    assert choice.prices @ demand == pytest.approx(best.fun)
    assert list(choice.options["chosen"]) == list(best.x > 1e-9)


def test_a_tie_keeps_the_technology_in_use_and_one_column_can_be_offered():
    cheap = pd.DataFrame({"mill": [0.0, 0.1]}, ["mill", "farm"])
    choice = choose_technologies(A, [0.4, 0.6], {"same": (A, [0.4, 0.6]), "new": (cheap, [0.6])})
    chosen = choice.options[choice.options["chosen"]]
    assert dict(zip(chosen["sector"], chosen["technology"], strict=True)) == {
        "farm": "current",
        "mill": "new",
    }
    assert list(choice.current_prices) == pytest.approx([1, 1])
    assert list(choice.prices) == pytest.approx([16 / 19, 13 / 19])


def test_the_closed_model_has_the_dominant_eigenvalue_of_navals_table():
    a = technical_coefficients(*naval("naval_table4_balanced"))
    eigenvalue, shares = closed_model(a)
    assert eigenvalue == pytest.approx(0.633, abs=5e-4)
    assert list(a @ shares) == pytest.approx(list(eigenvalue * shares))


@pytest.mark.parametrize("sectors", [3, 250])
def test_closing_with_a_basket_gives_the_eigenvector_of_the_closed_matrix(sectors):
    a, basket = coefficients(sectors, 0).to_numpy(), np.arange(1.0, sectors + 1)
    whole = np.block([[a, basket[:, None] / basket.sum()], [1 - a.sum(axis=0), 0]])
    eigenvalue, shares = closed_model(whole)
    assert eigenvalue == pytest.approx(1)
    assert closed_model(a, basket).shares == pytest.approx(shares[:-1] / shares[:-1].sum())


@given(seeds)
def test_spending_equals_income_at_any_factor_prices(seed):
    rng = np.random.default_rng(seed)
    factors, demand, prices = rng.random((3, 5)), rng.random(5), rng.random(3)
    accounts = factor_accounts(coefficients(5, seed).to_numpy(), factors, demand, prices)
    assert accounts.spending == pytest.approx(accounts.income)
    assert accounts.used.sum(axis=1) == pytest.approx(factors @ accounts.output)
    assert accounts.embodied.sum(axis=1) == pytest.approx(factors @ accounts.output)
