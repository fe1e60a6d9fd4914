import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from support import RESOURCES, job_with_tables, random_table
from yearly import closed

from iobridge import InputError
from iobridge.config import load_config
from iobridge.steps.kulyk import kulyk
from iobridge.steps.prices import prices
from iobridge.steps.scenario_setup import Setup
from iobridge.steps.scenarios import scenarios
from iobridge.store.job import Job
from iobridge.workflow.in_memory import run_in_memory

FEW_DRAWS = {"uncertainty": {"draws": 100}}


def answered(config):
    scenarios(job := run_in_memory(config, until="tables"))
    return job


@pytest.fixture(scope="module")
def run_scenarios():
    earlier = run_in_memory(load_config("moldova"), until="tables").artefacts

    def run(**changes):
        job = Job(load_config("moldova", FEW_DRAWS | changes), dict(earlier))
        scenarios(job)
        return job

    return run


def test_shocks_combine_and_a_new_scenario_moves_no_other(run_scenarios):
    both = {"shocks": {"foreign_demand": -0.05}, "final_demand": {"C": 0.1}}
    job = run_scenarios(scenarios={"A first": both})
    gdp = job.read("aggregates", method="consistent", variable="gdp").set_index("scenario")[
        "change"
    ]
    assert gdp["A first"] == pytest.approx(gdp["S1"] + gdp["S4_L1"])
    alone = run_scenarios().read("sector_intervals", scenario="S1")
    assert job.read("sector_intervals", scenario="S1").equals(alone)


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        ({"shocks": {"foreign_demnd": 0.1}}, "Did you mean foreign_demand"),
        ({"final_demand": {"Z": 0.1}}, "no sector Z"),
        ({"shocks": {"rer": 0.1}, "priors": {"households": {"gdp": 3}}}, "explosive"),
        ({"shocks": {"rer": 0.1}, "priors": {"export": {"rer": 3}}}, "export"),
    ],
)
def test_a_faulty_scenario_stops_the_run(run_scenarios, scenario, message):
    with pytest.raises(InputError, match=rf"scenarios\.own: .*{re.escape(message)}"):
        run_scenarios(scenarios={"own": scenario})


@pytest.mark.parametrize("country", ["georgia", "armenia"])
def test_a_doubtful_export_elasticity_follows_its_scenario(country):
    job = answered(load_config(country, FEW_DRAWS))
    for artefact in ("aggregates", "sector_effects"):
        warnings = job.read(artefact, scenario="S1", method="consistent")["warning"]
        assert warnings.str.contains("exports to foreign_demand.*implausible").all()


def test_sector_scenarios_need_no_accounts():
    job = job_with_tables({2020: random_table()}, scenarios={"own": {"final_demand": {"A": 0.1}}})
    job.write(
        "trade", pd.DataFrame(columns=["flow", "kind", "measure"]), title="", keys=[], units={}
    )
    scenarios(job)
    assert set(job.read("sector_effects")["scheme"]) == {"A"}
    assert (job.read("aggregates", variable="gdp")["change"] > 0).all()


def test_only_what_rests_on_assumed_wages_is_marked():
    table = random_table()
    table = replace(table, satellites=table.satellites.drop("wages"))
    shocks = {"pay": {"wages": 0.1}, "tariff": {"fixed_prices": {"D": 0.3}}}
    job = job_with_tables({2020: table}, price_scenarios=shocks)
    kulyk(job)
    prices(job)
    assert list(job.read("consumer_prices")["status"]) == ["assumed", "observed"]
    assert set(job.read("kulyk")["solution"]) == {"iteration", "anchored", "mixed"}


def without(tmp_path, rows, **changes):
    """Moldova's scenarios with some rows of its accounts missing."""
    accounts = pd.read_csv(RESOURCES / "moldova" / "accounts.csv").query(f"not ({rows})")
    accounts.to_csv(tmp_path / "accounts.csv", index=False)
    inputs = {"inputs": {"accounts": {"path": str(tmp_path / "accounts.csv")}}}
    return answered(load_config("moldova", FEW_DRAWS | inputs | changes))


