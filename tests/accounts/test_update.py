from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import random_table
from yearly import (
    accounts_of,
    changed,
    closed,
    drifted,
    figures_of,
    rows_of,
    spending,
    updated,
)

from iobridge import InputError, gras, output_multipliers
from iobridge.accounts.update.balance import balanced
from iobridge.accounts.update.chain import Statistics, update_tables
from iobridge.accounts.update.hints import Hints, Pattern
from iobridge.accounts.update.reconciliation import reconcile
from iobridge.config.update import Update

BASE = random_table(6)
LATER = drifted(BASE)
FULL = rows_of(LATER, "output", "intermediate_consumption")
ACCOUNTS = accounts_of(LATER)


def texts(record, kind):
    return " ".join(note.text for note in record.notes if note.kind == kind)


def test_plain_gras_is_gras_of_the_whole_table():
    def whole(table):
        return np.vstack([table.domestic, table.imported, table.net_taxes])

    def imports_as_one(cells):
        return np.vstack([cells[:6], cells[6:12].sum(axis=0), cells[12]])

    truth = imports_as_one(whole(LATER))
    expected = gras(imports_as_one(whole(BASE)), truth.sum(axis=1), truth.sum(axis=0)).matrix
    table, _ = updated(BASE, FULL, ACCOUNTS, method="gras")
    np.testing.assert_allclose(imports_as_one(whole(table)), expected, rtol=1e-8)


@pytest.mark.parametrize("method", ["weighted", "gras", "frozen"])
def test_even_growth_changes_no_coefficient(method):
    grown = BASE.scaled(1.5)
    table, _ = updated(BASE, rows_of(grown, "value_added"), accounts_of(grown), method=method)
    pd.testing.assert_frame_equal(table.domestic, grown.domestic)
    pd.testing.assert_frame_equal(table.imported, grown.imported)


@settings(max_examples=40)
@given(st.integers(0, 10_000), st.sampled_from(["weighted", "gras"]))
def test_any_choice_of_true_controls_is_met(number, method):
    rng = np.random.default_rng(number)
    base = random_table(6, number)
    later = drifted(base, number, spread=0.3)
    every = pd.DataFrame(rows_of(later, "output", "value_added", "intermediate_consumption"))
    rows = [tuple(row) for row in every.to_numpy() if rng.random() < 0.3]
    for label, sectors in {"B-F": "BCDEF", "A C": "AC", "C-D": "CD", "TOTAL": "ABCDEF"}.items():
        sums = every[every[0].isin(list(sectors))].groupby(1)[2].sum()
        rows += [(label, measure, value) for measure, value in sums.items() if rng.random() < 0.4]
    accounts = {name: value for name, value in accounts_of(later).items() if rng.random() < 0.6}
    accounts["gdp"] = later.gdp

    table, record = updated(base, rows, accounts, method=method)
    found = pd.DataFrame(rows_of(table, "output", "value_added", "intermediate_consumption"))
    for each in figures_of(rows, base.sectors):
        values = found[found[1] == each.measure][2].to_numpy()
        assert values[each.members].sum() == pytest.approx(each.value, rel=1e-8)
    assert {name: accounts_of(table)[name] for name in accounts} == pytest.approx(accounts)
    assert record.frame()["gap"].abs().max() < 1e-6
    assert (table.domestic > 0).all().all()


def test_many_sectors_are_balanced_like_few(monkeypatch):
    direct, _ = updated(BASE, rows_of(LATER, "value_added"), ACCOUNTS)
    monkeypatch.setattr("iobridge.accounts.update.entropy._DIRECT_UP_TO", 0)
    iterative, _ = updated(BASE, rows_of(LATER, "value_added"), ACCOUNTS)
    pd.testing.assert_frame_equal(iterative.domestic, direct.domestic, rtol=1e-8)


def test_the_base_table_is_not_changed():
    base = random_table(6)
    updated(base, FULL, ACCOUNTS)
    for part in ("domestic", "imported", "net_taxes", "value_added", "output", "satellites"):
        assert getattr(base, part).equals(getattr(BASE, part))


def test_activity_alone_is_met():
    table, record = updated(BASE, FULL)
    pd.testing.assert_series_equal(table.value_added, LATER.value_added)
    assert "without the expenditure totals" in texts(record, "record")


