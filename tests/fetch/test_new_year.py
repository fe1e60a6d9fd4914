"""From `init` through `fetch` to a year that is not bundled."""

import pandas as pd
import pytest
from bundled_services import project, serve_country
from services import Answer
from support import iobridge

from iobridge import InputError
from iobridge.commands.fetch import fetch_sources
from iobridge.config import load_config
from iobridge.config.loading import bundled_configs
from iobridge.ingest._downloads import overlaid


def contents(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


@pytest.mark.parametrize("country", bundled_configs())
@pytest.mark.slow
def test_two_commands_give_a_report_for_a_new_year(server, tmp_path, capsys, country):
    bank, config = serve_country(server, country), project(tmp_path, server, country)
    before = config.read_text(encoding="utf-8")
    fetch_sources(config)
    assert "Warning" not in capsys.readouterr().out
    assert config.read_text(encoding="utf-8") == before.replace("year: 2023", "year: 2025")
    done = iobridge("run", "config.yaml", "--", "--config", "uncertainty.draws=100", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    results = tmp_path / "results" / country
    series = pd.read_parquet(results / "macro/series.parquet").set_index(["year", "series"])
    assert series.loc[(2025, "gdp"), "current"] == pytest.approx(bank["NY.GDP.MKTP.CN"][2025] / 1e6)
    current = series.loc[2025, "current"]
    remitted = bank["BX.TRF.PWKR.DT.GD.ZS"][2025] / 100 * current["gdp"]
    assert current["remittances"] == pytest.approx(remitted)
    assert current["partner_demand"] / series.loc[
        (2024, "partner_demand"), "current"
    ] == pytest.approx(1.02)
    report = (results / "report.html").read_text(encoding="utf-8")
    assert f"{country.title()}, 2025" in done.stdout
    assert "The download accounts.json replaces" in report
    assert "adds value_added for 2025" in report


def test_a_failed_source_leaves_the_project_as_it_was(server, tmp_path):
    serve_country(server, "moldova")
    config = project(tmp_path, server, "moldova")
    before, server.routes["/preview/"] = contents(tmp_path), Answer(status=503)
    with pytest.raises(InputError, match=r"(?s)nothing was changed.*customs\.json.*503"):
        fetch_sources(config)
    assert contents(tmp_path) == before
    with pytest.raises(InputError, match="1 of 7 sources failed"):
        fetch_sources(config, partial=True, keep_year=True)
    taken = load_config(config)
    assert (taken.target_year, len(taken.inputs.accounts.downloads)) == (2023, 4)


def test_figures_that_would_stop_a_run_are_not_taken(server, tmp_path):
    serve_country(server, "georgia")["NE.IMP.GNFS.CN"][2025] *= 2
    config = project(tmp_path, server, "georgia")
    before = contents(tmp_path)
    with pytest.raises(InputError, match=r"nothing was changed.*in 2025 GDP is"):
        fetch_sources(config)
    assert contents(tmp_path) == before


def test_a_year_counts_once_its_accounts_are_whole(server, tmp_path, capsys):
    bank = serve_country(server, "georgia")
    bank["NE.CON.PRVT.CN"][2025] = None
    bank["NV.AGR.TOTL.CN"][2024] *= 1.1
    fetch_sources(config := project(tmp_path, server, "georgia"))
    assert load_config(config).target_year == 2024
    assert "do not join: in 2024 the download differs by +10.0% for A" in capsys.readouterr().out


def test_a_misspelt_download_is_named(server, tmp_path):
    config = project(tmp_path, server, "armenia")
    text = config.read_text(encoding="utf-8").replace("downloads/customs", "downloads/custom")
    config.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=r"inputs\.customs\.downloads.*mean customs\.json"):
        fetch_sources(config)


def series(file, values, unit="million MDL"):
    rows = pd.DataFrame({"year": list(values), "value": list(values.values())})
    return rows.assign(series="gdp", unit=unit, file=file, cell="A1")


OWN = series("own.csv", {2020: 100.0, 2021: 110.0, 2022: 120.0})


@pytest.mark.parametrize(
    ("new", "unit", "warning"),
    [
        ({2022: 121e3, 2023: 130e3}, "thousand MDL", None),
        ({2020: 150.0, 2021: 160.0, 2022: 170.0}, "million MDL", None),
        ({2021: 121.0, 2022: 120.0}, "million MDL", "in 2021 the download differs by +10.0%"),
        ({2023: 130.0}, "million MDL", "cannot be checked"),
    ],
)
def test_a_download_replaces_its_years_and_a_poor_join_is_named(new, unit, warning):
    cells, notes = overlaid("accounts", OWN, series("new.json", new, unit))
    assert dict(zip(cells["year"], cells["value"], strict=True)) == {
        2020: 100, 2021: 110, 2022: 120
    } | new  # fmt: skip
    warnings = [note.text for note in notes if note.kind == "warning"]
    assert [warning in text for text in warnings] == ([True] if warning else [])


def test_an_index_on_another_base_is_not_spliced():
    with pytest.raises(InputError, match=r"own\.csv keeps gdp for 2020-2021.*differs by -50\.0%"):
        overlaid("accounts", OWN, series("new.json", {2022: 60.0, 2023: 65.0}))


def test_groups_do_not_replace_sections_but_a_revision_in_them_is_named():
    def activity(file, values):
        rows = pd.DataFrame({"sector": list(values), "value": list(values.values())})
        return rows.assign(year=2024, measure="value_added", unit="", file=file, cell="A1")

    own = activity("own.csv", {"A": 10.0, "B": 20.0, "C": 30.0})
    cells, notes = overlaid("activity", own, activity("new.json", {"A": 10.0, "B-C": 55.0}))
    pd.testing.assert_frame_equal(cells, own)
    assert "is not used" in notes[0].text and "differs by +10.0% for B-C" in notes[1].text
