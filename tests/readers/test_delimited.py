import csv
import gzip
import io

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from saved_files import saved, zipped

from iobridge import InputError, read
from iobridge.readers.formats import delimited
from iobridge.readers.formats.detect import open_sheets

CLEAN = "year,code,name,value\n2020,010121,Horses,1234.5\n2021,0,Food,7\n"
EXPECTED = pd.DataFrame(
    {
        "year": [2020, 2021],
        "code": ["010121", "0"],
        "name": ["Horses", "Food"],
        "value": [1234.5, 7],
    }
)
SEMICOLONS = CLEAN.replace(",", ";").replace("1234.5", "1 234,5")
SAVED_FORMS = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "mac lines": CLEAN.replace("\n", "\r"),
    "no last line break": CLEAN.strip(),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": SEMICOLONS,
    "sep line": "sep=^\n" + CLEAN.replace(",", "^"),
    "title": "Trade, by product\n\n" + CLEAN,
    "padded title": "Trade;;;\n;;;thousand lei\n;;;\n" + SEMICOLONS,
    "footnotes": CLEAN + "\n* Provisional\nSource: customs, 2024\n",
    "empty rows": CLEAN.replace("\n", "\n,,,\n\n"),
    "empty columns": "".join(f",{line},,\n" for line in CLEAN.split()),
    "separator after the data only": CLEAN.replace(".5\n", ".5,\n").replace("7\n", "7,\n"),
    "spaces": CLEAN.replace(",", " ,\xa0"),
    "spaces before quotes": CLEAN.replace("Horses", ' "Horses"'),
    "codes as formulas": CLEAN.replace("010121", '="010121"'),
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": zipped({"API_1.csv": CLEAN, "Metadata_Country.csv": "a,b"}),
}


@pytest.mark.parametrize("form", SAVED_FORMS)
def test_saved_forms_give_the_same_frame(tmp_path, form):
    pd.testing.assert_frame_equal(read(saved(tmp_path, SAVED_FORMS[form])), EXPECTED)


@pytest.mark.parametrize(
    ("label", "encoding"),
    [
        ("Сельское хозяйство", "cp1251"),
        ("Agricultură şi construcţii", "cp1250"),
        ("Agricultură", "cp1250"),
        ("Zemědělství", "cp1250"),
        ("Minería y señales", "cp1252"),
        ("Farms – total", "cp1252"),
        ("სოფლის მეურნეობა Գյուղատնտեսություն", "utf-16-le"),
    ],
)
def test_code_pages_are_detected(tmp_path, label, encoding):
    path = saved(tmp_path, f"name,value\n{label},1\n".encode(encoding))
    assert read(path)["name"][0] == label


@pytest.mark.parametrize(
    ("label", "encoding"), [("Pièces", "cp1252"), ("Сельское хозяйство", "koi8-r")]
)
def test_a_doubtful_code_page_is_refused_until_the_key_settles_it(tmp_path, label, encoding):
    path = saved(tmp_path, f"name,value\n{label},1\n".encode(encoding))
    with pytest.raises(InputError, match=r"line 2 may say .*`encoding`"):
        read(path)
    assert read(path, encoding=encoding)["name"][0] == label


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('a,b,c\n1,"Farms,2\n3,Mines,4\n', "line 2 opens a quotation mark"),
        ('a,b,c\n1,"Farms,2\n3,"Mines,4\n5,Shops,6\n', "line 2 opens a quotation mark"),
        ('a,b,c\n1,Farms,2\n3,Mines,"4', "line 3 opens a quotation mark"),
        ("a,b,c\n1,Farms,2\n3,Mines,4,5\n6,Shops,7\n", "row 3 has 4 fields but the header has 3"),
        ("a,b,unit\nx,1,\ny,2,5,\nz,3,\n", "row 3 has 4 fields"),
        ("a,b\nx,1,5\ny,2,5\nz,3,5\n", "row 2 has 3 fields"),
        ("a,b,c\n" + "2020,Farms,2\n" * 20 + "2020,Fa", "cut short"),
        ("a,b,c\n", "no rows of data"),
    ],
)
def test_rows_that_would_be_lost_or_shifted_are_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(saved(tmp_path, text))


def test_quotes_that_hide_nothing_are_read(tmp_path):
    frame = read(saved(tmp_path, 'name,value\n"Farms, forests\nand fish",1\n12" pipes,2\n'))
    assert frame["name"].tolist() == ["Farms, forests\nand fish", '12" pipes']


def test_a_short_row_after_a_gap_is_data_and_not_a_footnote(tmp_path):
    frame = read(saved(tmp_path, ",1,2,final\n1,10,20,70\n2,30,40,130\n\noutput,100,200\n"))
    assert frame.iloc[:, 0].tolist() == ["1", "2", "output"]
    assert frame["2"].tolist() == [20, 40, 200]


def test_labels_that_resemble_signs_for_missing_figures_stay(tmp_path):
    frame = read(saved(tmp_path, "section,flow,geo,value\nC,X,NA,1\nC,X,NA,x\n"))
    assert frame.iloc[0].tolist() == ["C", "X", "NA", 1]
    assert frame["value"].isna().tolist() == [False, True]


def test_a_pxweb_export_has_its_title_skipped(tmp_path):
    text = '"Output by sector and year"\n\n"sector","2020","2021"\n"Farms",1.5,..\n"Mines",-,4\n'
    frame = read(saved(tmp_path, text)).fillna(-1)
    assert frame.to_dict("list") == {
        "sector": ["Farms", "Mines"],
        "2020": [1.5, 0],
        "2021": [-1, 4],
    }


@given(
    st.lists(st.lists(st.text('ab ,;"\né', max_size=4), min_size=1, max_size=4), min_size=1),
    st.sampled_from([",", ";", "\t"]),
)
def test_every_field_keeps_its_place_however_the_text_is_cut(rows, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quoting=csv.QUOTE_ALL).writerows([["a", "b"], *rows])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(delimited, "_PIECE_BYTES", 40)
        fields = delimited.split_fields(text.getvalue().encode(), separator)
    found = zip(*(column.to_pylist() for column in fields.columns), strict=True)
    width = len(fields.columns)
    assert [list(row) for row in found][1:] == [row + [""] * (width - len(row)) for row in rows]


def test_rows_are_numbered_as_a_spreadsheet_shows_them(tmp_path):
    (sheet,) = open_sheets(saved(tmp_path, 'sep=;\nTitle\n\na;b\n"x\ny";1\nz;2\n'))
    assert sheet.cells.loc[4].tolist() == ["z", "2"]


def test_semicolons_in_every_label_are_not_taken_for_separators(tmp_path):
    frame = read(saved(tmp_path, 'name,value\n"Farms; fish",1\nMines; quarries,2\n'))
    assert frame["value"].tolist() == [1, 2]