def gdp_changes(job):
    rows = job.read("aggregates", method="consistent", variable="gdp")
    return rows.set_index("scenario")["change"]


def test_imports_still_follow_demand_without_an_exchange_rate(tmp_path):
    job = without(tmp_path, "series == 'reer'")
    series = job.read("series").pivot(index="year", columns="series", values="constant").dropna()
    slope = np.polyfit(np.log(series["gdp"] + series["exports"]), np.log(series["imports"]), 1)[0]
    assert list(job.read("elasticities", equation="imports")["used"]) == pytest.approx([slope] * 2)
    imports = job.read("aggregates", scenario="S2", variable="imports").set_index("method")
    assert (imports["change"][["published", "consistent"]] > 0).all()
    assert any("imports does without rer" in note.text for note in job.notes)


def test_a_late_series_stops_only_the_scenario_that_shocks_it(run_scenarios, tmp_path):
    found = gdp_changes(without(tmp_path, "series == 'revenue' and year >= 2023"))
    assert found.to_dict() == pytest.approx(gdp_changes(run_scenarios()).drop("S2").to_dict())


def test_without_equations_only_ones_own_shock_runs_and_it_warns(tmp_path):
    own = {"own": {"shocks": {"exports": 0.1}}}
    job = without(tmp_path, "year > 2015", target_year=2015, scenarios=own)
    warnings = job.read("definitions").set_index("scenario")["warning"]
    assert set(gdp_changes(job).index) == {"own", "S4_L1", "S4_L2"}
    assert "No equation makes households, capital_formation, imports" in warnings["own"]


def test_elasticities_at_current_prices_draw_a_warning(tmp_path):
    job = without(tmp_path, "series in ['deflator', 'real_gdp', 'real_growth']")
    assert "measure inflation" in job.read("definitions", scenario="S1")["warning"].item()


@pytest.mark.parametrize("labels", [list("12345"), ["A", "Industry", "F", "G", "H"]])
def test_scheme_b_is_left_out_if_customs_miss_the_tables_sectors(labels):
    table = random_table(len(labels))
    names = dict(zip(table.sectors, labels, strict=True))
    parts = (part.rename(index=names, columns=names) for part in (table.domestic, table.imported))
    job = job_with_tables({2020: closed(*parts, table.net_taxes.rename(names))})
    trade = pd.DataFrame({"sector": ["A", "C"], "value": [0.3, 0.7]})
    trade = trade.assign(year=2020, flow="exports", kind="goods", measure="share")
    job.write("trade", trade, title="", keys=[], units={})
    assert Setup(job).schemes == ["A"]


def test_a_section_shocks_the_divisions_inside_it():
    table = random_table(["A01", "C10", "C11", "D35"])
    shocks = {"final_demand": {"C": 0.1, "C11": 0.2}}
    job = job_with_tables(
        {2020: table}, scenarios={"s": shocks}, price_scenarios={"p": {"fixed_prices": {"D": 0.3}}}
    )
    job.write(
        "trade", pd.DataFrame(columns=["flow", "kind", "measure"]), title="", keys=[], units={}
    )
    scenarios(job)
    prices(job)
    direct = job.read("sector_effects", method="consistent")["direct"].to_numpy()
    assert list(direct / table.final_demand().sum(axis=1)) == pytest.approx([0, 0.1, 0.2, 0])
    assert job.read("cost_push", sector="D35")["change"].item() == pytest.approx(0.3)


def test_codes_that_only_look_like_nace_are_not_shocked():
    shocks = {"p": {"fixed_prices": {"C": 0.3}}}
    with pytest.raises(InputError, match="no sector C"):
        prices(job_with_tables({2020: random_table(["11", "21", "44"])}, price_scenarios=shocks))
