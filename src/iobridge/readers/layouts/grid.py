"""A matrix of figures with every label that its rows and columns carry."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np
import pandas as pd

from iobridge.errors import InputError, listed
from iobridge.notes import Note
from iobridge.readers.figures import is_blank, is_figure
from iobridge.readers.layouts.corner import find_corner
from iobridge.readers.layouts.labels import fold, label_of, labels_of, relabelled, where_label
from iobridge.readers.layouts.periods import parse_period
from iobridge.readers.layouts.reading import Reading
from iobridge.readers.outline import find_outline

MAX_SECTORS = 5000
# Room for totals, primary inputs and final uses.
_MAX_LINES = MAX_SECTORS + 200
_Headings = dict[int, list[str]]


@dataclass(frozen=True)
class Grid:
    """labels: those of each row from left to right, and of each column from the bottom up.

    values: NaN where a cell is blank or missing, which `blank` tells apart.
    at: each cell's row and column in the sheet. The row is -1 where a long table omits the cell.
    """

    reading: Reading
    labels: tuple[list[list[str]], list[list[str]]]
    values: np.ndarray
    blank: np.ndarray
    at: tuple[np.ndarray, np.ndarray]
    unit: str
    notes: list[Note]

    def place(self, row: int, column: int) -> str:
        """How a message about one cell begins."""
        sheet, (rows, columns) = self.reading.sheet, self.at
        there = rows[row, column] >= 0
        return sheet.place(rows[row, column], columns[row, column]) if there else sheet.title

    def line_place(self, axis: int, line: int) -> str:
        """The place of the first figure of a row (axis 0) or of a column (axis 1)."""
        present = self.at[0].take(line, axis) >= 0
        first = int((present.astype(int) + ~self.blank.take(line, axis)).argmax())
        return self.place(first, line) if axis else self.place(line, first)


def read_grid(reading: Reading, fields: Mapping[str, str], year: int) -> Grid:
    """`fields` tells the field of each usual heading. Of several years, `year` is read."""
    sheet, layout = reading.sheet, reading.layout
    filled = ~is_blank(sheet.cells)
    cells = sheet.cells.loc[filled.any(axis=1), filled.any(axis=0)]
    if min(cells.shape) < 2:
        raise InputError(f"{sheet.title} holds no table. Is this the right file, sheet and range?")
    if long := _long_header(reading, cells, fields):
        return _long(reading, *long, year)
    top, left = find_corner(cells)
    if layout.header_rows:
        top = int((cells.index < sheet.cells.index[0] + layout.header_rows).sum())
    if layout.label_columns:
        left = int((cells.columns < sheet.cells.columns[0] + layout.label_columns).sum())
    if not is_figure(cells.iloc[1:200, 1:200]).any():
        raise InputError(f"{sheet.title} has labels but no figures. Fill them in.")
    if not (0 < top < len(cells) and 0 < left < cells.shape[1]):
        raise InputError(
            f"{sheet.title}: no figures were found under the headings. Check {reading.key('range')}"
            f", or give {reading.key('header_rows')} and {reading.key('label_columns')}."
        )
    return _wide(reading, cells, top, left, fields, year)


def _wide(
    reading: Reading, cells: pd.DataFrame, top: int, left: int, fields: Mapping[str, str], year: int
) -> Grid:
    above = cells.iloc[:top].to_numpy(dtype=object)[::-1].T
    headings = dict(zip(cells.columns, map(labels_of, above), strict=True))
    side = {column: headings[column] for column in cells.columns[:left]}
    found = {fields.get(fold(name), ""): each for each, names in side.items() for name in names}
    rows = find_outline(replace(reading.sheet, header=cells.index[top - 1])).rows.to_numpy()
    rows, unit, notes = _selected(reading, rows, side, found, year)
    # A column that a filter has used says nothing more about the rows that it kept.
    filtered = {reading.column(heading, side) for heading in reading.layout.filter}
    named = cells.loc[rows, [each for each in side if each not in filtered] or list(side)]
    labels = [labels_of(row) for row in named.to_numpy(dtype=object)]
    body = cells.iloc[:, left:].loc[rows]
    down = _figure_lines(body, 0) & np.array(
        [not any(map(reading.dropped, x)) for x in labels], bool
    )
    body, labels = body[down], list(compress(labels, down))
    _check_size(reading, *body.shape)
    columns = [
        column
        for column in body.columns[_figure_lines(body, 1)]
        if not any(map(reading.dropped, headings[column]))
    ]
    # A wide table may repeat its codes at the right-hand edge.
    echoes = list(zip(*labels[:5], strict=True)) if len(body) > 5 else []
    if columns and tuple(labels_of(body[columns[-1]].head())) in echoes:
        columns.pop()
    _check_size(reading, len(body), len(columns))
    block = body[columns]
    at = np.broadcast_arrays(block.index.to_numpy()[:, None], np.array(columns)[None, :])
    names = labels, [headings[column] for column in columns]
    return Grid(
        reading, names, reading.numbers(block), is_blank(block), (at[0], at[1]), unit, notes
    )


def _figure_lines(block: pd.DataFrame, axis: int) -> np.ndarray:
    """Which rows (axis 0) or columns hold a figure or nothing at all, and not words alone."""
    found = np.array(is_figure(block.iloc[:10] if axis else block.iloc[:, :10]).any(axis=1 - axis))
    rest = block.loc[:, ~found] if axis else block[~found]
    found[~found] = is_figure(rest).any(axis=1 - axis) | is_blank(rest).all(axis=1 - axis)
    return found


def _long_header(
    reading: Reading, cells: pd.DataFrame, fields: Mapping[str, str]
) -> tuple[int, _Headings, dict[str, int]] | None:
    """The header of a table with one row a cell, and the column of each field."""
    top = cells.iloc[:30, :100]
    for row, names in zip(top.index, top.to_numpy(dtype=object), strict=True):
        headings = {each: [label_of(name)] for each, name in zip(top.columns, names, strict=True)}
        found = {fields.get(fold(name), ""): each for each, (name,) in headings.items()}
        for field, wanted in reading.layout.columns.items():
            if (column := reading.column(wanted[0], headings)) is not None:
                found[field] = column
        if {"row", "column", "value"} <= set(found):
            return row, headings, found
    if reading.own.columns:
        raise InputError(
            f"{reading.sheet.title}: {reading.key('columns')} must name its columns for row, "
            "column and value. Correct the headings there, or remove the key for a wide table."
        )
    return None


def _long(
    reading: Reading, header: int, headings: _Headings, found: dict[str, int], year: int
) -> Grid:
    sheet = reading.sheet
    rows = find_outline(replace(sheet, header=header)).rows.to_numpy()
    rows, unit, notes = _selected(reading, rows, headings, found, year)
    sides = [reading.labels(found[field], rows) for field in ("row", "column")]
    kept = ~(where_label(sides[0], reading.dropped) | where_label(sides[1], reading.dropped))
    rows, (down, across) = rows[kept], (relabelled(side[kept], str) for side in sides)
    shape = len(down.categories), len(across.categories)
    _check_size(reading, *shape)
    cell = down.codes, across.codes
    at, values, blank = np.full(shape, -1), np.zeros(shape), np.zeros(shape, bool)
    at[cell] = rows
    if (twice := at[cell] != rows).any():
        first = int(twice.argmax())
        one, other = sheet.cells.loc[[rows[first], at[cell][first]], list(headings)].to_numpy()
        apart = [
            names[0]
            for names, differ in zip(headings.values(), one != other, strict=True)
            if differ
        ]
        apart = [name for name in apart if name != headings[found["value"]][0]]
        raise InputError(
            f"{sheet.place(rows[first], found['value'])}: row {down[first]}, column "
            f"{across[first]} is given twice. "
            + (f"Choose one {apart[0]} in {reading.key('filter')}." if apart else "Remove one.")
        )
    figures = sheet.cells.loc[rows, found["value"]]
    values[cell], blank[cell] = reading.numbers(figures), is_blank(figures)
    labels = [[each] for each in down.categories], [[each] for each in across.categories]
    columns = np.broadcast_to(found["value"], shape)
    return Grid(reading, labels, values, blank, (at, columns), unit, notes)


def _selected(
    reading: Reading, rows: np.ndarray, headings: _Headings, found: dict[str, int], year: int
) -> tuple[np.ndarray, str, list[Note]]:
    """The rows that the filters and the year keep, and the unit that they state."""
    title, kept, notes = reading.sheet.title, np.ones(len(rows), bool), []
    time = found.get("year", found.get("period"))
    for heading, wanted in reading.layout.filter.items():
        column = reading.column(heading, headings)
        if (column := time if column is None and heading == "year" else column) is not None:
            kept[kept] = reading.passing(reading.labels(column, rows)[kept], heading, wanted)
            time = None if column == time else time
        elif heading in reading.own.filter:
            raise reading.no_column(heading, headings, "filter")
    if time is not None:
        labels = reading.labels(time, rows)
        years = {
            label: period.year for label in labels[kept].unique() if (period := parse_period(label))
        }
        if year in years.values():
            kept &= where_label(labels, lambda label: years.get(label, year) == year)
        elif len(set(years.values())) > 1:
            raise InputError(
                f"{title} has tables for {listed(sorted(set(years.values())), most=30)}, but not "
                f"for {year}. Correct base_year, or choose a year in {reading.key('filter')}."
            )
        elif years:
            text = f"{title} is a table for {listed(years)}, but base_year is {year}."
            notes.append(Note("warning", text))
    units = set(reading.labels(found["unit"], rows)[kept]) - {""} if "unit" in found else set()
    if len(units) > 1:
        raise InputError(
            f"{title} has figures in {listed(sorted(units))}. Choose one unit in "
            f"{reading.key('filter')}."
        )
    unit = next((reading.renamed(each) or each for each in units), reading.layout.unit or "")
    return rows[kept], unit, notes


def _check_size(reading: Reading, rows: int, columns: int) -> None:
    if max(rows, columns) > _MAX_LINES:
        raise InputError(
            f"{reading.sheet.title} has {rows:,} rows and {columns:,} columns, and the limit is "
            f"{MAX_SECTORS:,} sectors. Aggregate the table, or cut it with {reading.key('range')}."
        )
    if not rows or not columns:
        raise InputError(
            f"{reading.sheet.title} has labels but no figures. Fill them in, or check its keys."
        )
