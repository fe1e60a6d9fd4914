"""Excel workbooks. Calamine reads the values, but gives errors and unsaved results as blanks."""

import io
import posixpath
import re
from collections.abc import Iterator
from zipfile import ZipFile

import pandas as pd
from lxml import etree
from python_calamine import CalamineWorkbook

from iobridge.errors import located
from iobridge.readers.formats.markup import attribute, elements
from iobridge.readers.limits import MAX_CELLS, check_range
from iobridge.readers.sheet import Sheet, column_number, typed_cells
from iobridge.readers.spelling import UNCALCULATED

_FORMULA_OR_ERROR = (rb"""t=["']e["']""", rb"<f[ />]", rb":f[ />]")
_ROW_NUMBER = re.compile(rb"""row [^>]*?\br=["'](\d+)""")
# The widest range that three letters can name.
_WIDEST = column_number("ZZZ") + 1


def read_xlsx(file: str, data: bytes, archive: ZipFile) -> list[Sheet]:
    recalculates = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
    faults = {}
    for name, member in _worksheets(archive):
        xml = archive.read(member)
        with located(f'sheet "{name}"'):
            _check_extent(xml)
        faults[name] = _faults(xml, bool(recalculates))
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        return [
            Sheet(file, name, _cells(book, name, found), format="XLSX")
            for name, found in faults.items()
        ]


def _worksheets(archive: ZipFile) -> Iterator[tuple[str, str]]:
    """The name of each sheet of cells, and the member of the archive that holds it."""
    members = {member.lower(): member for member in archive.namelist()}
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target")))[1:]
        for link in elements(archive.read("xl/_rels/workbook.xml.rels"), "Relationship")
        if link.get("Type").endswith("/worksheet")
    }
    for sheet in elements(archive.read("xl/workbook.xml"), "sheet"):
        if target := targets.get(attribute(sheet, "id")):
            yield sheet.get("name"), members[target.lower()]


def _cells(book: CalamineWorkbook, name: str, faults: dict[tuple[int, int], str]) -> pd.DataFrame:
    rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    for (row, column), fault in faults.items():
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([""] * (column + 1 - len(rows[row])))
        rows[row][column] = fault
    return typed_cells(rows)


def _check_extent(xml: bytes) -> None:
    """Calamine sets memory aside for the whole range, so one far-off cell could exhaust it."""
    rows = max(map(int, _ROW_NUMBER.findall(xml)), default=MAX_CELLS)
    if rows * _WIDEST <= MAX_CELLS:
        return
    letters = set(re.findall(rb"""r=["']([A-Z]+)\d""", xml))
    if letters and rows * (max(column_number(each.decode()) for each in letters) + 1) <= MAX_CELLS:
        return
    # Cells that are only formatted do no harm, and it takes a slower look to tell them apart.
    height = width = 0
    for row, column, _ in _filled_cells(xml):
        height, width = max(height, row + 1), max(width, column + 1)
        check_range(height, width)


def _faults(xml: bytes, recalculates: bool) -> dict[tuple[int, int], str]:
    """The cells that hold an error, or a formula that no spreadsheet has yet worked out."""
    if not any(re.search(sign, xml) for sign in _FORMULA_OR_ERROR):
        return {}
    faults, results = {}, {}
    for row, column, cell in _filled_cells(xml):
        result = cell.findtext("{*}v")
        if cell.get("t") == "e":
            faults[row, column] = result or "#VALUE!"
        elif cell.find("{*}f") is not None and cell.get("t") not in ("str", "inlineStr"):
            results[row, column] = result
    # Some programs store 0 for every formula, and ask Excel to recalculate on opening.
    placeholders = recalculates and all(result in (None, "", "0") for result in results.values())
    return faults | {
        at: UNCALCULATED for at, result in results.items() if placeholders or not result
    }


def _filled_cells(xml: bytes) -> Iterator[tuple[int, int, etree._Element]]:
    row = -1
    for cells in elements(xml, "row"):
        row, column = int(cells.get("r", row + 2)) - 1, -1
        for cell in cells:
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_number(letters) if letters else column + 1
            if len(cell):
                yield row, column, cell
