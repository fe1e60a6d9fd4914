import pytest
from support import random_table
from yearly import accounts_of, closed, drifted, figures_of, rows_of, spending, updated

from iobridge import InputError

BASE = random_table(4)
LATER = drifted(BASE)
VALUE_ADDED = rows_of(LATER, "value_added")
TOTAL, TAXES = LATER.value_added.sum(), LATER.net_taxes.sum()
ACCOUNTS = accounts_of(LATER)


def recorded(record, control):
    return record.frame().set_index("control").loc[control, ["stated", "used"]].tolist()


def test_a_total_gives_way_to_its_parts():
    table, record = updated(BASE, [*VALUE_ADDED, ("TOTAL", "value_added", TOTAL * 1.01)], ACCOUNTS)
    assert table.value_added.tolist() == pytest.approx(LATER.value_added.tolist())
    assert recorded(record, "value_added of TOTAL") == pytest.approx([TOTAL * 1.01, TOTAL])


def test_net_taxes_give_way_to_gdp():
    table, record = updated(BASE, VALUE_ADDED, ACCOUNTS | {"net_taxes": TAXES + 3})
    assert table.gdp == pytest.approx(LATER.gdp) and table.status["value_added"] == "observed"
    assert recorded(record, "net_taxes") == pytest.approx([TAXES + 3, TAXES])


def test_the_discrepancy_is_spread_over_domestic_uses():
    households = ACCOUNTS["households"] - 30
    table, record = updated(
        BASE, VALUE_ADDED, ACCOUNTS | {"households": households, "discrepancy": 30}
    )
    at_home = spending(LATER).drop("exports").sum()
    used = households * at_home / (at_home - 30)
    assert table.gdp == pytest.approx(LATER.gdp)
    assert spending(table)["exports"] == pytest.approx(ACCOUNTS["exports"])
    assert recorded(record, "households") == pytest.approx([households, used])


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("total", [TOTAL, TOTAL * 1.04], ids=["after FISIM", "before FISIM"])
def test_fisim_is_spread_in_proportion(sign, total):
    rows = [(sector, measure, value * 1.04) for sector, measure, value in VALUE_ADDED]
    rows += [("FISIM", "value_added", sign * 0.04 * TOTAL), ("TOTAL", "value_added", total)]
    table, record = updated(BASE, rows, ACCOUNTS)
    assert table.value_added.tolist() == pytest.approx(LATER.value_added.tolist())
    assert table.status["value_added"] == "estimated"
    assert any(kind == "assumption" and "FISIM" in text for kind, text in record.notes)


def test_npish_joins_households_on_either_side():
    accounts = ACCOUNTS | {"households": ACCOUNTS["households"] - 9, "npish": 9.0}
    table, _ = updated(BASE, VALUE_ADDED, accounts)
    assert spending(table)["households"] == pytest.approx(ACCOUNTS["households"])

    names = {"government": "npish"}
    parts = (BASE.domestic.rename(columns=names), BASE.imported.rename(columns=names))
    accounts = ACCOUNTS | {"households": ACCOUNTS["households"] + ACCOUNTS["government"]}
    del accounts["government"]
    table, _ = updated(closed(*parts, BASE.net_taxes.rename(names)), VALUE_ADDED, accounts)
    assert spending(table)[["households", "npish"]].sum() == pytest.approx(accounts["households"])


def test_accounts_that_omit_npish_keep_their_other_totals():
    names = {"government": "npish"}
    parts = (BASE.domestic.rename(columns=names), BASE.imported.rename(columns=names))
    accounts = dict(ACCOUNTS)
    accounts["discrepancy"] = accounts.pop("government")
    table, _ = updated(closed(*parts, BASE.net_taxes.rename(names)), VALUE_ADDED, accounts)
    assert spending(table)["households"] == pytest.approx(accounts["households"])
    assert spending(table)["npish"] == pytest.approx(accounts["discrepancy"])


@pytest.mark.parametrize(
    ("rows", "accounts", "message"),
    [
        (
            [("A", "value_added", 50), ("B", "value_added", 50), ("A-B", "value_added", 110)],
            {},
            "activity.csv, D4: value_added of A-B in 1 is 110.0, but .* 100.0, a gap of 10",
        ),
        (
            [("A", "output", 90), ("A", "value_added", 50), ("A", "intermediate_consumption", 50)],
            {},
            "intermediate_consumption of A .* make it 40, a gap of 10",
        ),
        ([("C", "value_added", 80), ("B-D", "value_added", 70)], {}, "leaves -10 for B, D"),
        (
            [("A", "output", 40), ("A", "value_added", 50)],
            {},
            "output of A in 1 is 40, but .* is 50",
        ),
        ([("A", "output", -4)], {}, "output of A in 1 is -4"),
        ([("Z9", "output", 4)], {}, "D2: Z9 is neither a sector"),
        (VALUE_ADDED, {"gdp": 1000 * TOTAL}, "100% of GDP for net taxes"),
        (VALUE_ADDED, ACCOUNTS | {"net_taxes": TAXES + 99}, "net taxes are .* a gap of 99"),
        (VALUE_ADDED, ACCOUNTS | {"exports": ACCOUNTS["exports"] + 99}, "add up to .* gap of 99"),
        ([], {"gdp": 0.0}, "GDP in 1 is 0"),
    ],
)
def test_figures_that_disagree_are_refused(rows, accounts, message):
    with pytest.raises(InputError, match=message):
        updated(BASE, rows, accounts)


def test_sections_bind_the_finer_sectors_in_them():
    sectors = ["A01", "A02", "CPA_C10-12", "C13", "D", "R_S"]
    labels = {"A": 1, "B-F": 2, "R": 3, "S": 4, "U": 0}
    figures = figures_of([(label, "output", value) for label, value in labels.items()], sectors)
    assert [(each.label, each.members.tolist(), each.value) for each in figures] == [
        ("A", [0, 1], 1),
        ("B-F", [2, 3, 4], 2),
        ("R S", [5], 7),
    ]
    with pytest.raises(InputError, match="only a part of the table's sector R_S"):
        figures_of([("R", "output", 3)], sectors)
