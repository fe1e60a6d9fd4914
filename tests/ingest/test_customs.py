import pytest
from raw_files import read, said, values

from iobridge.errors import InputError


@pytest.fixture
def customs(tmp_path):
    def by_code(text, classification="hs", **keys):
        constants = {"year": 2020, "flow": "exports", "classification": classification}
        cells, notes = read(tmp_path, "customs", text, constants=constants, **keys)
        return {key[-1]: figure for key, figure in values(cells).items()}, notes

    return by_code


def listing(*codes):
    return "code,value\n" + "".join(f"{code},10\n" for code in codes)


@pytest.mark.parametrize(
    ("classification", "typed", "meant"),
    [
        ("hs", ["010121", "27", "Total", "01 – 05"], ["010121", "27", "TOTAL", "01-05"]),
        ("hs", ["10121", "1", "101", "8542"], ["010121", "01", "0101", "8542"]),
        (
            "hs",
            ["0101.21", "101.1", "2204 21 00", "27 Fuels"],
            ["010121", "010110", "22042100", "27"],
        ),
        ("hs", ["220421000", "10121000"], ["220421000", "010121000"]),
        ("hs", ["2204210000", "101210000"], ["2204210000", "0101210000"]),
        ("hs", ["220421000", "010121000"], ["220421000", "010121000"]),
        ("sitc", ["0", "1", "71", "78"], ["0", "1", "71", "78"]),
        ("nace", ["1", "С", "Mining and quarrying"], ["01", "C", "B"]),
    ],
)
def test_codes_stay_text_and_regain_their_zeros(customs, classification, typed, meant):
    found, notes = customs(listing(*typed), classification)
    assert set(found) == set(meant)
    assert not said(notes)


def test_sitc_codes_without_their_zeros_are_never_guessed(customs):
    text = listing("11", "111", "112", "333")
    with pytest.raises(InputError, match=r"11 may be 011 .*inputs\.customs\.code_digits"):
        customs(text, "sitc")
    assert "code_digits" in said(customs(listing("57", "112"), "sitc")[1])
    assert set(customs(text, "sitc", code_digits=3)[0]) == {"011", "111", "112", "333"}


def test_the_world_is_not_added_to_its_partners(customs):
    found, notes = customs(
        "code,partner,value\n01,World,10\n01,Romania,6\n01,Italy,3\n02,Romania,1\n02,Italy,2\n"
        "TOTAL,Всего,13\n"
    )
    assert found == {"01": 10, "02": 3, "TOTAL": 13}
    assert not said(notes)


def test_partners_that_may_overlap_are_reported(customs):
    assert "EU among" in said(customs("code,partner,value\n01,EU,6\n01,Italy,3\n")[1])
    assert "add up to 90" in said(customs("code,partner,value\n01,World,10\n01,Italy,90\n")[1])


def test_repeated_codes_are_added_and_reported(customs):
    found, notes = customs(listing("01", "02", "01"))
    assert found == {"01": 20, "02": 10}
    assert "B4: exports, hs, 01 in 2020 is given again" in said(notes)
    assert not customs(listing("01", "01"), add_up=True)[1]


def test_rows_that_differ_in_an_unknown_column_are_added_only_on_request(customs):
    text = "code,kind,value\n01,tonnes,5\n01,dollars,7\n"
    with pytest.raises(InputError, match=r'"kind" \(tonnes, dollars\)'):
        customs(text)
    assert customs(text, add_up=True)[0] == {"01": 12}


def test_a_year_is_whole_when_every_month_has_some_trade(tmp_path):
    rows = [f"2020,{month},X,H6,0{1 + month // 12},1\n" for month in range(1, 13)]
    text = "year,month,flow,classification,code,value\n" + "".join(rows) + "2021,1,X,H6,01,1\n"
    cells, notes = read(tmp_path, "customs", text)
    assert values(cells) == {(2020, "exports", "hs", "01"): 11, (2020, "exports", "hs", "02"): 1}
    assert "exports in 2021 (1 of 12 months)" in said(notes)


def test_a_long_file_with_blank_rows_and_a_footnote(customs):
    rows = [f"{100000 + i},1\n" + ",\n" * (i == 6000) for i in range(12000)]
    found, notes = customs("code,value\n" + "".join(rows) + "\nSource: customs\n")
    assert (len(found), sum(found.values()), notes) == (12000, 12000, [])


@pytest.mark.parametrize(
    ("kind", "saved", "code"),
    [
        ("hs", "8 703", "8703"),
        ("hs", "2,204", "2204"),
        ("hs", "10 121", "010121"),
        ("hs", "8703.231", "87032310"),
        ("sitc", "1.5", "001.5"),
        ("sitc", "57,4", "057.4"),
    ],
)
def test_a_code_saved_as_a_number_stays_in_its_chapter(tmp_path, kind, saved, code):
    text = f"year;flow;classification;code;value\n2020;exports;{kind};{saved};5\n"
    assert read(tmp_path, "customs", text)[0]["code"].tolist() == [code]


@pytest.mark.parametrize("date", ["5-Jan", "01.май", "Jun-14", "01.05.2024", "2024-05-01"])
def test_a_range_that_a_spreadsheet_made_a_date_is_refused(tmp_path, date):
    text = f"year,flow,classification,code,value\n2020,exports,hs,{date},5\n"
    with pytest.raises(InputError, match=f'the code "{date}" is a date'):
        read(tmp_path, "customs", text)