def test_accounts_alone_are_met_with_a_warning():
    table, record = updated(BASE, accounts=ACCOUNTS)
    assert accounts_of(table) == pytest.approx(ACCOUNTS)
    assert "No figure by sector" in texts(record, "warning")


def test_a_target_year_without_controls_is_refused_unless_frozen():
    with pytest.raises(InputError, match=r"target_year is 1, but neither .* set target_year to 0"):
        updated(BASE, accounts={"revenue": 5.0})
    table, record = updated(BASE, method="frozen")
    assert table.domestic.equals(BASE.domestic) and table.weakest_status() == "assumed"
    assert "not updated" in texts(record, "assumption")


def test_a_year_without_controls_has_no_table():
    known = Statistics({2: figures_of(FULL, BASE.sectors)}, {2: ACCOUNTS})
    tables, record = update_tables(BASE, 0, 2, known, Update())
    assert list(tables) == [0, 2] and "no table, for 1" in texts(record, "record")


def test_a_table_with_one_row_of_imports_and_one_final_use():
    def merged(part):
        return part[BASE.sectors].assign(final_demand=part[BASE.final_uses].sum(axis=1))

    imports = merged(BASE.imported.sum().to_frame("imports").T)
    base = closed(merged(BASE.domestic), imports, merged(BASE.net_taxes.to_frame().T).iloc[0])
    table, _ = updated(base, FULL, ACCOUNTS)
    assert spending(table)["final_demand"] == pytest.approx(spending(LATER).sum())
    assert table.imported.sum(axis=1).to_dict() == pytest.approx({"imports": ACCOUNTS["imports"]})


def test_a_table_without_imports_meets_gdp_with_a_warning():
    base = closed(BASE.domestic, BASE.imported * 0, BASE.net_taxes)
    later = drifted(base)
    accounts = accounts_of(later) | {"imports": 50.0}
    table, record = updated(base, rows_of(later, "value_added"), accounts)
    assert table.gdp == pytest.approx(later.gdp) and "no imports" in texts(record, "warning")


def test_a_table_without_taxes_gets_assumed_ones():
    base = closed(BASE.domestic, BASE.imported, BASE.net_taxes * 0)
    table, _ = updated(base, FULL, ACCOUNTS)
    assert table.net_taxes.sum() == pytest.approx(LATER.net_taxes.sum())
    assert table.net_taxes["exports"] == 0 and table.status["net_taxes"]["A"] == "assumed"


@pytest.mark.parametrize("method", ["weighted", "gras"])
@pytest.mark.parametrize("backwards", [False, True])
def test_inventories_and_net_taxes_can_change_sign(method, backwards):
    def reverse(domestic, imported, taxes):
        domestic["capital_formation"] *= -0.05
        imported["capital_formation"] *= -0.05
        taxes *= -0.5

    base, later = BASE, changed(LATER, reverse)
    base, later = (later, base) if backwards else (base, later)
    rows = rows_of(later, "output", "value_added")
    table, _ = updated(base, rows, accounts_of(later), method=method)
    assert accounts_of(table) == pytest.approx(accounts_of(later))
    assert table.net_taxes.sum() == pytest.approx(later.net_taxes.sum())


def idle(domestic, imported, taxes):
    domestic.loc["F"] = domestic["F"] = imported["F"] = taxes["F"] = 0.0


@pytest.mark.parametrize("base", [BASE, changed(BASE, idle)], ids=["stops", "stays idle"])
def test_an_idle_sector_has_an_empty_row_and_column(base):
    later = changed(LATER, idle)
    table, _ = updated(base, rows_of(later, "output", "value_added"), accounts_of(later))
    assert not table.domestic["F"].any() and not table.domestic.loc["F"].any()
    assert table.imported.loc["F"].sum() > 0 and table.satellites.notna().all().all()


def test_an_idle_sector_cannot_start():
    with pytest.raises(InputError, match=r"0 to 1: output of F is .* F produces nothing"):
        updated(changed(BASE, idle), FULL, ACCOUNTS)


