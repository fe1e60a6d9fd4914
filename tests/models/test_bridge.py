from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FINAL, random_table, table_of

from iobridge import InputError
from iobridge.models.bridge.macro import MacroSystem
from iobridge.models.bridge.scenario import Bridge, Shock
from iobridge.models.bridge.schemes import CustomsWeights
from iobridge.models.bridge.sectors import WEIGHTS

SERIES = ["households", "government", "capital_formation", "exports", "imports"]
OUTSIDE = {"foreign_demand": 1.0, "revenue": 52.2, "rer": 1.0}
# Fitted to the paper's own results, so these cases confirm the formulas and not the data.
BASELINE = dict(zip(SERIES, [130.71, 27.74, 31.17, 54.40, 91.24], strict=True), gdp=154.87)
PAPER = {
    "households": {"gdp": 0.7029},
    "exports": {"foreign_demand": 1.9681},
    "imports": {"gdp + exports": 1.3219, "rer": 0.0390},
    "capital_formation": {"gdp": 1.2880},
    "government": {"revenue": 1.4071},
}


def paper_system(**changed):
    return MacroSystem.of(BASELINE | OUTSIDE, PAPER | changed)


def bridge_on(table, **options):
    spent = (table.domestic.sum() + table.imported.sum() + table.net_taxes)[FINAL].to_dict()
    baseline = spent | {"gdp": table.gdp, "imports": table.imported.to_numpy().sum()} | OUTSIDE
    return Bridge(table, MacroSystem.of(baseline, PAPER), **options)


@pytest.mark.parametrize(
    ("shocks", "printed", "gdp", "fixed_point"),
    [
        ({"foreign_demand": -0.05}, [-2.99, 0, -1.29, -5.10, -5.69], -3.69, -3.029),
        ({"revenue": 0.10}, [2.51, 4.19, 1.11, 0, 2.45], 5.36, 5.755),
        ({"rer": 0.15}, [0, 0, 0, 0, 0.54], -0.54, -0.737),
        ({"reer": -0.15}, [0, 0, 0, 0, 0.54], -0.54, -0.737),
    ],
)
def test_the_papers_first_step(shocks, printed, gdp, fixed_point):
    system = paper_system()
    changes = system.single_round(system.shock_vector(shocks))
    assert list(changes[:5]) == pytest.approx(printed, abs=0.005)
    assert changes @ system.signs == pytest.approx(gdp, abs=0.005)
    changes, stable = system.fixed_point(system.shock_vector(shocks))
    assert stable and changes @ system.signs == pytest.approx(fixed_point, abs=0.002)


def test_the_papers_depreciation_with_a_prior():
    system = paper_system(exports={"foreign_demand": 1.9681, "rer": 0.30})
    shocks = system.shock_vector({"rer": 0.15})
    changes = system.single_round(shocks)
    found = [*changes[3:5], changes @ system.signs]
    assert found == pytest.approx([2.50, 3.48, 1.17], abs=0.005)
    assert system.fixed_point(shocks)[0] @ system.signs == pytest.approx(0.704, abs=0.002)


def test_every_equation_holds_at_the_fixed_point_when_revenue_follows_gdp():
    system = paper_system(revenue={"gdp": 0.9})
    changes, _ = system.fixed_point(system.shock_vector({"foreign_demand": -0.2}))
    logs = pd.Series(np.log1p(changes / system.levels), system.variables)
    gdp = np.log1p(changes @ system.signs / BASELINE["gdp"])
    assert logs["households"] == pytest.approx(0.7029 * gdp)
    assert logs["government"] == pytest.approx(1.4071 * 0.9 * gdp)


def test_explosive_feedback_is_refused():
    bridge = Bridge(random_table(), paper_system(households={"gdp": 2.0}))
    with pytest.raises(InputError, match="explosive"):
        bridge.run(Shock({"revenue": 0.1}))


def test_an_unknown_series_is_named():
    with pytest.raises(InputError, match="Did you mean revenue"):
        paper_system().shock_vector({"revenu": 0.1})


