"""A matrix as it is printed, under its headings and beside its row labels."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import compress

import numpy as np
import pandas as pd

from iobridge.errors import InputError
from iobridge.ingest.matrix.corner import find_corner
from iobridge.ingest.matrix.labelled_matrix import (
    Grid,
    _without_nil_signs,
    check_size,
    selected_rows,
)
from iobridge.ingest.matrix.long_layout import long_header, read_long
from iobridge.ingest.reading import Reading
from iobridge.readers.figures import is_blank, is_figure
from iobridge.readers.labels import (
    fold,
    labels_of,
    starts_like_a_figure,
)
from iobridge.readers.outline import find_outline
from iobridge.readers.sheet import _part


def read_grid(reading: Reading, fields: Mapping[str, str], year: int) -> Grid:
    """`fields` tells the field of each usual heading. Of several years, `year` is read.

    A table that turns out to have one row a cell is read as such.
    """
    sheet, layout = reading.sheet, reading.layout
    cells, filled = sheet.cells, sheet._filled()
    cells = _part(cells, cells.index[filled.any(axis=1)], cells.columns[filled.any(axis=0)])
    if min(cells.shape) < 2:
        raise InputError(f"{sheet.title} holds no table. Is this the right file, sheet and range?")
    if long := long_header(reading, cells, fields):
        return read_long(reading, *long, year)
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
    rows, unit, notes = selected_rows(reading, rows, side, found, year, _first_heading(cells, top))
    # A column that a filter has used says nothing more about the rows that it kept.
    filtered = {reading.column(heading, side) for heading in reading.layout.filter}
    named = _part(cells, rows, [each for each in side if each not in filtered] or side)
    labels = [labels_of(row) for row in named.to_numpy(dtype=object)]
    body = _part(cells, rows, cells.columns[left:])
    down = _figure_lines(body, 0) & np.array(
        [not any(map(reading.dropped, x)) for x in labels], bool
    )
    body, labels = body if down.all() else body[down], list(compress(labels, down))
    check_size(reading, *body.shape)
    columns = [
        column
        for column in body.columns[_figure_lines(body, 1)]
        if not any(map(reading.dropped, headings[column]))
    ]
    # A wide table may repeat its codes at the right-hand edge.
    echoes = list(zip(*labels[:5], strict=True)) if len(body) > 5 else []
    if columns and tuple(labels_of(body[columns[-1]].head())) in echoes:
        columns.pop()
    check_size(reading, len(body), len(columns))
    block = body[columns]
    at = np.broadcast_arrays(block.index.to_numpy()[:, None], np.array(columns)[None, :])
    names = labels, [headings[column] for column in columns]
    return Grid(
        reading,
        names,
        reading.numbers(_without_nil_signs(reading, block)),
        is_blank(block),
        (at[0], at[1]),
        unit,
        notes,
    )


def _first_heading(cells: pd.DataFrame, top: int) -> int:
    """The first row that spans the table. Those above it are titles."""
    widths = (~is_blank(cells.iloc[:top])).sum(axis=1)
    return int(cells.index[np.argmax(2 * widths > widths.max())])


def _figure_lines(block: pd.DataFrame, axis: int) -> np.ndarray:
    """Which rows (axis 0) or columns hold a figure or nothing at all, and not words alone."""
    found = np.array(is_figure(block.iloc[:10] if axis else block.iloc[:, :10]).any(axis=1 - axis))
    if not found.all():
        rest = block.loc[:, ~found] if axis else block[~found]
        meant = is_figure(rest) | starts_like_a_figure(rest)
        found[~found] = meant.any(axis=1 - axis) | is_blank(rest).all(axis=1 - axis)
    return found
