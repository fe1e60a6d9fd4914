import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import paper_table, random_table, table_of

import iobridge
from iobridge import InputError, output_multipliers
from iobridge.models.linkages import ghosh_of, leontief_of, linkages, multipliers
from iobridge.models.productivity import productivity

Z = pd.DataFrame([[10.0, 20.0], [30.0, 40.0]], list("ab"), list("ab"))
X = pd.Series({"a": 100.0, "b": 200.0})
KNOWN = {"a": 1.5942, "b": 1.4493}


@pytest.mark.parametrize("flows", [Z, Z[["b", "a"]], Z.loc[["b", "a"]]])
def test_labels_may_come_in_any_order(flows):
    assert output_multipliers(flows, X[::-1]).round(4).to_dict() == KNOWN


def test_arrays_give_arrays_and_stay_unchanged():
    flows, output = np.asfortranarray(Z.to_numpy()), X.to_numpy().copy()
    result = output_multipliers(flows, output)
    assert isinstance(result, np.ndarray)
    assert list(result.round(4)) == list(KNOWN.values())
    assert (flows == [[10, 20], [30, 40]]).all() and list(output) == [100, 200]


def test_an_idle_sector_has_the_multiplier_one():
    assert output_multipliers([[10, 0], [0, 0]], [100, 0]) == pytest.approx([1 / 0.9, 1])


def with_totals(flows):
    flows = flows.assign(Total=flows.sum(axis=1))
    return pd.concat([flows, flows.sum().to_frame("Total").T])


@pytest.mark.parametrize("output", [X, pd.concat([X, pd.Series({"Total": 300.0})])])
def test_totals_are_not_a_sector(output):
    assert output_multipliers(with_totals(Z), output).round(4).to_dict() == KNOWN


@pytest.mark.parametrize(
    ("flows", "output", "message"),
    [
        ([[10, 5], [0, 0]], [100, 0], "no. 2 buys 5"),
        (Z.where(Z != 30), X, "row b, column a"),
        (Z, X.where(X > 100), "no number for a"),
        ([[60, 50], [50, 60]], [100, 100], "not productive"),
        ([[50, 50], [50, 50]], [100, 100], "not productive"),
        ([[-150, 0], [0, 10]], [100, 100], "not productive"),
        (Z, X.rename({"b": "c"}), "lacks b and has c"),
        (Z, [100, -200], "negative output"),
        (Z, [100], "needs 2 values"),
        (Z.set_axis(["a", "a"]), X, "more than once"),
        (Z.astype(str) + "x", X, "numbers only"),
        (with_totals(Z).to_numpy(), [100, 200, 300], "no. 3 is the sum of all the others"),
        (with_totals(Z).replace(70.0, 75.0), X, "total of row b is 75"),
    ],
)
def test_bad_tables_are_refused(flows, output, message):
    with pytest.raises(InputError, match=message):
        output_multipliers(flows, output)


def test_a_small_negative_flow_is_accepted():
    flows = np.array([[10, -2], [30, 40]])
    expected = np.linalg.inv(np.eye(2) - flows / [100, 200])
    assert iobridge.leontief_inverse(flows, [100, 200]) == pytest.approx(expected)


@given(st.integers(1, 8), st.integers(0, 1000), st.floats(0.1, 3))
def test_the_solve_proves_productivity_as_the_eigenvalue_does(size, seed, radius):
    a = np.random.default_rng(seed).uniform(0, 1, (size, size))
    a *= radius / np.abs(np.linalg.eigvals(a)).max()
    if radius < 0.999:
        assert productivity(a).hawkins_simon
        assert output_multipliers(a, np.ones(size)).min() >= 1
    elif radius > 1.001:
        assert not productivity(a).hawkins_simon
        with pytest.raises(InputError):
            output_multipliers(a, np.ones(size))


def test_navals_productivity():
    output = paper_table("naval_table2_totals")["output"]
    before, after = (
        productivity(flows / output[flows.columns])
        for flows in map(paper_table, ["naval_table3_flows", "naval_table4_balanced"])
    )
    assert round(before.dominant_eigenvalue, 3) == 0.664
    assert round(after.dominant_eigenvalue, 3) == 0.633
    assert round(after.determinant, 5) == 0.09719
    assert before.hawkins_simon and before.brauer_solow and before.largest_row_sum > 1


def test_a_large_table_has_the_same_eigenvalue():
    table = random_table(210)
    a = (table.flows() / table.output).to_numpy()
    expected = np.abs(np.linalg.eigvals(a)).max()
    assert productivity(a).dominant_eigenvalue == pytest.approx(expected)


@given(st.integers(0, 1000), st.sampled_from(["domestic", "total"]), st.booleans())
def test_a_unit_of_demand_ends_as_income_taxes_or_imports(seed, basis, over_supply):
    found = multipliers(random_table(seed=seed), basis, over_supply=over_supply)
    assert found[["value_added", "net_taxes", "imports"]].sum(axis=1).to_numpy() == pytest.approx(1)


def test_linkages_solved_by_hand():
    # Only a sells to b, half of b's output: L = [[1, 0.5], [0, 1]], and Ghosh's has 0.25.
    table = table_of([[0, 50], [0, 0]], [200, 100])
    inverses = leontief_of(table).inverse(), ghosh_of(table).inverse().T
    found = linkages(*(pd.DataFrame(each, table.sectors, table.sectors) for each in inverses))
    assert list(found["backward"]) == pytest.approx([0.8, 1.2])
    assert list(found["forward"]) == pytest.approx([1.2, 0.8])
    assert list(found["forward_ghosh"]) == pytest.approx([1.25 / 1.125, 1 / 1.125])
    assert found.loc["a", "backward_dispersion"] == pytest.approx(np.sqrt(2))
    assert list(found["role"]) == ["forward", "backward"]
