from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matrices import assembled, assert_balanced, texts
from support import random_table

from iobridge import InputError
from iobridge.accounts.aggregation import aggregate, section_groups, to_sections
from iobridge.accounts.base_table.grouping import entries_of, group_weights
from iobridge.accounts.nace_codes import sections_of

SECTIONS_BY_CODE = {
    "A": ["01", "1", "A01", "cpa_a", "02.1, 02.4", "A01_02", "01.43.11", "А"],
    "B": ["D05T06", "TTL_05", "061", "05-08", "CPA_B"],
    "C": ["CPA_C10-12", "C10T12", "C10-C12", "C31_C32", "11.05-06", "10.2-3", "D302T309", "D24A"],
    "D": ["D35", "35.2-3", "D"],
    "E": ["37+38+39", "38, 39"],
    "J": ["58-63, кроме 61"],
    "L": ["L68A", "68.2IMP"],
    "BCDE": ["B-E", "BTE", "05-39", "D05T39"],
    "GI": ["G I"],
    "GHI": ["cpa_g_i"],
    "STU": ["96+97+98+99"],
    "": ["K70", "DA15", "04", "agriculture", "cpa_business", "E-B", "s00001", "", "01, 34"],
}


@pytest.mark.parametrize("sections", SECTIONS_BY_CODE)
def test_codes_find_their_sections(sections):
    found = {code: "".join(sections_of(code)) for code in SECTIONS_BY_CODE[sections]}
    assert found == dict.fromkeys(found, sections)


def test_a_code_that_spans_sections_joins_them():
    groups = section_groups(["R90", "R_S", "95", "96+97", "Q"])
    assert groups == {"Q": "Q"} | dict.fromkeys(["R90", "R_S", "95", "96+97"], "R-T")


def test_sections_by_hand():
    text = ",10,01,02\n10,1,2,3\n01,4,5,6\n02,7,8,9\noutput,100,200,300"
    table = to_sections(assembled(table=text).table)
    assert table.flows().to_dict("index") == {"A": {"A": 28, "C": 11}, "C": {"A": 5, "C": 1}}
    assert table.status["domestic"].loc["A"].tolist() == ["observed", "observed", "estimated"]


@settings(max_examples=20)
@given(st.integers(1, 6), st.integers(1, 4), st.integers(0, 10**6))
def test_any_weights_keep_every_total(sectors, groups, seed):
    table = random_table(sectors, seed)
    shares = np.random.default_rng(seed).dirichlet(np.ones(groups), sectors)
    weights = pd.DataFrame(shares, table.sectors, [f"g{i}" for i in range(groups)])
    grouped = aggregate(table, weights.iloc[::-1])
    assert_balanced(grouped)
    assert grouped.gdp == pytest.approx(table.gdp)
    np.testing.assert_allclose(grouped.output, table.output @ weights)
    np.testing.assert_allclose(
        grouped.final_demand("total").sum(), table.final_demand("total").sum()
    )
    np.testing.assert_allclose(grouped.satellites.sum(axis=1), table.satellites.sum(axis=1))
    assert grouped.weakest_status() == ("observed" if groups == 1 else "estimated")


def test_a_group_takes_the_weakest_status_of_its_parts():
    table = random_table(3)
    marks = pd.Series(["assumed", "estimated", "observed"], table.sectors)
    table = replace(table, status={"wages": marks, "imported": "assumed"})
    status = aggregate(table, {"A": "x", "B": "x", "C": "y"}).status
    assert status["wages"].tolist() == ["assumed", "observed"]
    assert (status["imported"], status["domestic"]) == ("assumed", "observed")


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ({"A": "x"}, "No group has B"),
        (pd.DataFrame({"x": {"A": 1, "B": 0.7}, "y": {"A": 0, "B": 0.7}}), "B are 0.7, 0.7"),
        ({"A": "x", "B": "exports"}, "Rename that group"),
    ],
)
def test_faulty_groupings_are_refused(weights, message):
    with pytest.raises(InputError, match=message):
        aggregate(random_table(2), weights)


def test_groups_may_name_sections_and_a_shared_code_counts_once():
    groups = {"goods": ["A-C", "G46"], "services": ["G46", "J61", "J99"]}
    weights, notes = group_weights(entries_of(groups), pd.Index(["A01", "C10", "G46", "J61"]))
    assert weights["goods"].tolist() == [1, 1, 0.5, 0]
    assert "no weights for G46" in texts(notes, "assumption")
    assert "J99" in texts(notes, "warning")
