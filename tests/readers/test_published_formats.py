import pytest

from iobridge import read


def test_every_published_file_opens(official):
    paths = sorted(official.glob("*/*.*"))
    assert paths
    for path in paths:
        assert min(read(path).shape) > 0, path.name


@pytest.mark.parametrize(
    ("name", "cells", "numbers", "total"),
    [
        ("14001.px", 8064, 5804, 2603888),
        ("BEXSTA_windows_1252.px", 7200, 7200, 452872),
        ("TUX01.px", 396, 396, 1437408),
        ("SOXATI4.px", 864, 864, 2632816),
        ("px-x-0602000000_107.px", 60800, 60800, 1215999.991),
    ],
)
def test_pcaxis_known_answers(official, name, cells, numbers, total):
    values = read(official / "formats" / name)["value"]
    assert (len(values), values.count()) == (cells, numbers)
    assert values.sum() == pytest.approx(total, abs=5e-4)


def test_latin_1_without_a_declared_code_page(official):
    assert "edad de los cónyuges" in read(official / "formats/14001.px")


def test_jsonstat_parts_add_up_to_their_total(official):
    frame = read(official / "formats/galicia-2.0.json")
    everyone = frame.query("birth_code == 'T' and age_code == 'T' and gender_code == 'T'")
    by_province = everyone.query("time == '2001'")["value"]
    assert by_province.iloc[0] == by_province.iloc[1:].sum()


def test_pxweb_codes_become_years(official):
    frame = read(official / "georgia/GEO_pxweb_api_LFS_by_regions.json")
    assert frame.loc[0, ["Years", "Years_code"]].tolist() == ["2003", "0"]


def test_comtrade_columns_are_not_shifted(official):
    frame = read(official / "formats/TradeData_plus_a.csv")
    assert frame.shape[1] == 47
    assert set(frame["typeCode"]) == {"C"}
    assert set(frame["cmdCode"]) == {"8542"}


@pytest.mark.parametrize(
    ("name", "first", "shape"),
    [
        ("formats/API_NY.GDP.MKTP.KD_DS2_en_csv_v2.csv", "Country Name", (264, 62)),
        ("formats/WEO_Data_utf16.xls", "Country", (1, 55)),
        ("formats/tps00001.tsv", "indic_de", (55 * 12, 5)),
        ("series/CZE_NIOT_nov16.csv", "Year", (15 * 120, 67)),
    ],
)
def test_titles_and_footers_are_skipped(official, name, first, shape):
    frame = read(official / name)
    assert (frame.columns[0], frame.shape) == (first, shape)
    assert frame.select_dtypes("number").count().sum() > 0
