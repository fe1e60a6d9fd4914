"""Each plain layout gives the same figures however it was saved."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from raw_files import SAVED_FORMS, as_text, read, said, values

from iobridge.errors import InputError

PLAIN = {
    "table": [
        ["sector", "A", "C", "households", "exports"],
        ["A", 1010.5, 2020.25, 6000.0, 969.25],
        ["C", 3030.0, 4040.5, 12000.0, 929.5],
        ["value_added", 5959.5, 13939.25, "", ""],
        ["output", 10000.0, 20000.0, "", ""],
    ],
    "activity": [
        ["year", "sector", "measure", "value"],
        [2020, "A", "output", 1234.5],
        [2020, "B-E", "value_added", 25000.25],
        [2021, "C", "value_added", 1250.0],
    ],
    "accounts": [
        ["year", "series", "value"],
        [2020, "gdp", 199733.75],
        [2021, "gdp", 242078.5],
        [2021, "real_growth", -8.25],
    ],
    "customs": [
        ["year", "flow", "classification", "code", "value"],
        [2020, "exports", "hs", "010121", 1500.5],
        [2020, "exports", "hs", "86 88-89", 20.0],
        [2020, "imports", "sitc", "0", 31000.25],
    ],
    "services_exports": [["year", "service", "value"], [2020, "ICT", 1200.5], [2021, "ICT", 7.0]],
    "section_shares": [["year", "sector", "percent_of_gdp"], [2020, "A", 9.5], [2020, "C", 11.0]],
    "regions": [
        ["year", "region", "sector", "measure", "value"],
        [2020, "NORD", "A", "value_added", 1200.5],
        [2020, "SUD", "C", "employment", 40.0],
    ],
}


def expected(name):
    header, *rows = PLAIN[name]
    if name != "table":
        extra = ("",) * (name == "section_shares")
        return {(*row[:-1], *extra): row[-1] for row in rows}
    cells = {(row[0], key): x for row in rows for key, x in zip(header[1:], row[1:], strict=True)}
    return {key: figure for key, figure in cells.items() if figure != ""}


@pytest.mark.parametrize("form", SAVED_FORMS)
@pytest.mark.parametrize("name", PLAIN)
def test_saved_form_gives_the_plain_figures(tmp_path, name, form):
    cells, notes = read(tmp_path, name, SAVED_FORMS[form](PLAIN[name]))
    assert values(cells) == expected(name)
    assert not said(notes)


@pytest.mark.parametrize("name", ["table", "accounts"])
def test_an_ambiguous_figure_names_the_key_that_settles_it(tmp_path, name):
    text = {"table": "s;a\na;1,234\noutput;5,678\n", "accounts": "year;gdp\n2020;1,234\n"}[name]
    with pytest.raises(InputError, match="decimal"):
        read(tmp_path, name, text)
    assert read(tmp_path, name, text, decimal=",")[0]["value"].iloc[0] == 1.234


@pytest.mark.parametrize("name", PLAIN)
def test_headings_alone_are_refused(tmp_path, name):
    labels = [[row[0], *[""] * 4] for row in PLAIN[name][1:]] if name == "table" else []
    with pytest.raises(InputError, match="no figures"):
        read(tmp_path, name, as_text([PLAIN[name][0], *labels]))


CELLS = st.sampled_from(
    [
        *["", "-", "..", "0", "1", "01", "2020", "2020Q1", "2020-01", "1e999", "-5", "x", "*"],
        *["Total", "A", "C", "B-F", "P1", "output", "imports", "exports", "year", "value", "unit"],
        *["month", "partner", "World", "row", "column", "hs", "sitc", "gdp", "FISIM", "²", "٣"],
    ]
)


@settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    name=st.sampled_from([*PLAIN]),
    edits=st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5), CELLS), min_size=1, max_size=7),
)
def test_a_damaged_file_gives_finite_figures_or_an_input_error(tmp_path, name, edits):
    rows = [[*row, *[""] * (6 - len(row))] for row in [*PLAIN[name], [], [], []]]
    for row, column, cell in edits:
        rows[row][column] = cell
    try:
        cells, _ = read(tmp_path, name, as_text(rows))
    except InputError:
        return
    assert len(cells)
    assert cells["value"].abs().lt(float("inf")).all()
    assert cells.notna().all(axis=None)
