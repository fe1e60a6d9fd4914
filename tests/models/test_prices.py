from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import paper_table, random_table, table_of

from iobridge import InputError
from iobridge.models.cost_push import cost_push
from iobridge.models.kulyk import KulykModel, mixed_solution


def test_no_shock_moves_no_price():
    effects = cost_push(random_table())
    assert (effects.sectors == 0).all(axis=None)
    assert effects.consumer == {"home": 0, "imported": 0}


def test_a_fixed_price_solved_by_hand():
    # b buys 0.2 of a and 0.5 of itself for each unit: dp_b = 0.2 * 0.3 / (1 - 0.5).
    table = table_of([[10, 20], [30, 50]], [100, 100])
    effects = cost_push(table, fixed_prices={"a": 0.3})
    assert list(effects.sectors["change"]) == pytest.approx([0.3, 0.12])
    assert list(effects.sectors["direct"]) == pytest.approx([0.3, 0])
    assert effects.consumer["home"] == pytest.approx((70 * 0.3 + 20 * 0.12) / 90)


@given(st.integers(0, 1000))
def test_prices_follow_when_every_cost_rises_alike(seed):
    table = random_table(seed=seed)
    income = table.value_added + table.net_taxes[table.sectors]
    table = replace(table, satellites=income.to_frame("wages").T)
    effects = cost_push(table, wages=0.1, import_prices=0.1)
    assert effects.sectors["change"].to_numpy() == pytest.approx(0.1)
    assert sum(effects.consumer.values()) == pytest.approx(0.1)


def test_wages_are_never_made_up_silently():
    table = table_of([[0]], [100])
    with pytest.raises(InputError, match="no wages"):
        cost_push(table, wages=0.1)
    assert cost_push(table, wages=0.1, wage_share=0.4).sectors["change"].item() == pytest.approx(
        0.04
    )


def test_an_unknown_sector_is_named():
    with pytest.raises(InputError, match=r"no sector d\. Did you mean D"):
        cost_push(random_table(), fixed_prices={"d": 0.1})


@pytest.fixture
def ukraine():
    table = paper_table("kulyk_table1")
    return table.iloc[:6, :6], table.loc["output"].iloc[:6]


def test_kulyks_iteration(ukraine):
    path = KulykModel(*ukraine).iterate([1000, 1500, 1000, 2000, 1000, 5000])
    assert path.index[-1] == 12
    assert list(path.iloc[-1].round(1)) == [1209.9, 718.7, 573.9, 715.7, 861.5, 10246.5]


@pytest.mark.parametrize("anchor", ["energy", "other"])
def test_one_price_makes_all_proportional_to_output(ukraine, anchor):
    model, output = KulykModel(*ukraine), ukraine[1]
    assert model.rank() == 5
    expected = 7 * output / output[anchor]
    assert model.anchored(anchor, 7).to_numpy() == pytest.approx(expected.to_numpy())


def test_isolated_sectors_are_left_out_and_bad_anchors_refused():
    # a and b trade, c only buys, and d stands alone.
    flows = [[1, 2, 1, 0], [3, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 1]]
    table = table_of(flows, [10, 10, 10, 10])
    model = KulykModel(table.flows(), table.output)
    assert list(model.left_out) == ["d"] and model.rank() == 2
    with pytest.raises(InputError, match="c cannot be the anchor"):
        model.anchored("c")


def test_separate_groups_have_no_anchor():
    model = KulykModel(np.kron(np.eye(2), np.ones((2, 2))), [10] * 4)
    assert model.rank() == 2
    with pytest.raises(InputError, match="groups"):
        model.anchored()


def test_an_unsettled_iteration_is_no_result(ukraine):
    with pytest.raises(InputError, match="not settled"):
        KulykModel(*ukraine).iterate([1] * 6, most_steps=3)


def test_the_mixed_solution_needs_one_figure_a_sector(ukraine):
    output = ukraine[1].iloc[:2]
    found = mixed_solution(output, {"agriculture": 3}, {"mining": 2})
    assert list(found.prod(axis=1)) == pytest.approx(list(output))
    with pytest.raises(InputError, match="for mining"):
        mixed_solution(output, {"agriculture": 3, "mining": 1}, {"mining": 2})
