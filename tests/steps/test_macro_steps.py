from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from support import RESOURCES, cells_of, random_table

from iobridge import InputError
from iobridge.accounts.deflation import deflate_tables
from iobridge.accounts.series import national_series
from iobridge.config import load_config
from iobridge.models.elasticities import FORMS, doubts, fit_elasticities
from iobridge.workflow.in_memory import run_in_memory


def accounts(**series):
    rows = [(2020 + i, name, v) for name, values in series.items() for i, v in enumerate(values)]
    return cells_of(pd.DataFrame(rows, columns=["year", "series", "value"]).dropna())


def constant(cells, name, **options):
    frame = national_series(cells, 2020, 2021, **options).frame
    return list(frame.loc[frame["series"] == name, "constant"])


def fitted(country="moldova", **changes):
    job = run_in_memory(load_config(country, changes), until="elasticities")
    return job, job.read("elasticities", form="levels").set_index(["equation", "regressor"])


def test_moldovas_known_values():
    job, found = fitted()
    known = [0.707, 1.974, 1.408, 0.087, 1.281, 1.413]
    assert list(found["estimate"]) == pytest.approx(known, abs=0.001)
    series = job.read("series", year=2023).set_index("series")["constant"]
    assert round(series["deflator"], 3) == 1.948 and round(series["gdp"] / 1000, 1) == 155.8
    assert found.loc[("exports", "foreign_demand"), "warning"] == ""
    assert "not significant" in found.loc[("imports", "rer"), "warning"]


@pytest.mark.parametrize(("country", "known"), [("georgia", 4.8), ("armenia", 7.8)])
def test_booming_exports_draw_a_warning(country, known):
    row = fitted(country)[1].loc["exports", "foreign_demand"]
    assert round(row["estimate"], 1) == known and "implausible" in row["warning"]


def test_a_prior_replaces_the_estimate_and_is_marked():
    job, found = fitted(equations={"imports": {"priors": {"gdp+exports": 1.0}, "reason": "Why."}})
    assert list(found.loc["imports", "used"].round(3)) == [1.0, 0.087]
    assert any("Why." in text for text in job.metadata("elasticities").rests_on)


def test_a_short_sample_leaves_standard_equations_out_but_stops_ones_own():
    job, found = fitted(estimation={"first_year": 2022})
    assert found.empty and sum(note.kind == "left_out" for note in job.notes) == 5
    with pytest.raises(InputError, match=r"equations\.revenue: .* needs 5 observations"):
        fitted(estimation={"first_year": 2022}, equations={"revenue": {"regressors": ["gdp"]}})


def test_unrelated_trends_are_mostly_called_spurious():
    rng, flagged = np.random.default_rng(0), []
    for _ in range(40):
        y, x = (pd.Series(np.exp(rng.normal(0.05, 0.03, 25).cumsum())) for _ in range(2))
        fits = {form: fit_elasticities(y, x.to_frame("x"), form) for form in FORMS}
        flagged.append("spurious" in str(doubts(fits, "levels", "x", (-3, 3))))
    assert np.mean(flagged) > 0.9


def test_differences_do_not_span_a_missing_year():
    x = pd.Series(np.exp([0, 1, 3, 4, 7, 9, 10, 14.0]), [1, 2, 3, 4, 6, 7, 8, 9])
    fit = fit_elasticities(x**2, x.to_frame("x"), "differences")
    assert list(fit.data.index) == [2, 3, 4, 7, 8, 9]
    assert fit.coefficients.loc["x", "estimate"] == pytest.approx(2)


@pytest.mark.parametrize(
    "prices",
    [
        {"deflator": [80, 100]},
        {"real_gdp": [50, 60]},
        {"real_growth": [None, 20]},
        {"gdp_previous_prices": [None, 120]},
    ],
)
def test_each_kind_of_price_series_gives_the_same_deflator(prices):
    assert constant(accounts(gdp=[100, 150], **prices), "gdp") == pytest.approx([100, 120])


def test_the_three_methods_of_deflation():
    cells = accounts(
        gdp=[100, 150],
        deflator=[1, 1.25],
        exports=[40, 60],
        exports_growth=[None, 10],
        exports_previous_prices=[None, 42],
    )
    found = [
        constant(cells, "exports", method=m)[1]
        for m in ("gdp_deflator", "own_index", "chain_linking")
    ]
    assert found == pytest.approx([48, 44, 42])


def test_chain_linking_moldovas_published_figures(official):
    file = official / "moldova" / "expenditure_current_and_previous_year_prices.csv"
    raw = pd.read_csv(file).set_index("year")
    names = {"gdp_cp": "gdp", "gdp_pyp": "gdp_previous_prices"}
    cells = raw[list(names)].rename(columns=names).rename_axis(columns="series").stack().dropna()
    frame = national_series(cells_of(cells.rename("value").reset_index()), 2014, 2023).frame
    deflator = frame[frame["series"] == "deflator"].set_index("year")["current"]
    assert list(deflator[[2023, 2024]].round(4)) == [1.9551, 2.0835]


