from dataclasses import replace

import pandas as pd
import pytest
from numpy.testing import assert_allclose
from support import job_with_tables, random_table

from iobridge.errors import InputError
from iobridge.steps.decomposition import decomposition
from iobridge.steps.impacts import impacts

TABLE = random_table()
BARE = replace(TABLE, satellites=pd.DataFrame())


def run(tables, **config):
    job = job_with_tables(tables, **config)
    decomposition(job)
    impacts(job)
    return job


def notes(job, kind):
    return " ".join(note.text for note in job.notes if note.kind == kind)


def induced(job, **where):
    return job.read("impact_multipliers", model="type_two", measure="output", **where)["induced"]


def with_households(table, factor):
    """The table with more of its final demand bought by households, and less exported."""
    bought = table.domestic["households"]
    exports = table.domestic["exports"] - (factor - 1) * bought
    return replace(
        table, domestic=table.domestic.assign(households=factor * bought, exports=exports)
    )


def test_every_satellite_row_gets_effects_that_add_up():
    satellites = pd.concat([TABLE.satellites, pd.DataFrame({"co2": TABLE.output * 3}).T])
    job = run({2020: replace(TABLE, satellites=satellites, status={"co2": "estimated"})})
    effects = job.read("impact_multipliers")
    assert_allclose(effects[["direct", "indirect", "induced"]].sum(axis=1), effects["total"])
    assert_allclose(
        job.read("impact_multipliers", measure="co2", model="type_two")["induced"], 3 * induced(job)
    )
    statuses = (
        job.read("impact_multipliers", model="type_one").set_index("measure")["status"].to_dict()
    )
    observed = dict.fromkeys(["output", "value_added", "employment", "wages"], "observed")
    assert statuses == observed | {"co2": "estimated"}
    assert set(job.read("extraction", measure="output")["unit"]) == {"million X"}


def test_missing_wages_are_assumed_and_only_what_rests_on_them_is_marked():
    job = run({2020: BARE}, prices={"wage_share": 0.6})
    assert_allclose(induced(job), induced(run({2020: TABLE})))
    effects = job.read("impact_multipliers")
    rests = (effects["model"] == "type_two") | (effects["measure"] == "wages")
    assert (rests == (effects["status"] == "assumed")).all()
    assert "60% of value added" in job.metadata("impact_multipliers").rests_on[0]
    assert not job.metadata("extraction").rests_on
    assert "Employment multipliers need" in notes(job, "left_out")


def test_spending_far_above_wages_works_by_default_and_stops_the_textbook_closure():
    tables = {2020: with_households(TABLE, 5)}
    assert induced(run(tables)).between(0, 5).all()
    with pytest.raises(InputError, match=r"impacts\.household_income.*not productive"):
        run(tables, impacts={"household_income": "wages"})
    mild = run({2020: with_households(TABLE, 3)}, impacts={"household_income": "wages"})
    assert "overstated" in notes(mild, "warning")


def test_a_stated_income_is_no_assumption_and_grows_with_spending():
    job = run({2020: TABLE, 2022: TABLE.scaled(2)}, impacts={"household_income": 2000})
    assert_allclose(induced(job, year=2020), induced(job, year=2022))
    assert set(job.read("impact_multipliers")["status"]) == {"observed"}


def test_without_households_type_two_is_left_out_unless_asked_for():
    names = {"households": "final_demand"}
    blocks = {"net_taxes": BARE.net_taxes.rename(names)}
    blocks |= {name: getattr(BARE, name).rename(columns=names) for name in ("domestic", "imported")}
    tables = {2020: replace(BARE, **blocks)}
    job = run(tables)
    assert set(job.read("impact_multipliers")["model"]) == {"type_one"}
    assert "households column" in notes(job, "left_out")
    with pytest.raises(InputError, match="households column"):
        run(tables, impacts={"household_income": 500})


def test_the_field_of_influence_is_bounded():
    job = run({2020: random_table(30)}, impacts={"influence_cells": 10})
    assert 10 <= len(job.read("influence")) <= 20
    assert "10 largest" in notes(job, "record")


def test_the_decomposition_adds_up_and_takes_the_weaker_status():
    later = replace(random_table(seed=1), status={"domestic": "estimated"})
    job = run({2020: TABLE, 2021: BARE, 2023: later})
    changes = job.read("decomposition", measure="value_added")
    assert_allclose(
        changes.groupby("sector")["change"].sum(), later.value_added - TABLE.value_added
    )
    assert set(changes["status"]) == {"estimated"}
    assert "updating method" in notes(job, "warning")


def test_the_decomposition_needs_two_years_and_constant_prices():
    assert "later target_year" in notes(run({2020: TABLE}), "left_out")
    with pytest.raises(InputError, match="the run has 2020, 2023"):
        run({2020: TABLE, 2023: TABLE}, impacts={"decompose_to": 2022})
    job = job_with_tables({2020: TABLE, 2023: TABLE})
    flows, metadata = job.artefacts["flows"]
    job.artefacts["flows"] = flows, replace(metadata, price_basis="current prices")
    decomposition(job)
    assert job.read("decomposition").empty
    assert "constant prices" in notes(job, "left_out")
