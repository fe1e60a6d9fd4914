import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from iobridge import InputError
from iobridge.readers.numbers import parse_numbers
from iobridge.readers.sheet import Sheet, column_letters, column_number, typed_cells

NAN = float("nan")


def parsed(cells, separator=None, **options):
    rows = [["sector", "value"], *(["a", cell] for cell in cells)]
    sheet = Sheet("t.csv", None, typed_cells(rows), separator=separator)
    return parse_numbers(sheet, sheet.cells.loc[1:, 1], **options)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 234,5", 1234.5),
        ("1\u202f234\xa0567", 1234567),
        ("1.234.567", 1234567),
        ("1,234,567", 1234567),
        ("1.234,5", 1234.5),
        ("1’234.5", 1234.5),
        ("0,123", 0.123),
        ("1234,567", 1234.567),
        ("−5", -5),
        ("– 5,5", -5.5),
        ("(1 200)", -1200),
        ("+3", 3),
        ("1,5E+03", 1500),
        (".5", 0.5),
        ("78 bep", 78),
        ("12.5*", 12.5),
        ("12 (p)", 12),
        ("12²", 12),
        *((nil, 0) for nil in ("-", "–", "—", "--")),
        *((gap, NAN) for gap in ("..", "...", "…", ":", ": c", "n/a", "NA", "x", "")),
    ],
)
def test_spellings(text, value):
    np.testing.assert_equal(parsed([text]), [value])


@pytest.mark.parametrize(
    "text", ["5 k", "5 m", "5 bn", "12%", "1 23", "1,23,4", "1.2.3", "inf", "1e999", "<5", "1-2"]
)
def test_text_that_only_resembles_a_number_is_refused(text):
    with pytest.raises(InputError, match=r"t\.csv, B3: .* is not a number"):
        parsed(["1", text])


@pytest.mark.parametrize(("text", "separator"), [("1,234", ","), ("1,234", ";"), ("1.234", ";")])
def test_a_doubtful_mark_is_refused_until_the_key_settles_it(text, separator):
    with pytest.raises(InputError, match=r"B3: .* may be 1\.234 or 1234.*`decimal`"):
        parsed(["7", text], separator)
    assert parsed([text], separator, decimal=text[1]) == [1.234]


def test_a_point_between_commas_is_decimal():
    assert parsed(["1.234"], ",") == [1.234]


@pytest.mark.parametrize(("other", "value"), [("0,5", 1.234), ("0.5", 1234), ("1,000,000", 1234)])
def test_a_figure_outside_the_block_settles_the_mark(other, value):
    sheet = Sheet("t", None, typed_cells([["s", "x", "y"], ["a", "1,234", other]]))
    assert parse_numbers(sheet, sheet.cells.loc[1:, 1]) == [value]


def test_a_code_with_a_point_settles_nothing():
    sheet = Sheet("t", None, typed_cells([["branch", "value"], ["10.1", "1,234"]]))
    with pytest.raises(InputError, match="`decimal`"):
        parse_numbers(sheet, sheet.cells.loc[1:, 1])


def test_mixed_marks_name_both_cells():
    with pytest.raises(InputError, match=r"B2.*decimal comma.*B3.*decimal point"):
        parsed(["1,5", "2.5"])


def test_a_wrong_key_is_refused():
    with pytest.raises(InputError, match="Check the key `decimal`"):
        parsed(["1,5"], decimal=".")


def test_blanks_are_told_from_missing_figures_and_typed_numbers_are_never_doubtful():
    np.testing.assert_equal(parsed(["", "..", 1.234], blank=0), [0, NAN, 1.234])


@pytest.mark.parametrize(
    ("usual", "last", "value"),
    [("1.5", "-", 0), ("1,5", "..", NAN), ("1,5", "1.234", 1234), ("1.5", "2 e", 2)],
)
def test_a_long_column_reads_like_a_short_one(usual, last, value):
    np.testing.assert_equal(parsed([usual] * 2000 + [last]), [1.5] * 2000 + [value])


@pytest.mark.parametrize("last", ["1.234", "inf"])
def test_a_long_column_is_refused_like_a_short_one(last):
    with pytest.raises(InputError, match="B2002"):
        parsed(["1"] * 2000 + [last])


@given(
    st.lists(st.integers(-(10**12), 10**12), min_size=1, max_size=5),
    st.integers(0, 4),
    st.sampled_from([".,", ",.", ". ", ", ", ".'", ",", "."]),
)
def test_any_style_is_read_rightly_or_refused_as_doubtful(wholes, places, marks):
    values = [whole / 10**places for whole in wholes]
    style = str.maketrans({".": marks[0], ",": marks[1:]})
    texts = [f"{value:,.{places}f}".translate(style) for value in values]
    assert parsed(texts, decimal=marks[0]).tolist() == values
    try:
        assert parsed(texts).tolist() == values
    except InputError as error:
        assert "may be" in str(error)


def test_references_follow_a_spreadsheet():
    sheet = Sheet("t.xlsx", "Use", typed_cells([]))
    assert list(sheet.reference([11, 0], [5, 26])) == ['sheet "Use", F12', 'sheet "Use", AA1']
    assert sheet.place(0, 0) == 't.xlsx, sheet "Use", A1'
    assert len(sheet.reference([], 0)) == 0
    assert [column_number(column_letters(i)) for i in range(800)] == list(range(800))