def test_units_are_converted():
    cells = accounts(gdp=[100, 150_000]).assign(unit=["million MDL", "thousand MDL"])
    assert constant(cells, "gdp", unit="billion MDL") == pytest.approx([0.1, 0.15])


def test_without_prices_results_stay_current_and_say_so():
    result = national_series(accounts(gdp=[100, 150]), 2020, 2021)
    assert result.price_basis == "current prices" and "current prices" in result.notes[0].text


SPENT = {"households": [70], "government": [20], "capital_formation": [20], "exports": [30]}


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (accounts(gdp=[100], imports=[20], **SPENT), "GDP is 100.0 but expenditure adds up to 120"),
        (accounts(gdp=[100], imports=[-40], **SPENT), "C3: imports is -40"),
        (accounts(gdp=[1, 2]).assign(unit=["MDL", "USD"]), "cannot be converted"),
        (accounts(gdp=[1, 2], real_growth=[103, 104]), "previous year = 100"),
        (accounts(gdp=[1, 2], real_growth=[0.03, 0.04, 0.01]), "looks like fractions"),
        (accounts(gdp=[1, 2], deflator=[1, None]), "no GDP deflator for 2021"),
        (accounts(gdp=[1, 2], deflator=[None, 1]), "base year 2020"),
    ],
)
def test_faulty_accounts_are_refused(cells, message):
    with pytest.raises(InputError, match=message):
        national_series(cells, 2020, 2021)


@pytest.mark.parametrize(
    ("name", "values", "unit", "message"),
    [
        ("deflator", [104, 106], "previous year = 100", "must be a level"),
        ("deflator", [4, 6], "percent", "must be a level"),
        ("real_gdp", [104, 106], "% к предыдущему году", "must be a level"),
        ("reer", [104, 96], "anul precedent = 100", "must be a level"),
        ("real_growth", [100, 106], "2020 = 100", "fixed base"),
        ("revenue", [30, 31], "% of GDP", "in money"),
    ],
)
def test_a_series_whose_unit_belies_its_name_is_refused(name, values, unit, message):
    cells = pd.concat([accounts(gdp=[1, 2]), accounts(**{name: values}).assign(unit=unit)])
    with pytest.raises(InputError, match=f"{name} .*{message}"):
        national_series(cells.reset_index(drop=True), 2020, 2021)


@pytest.mark.parametrize(
    ("deflator", "suspect"),
    [
        ([106, 109, 105, 103, 108, 104], True),
        ([100, 110, 125, 100, 104, 109], True),
        ([100, 104, 103, 109, 115, 118], False),
    ],
)
def test_a_deflator_that_is_not_on_one_base_draws_a_warning(deflator, suspect):
    notes = national_series(accounts(gdp=[9] * 6, deflator=deflator), 2020, 2021).notes
    assert any("prices fall" in note.text for note in notes) == suspect


def test_a_method_without_its_series_is_refused():
    cells = cells_of(pd.read_csv(RESOURCES / "moldova" / "accounts.csv"))
    with pytest.raises(InputError, match="exports_previous_prices"):
        national_series(cells, 2014, 2023, method="chain_linking")


def test_tables_take_each_products_own_price_and_stay_balanced():
    table = random_table(3)
    tables = {2020: table, 2021: replace(table)}
    series = national_series(accounts(gdp=[100, 150], deflator=[1, 2]), 2020, 2021).frame
    activity = cells_of(pd.DataFrame({"year": [2020, 2021], "value": [100, 125]})).assign(
        sector="A-B", measure="price_index"
    )
    later = deflate_tables(tables, series, activity, "own_index", 2020)[0][2021]
    assert list(table.output / later.output) == pytest.approx([1.25, 1.25, 2])
    assert list(later.domestic.sum(axis=1)) == pytest.approx(list(later.output))
    uniform = deflate_tables(tables, series, activity, "gdp_deflator", 2020)[0][2021]
    assert uniform.gdp == pytest.approx(table.gdp / 2)


def test_a_slip_of_the_unit_in_one_year_draws_a_warning():
    notes = national_series(accounts(gdp=[100, 110], revenue=[30, 33_000]), 2020, 2021).notes
    assert any("revenue in 2021" in note.text for note in notes if note.kind == "warning")


def test_growth_in_cells_formatted_as_percentages_is_refused():
    cells = accounts(gdp=[1, 2], real_growth=[0.03, 0.04])
    cells.loc[cells["series"] == "real_growth", "unit"] = "%"
    with pytest.raises(InputError, match="not formatted as a percentage"):
        national_series(cells, 2020, 2021)
