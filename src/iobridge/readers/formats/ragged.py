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
    suspect = ~is_blank(sheet.cells.iloc[:, named:]).all(axis=1)
    last_blank = is_blank(sheet.cells[named - 1])
    below = np.arange(len(widths)) > header
    # An extra field can also hide in a last column that other rows leave empty.
    if (below & (widths == named) & last_blank & ~is_blank(sheet.cells[0])).any():
        suspect |= (widths > named) & ~last_blank
    rows = np.flatnonzero(suspect & below)
    rows = rows[is_figure(sheet.cells.iloc[rows], signs=False).any(axis=1)]
    if not len(rows):
        return
    # After a blank line, a row with no figures begins a wider table or the footnotes.
    gaps = np.flatnonzero(is_blank(sheet.cells.iloc[: rows[0]]).all(axis=1))
    starts = [
        gap + 1 for gap in gaps if gap > header and gap + 1 not in gaps and widths[gap + 1] > named
    ]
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
