"""Rows of delimited text whose length shows that their figures are not where they seem."""

from dataclasses import replace

import numpy as np

from iobridge.errors import InputError
from iobridge.readers.figures import is_blank, is_figure
from iobridge.readers.outline import find_outline
from iobridge.readers.sheet import Sheet

_TOP_ROWS = 300
# A few rows typed by hand may well end in a short one.
_ROWS_OF_AN_EXPORT = 10


def check_row_lengths(sheet: Sheet, widths: np.ndarray, complete: bool) -> None:
    """Refuse rows with too many fields, and a last row that breaks off.

    `widths` is the number of fields in each row, and `complete` whether a line break ends the last.
    """
    if widths.min() == widths.max() or is_blank(top := sheet.cells.iloc[:_TOP_ROWS]).all():
        return
    header = find_outline(replace(sheet, cells=top)).header
    named = int(widths[: header + 1].max())
    _check_long_rows(sheet, widths, header, named)
    body = widths[header + 1 : -1]
    regular = len(body) >= _ROWS_OF_AN_EXPORT and body.min() == body.max()
    if not complete and regular and widths[-1] < body[0] and not _is_prose(sheet):
        raise InputError(
            f"the last row, {len(widths)}, has {widths[-1]} of {body[0]} fields and no line break, "
            "so the file seems cut short. Download it again, or if it is whole, end the last line."
        )


def _check_long_rows(sheet: Sheet, widths: np.ndarray, header: int, named: int) -> None:
    if widths.max() <= named:
        return
    filled = ~is_blank(sheet.cells)
    suspect = filled[:, named:].any(axis=1)
    below = np.arange(len(widths)) > header
    # An extra field can also hide in a last column that other rows leave empty.
    if (below & (widths == named) & ~filled[:, named - 1] & filled.any(axis=1)).any():
        suspect |= (widths > named) & filled[:, named - 1]
    rows = np.flatnonzero(suspect & below)
    rows = rows[is_figure(sheet.cells.iloc[rows], signs=False).any(axis=1)]
    if not len(rows):
        return
    # After a blank line, a row with no figures begins a wider table or the footnotes.
    starts = np.flatnonzero(below[1:] & ~filled[:-1].any(axis=1) & (widths[1:] > named)) + 1
    starts = starts[starts <= rows[0]]
    if not is_figure(sheet.cells.iloc[starts], signs=False).any(axis=1).all():
        return
    raise InputError(
        f"row {rows[0] + 1} has {widths[rows[0]]} fields but the header has {named}, so its "
        f"figures may be in the wrong columns. Put quotation marks round any label or number "
        f"that holds {sheet.separator!r}, or give every column a name."
    )


def _is_prose(sheet: Sheet) -> bool:
    """Whether the last row reads as a footnote."""
    last = sheet.cells.iloc[-1]
    return not is_figure(last.to_frame(), signs=False).any() and " " in last.iloc[0]
