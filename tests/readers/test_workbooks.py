import datetime
import io
import struct

import openpyxl
import pandas as pd
import pytest
import xlsxwriter
from saved_files import excel_xml, ods, ods_row, saved, web_page, xlsx

from iobridge import InputError, read
from iobridge.readers.formats.detect import open_sheets
from iobridge.readers.formats.xls import read_xls
from iobridge.readers.numbers import parse_numbers

ROWS = [["code", "name", "value"], ["01", "Farms", 1.234], ["05", "Mines", 2.5]]
EXPECTED = pd.DataFrame(ROWS[1:], columns=ROWS[0])
FILES = {
    "XLSX": xlsx(Cover=[["About"]], Empty=[], Use=[["Title"], [], *ROWS, [], ["Source: us"]]),
    "ODS": ods(*(ods_row(*row) for row in ROWS)),
    "Excel 2003 XML": excel_xml(ROWS),
    "HTML": web_page(ROWS),
    "Parquet": EXPECTED.to_parquet(),
}


def figures(sheet):
    return parse_numbers(sheet, sheet.cells.iloc[:, 1:], blank=0)


@pytest.mark.parametrize("format", FILES)
def test_every_format_gives_the_same_frame(tmp_path, format):
    path = saved(tmp_path, FILES[format])
    assert open_sheets(path)[0].format == format
    pd.testing.assert_frame_equal(read(path), EXPECTED)


def test_parquet_as_a_sheet_keeps_row_labels_and_every_digit(tmp_path):
    frame = pd.DataFrame({"a": [0.1 + 0.2, None]}, index=["x", "y"])
    (sheet,) = open_sheets(saved(tmp_path, frame.to_parquet()))
    assert sheet.cells.loc[1:].to_numpy().tolist() == [["x", repr(0.1 + 0.2)], ["y", ""]]


def test_an_unknown_sheet_gets_a_suggestion(tmp_path):
    with pytest.raises(InputError, match=r"Did you mean Use\?"):
        read(saved(tmp_path, FILES["XLSX"]), sheet="Uses")


def test_cells_keep_their_places_and_dates_are_not_figures(tmp_path):
    path = saved(tmp_path, xlsx(Use=[[], {"C": 5, "D": datetime.date(2020, 1, 2), "E": True}]))
    assert open_sheets(path)[0].cells.loc[1].tolist() == ["", "", 5.0, "2020-01-02", "True"]


def test_a_pxweb_workbook_has_its_labels_filled_in_and_its_notes_dropped(tmp_path):
    rows = [
        ["Output by region, sector, year and prices"],
        [],
        [None, None, "2020", None, "2021", None],
        [None, None, "current", "fixed", "current", "fixed"],
        ["North", "Farms", 1, 2, 3, 4],
        [None, "Mines", 5, 6, 7, ".."],
        [],
        ["Latest update:", "20240101 09:00"],
        ["Phone:", "22403000"],
    ]
    frame = read(saved(tmp_path, xlsx(T=rows)))
    assert list(frame)[2:] == ["2020 current", "2020 fixed", "2021 current", "2021 fixed"]
    assert frame.iloc[:, :3].to_numpy().tolist() == [["North", "Farms", 1], ["North", "Mines", 5]]


ODS_ERROR = (
    '<table:table-cell table:formula="of:=1/0" office:value-type="string" office:string-value=""'
    ' calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>'
)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (xlsx(Use=[["a", 1, "#REF!"]]), "spreadsheet's error"),
        (xlsx(Use=[["a", 1, "#N/A"]]), "spreadsheet's error"),
        (xlsx(Use=[["a", 1, "=B1*2"]]), "formula with no result"),
        (ods(ods_row("a", 1, ODS_ERROR)), "spreadsheet's error"),
        (ods(ods_row("a", 1, '<table:table-cell table:formula="of:=1"/>')), "with no result"),
    ],
    ids=range(5),
)
def test_errors_and_bare_formulas_are_never_nil(tmp_path, content, message):
    with pytest.raises(InputError, match=f'sheet "Use", C1: .*{message}'):
        figures(open_sheets(saved(tmp_path, content))[0])


def test_an_error_in_an_old_workbook_is_never_nil():
    def record(kind, body):
        return struct.pack("<HH", kind, len(body)) + body

    begin, end = record(0x409, struct.pack("<3H", 0, 0x10, 0)), record(0x0A, b"")
    division_by_zero = record(0x205, struct.pack("<3H2B", 0, 1, 0, 0x07, 1))
    with pytest.raises(InputError, match='B1: "#DIV/0!"'):
        figures(read_xls("t.xls", begin + division_by_zero + end)[0])


def test_a_placeholder_for_a_result_is_told_from_a_true_zero(tmp_path):
    def with_results(*results):
        with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
            sheet = book.add_worksheet()
            for column, result in enumerate(results, 1):
                sheet.write_formula(0, column, "=A2", value=result)
        return figures(open_sheets(tmp_path / "t.xlsx")[0])

    assert with_results(0, 3).tolist() == [[0, 3]]
    with pytest.raises(InputError, match="formula with no result"):
        with_results(0, 0)


def test_far_cells_count_only_if_they_hold_something(tmp_path):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(Use=ROWS)))
    book["Use"]["XFD1048576"].number_format = "0.0"
    book.save(tmp_path / "t.xlsx")
    assert len(read(tmp_path / "t.xlsx")) == 2
    book["Use"]["XFD1048576"] = 1
    book.save(tmp_path / "t.xlsx")
    with pytest.raises(InputError, match='sheet "Use": the cells span 1,048,576 rows'):
        read(tmp_path / "t.xlsx")


def test_repeats_in_ods_count_only_if_they_hold_something(tmp_path):
    def repeated(cell):
        row = ods_row(cell).replace("-row>", '-row table:number-rows-repeated="1000000">', 1)
        return ods(
            ods_row("a"), row.replace("-cell", '-cell table:number-columns-repeated="999"', 1)
        )

    assert open_sheets(saved(tmp_path, repeated("")))[0].cells.shape == (1, 1)
    with pytest.raises(InputError, match="the cells span"):
        read(saved(tmp_path, repeated(1)))


def test_html_repeats_spanning_labels_but_no_figure_or_footnote_mark(tmp_path):
    page = """<table><tr><td colspan=3>Title
        <tr><td rowspan=2>Farms<br>and fish<td colspan=2>5<sup>1</sup>
        <tr><td>1&nbsp;200<td x:num="2.25">2</table>"""
    assert open_sheets(saved(tmp_path, page))[0].cells.to_numpy().tolist() == [
        ["Title", "", ""],
        ["Farms and fish", "5", ""],
        ["Farms and fish", "1 200", 2.25],
    ]
