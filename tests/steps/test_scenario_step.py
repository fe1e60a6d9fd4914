import re
from dataclasses import replace

import pandas as pd
import pytest
from support import job_with_tables, random_table

from iobridge import InputError
from iobridge.config import load_config
from iobridge.steps.kulyk import kulyk
from iobridge.steps.prices import prices
from iobridge.steps.scenarios import scenarios
from iobridge.workflow.in_memory import run_in_memory
from iobridge.workflow.job import Job

FEW_DRAWS = {"uncertainty": {"draws": 100}}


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
    job = run_in_memory(load_config(country, FEW_DRAWS), until="scenarios")
    for artefact in ("aggregates", "sector_effects"):
        warnings = job.read(artefact, scenario="S1")["warning"]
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