def test_a_sector_that_starts_to_buy_gets_assumed_inputs():
    def no_inputs(domestic, imported, taxes):
        domestic["F"] = imported["F"] = taxes["F"] = 0.0

    base = changed(BASE, no_inputs)
    table, _ = updated(base, FULL, ACCOUNTS)
    assert table.status["domestic"].loc["A", ["E", "F"]].tolist() == ["estimated", "assumed"]
    table, _ = updated(base, rows_of(LATER, "value_added"), ACCOUNTS)
    assert table.output["F"] == pytest.approx(LATER.value_added["F"])


def test_a_few_sectors_without_gdp_draw_a_warning():
    _, record = updated(BASE, [("A-B", "value_added", 500.0)])
    assert "no figure for C, D, E, F and no GDP" in texts(record, "warning")


def test_a_loss_is_met():
    table, _ = updated(BASE, [("A", "value_added", -5.0)], {"gdp": BASE.gdp})
    assert table.value_added["A"] == pytest.approx(-5) and table.output["A"] > 0


def test_a_boom_in_one_sector_leaves_multipliers_in_bounds():
    rows = [(s, m, value * (10 if s == "B" else 1)) for s, m, value in rows_of(BASE, "value_added")]
    extra = 9 * BASE.value_added["B"]
    accounts = accounts_of(BASE)
    accounts |= {"gdp": accounts["gdp"] + extra, "exports": accounts["exports"] + extra}
    table, _ = updated(BASE, rows, accounts)
    before, after = (output_multipliers(each.flows(), each.output) for each in (BASE, table))
    assert (after / before).between(0.7, 1.4).all()


def test_a_thin_margin_that_recovers_does_not_multiply_the_sector():
    def squeeze(domestic, imported, taxes):
        imported.loc["A", "B"] += BASE.value_added["B"] - 0.001 * BASE.output["B"]

    base = changed(BASE, squeeze)
    table, _ = updated(base, [("B", "value_added", 50 * base.value_added["B"])], {"gdp": base.gdp})
    assert table.output["B"] < 1.6 * base.output["B"]


def test_a_break_between_the_table_and_its_own_year_is_reported():
    rows = [("A", "value_added", BASE.value_added["A"]), ("B", "output", 1.3 * BASE.output["B"])]
    known = Statistics({0: figures_of(rows, BASE.sectors)}, {1: ACCOUNTS})
    _, record = update_tables(BASE, 0, 1, known, Update())
    assert "differs from the table for B (output of B" in texts(record, "warning")


def test_controls_that_cannot_be_met_are_refused_with_the_sector():
    def only_exported(domestic, imported, taxes):
        domestic.loc["B", domestic.columns != "exports"] = 0.0

    rows = [("B", "output", 3 * ACCOUNTS["exports"])]
    with pytest.raises(InputError, match=r"no table .* misses .*(of B|exports) by \d"):
        updated(changed(BASE, only_exported), rows, ACCOUNTS)


def test_controls_in_another_unit_are_refused():
    with pytest.raises(InputError, match="changes by a factor of 1000"):
        updated(BASE, rows_of(BASE.scaled(1000), "value_added"))


def test_statuses():
    base = replace(BASE, status={"imported": "assumed", "value_added": "assumed"})
    value_added = LATER.value_added
    rows = [("A", "value_added", value_added["A"]), ("A-B", "value_added", value_added[:2].sum())]
    table, _ = updated(base, [*rows, ("C-F", "value_added", value_added[2:].sum())], ACCOUNTS)
    assert table.status["value_added"].tolist() == ["observed"] * 2 + ["assumed"] * 4
    assert [table.status[block] for block in ("domestic", "imported", "output")] == [
        "estimated",
        "assumed",
        "estimated",
    ]


def test_satellites_come_from_activity_or_move_with_their_sector():
    figures = figures_of([*FULL, ("A", "employment", 30.0)], BASE.sectors)
    known = Statistics({1: figures}, {0: {"deflator": 1.0}, 1: ACCOUNTS | {"deflator": 1.1}})
    table = update_tables(BASE, 0, 1, known, Update())[0][1]
    jobs = BASE.satellites.loc["employment"] * LATER.output / BASE.output / 1.1
    assert table.satellites.loc["employment"].tolist() == pytest.approx([30, *jobs[1:]])
    assert table.satellites.loc["wages"].tolist() == pytest.approx(list(0.6 * LATER.value_added))
    assert table.status["employment"].tolist() == ["observed"] + ["assumed"] * 5
    assert table.status["wages"] == "assumed"


