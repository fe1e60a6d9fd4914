"""The publishers' tables, from config alone to their known multipliers."""

from functools import cache

import pandas as pd
import pytest
from published import example, ingested

from iobridge import output_multipliers
from iobridge.commands.inspect import inspect_file
from iobridge.config import load_config
from iobridge.longform import table_from_flows
from iobridge.steps.base_table import base_table

pytestmark = pytest.mark.usefixtures("official")


def built(config):
    job = ingested(config)
    base_table(job)
    return table_from_flows(job.read("base"), config.base_year, "value")


@cache
def table_of(name, **changes):
    return built(example(name, **changes))


def multipliers(table, basis="domestic"):
    return output_multipliers(table.flows(basis), table.output)


def test_scotlands_published_type_one_multipliers(official):
    path = official / "tables/Scotland_IO_2019.xlsx"
    sheet = pd.read_excel(
        path, "Type I multipliers", header=6, dtype={"SIC": str}, engine="calamine"
    )
    published = sheet.set_index("SIC").iloc[:, 2].drop("12")
    assert len(published) == 97
    found = multipliers(table_of("scotland"))[published.index]
    assert found.to_numpy() == pytest.approx(published.to_numpy(float), abs=2e-6)


def test_scotlands_stacked_years_end_with_the_same_table():
    last = multipliers(table_of("scotland_years", base_year=2019))
    assert last.to_dict() == pytest.approx(multipliers(table_of("scotland")).to_dict(), abs=1e-5)


def test_germanys_multipliers():
    found = multipliers(table_of("germany"))
    groups = ["Agriculture", "Manufacturing", "Construction", "Trade", "Business services"]
    order = [f"{group} group" for group in [*groups, "Other services"]]
    known = [1.7048, 1.8413, 1.8136, 1.6035, 1.5951, 1.3782]
    assert found[order].tolist() == pytest.approx(known, abs=5e-5)


def test_kazakhstans_three_mean_multipliers():
    table = table_of("kazakhstan")
    as_the_office = output_multipliers(table.flows("total"), table.supply("total"))
    means = [as_the_office.mean(), multipliers(table).mean(), multipliers(table, "total").mean()]
    assert means == pytest.approx([1.450, 1.504, 1.742], abs=5e-4)


def test_croatias_supply_and_use_give_its_symmetric_table():
    made, published = table_of("croatia_supply_use"), table_of("croatia")
    assert len(published.sectors) == 65 and published.output["U"] == 0
    gaps = (made.flows("total") - published.flows("total")).abs()
    assert gaps.max(axis=None) < 1e-7 * published.output.sum()


def test_belgiums_total_multipliers_are_those_of_its_file(official):
    raw = pd.read_csv(official / "tables/BEL2020ttl.csv", index_col=0).iloc[:, :50]
    known = output_multipliers(raw.iloc[:50].to_numpy(), raw.loc["OUTPUT"].to_numpy())
    found = multipliers(table_of("belgium"), "total")[raw.columns.str.removeprefix("D")]
    assert found.to_numpy() == pytest.approx(known)


def test_czechia_from_its_office_and_from_eurostat():
    office, eurostat = table_of("czechia"), table_of("czechia_eurostat")
    assert (len(office.sectors), len(eurostat.sectors)) == (82, 61)
    for table, farms in ((office, "01"), (eurostat, "A01")):
        assert (table.output.sum(), table.value_added.sum()) == (10634238, 4135579)
        assert table.flows("total").loc[farms, farms] == pytest.approx(25949)
    assert table_of("czechia_eurostat", base_year=2010).output.sum() == 9257498


@pytest.mark.parametrize("country", ["CZE", "EST", "ROU"])
def test_wiods_multipliers_are_those_of_its_file(official, country):
    path = official / f"series/{country}_NIOT_nov16.csv"
    source = {"path": path, "preset": "wiod"}
    table = built(
        example("czechia_wiod", inputs={"table": source, "imported_table": source}, table={})
    )
    raw = pd.read_csv(path, sep=";", thousands=" ", skiprows=[1], index_col="Code").query(
        "Year == 2010"
    )
    codes = list(raw.index[:56])
    known = output_multipliers(
        raw.iloc[:56][codes].astype(float), raw.loc["GO", codes].astype(float)
    )
    assert multipliers(table).to_dict() == pytest.approx(known.to_dict())
    assert table.bases == ("domestic", "total")


@pytest.mark.parametrize(
    ("name", "file"),
    [
        ("scotland", "Scotland_IO_2019.xlsx"),
        ("belgium", "BEL2020ttl.csv"),
        ("czechia", "SIOTpxp2015s.xls"),
        ("croatia", "Croatia_2010.xlsx"),
        ("kazakhstan", "KAZ_io_2024.xlsx"),
    ],
)
def test_the_config_that_inspect_prints_runs_unedited(official, tmp_path, name, file):
    saved = tmp_path / "config.yaml"
    saved.write_text(inspect_file(official / "tables" / file), encoding="utf-8")
    config = load_config(saved)
    assert config.base_year == example(name).base_year
    assert multipliers(built(config)).equals(multipliers(table_of(name)))
