import pandas as pd
import pytest
from published import ingested
from support import random_table
from yearly import accounts_of, assert_balanced, drifted, rows_of, write_plain

from iobridge.config import Config, load_config
from iobridge.steps.base_table import base_table
from iobridge.steps.series import series
from iobridge.steps.trade import trade
from iobridge.steps.update import update
from iobridge.workflow.in_memory import run_in_memory


def run(config):
    job = ingested(config)
    for step in (
        (series, trade, base_table, update) if job.has("accounts") else (base_table, update)
    ):
        step(job)
    return job


def test_three_plain_files_are_enough(tmp_path):
    base = random_table(["A01", "A02", "C10", "C11", "F"])
    later = drifted(base)
    write_plain(base, tmp_path / "table.csv")
    activity = pd.DataFrame(
        rows_of(later, "output", "intermediate_consumption"), columns=["sector", "measure", "value"]
    )
    by_section = activity.groupby([activity["sector"].str[0], "measure"])["value"].sum() * 1000
    by_section.reset_index().assign(year=2015, unit="thousand X").to_csv(
        tmp_path / "activity.csv", index=False
    )
    accounts = [(2015, *each, "million X") for each in accounts_of(later).items()]
    accounts += [(2010, "gdp", base.gdp, "million X")]
    accounts += [(2010, "deflator", 100, ""), (2015, "deflator", 125, "")]
    pd.DataFrame(accounts, columns=["year", "series", "value", "unit"]).to_csv(
        tmp_path / "accounts.csv", index=False
    )
    inputs = {
        name: {"path": tmp_path / f"{name}.csv"} for name in ("table", "activity", "accounts")
    }
    job = run(Config(name="test", base_year=2010, target_year=2015, inputs=inputs))

    table = job.table(2015)
    assert job.years() == [2010, 2015]
    assert_balanced(table)
    assert table.output[["C10", "C11"]].sum() == pytest.approx(later.output[["C10", "C11"]].sum())
    assert table.status["output"].tolist() == ["estimated"] * 4 + ["observed"]
    assert job.table(2015, constant=True).gdp == pytest.approx(later.gdp / 1.25)
    record = job.read("update_record", control="gdp").iloc[0]
    assert record["used"] == pytest.approx(later.gdp) and record["iterations"] > 0


def test_a_table_alone_is_passed_on(tmp_path):
    write_plain(random_table(), tmp_path / "table.csv")
    job = run(Config(name="test", base_year=2010, inputs={"table": tmp_path / "table.csv"}))
    assert job.read("update_record").empty and job.table(2010).weakest_status() == "observed"


@pytest.mark.parametrize("country", ["moldova", "armenia", "georgia"])
def test_each_bundled_country_meets_its_accounts_in_every_year(country):
    job = run(load_config(country, {"target_year": 2024}))
    assert job.years() == list(range(2014, 2025))
    gdp = job.read("series", series="gdp").set_index("year")["current"]
    for year in job.years():
        table = job.table(year)
        assert_balanced(table)
        assert table.gdp == pytest.approx(gdp[year]) and table.weakest_status() == "assumed"
    assert not [text for _, text in job.notes if "moves sharply" in text]


def test_shares_of_gdp_alone_do_not_wear_value_added_away():
    job = run_in_memory(load_config("moldova", {"inputs": {"activity": None}}), until="tables")
    first, last = (job.table(year) for year in (2014, 2023))
    margins = (last.value_added / last.output) / (first.value_added / first.output)
    assert margins.between(0.8, 1.25).all()
