"""A year's input-output table, in its quadrants, with each cell's status."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
from xlsxwriter.utility import xl_range

from iobridge.report.views.view import naturally
from iobridge.report.workbook.book import (
    HEADER,
    LINE_HEIGHT,
    QUIET,
    RIGHT,
    SECTION,
    STATUS,
    TOTAL,
    Sheet,
    Style,
)
from iobridge.report.workbook.numbers import number_style, width_for
from iobridge.table import ALL_IMPORTS, Table

_STUB = 2
_EDGE: Style = {"bold": True, "left": 1, "right": 1}
_ROW_NAMES = {
    "net_taxes": "Taxes less subsidies on products",
    "value_added": "Gross value added",
    "output": "Output",
    ALL_IMPORTS: "All imported products",
}
_MEANINGS = {
    "observed": "as published",
    "estimated": "derived from published figures",
    "assumed": "rests on an assumption",
}


class _Line(NamedTuple):
    """A row of cells by use, or by sector where it stops before final demand."""

    code: str
    name: str
    values: np.ndarray
    statuses: np.ndarray


def write_table(
    sheet: Sheet, table: Table, names: Mapping[str, str], heading: tuple[str, str, str]
) -> None:
    """`heading` is the title, what is shown, and the caveat line."""
    sectors = naturally(table.sectors)
    layout = _Layout(sheet, table, sectors, names, heading)
    bought = []
    for block in ("domestic", "imported"):
        layout.caption(f"{block.capitalize()} products")
        lines = layout.block(block)
        bought += lines
        if len(lines) > 1:
            layout.subtotal(f"All {block} products", lines)
    layout.subtotal("Uses at purchasers' prices", [*bought, *layout.block("net_taxes")])
    layout.block("value_added")
    layout.block("output", TOTAL)
    if len(table.satellites):
        layout.caption("Memorandum, in the units of the input; wages are in the table's")
    for name in table.satellites.index:
        layout.block(name)
    layout.legend()


class _Layout:
    """Columns: code, name, sectors, their total, final uses, their total, and the total of both."""

    def __init__(
        self,
        sheet: Sheet,
        table: Table,
        sectors: list[str],
        names: Mapping[str, str],
        heading: tuple[str, str, str],
    ) -> None:
        self._sheet, self._table, self._sectors, self._names = sheet, table, sectors, names
        self._numbers = number_style(table.domestic.to_numpy())
        finals = [use.replace("_", " ") for use in table.final_uses]
        headings = [*sectors, "all sectors", *finals, "all final uses", "total use"]
        width = max(width_for(np.array([2 * table.output.sum()]), self._numbers), 11)
        longest_code = min(max(map(len, sectors)), 30)
        sheet.set_widths([max(longest_code + 2, 9), 38, *[width] * len(headings)])
        self._row = sheet.heading(*heading)
        sheet.cells.set_row(self._row, LINE_HEIGHT * max(2, 1 + longest_code // (width - 2)))
        for column, text in enumerate(["product", "name", *headings]):
            sheet.text(self._row, column, text, HEADER | (RIGHT if column >= _STUB else {}))
        sheet.cells.freeze_panes(self._row + 1, _STUB)
        sheet.cells.repeat_columns(0, _STUB - 1)
        sheet.cells.fit_to_pages(1 + len(headings) // 32, 0)

    def block(self, name: str, style: Style | None = None) -> list[_Line]:
        """Write a block or a satellite row of the table."""
        lines = self._lines(name)
        for line in lines:
            self._write(line, style or {})
        return lines

    def _lines(self, block: str) -> list[_Line]:
        table = self._table
        cells = table.satellites.loc[block] if block in table.satellites.index else None
        cells = getattr(table, block) if cells is None else cells
        status = table.status.get(block, "observed")
        if isinstance(cells, pd.Series):
            cells = cells.to_frame(block).T
            status = status if isinstance(status, str) else status.to_frame(block).T
        statuses = pd.DataFrame(status, cells.index, cells.columns)
        by_product = block in ("domestic", "imported") and cells.index.equals(table.sectors)
        rows = self._sectors if by_product else cells.index
        uses = [*self._sectors, *cells.columns[len(self._sectors) :]]
        values, marks = (each.loc[rows, uses].to_numpy() for each in (cells, statuses))
        labels = [
            (row, self._names.get(row, "")) if by_product else ("", _ROW_NAMES.get(row, row))
            for row in rows
        ]
        return [_Line(*label, *rest) for label, *rest in zip(labels, values, marks, strict=True)]

    def caption(self, text: str) -> None:
        self._row += 1
        self._sheet.text(self._row, 0, text, SECTION)

    def subtotal(self, name: str, lines: list[_Line]) -> None:
        sums = np.sum([line.values for line in lines], axis=0)
        self._write(_Line("", name, sums, np.array([])), TOTAL)

    def _write(self, line: _Line, style: Style) -> None:
        sheet, count = self._sheet, len(self._sectors)
        row = self._row = self._row + 1
        sheet.text(row, 0, line.code, style)
        sheet.text(row, 1, line.name, style)
        formats = {
            status: sheet.book.format(self._numbers | style | look)
            for status, look in STATUS.items()
        }
        marks = line.statuses if len(line.statuses) else ["observed"] * len(line.values)
        for place, (value, status) in enumerate(zip(line.values.tolist(), marks, strict=True)):
            sheet.cells.write_number(row, _STUB + place + (place >= count), value, formats[status])
        middle, end = _STUB + count, _STUB + len(line.values) + 1
        sums = [(middle, f"SUM({xl_range(row, _STUB, row, middle - 1)})", line.values[:count])]
        if len(line.values) > count:
            sums += [
                (end, f"SUM({xl_range(row, middle + 1, row, end - 1)})", line.values[count:]),
                (end + 1, f"SUM({xl_range(row, middle, row, end - 1)})", line.values),
            ]
        edge = sheet.book.format(self._numbers | style | _EDGE)
        for column, formula, values in sums:
            sheet.cells.write_formula(row, column, formula, edge, values.sum())

    def legend(self) -> None:
        self._row += 1
        self.caption("The status of a cell")
        for row, (status, meaning) in enumerate(_MEANINGS.items(), start=self._row + 1):
            self._sheet.text(row, 0, status, STATUS[status])
            self._sheet.text(row, 1, meaning, QUIET)
