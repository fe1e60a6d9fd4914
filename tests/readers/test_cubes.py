import numpy as np
import pytest
from saved_files import CUBES, JSONSTAT, PCAXIS, PXWEB, saved

from iobridge import InputError, read
from iobridge.readers.formats.detect import open_sheets

VALUES = [1.234, 0, np.nan, 4]


@pytest.mark.parametrize("format", CUBES)
def test_every_cube_gives_one_row_a_cell(tmp_path, format):
    path = saved(tmp_path, CUBES[format])
    frame = read(path).rename(columns={"TIME_PERIOD": "year"})
    assert open_sheets(path)[0].format == format
    assert frame["sector"].tolist() == ["Farms", "Farms", "Mines", "Mines"]
    assert frame["year"].tolist() == ["2020", "2021"] * 2
    np.testing.assert_equal(frame["value"].to_numpy(), VALUES)


def test_codes_stand_beside_labels_only_where_they_differ(tmp_path):
    frame = read(saved(tmp_path, PCAXIS))
    assert list(frame) == ["sector", "sector_code", "year", "value"]
    assert frame["sector_code"][0] == "01"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (" 4;", ";", "DATA has 3 values, but a cube of 2 x 2 needs 4"),
        (" 4;", " 4 5;", "DATA has 5 values"),
        (" 4;\n", " 4", "cut short"),
        (" 4;", " four;", 'Mines / 2021: "four" is not a number'),
        ('"01","05"', '"01"', "2 VALUES but 1 CODES"),
        ('revised"', "revised", "line 2 should hold"),
    ],
)
def test_faulty_pcaxis_is_refused(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read(saved(tmp_path, PCAXIS.replace(old, new)))


def test_pcaxis_with_keys_leaves_out_rows_of_zeros(tmp_path):
    text = PCAXIS.partition("DATA")[0] + 'KEYS("sector")=CODES;\nDATA=\n"05",3 4;'
    assert read(saved(tmp_path, text))["value"].tolist() == [0, 0, 3, 4]


def test_pcaxis_joins_long_labels_and_spells_out_a_span_of_time(tmp_path):
    text = PCAXIS.replace('"Farms"', '"Farms "\n"and fish"').replace(
        'VALUES("year")="2020","2021"', 'TIMEVAL("year")=TLIST(Q1, "20204"-"20211")'
    )
    frame = read(saved(tmp_path, text))
    assert frame["sector"][0] == "Farms and fish"
    assert frame["year"][:2].tolist() == ["2020Q4", "2021Q1"]


def test_pcaxis_follows_its_declared_code_page(tmp_path):
    text = 'CODEPAGE="iso-8859-16";\n' + PCAXIS.replace("Farms", "Construcții")
    assert read(saved(tmp_path, text.encode("iso-8859-16")))["sector"][0] == "Construcții"


def test_sparse_jsonstat_with_a_status(tmp_path):
    sparse = JSONSTAT | {"value": {"3": 4, "0": 1.234}, "status": {"1": "-", "3": "p"}}
    frame = read(saved(tmp_path, sparse))
    np.testing.assert_equal(frame["value"].to_numpy(), VALUES)
    assert frame["flag"].tolist() == ["", "-", "", "p"]


def test_a_jsonstat_bundle_has_a_sheet_for_each_dataset(tmp_path):
    layout = {key: JSONSTAT[key] for key in ("id", "size")} | JSONSTAT["dimension"]
    bundle = {name: {"dimension": layout, "value": [i] * 4} for i, name in enumerate("ab")}
    assert read(saved(tmp_path, bundle), sheet="b")["value"].tolist() == [1] * 4


def test_a_pxweb_reply_with_two_contents_and_no_labels(tmp_path):
    columns = [*PXWEB["data"]["columns"], {"code": "w", "text": "Wages", "type": "c"}]
    reply = {"columns": columns, "data": [{"key": ["01", "0"], "values": ["5", "2"]}]}
    frame = read(saved(tmp_path, reply))
    assert frame[["sector", "contents", "value"]].to_numpy().tolist() == [
        ["01", "Output", 5],
        ["01", "Wages", 2],
    ]


def test_a_world_bank_reply(tmp_path):
    about = {"indicator": {"id": "NY", "value": "GDP"}, "country": {"id": "NA", "value": "Namibia"}}
    records = [about | {"date": "2021", "value": None}, about | {"date": "2020", "value": 1.234}]
    frame = read(saved(tmp_path, [{"page": 1, "pages": 1}, records]))
    assert frame.iloc[1].tolist() == ["GDP", "NY", "Namibia", "NA", "2020", 1.234]
    assert np.isnan(frame["value"][0])


def test_a_comtrade_reply(tmp_path):
    records = [{"refYear": 2020, "cmdCode": "8542", "primaryValue": 1.234}]
    frame = read(saved(tmp_path, {"count": 1, "data": records, "error": ""}))
    assert frame.to_dict("records") == records


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (JSONSTAT | {"value": [1, 2, 3]}, "should list 4 entries"),
        (JSONSTAT | {"value": {"4": 1}}, "outside the cube"),
        (JSONSTAT | {"size": [1, 4]}, "`size` does not match"),
        (PXWEB["metadata"], "without its figures"),
        ([{"page": 1, "pages": 3}, []], "only a part"),
        ([{"message": [{"key": "Invalid value"}]}], "Invalid value"),
        ({"count": 0, "data": [], "error": ""}, "holds no figures"),
        (CUBES["JSON-stat"][:-9], "cut short"),
        (CUBES["Eurostat TSV"][:-4], "line 3 should have 2 codes and 2 figures"),
    ],
)
def test_faulty_replies_are_refused(tmp_path, document, message):
    with pytest.raises(InputError, match=message):
        read(saved(tmp_path, document))