shocks = st.builds(
    Shock,
    st.dictionaries(st.sampled_from([*OUTSIDE, *SERIES]), st.floats(-0.1, 0.1), max_size=3),
    st.dictionaries(st.sampled_from("ABC"), st.floats(-0.2, 0.2)),
    st.dictionaries(st.sampled_from("ABC"), st.floats(-0.2, 0.2)),
)
CUSTOMS = CustomsWeights(np.array([0.7, 0.3, 0, 0, 0]), np.array([1, 1, 1, 0, 0], dtype=bool))


@given(st.integers(0, 99), shocks, st.sampled_from("AB"), st.sampled_from(WEIGHTS), st.booleans())
def test_sectors_add_up_to_gdp_and_gdp_to_expenditure(seed, shock, scheme, weights, by_product):
    table = random_table(seed=seed)
    if not by_product:
        table = replace(table, imported=table.imported.sum().to_frame("imports").T)
    result = bridge_on(table, customs=CUSTOMS, reconciliation=weights).run(shock, scheme=scheme)
    gdp = pytest.approx(result.aggregates["gdp"], abs=1e-9)
    assert result.sectors[["value_added", "net_taxes"]].to_numpy().sum() == gdp
    assert result.aggregates[FINAL].sum() - result.aggregates["imports"] == gdp


@pytest.mark.parametrize("method", ["published", "consistent"])
def test_a_zero_shock_is_the_baseline_exactly(method):
    shock = Shock({"rer": 0.0}, {"A": 0.0}, {"B": 0.0})
    result = bridge_on(random_table()).run(shock, method)
    assert (result.sectors == 0).all(axis=None) and (result.aggregates == 0).all()


def test_the_published_method_counts_imports_as_home_products():
    table = random_table()
    result = bridge_on(table).run(Shock({"foreign_demand": -0.05}), "published")
    final = table.final_demand("total")
    demand = (final / final.sum()) @ result.aggregates[FINAL]
    expected = np.linalg.solve(np.eye(5) - table.flows("total") / table.output, demand)
    assert result.sectors["output"].to_numpy() == pytest.approx(expected)
    assert (bridge_on(table).run(Shock({"rer": 0.15}), "published").sectors == 0).all(axis=None)


def test_under_scheme_b_services_keep_their_share_only_in_the_consistent_method():
    bridge = bridge_on(random_table(), customs=CUSTOMS)
    shock = Shock({"foreign_demand": -0.05})
    gaps = {
        method: bridge.run(shock, method, "B").sectors - bridge.run(shock, method, "A").sectors
        for method in ("published", "consistent")
    }
    assert gaps["consistent"]["direct"][["D", "E"]].to_numpy() == pytest.approx(0, abs=1e-12)
    assert (gaps["published"]["direct"][["C", "D", "E"]] > 0).all()
    assert gaps["published"]["direct"].sum() == pytest.approx(0, abs=1e-12)


def test_sector_shocks_solved_by_hand():
    # b needs 0.5 of a for each unit. Final demand is 150 for a and 100 for b.
    bridge = Bridge(table_of([[0, 50], [0, 0]], [200, 100]))
    more = bridge.run(Shock(final_demand={"b": 0.1}))
    assert more.sectors[["direct", "indirect"]].to_numpy().tolist() == [[0, 5], [10, 0]]
    assert more.aggregates["gdp"] == pytest.approx(10)
    leaner = bridge.run(Shock(input_coefficients={"b": -0.1}))
    assert list(leaner.sectors["output"]) == pytest.approx([-5, 0])
    assert list(leaner.sectors["value_added"]) == pytest.approx([-5, 5])


def test_new_inputs_equal_a_new_inverse_with_the_diagonal_kept():
    table = random_table()
    a = table.flows() / table.output
    a.loc[a.index != "C", "C"] *= 0.9
    expected = np.linalg.solve(np.eye(5) - a, table.final_demand().sum(axis=1)) - table.output
    result = Bridge(table).run(Shock(input_coefficients={"C": -0.1}))
    assert result.sectors["output"].to_numpy() == pytest.approx(expected.to_numpy())


def test_inputs_that_outgrow_output_are_refused():
    bridge = Bridge(table_of([[0, 80], [80, 0]], [100, 100]))
    with pytest.raises(InputError, match="not productive"):
        bridge.run(Shock(input_coefficients={"b": 1.0}))
