from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import paper_table, random_table, table_of

from iobridge import output_multipliers
from iobridge.models.markov import Chain, chain_of


def test_navals_absorption_times():
    flows = paper_table("naval_table4_balanced")
    output = paper_table("naval_table2_totals")["output"][flows.index]
    chain = chain_of(table_of(flows, output, list(flows.index)), "published")
    steps = "".join(str(round(each)) for each in chain.absorption_times()["steps"])
    assert steps == "3119243142121112221"
    assert len(chain.invalid_states()) == 2


def test_a_geometric_wait():
    chain = Chain([[0.75]])
    assert chain.absorption_times().iloc[0].to_dict() == pytest.approx({"steps": 4, "variance": 12})
    assert chain.distribution([5], [0, 2])[0].tolist() == [1, 0.75**2]


@given(st.integers(0, 1000), st.sampled_from(["domestic", "total"]))
def test_the_valid_chains_are_absorbed_for_certain(seed, basis):
    table = random_table(seed=seed)
    backward, forward = (chain_of(table, name, basis) for name in ("backward", "forward"))
    expected = output_multipliers(table.flows(basis), table.output)
    assert backward.absorption_times()["steps"].to_numpy() == pytest.approx(expected.to_numpy())
    assert list(forward.destinations()) == table.final_uses
    for chain in (backward, forward):
        assert chain.invalid_states().empty
        assert chain.destinations().sum(axis=1).to_numpy() == pytest.approx(1)


def test_times_and_variances_follow_from_the_distribution():
    chain = chain_of(random_table(3), "forward")
    surviving = chain.distribution([1, 0, 0], range(200)).sum(axis=1).to_numpy()
    mean = surviving.sum()
    variance = (2 * np.arange(200) + 1) @ surviving - mean**2
    assert list(chain.absorption_times().iloc[0]) == pytest.approx([mean, variance])


def test_a_product_that_is_only_imported_moves_forward():
    table = table_of([[10, 0], [0, 0]], [100, 0])
    imported = table.imported.copy()
    imported.loc["b", "a"] = 20
    table = replace(table, imported=imported, value_added=table.value_added - [20, 0])
    steps = chain_of(table, "forward", "total").absorption_times()["steps"]
    assert steps["b"] == pytest.approx(1 + 1 / 0.9)
