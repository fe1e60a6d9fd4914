import re

import pytest
from support import ROOT

from iobridge import InputError
from iobridge.config import load_config
from iobridge.config.loading import bundled_configs
from iobridge.config.reference import reference

WHOLE = "name: test\nbase_year: 2010\ninputs:\n  table: {path: table.csv}\n"


@pytest.fixture
def load(tmp_path):
    def loaded(text, encoding="utf-8", **options):
        (tmp_path / "c.yaml").write_text(text, encoding=encoding)
        return load_config(tmp_path / "c.yaml", **options)

    return loaded


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_four_lines_are_a_whole_config(load, encoding):
    config = load(WHOLE + "title: Țara\n", encoding)
    assert (config.title, config.target_year) == ("Țara", 2010)
    papers = ["S1", "S2", "S3_L1", "S3_L2", "S4_L1", "S4_L2"]
    regions = ["energy_tariff", "fuel_prices", "remittances", "drought", "public_investment"]
    assert list(config.scenarios) == papers + regions
    assert len(config.equations) == 5


@pytest.mark.parametrize("year", ['"2010"', "2010.0"])
def test_the_target_year_follows_the_base_year_however_that_is_written(load, year):
    assert load(WHOLE.replace("2010", year)).target_year == 2010


def test_standard_entries_can_be_added_to_amended_and_removed(load):
    config = load(
        WHOLE + "scenarios: {S1: null, own: {final_demand: {01: 1e-1, NO: 0.1, 10.10: 0.1}}}\n"
        "equations: {exports: {form: differences}}\n"
    )
    assert "S1" not in config.scenarios and config.scenarios["S2"].optional
    assert config.scenarios["own"].final_demand == {"01": 0.1, "NO": 0.1, "10.10": 0.1}
    assert not config.scenarios["own"].optional
    assert config.equations["exports"].regressors == ["foreign_demand"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            WHOLE + "target_yeer: 2012",
            "line 5, target_yeer: unknown key. Did you mean target_year?",
        ),
        (WHOLE + "scenarios:\n  s: {shock: {}}", "line 6, scenarios.s.shock: unknown key. Did"),
        (WHOLE + "scenarios:\n  s: {shocks: {rer: 15}}", "-0.05 for -5%"),
        (WHOLE + "price_scenarios: {s: {wages: 10}}", "price_scenarios.s.wages: 10 is outside"),
        (WHOLE + "target_year: 2001", "target_year 2001 is before base_year 2010"),
        (WHOLE + "base_year: 2011", "line 5: base_year is given twice"),
        (WHOLE + "deflation: {method: magic}", "deflation.method: should be 'gdp_deflator'"),
        (WHOLE + "deflation: chain_linking", "should hold keys and values"),
        (WHOLE + "\tunit: x", "line 5: this is not valid YAML"),
        (WHOLE.replace("test", "../up"), "names a folder"),
        (WHOLE.replace("base_year: 2010\n", ""), "base_year: this key is required"),
        ("", "a config holds keys"),
    ],
)
def test_a_fault_is_reported_at_its_place(load, text, message):
    with pytest.raises(InputError, match=re.escape(message)) as error:
        load(text)
    assert "c.yaml" in str(error.value) and "\n" not in str(error.value)


def test_a_missing_file_is_named_with_its_key(load):
    with pytest.raises(InputError, match=r"line 4, inputs\.table.*: there is no file .*table\.csv"):
        load(WHOLE, require_files=True)


def test_each_link_of_the_reference_has_one_heading_to_go_to():
    headings = [line for line in reference().splitlines() if line.startswith("## ")]
    assert len(headings) == len(set(headings))


def test_the_reference_is_up_to_date():
    assert (ROOT / "docs" / "config.md").read_text(encoding="utf-8") == reference(), "make docs"


def test_no_code_names_a_country():
    names = re.compile("|".join(rf"\b{name}\b" for name in bundled_configs()), re.IGNORECASE)
    code = [*ROOT.glob("src/**/*.py"), *ROOT.glob("scripts/*.py"), *ROOT.glob("rules/*.smk")]
    assert [file.name for file in code if names.search(file.read_text(encoding="utf-8"))] == []
