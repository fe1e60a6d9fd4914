"""An XLSX file whose sheets share one look, and in which text stays text."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from pathlib import Path
from textwrap import wrap
from typing import Any, Self

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.utility import quote_sheetname
from xlsxwriter.worksheet import Worksheet

from iobridge.report.views.text import looks_like_formula, printable

Style = dict[str, Any]

_NAVY = "#1F3864"
_TITLE: Style = {"bold": True, "font_size": 15, "font_color": _NAVY}
SECTION: Style = {"bold": True, "font_size": 11, "font_color": _NAVY}
QUIET: Style = {"font_color": "#595959"}
WRAPPED: Style = {"text_wrap": True}
CAVEAT: Style = {"bg_color": "#FDEBD9", "font_color": "#7A3300"}
HEADER: Style = WRAPPED | {"bold": True, "bg_color": _NAVY, "font_color": "#FFFFFF"}
TOTAL: Style = {"bold": True, "top": 1}
RIGHT: Style = {"align": "right"}
LEFT: Style = {"align": "left"}
LINK: Style = {"font_color": "#0563C1", "underline": 1}
# Italics tell the statuses apart without colour.
STATUS: dict[str, Style] = {
    "observed": {},
    "estimated": {"bg_color": "#E3EFFA"},
    "assumed": {"bg_color": "#FDEBD9", "italic": True},
}
STATUS_KEY = "Blue cells are estimated, and orange italic ones assumed."

_PLAIN: Style = {"font_name": "Calibri", "font_size": 10, "valign": "top"}
LINE_HEIGHT = 13.5
_LONGEST_SHEET_NAME = 31
_A4 = 9


class _Worksheet(Worksheet):
    def _escape_attributes(self, attribute: Any) -> Any:
        """XlsxWriter raises and catches an error for each cell's style, which is a number."""
        return super()._escape_attributes(attribute) if isinstance(attribute, str) else attribute


class Book:
    """`streamed` keeps one row in memory, so rows must be written from the top down."""

    def __init__(self, path: Path, title: str, *, streamed: bool = False) -> None:
        self.file = xlsxwriter.Workbook(
            path, {"constant_memory" if streamed else "in_memory": True}
        )
        # A fixed date gives the same bytes for the same results.
        self.file.set_properties({"title": printable(title), "created": datetime(2000, 1, 1)})
        self.file.set_size(2400, 1400)
        self.file.set_tab_ratio(85)
        self._formats: dict[tuple[Any, ...], Any] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self.file.close()
        except FileCreateError as error:
            raise error.args[0] from None

    def format(self, style: Style) -> Any:
        if (key := tuple(style.items())) not in self._formats:
            self._formats[key] = self.file.add_format(_PLAIN | style)
        return self._formats[key]

    def sheet(self, name: str, colour: str | None = None) -> "Sheet":
        """A new last sheet, under the nearest name that Excel allows and no other has."""
        stem = re.sub(r"[\[\]:*?/\\']", " ", name)[:_LONGEST_SHEET_NAME].strip()
        taken, name = {each.casefold() for each in self.file.sheetnames}, stem
        for number in range(2, len(taken) + 2):
            if name.casefold() in taken:
                name = f"{stem[: _LONGEST_SHEET_NAME - 4]} {number}"
        cells = self.file.add_worksheet(name, _Worksheet)
        cells.hide_gridlines(2)
        cells.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        cells.set_paper(_A4)
        cells.set_landscape()
        cells.fit_to_pages(1, 0)
        cells.set_margins(0.5, 0.5, 0.5, 0.7)
        cells.set_footer("&L&F: &A&R&P / &N")
        if colour:
            cells.set_tab_color(colour)
        return Sheet(self, cells)


class Sheet:
    """A worksheet, as `cells`, with the ways of writing that all sheets share."""

    def __init__(self, book: Book, cells: Any) -> None:
        self.book, self.cells, self.name = book, cells, str(cells.name)
        self._widths: Sequence[float] = []

    def set_widths(self, widths: Sequence[float]) -> None:
        self._widths = widths
        for column, width in enumerate(widths):
            self.cells.set_column(column, column, width)

    def text(self, row: int, column: int, text: str, style: Style | None = None) -> None:
        self.cells.write_string(row, column, *self.as_text(text, style or {}))

    def as_text(self, text: str, style: Style) -> tuple[str, Any]:
        """The string to write and its format. It stays text even when the cell is edited."""
        text = printable(text)
        if text.startswith("<r>"):
            text += " "  # Older XlsxWriters pass <r>...</r> on as its own markup.
        return text, self.book.format(style | {"quote_prefix": looks_like_formula(text)})

    def number(self, row: int, column: int, value: float, style: Style) -> None:
        self.cells.write_number(row, column, value, self.book.format(style))

    def link(self, row: int, column: int, sheet: str, text: str | None = None) -> None:
        target = f"internal:{quote_sheetname(sheet)}!A1"
        self.cells.write_url(row, column, target, self.book.format(LINK), text or sheet)

    def paragraph(self, row: int, text: str, style: Style, width: float = 130) -> None:
        """Text wrapped over the first columns, about `width` characters of them."""
        last, room = self.span(width)
        # Excel does not fit a row's height to merged cells.
        self.cells.set_row(row, LINE_HEIGHT * len(wrap(text, int(1.05 * room))) + 2)
        self.cells.merge_range(row, 0, row, last, "", self.book.format(style | WRAPPED))
        self.text(row, 0, text, style | WRAPPED)

    def fit_row(self, row: int, texts: Mapping[int, str]) -> None:
        """Make room for wrapped texts, by column. Not every viewer would do so itself."""
        lines = max(len(wrap(text, int(1.05 * self._widths[i]))) for i, text in texts.items())
        if lines > 1:
            self.cells.set_row(row, LINE_HEIGHT * lines + 2)

    def title(self, text: str) -> None:
        self.cells.set_row(0, 24)
        self.text(0, 0, text, _TITLE)

    def span(self, width: float) -> tuple[int, float]:
        """The last of the first columns that come nearest to `width`, and their true width."""
        widths = [*self._widths, *[8.43] * 20]
        count = min(range(2, 21), key=lambda count: abs(sum(widths[:count]) - width))
        return count - 1, sum(widths[:count])

    def heading(self, title: str, about: str, caveat: str) -> int:
        """Write the four lines that open every sheet, and give the first free row."""
        self.title(title)
        for row, text, style in ((1, about, QUIET), (2, caveat, CAVEAT)):
            if text:
                self.paragraph(row, text, style)
        if (first := self.book.file.worksheets()[0].name) != self.name:
            self.link(3, 0, first)
        return 4
