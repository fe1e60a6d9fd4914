"""Each shortcut against the long way round, and against Scotland's published multipliers."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from support import random_table

from iobridge.errors import InputError
from iobridge.models.decomposition import structural_decomposition
from iobridge.models.extraction import hypothetical_extraction
from iobridge.models.influence import field_of_influence
from iobridge.models.satellites import type_one_effects
from iobridge.models.type_two import type_two_effects

tables = st.builds(random_table, st.integers(2, 6), st.integers(0, 10_000))


def inverse(coefficients):
    return np.linalg.inv(np.eye(len(coefficients)) - coefficients)


def arrays(table):
    z, x = table.flows().to_numpy(), table.output.to_numpy()
    return z, x, table.satellites.loc["employment"].to_numpy()


@pytest.mark.parametrize("kind", ["I", "II"])
def test_scotland_s_published_multipliers(official, kind):
    book = partial(pd.read_excel, official / "tables/Scotland_IO_2019.xlsx", engine="calamine")
    sheet = book(sheet_name="IxI", header=None, index_col=1)
    z, consumption = sheet.iloc[7:105, 2:100].to_numpy(float), sheet.iloc[7:105, 101]
    x, wages, gva = (sheet.loc[row].iloc[2:100].to_numpy(float) for row in ("TOut", "CoE", "GVA"))
    rows = {"wages": wages, "value_added": gva}
    if kind == "I":
        effects = type_one_effects(z, x, rows)
    else:
        # The office does not print its household income: this one is fitted to its multipliers.
        effects = type_two_effects(z, x, wages, consumption, 156_240.93, rows)
    published = book(sheet_name=f"Type {kind} multipliers", header=6).rename(
        columns=lambda name: " ".join(str(name).split())
    )
    for measure, column, heading in [
        ("output", "total", "Output multiplier"),
        ("wages", "total", "Income effect"),
        ("wages", "multiplier", "Income multiplier"),
        ("value_added", "total", "GVA effect"),
        ("value_added", "multiplier", "GVA multiplier"),
    ]:
        # The office prints zero for the wage ratio of a sector without wages.
        computed = effects.loc[measure, column][x > 0].fillna(0).astype(float)
        assert_allclose(computed, published[heading][x > 0].astype(float), rtol=1e-5)


@given(tables)
def test_type_two_equals_the_bordered_inverse(table):
    z, x, jobs = arrays(table)
    wages, bought = table.satellites.loc["wages"], table.domestic["households"]
    income = 1.5 * bought.sum()
    column = bought.to_numpy()[:, None] / income
    closed = inverse(np.block([[z / x, column], [wages.to_numpy() / x, 0]]))
    effects = type_two_effects(table.flows(), table.output, wages, bought, income, table.satellites)
    assert_allclose(effects.loc["output", "total"], closed[:-1, :-1].sum(axis=0))
    assert_allclose(effects.loc["wages", "total"], closed[-1, :-1])
    assert_allclose(effects.loc["employment", "total"], jobs / x @ closed[:-1, :-1])
    assert_allclose(effects.loc["employment", "indirect"], jobs / x @ inverse(z / x) - jobs / x)


def test_a_closed_model_that_feeds_itself_is_refused():
    with pytest.raises(InputError, match=r"comes back as 1\.25 .* remittances"):
        type_two_effects([[20]], [100], wages=[40], consumption=[100], income=40)
    with pytest.raises(InputError, match="positive"):
        type_two_effects([[20]], [100], wages=[40], consumption=[100], income=0)


def test_rows_are_aligned_by_label_and_need_a_name():
    table = random_table()
    jobs = table.satellites.loc["employment"]
    effects = type_one_effects(table.flows(), table.output, {"jobs": jobs[::-1]})
    assert_allclose(effects.loc["jobs", "direct"], jobs / table.output)
    for rows, message in [
        (jobs, "a name"),
        ({"output": jobs}, "own"),
        ({"j": jobs[1:]}, "lacks A"),
    ]:
        with pytest.raises(InputError, match=message):
            type_one_effects(table.flows(), table.output, rows)


def test_an_idle_sector_has_no_ratio_and_is_no_loss():
    z, x, rows = [[10, 0], [5, 0]], [100, 0], {"jobs": [4, 0]}
    effects = type_one_effects(z, x, rows)
    assert effects.loc[("output", 1), "total"] == 1
    assert effects.loc[("jobs", 1), "multiplier"] == 0
    assert not hypothetical_extraction(z, x, rows).xs(1, level="sector").any(axis=None)


@given(tables)
def test_extraction_equals_solving_again_without_the_sector(table):
    z, x, jobs = arrays(table)
    demand, primary = x - z.sum(axis=1), x - z.sum(axis=0)
    losses = hypothetical_extraction(z, x, {"jobs": jobs})
    for j, others in enumerate(1 - np.eye(len(x))):
        remaining = {
            "backward": inverse(z / x * others) @ demand,
            "forward": primary @ inverse(z / x[:, None] * others[:, None]),
            "complete": inverse(z / x * np.outer(others, others)) @ (demand * others),
        }
        for kind, output in remaining.items():
            assert losses.loc[("output", j), kind] == pytest.approx((x - output).sum())
            assert losses.loc[("jobs", j), kind] == pytest.approx(jobs / x @ (x - output))


@given(tables)
def test_influence_equals_nudging_each_coefficient(table):
    z, x, _ = arrays(table)
    step, cells = 1e-7, field_of_influence(z, x)
    assert len(cells) == z.size
    for cell in cells.itertuples():
        nudged = z / x
        nudged[cell.row, cell.column] += step
        field = (inverse(nudged) - inverse(z / x)) / step
        growth = (field @ (x - z.sum(axis=1))).sum() / x.sum()
        assert cell.influence == pytest.approx(np.linalg.norm(field), rel=1e-5)
        assert cell.elasticity == pytest.approx(growth * cell.coefficient, rel=1e-5)


def test_influence_keeps_the_largest_cells_by_either_figure():
    table = random_table(12)
    every, few = (field_of_influence(table.flows(), table.output, most) for most in (None, 5))
    wanted = every.nlargest(5, "influence").index.union(every.nlargest(5, "elasticity").index)
    pd.testing.assert_frame_equal(few, every.loc[wanted].reset_index(drop=True))


@given(st.integers(0, 10_000))
def test_decomposition_is_the_mean_of_the_polar_forms_and_leaves_no_residual(seed):
    before, after = random_table(4, seed), random_table(4, seed + 1)
    (z0, x0, r0), (z1, x1, r1) = arrays(before), arrays(after)
    l0, l1, v0, v1 = inverse(z0 / x0), inverse(z1 / x1), r0 / x0, r1 / x1
    f0, f1 = x0 - z0.sum(axis=1), x1 - z1.sum(axis=1)
    exports = (after.domestic["exports"] - before.domestic["exports"]).to_numpy()
    causes = structural_decomposition(before, after)
    jobs = causes.loc["employment"]
    assert_allclose(jobs["intensity"], (v1 - v0) * (l0 @ f0 + l1 @ f1) / 2)
    technology = v0 * ((l1 - l0) @ f1) + v1 * ((l1 - l0) @ f0)
    assert_allclose(jobs["input_coefficients"], technology / 2)
    assert_allclose(jobs["exports"], (v0 * (l0 @ exports) + v1 * (l1 @ exports)) / 2)
    assert_allclose(jobs.sum(axis=1), r1 - r0)
    assert_allclose(causes.loc["output"].sum(axis=1), x1 - x0)
    assert "discrepancy" not in causes


def test_decomposition_shows_a_rounding_gap_as_a_cause_of_its_own():
    before = random_table()
    domestic = before.domestic.assign(exports=before.domestic["exports"] + 1)
    causes = structural_decomposition(before, replace(before, domestic=domestic))
    assert (causes.loc["output", "exports"] > 1).all()
    assert_allclose(causes["discrepancy"], -causes["exports"])


def test_decomposition_has_no_residual_when_a_sector_closes():
    before = random_table(3)
    domestic = before.domestic.assign(C=0.0)
    domestic.loc["C"] = 0.0
    after = replace(before, domestic=domestic, output=before.output * [1, 1, 0])
    changes = structural_decomposition(before, after).sum(axis=1)
    assert_allclose(changes["output"], after.output - before.output, atol=1e-9)
    assert_allclose(changes["employment"], 0, atol=1e-9)


def test_decomposition_pools_final_uses_that_the_tables_split_differently():
    before, after = random_table(), random_table(seed=1)
    names = {"government": "npish"}
    blocks = {name: getattr(after, name).rename(columns=names) for name in ("domestic", "imported")}
    pooled = structural_decomposition(
        before, replace(after, net_taxes=after.net_taxes.rename(names), **blocks)
    )
    by_use = structural_decomposition(before, after)[before.final_uses]
    assert_allclose(pooled["final_demand"], by_use.sum(axis=1))


def test_decomposition_needs_the_same_sectors():
    with pytest.raises(InputError, match="later table has D besides"):
        structural_decomposition(random_table(3), random_table(4))
