"""Tables in a web page, which offices often send under the name of an Excel file."""

import re

from lxml import html

from iobridge.errors import InputError
from iobridge.readers.formats.damage import expecting
from iobridge.readers.limits import check_range
from iobridge.readers.sheet import Sheet, typed_cells

_Cell = str | float
# A footnote mark would otherwise become the last digit of a figure.
_UNSEEN = (
    "//sup | //script | //style | //td//*[contains(translate(@style, ' ', ''), 'display:none')]"
)
_DECIMAL = re.compile(rb'mso-displayed-decimal-separator:\s*"\\?([.,])"')


def read_html(file: str, text: bytes) -> list[Sheet]:
    """Each table that has no other inside it."""
    if len(re.findall(rb"(?i)<table\b", text)) > len(re.findall(rb"(?i)</table\b", text)):
        raise InputError("a table in this web page never ends: it is cut short. Download it again.")
    with expecting("web page"):
        page = html.document_fromstring(text, parser=html.HTMLParser(encoding="utf-8"))
        for element in page.xpath(_UNSEEN):
            element.drop_tree()
        for element in page.iter("br", "p", "div"):
            element.tail = " " + (element.tail or "")
        grids = [_grid(table) for table in page.xpath("//table[not(.//table)]")]
    if not grids:
        title = " ".join(page.findtext(".//title", "no title").split())[:80]
        raise InputError(
            f"this is a web page ({title}) with no table in it. The download may have led to an "
            "error or sign-in page; download the file again."
        )
    decimal = stated[1].decode() if (stated := _DECIMAL.search(text)) else None
    names = [f"table {i + 1}" if len(grids) > 1 else None for i in range(len(grids))]
    return [
        Sheet(file, name, typed_cells(grid), decimal=decimal, format="HTML")
        for name, grid in zip(names, grids, strict=True)
    ]


def _grid(table: html.HtmlElement) -> list[list[_Cell]]:
    """Labels are repeated over the cells that they span; figures and titles stand once."""
    rows = list(table.iter("tr"))
    grid: list[dict[int, _Cell]] = [{} for _ in rows]
    for i, row in enumerate(rows):
        column, cells = 0, list(row.iter("td", "th"))
        for cell in cells:
            while column in grid[i]:
                column += 1
            height, width = _span(cell, "rowspan", len(rows) - i), _span(cell, "colspan", 1)
            check_range(len(rows), column + width)
            value = _value(cell)
            repeated = value if len(cells) > 1 and _is_label(cell, value) else ""
            for below in grid[i : i + height]:
                below.update(dict.fromkeys(range(column, column + width), repeated))
            grid[i][column] = value
    return [[row.get(i, "") for i in range(max(row, default=-1) + 1)] for row in grid]


def _span(cell: html.HtmlElement, attribute: str, if_zero: int) -> int:
    digits = re.match(r"\s*([0-9]{1,9})", cell.get(attribute, ""))
    return int(digits[1]) or if_zero if digits else 1


def _value(cell: html.HtmlElement) -> _Cell:
    # Excel saves the unrounded number beside the one that it shows.
    if exact := cell.get("x:num"):
        return float(exact)
    return " ".join(cell.text_content().split())


def _is_label(cell: html.HtmlElement, value: _Cell) -> bool:
    return cell.tag == "th" or bool(re.search(r"[^\W\d]{2}|^[A-Z]|^(19|20)\d\d$", str(value)))