def test_jobs_do_not_grow_with_prices_that_are_unknown():
    table, _ = updated(BASE, rows_of(BASE.scaled(3), "output"))
    assert table.satellites.loc["employment"].tolist() == pytest.approx(
        BASE.satellites.loc["employment"].tolist()
    )


def test_jobs_in_another_unit_are_refused():
    with pytest.raises(InputError, match=r"employment of A is 30,000.0, but .* one unit"):
        updated(BASE, [*FULL, ("A", "employment", 30_000.0)])


def test_activity_adds_a_satellite_only_if_it_covers_every_sector():
    rows = [("A", "employment", 7.0), ("B-F", "employment", 50.0), ("A", "wages", 9.0)]
    known = Statistics({0: figures_of(rows, LATER.sectors)})
    tables, record = update_tables(LATER, 0, 0, known, Update())
    assert tables[0].satellites.sum(axis=1).to_dict() == pytest.approx({"employment": 57})
    assert "wages for some sectors only" in texts(record, "left_out")


def customs(flow, weight=None, **years):
    rows = [
        (int(year[1:]), flow, "goods", sector, share, weight and weight * share)
        for year, shares in years.items()
        for sector, share in shares.items()
    ]
    return pd.DataFrame(rows, columns=["year", "flow", "kind", "sector", "share", "weight"])


@pytest.mark.parametrize("flow", ["exports", "imports"])
def test_trade_follows_the_change_in_customs_and_not_their_level(flow):
    def ratio(table):
        used = table.imported.drop(columns="exports").sum(axis=1)
        values = table.domestic["exports"] if flow == "exports" else used
        return values["A"] / values["B"]

    before, after = {"A": 0.5, "B": 0.5}, {"A": 0.6, "B": 0.4}
    rows, accounts = rows_of(BASE, "value_added"), accounts_of(BASE)
    table, _ = updated(BASE, rows, accounts, trade=customs(flow, y0=before, y1=after))
    assert 1.2 < ratio(table) / ratio(BASE) < 1.5
    for unchanged in (customs(flow, y0=after, y1=after), customs(flow, y1=after)):
        table, _ = updated(BASE, rows, accounts, trade=unchanged)
        assert ratio(table) == pytest.approx(ratio(BASE))


def test_customs_for_a_product_that_is_no_longer_traded_do_no_harm():
    def stop(domestic, imported, taxes):
        imported.loc["A"] = 0.0

    base, patterns = changed(BASE, stop), Hints(imports=Pattern(np.arange(2), np.full(2, 0.5)))
    controls = reconcile(1, [], ACCOUNTS, base, Update())
    table = balanced(base, controls, patterns, Update()).table
    assert accounts_of(table) == pytest.approx(ACCOUNTS) and not table.imported.loc["A"].any()


def test_re_exports_come_from_customs():
    trade = customs("re_exports", weight=0.3, y1={"C": 1.0})
    table, _ = updated(BASE, FULL, ACCOUNTS, trade=trade)
    passing = table.imported["exports"] / ACCOUNTS["exports"]
    assert passing["C"] == pytest.approx(0.3, abs=0.005) and passing.sum() == passing["C"]


@pytest.mark.parametrize(
    ("times", "precision", "moves"),
    [(1.2, "old", 1), (0.8, "old", -1), (1.2, "Lower bound", 1), (0.8, "lower bound", 0)],
)
def test_shares_of_gdp_guide_within_a_group_and_do_not_bind(times, precision, moves):
    percent = 100 * times * BASE.value_added["C"] / BASE.gdp
    shares = pd.DataFrame({"year": [1], "sector": "C", "value": percent, "precision": precision})
    group = BASE.value_added[1:].sum()
    table, _ = updated(BASE, [("B-F", "value_added", group)], accounts_of(BASE), shares=shares)
    assert table.value_added[1:].sum() == pytest.approx(group)
    change = table.value_added["C"] / BASE.value_added["C"] - 1
    assert change == pytest.approx(0.07 * moves, abs=0.03 * abs(moves) + 1e-9)
