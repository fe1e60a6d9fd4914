import doctest
import shutil

import pytest
from finished_runs import edit, finished, small_project
from integrated import OFF
from numpy.testing import assert_allclose
from support import ROOT

import iobridge
from iobridge.commands.explain import explain_number
from iobridge.store.run import Run


@pytest.fixture(scope="module")
def results(moldova):
    return iobridge.open_run(moldova)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return finished(small_project(tmp_path_factory.mktemp("small"), behaviour=OFF), "scenarios")


def test_the_docs_page_runs(moldova, tmp_path, monkeypatch):
    shutil.copytree(moldova.parent, tmp_path / "results")
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(ROOT / "docs/notebook.md"), False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


def test_each_stored_scenario_is_answered_as_the_run_answered_it(results, moldova):
    run = Run(moldova)
    gdp = run.read("scenarios/aggregates", method="integrated", variable="gdp")
    for row in gdp.itertuples():
        effects, where = results.ask(row.scenario), {"scenario": row.scenario}
        sectors = run.read("scenarios/sectors", method="integrated", **where)
        jobs = run.read("scenarios/sector_outcomes", **where)["jobs"]
        assert effects.totals.loc["gdp", "change"] == pytest.approx(row.current)
        assert effects.channels.loc["gdp"].sum() == pytest.approx(row.current)
        assert_allclose(effects.sectors["output_percent"], sectors["percent"], atol=1e-9)
        assert_allclose(effects.sectors["jobs"], jobs.astype(float), atol=1e-9)


def test_exports_by_code_find_the_runs_copy_of_the_concordance(results):
    beverages = results.ask(exports=[{"hs": "22", "change": -1}]).sectors
    assert beverages["output"].idxmin() == "C"


def test_a_table_alone_by_hand(small):
    # With A = [[0.1, 0.2], [0.2, 0.15]], L is [[0.85, 0.2], [0.2, 0.9]] over 0.725.
    results = iobridge.open_run(small)
    assert results.coefficients().loc["farms", "mills"] == pytest.approx(0.2)
    assert results.inverse().loc["mills", "mills"] == pytest.approx(0.9 / 0.725)
    assert results.table().output["mills"] == 200
    effects = results.ask(spending={"farms": 7.25})
    assert dict(effects.sectors["output"]) == pytest.approx({"farms": 8.5, "mills": 2, "idle": 0})
    assert "jobs" not in effects.totals.index
    assert not results.ask().totals["change"].any()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda results: results.ask(wage=0.1), "Did you mean wages"),
        (lambda results: results.ask(spending={"mill": 1}), "Did you mean mills"),
        (lambda results: results.ask("draught"), "Did you mean drought"),
        (lambda results: results.inverse(1999), "no table for 1999. Use one of: 2020"),
        (lambda results: results.multipliers(basis="total"), "with imports by product"),
        (lambda results: results["outcome"], "Did you mean outcomes"),
    ],
)
def test_a_wrong_word_gets_its_remedy(small, call, message):
    with pytest.raises(iobridge.InputError, match=message):
        call(iobridge.open_run(small))


def test_stale_results_warn(tmp_path):
    folder = finished(small_project(tmp_path), "tables")
    edit(tmp_path / "table.csv", "10,40,0,30", "10,40,0,31")
    with pytest.warns(UserWarning, match="table.csv has changed"):
        iobridge.open_run(folder)


def test_a_run_of_the_first_release_is_asked_and_explained(tmp_path):
    shutil.unpack_archive(ROOT / "tests/stored/format-1.zip", tmp_path)
    results = iobridge.open_run(tmp_path)
    assert results.ask(wages=0.1).totals.loc["consumer_prices", "percent"] > 0
    scenario = results["scenarios/definitions"].index[0]
    assert "method consistent" in explain_number(tmp_path, ["aggregates", scenario, "gdp"])
