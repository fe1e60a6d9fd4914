"""Workbooks that list their rows in XML: OpenDocument, and Excel 2003 as older PxWeb exports it."""

from lxml import etree

from iobridge.readers.formats.markup import attribute, elements, local_name
from iobridge.readers.limits import check_range
from iobridge.readers.sheet import Sheet, typed_cells
from iobridge.readers.spelling import UNCALCULATED

_Cell = str | float


def read_ods(file: str, content: bytes) -> list[Sheet]:
    sheets, grid, row = [], _Grid(), 0
    for element in elements(content, "table", "table-row"):
        if local_name(element) == "table":
            sheets.append(grid.sheet(file, attribute(element, "name"), "ODS"))
            grid, row = _Grid(), 0
            continue
        height, column = int(attribute(element, "number-rows-repeated", "1")), 0
        for cell in element:
            width = int(attribute(cell, "number-columns-repeated", "1"))
            grid.fill(range(row, row + height), range(column, column + width), _ods_value(cell))
            column += width
        row += height
    return sheets


def read_excel_xml(file: str, text: bytes) -> list[Sheet]:
    sheets, grid, row = [], _Grid(), 0
    for element in elements(text.lstrip(), "Worksheet", "Row", encoding="utf-8"):
        if local_name(element) == "Worksheet":
            sheets.append(grid.sheet(file, attribute(element, "Name"), "Excel 2003 XML"))
            grid, row = _Grid(), 0
            continue
        row, column = int(attribute(element, "Index") or row + 1), 0
        for cell in element.iterfind("{*}Cell"):
            column = int(attribute(cell, "Index") or column + 1)
            grid.fill(range(row - 1, row), range(column - 1, column), _excel_value(cell))
            column += int(attribute(cell, "MergeAcross", "0"))
        row += int(attribute(element, "Span", "0"))
    return sheets


class _Grid:
    """Rows that grow only for cells that hold something: blanks are often repeated without end."""

    def __init__(self) -> None:
        self._rows: list[list[_Cell]] = []
        self._width = 0

    def fill(self, rows: range, columns: range, value: _Cell) -> None:
        if value == "":
            return
        self._width = max(self._width, columns.stop)
        check_range(rows.stop, self._width)
        self._rows.extend([] for _ in range(rows.stop - len(self._rows)))
        for cells in self._rows[rows.start : rows.stop]:
            cells.extend([""] * (columns.start - len(cells)) + [value] * len(columns))

    def sheet(self, file: str, name: str, format: str) -> Sheet:
        return Sheet(file, name, typed_cells(self._rows), format=format)


def _ods_value(cell: etree._Element) -> _Cell:
    kinds = {value for key, value in cell.items() if key.endswith("}value-type")}
    for space in cell.iter("{*}s", "{*}tab", "{*}line-break"):
        space.text = " "
    text = " ".join("".join(paragraph.itertext()) for paragraph in cell.iterfind("{*}p"))
    if "error" in kinds:
        return text or "#VALUE!"
    if kinds & {"float", "percentage", "currency"} and (number := attribute(cell, "value")):
        return float(number)
    if attribute(cell, "formula") and not text and "string" not in kinds:
        return UNCALCULATED
    return attribute(cell, "date-value") or text or attribute(cell, "string-value")


def _excel_value(cell: etree._Element) -> _Cell:
    data = cell.find("{*}Data")
    if data is None:
        return UNCALCULATED if attribute(cell, "Formula") else ""
    text = "".join(data.itertext())
    return float(text) if text and attribute(data, "Type") == "Number" else text
