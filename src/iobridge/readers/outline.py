"""Where a sheet's table lies among its titles, blank lines and footnotes."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from iobridge.errors import InputError
from iobridge.readers.figures import flatten, is_blank, is_figure
from iobridge.readers.sheet import Sheet, cell_text
from iobridge.readers.spelling import Mask, matches

# How many rows at each end are searched for titles and footnotes.
_WINDOW = 300
# In a wide sheet, fewer rows tell as much.
_WINDOW_CELLS, _NARROWEST_WINDOW = 40_000, 20
_YEAR = re.compile(r"(19|20)\d\d(\.0)?\W*")
_NOTE_WORD = re.compile(
    r"(?i)(sources?|notes?|surs[aăe]|not[aă]|источник|примечани[ея]|წყარო|შენიშვნა|աղբյուրը?)\s*[:.՝]"
)
_NOTE_MARK = re.compile(r"[*#¹²³©]|\d\)|.*\w:$")
_NUMBERED_SENTENCE = re.compile(r"\d ?[^\W\d]\S*( \S+){3}")
_CODE_NAME = re.compile(
    r"(?i)(.*codes?|(code|cod|codul|код)\b.*|.*(კოდი|կոդ)|id|sector|product|commodity|chapter|"
    r"(hs|sitc|cn|cpa|nace|caem|isic)[ _]?(rev\.?|v|r)?[ _]?(\d|\d{4}|\d\.\d)?)"
)


@dataclass(frozen=True, eq=False)
class Outline:
    """The row of column names, the rows of data that are not blank, and the columns in use."""

    header: int
    rows: pd.Index
    columns: list[int]


def find_outline(sheet: Sheet) -> Outline:
    """The outline of a sheet that holds one table with a row of column names."""
    filled = sheet._filled()
    rows = np.flatnonzero(filled.any(axis=1))
    if not len(rows):
        raise InputError(f"{sheet.title}: every cell is empty. Is this the right file and sheet?")
    if sheet.header is None:
        header = _find_header(sheet._sample(rows[: _window(sheet)]))
    else:
        header = sheet.header
    start = sheet.cells.index.get_loc(header)
    rows = rows[rows > start]
    if len(rows) and not sheet.named_by:
        bottom = sheet._sample(rows[-_window(sheet) :])
        rows = rows[: len(rows) - _footer_length(bottom, filled[start].sum())]
    used = filled[start : rows.max(initial=start) + 1].any(axis=0)
    # A plain range is quicker to look up than a list of millions.
    unbroken = len(rows) and rows[-1] - rows[0] == len(rows) - 1
    index = sheet.cells.index[slice(rows[0], rows[-1] + 1) if unbroken else rows]
    return Outline(header, index, sheet.cells.columns[used].tolist())


def column_names(sheet: Sheet, outline: Outline) -> dict[int, str]:
    """What the header calls each column in use; "" where it is blank."""
    names = sheet._sample([sheet.cells.index.get_loc(outline.header)]).iloc[0].loc[outline.columns]
    return {column: " ".join(cell_text(name).split()) for column, name in names.items()}


def figure_columns(sheet: Sheet, outline: Outline) -> list[int]:
    """The columns that hold mostly figures, and are not codes by their name or leading zeros."""
    rows = outline.rows[:: len(outline.rows) // _window(sheet) + 1]
    sample = sheet._sample(sheet.cells.index.get_indexer(rows))[outline.columns]
    text, names = flatten(sample)[1], column_names(sheet, outline)
    padded, worded = (
        matches(text, pattern).reshape(sample.shape, order="F").any(axis=0)
        for pattern in (r"^0\d", r"^\pL+$")
    )
    numeric = ~padded & (2 * is_figure(sample).sum(axis=0) >= (~is_blank(sample)).sum(axis=0))
    # With no number beside it, NA is as likely to be a country.
    numeric &= ~worded | is_figure(sample, signs=False).any(axis=0)
    # The corner of a matrix is often blank, and the labels under it may be 1, 2, 3.
    numeric[0] &= bool(names[outline.columns[0]])
    return [
        column
        for column, figures in zip(outline.columns, numeric, strict=True)
        if figures and not _CODE_NAME.fullmatch(names[column])
    ]


def _window(sheet: Sheet) -> int:
    return min(_WINDOW, max(_WINDOW_CELLS // sheet.cells.shape[1], _NARROWEST_WINDOW))


def _find_header(top: pd.DataFrame) -> int:
    """The first row that spans the table, unless a better one follows before the figures."""
    filled, figures = ~is_blank(top), is_figure(top)
    wide = filled.sum(axis=1) > 1
    if not wide.any():
        return int(top.index[max(int(figures.any(axis=1).argmax()) - 1, 0)])
    used = filled[wide].mean(axis=0) >= 0.2
    numeric = used & (2 * figures[wide].sum(axis=0) >= filled[wide].sum(axis=0))
    width, labelled = filled[:, used].sum(axis=1), filled[:, used.argmax()]
    spans = wide & (width >= 0.75 * used.sum())
    if numeric.any():
        # The columns of row labels often have no heading.
        spans |= (filled[:, numeric].mean(axis=1) >= 0.9) & (wide | ~labelled)
    best = int(spans.argmax() if spans.any() else wide.argmax())
    if labelled[best] and figures[best, filled[best]][-1] and not _may_be_names(top, figures, best):
        # These seem to be data already, under a header that is too short for them.
        adjoins = best > 0 and top.index[best - 1] == top.index[best] - 1
        if adjoins and wide[best - 1] and _may_be_names(top, figures, best - 1):
            return int(top.index[best - 1])
    for row in range(best + 1, len(top)):
        if not _may_be_names(top, figures, row):
            break
        apart = top.index[row] > top.index[best] + 1 or _is_note(_start(top.iloc[best]))
        if width[row] > width[best] or (width[row] == width[best] and apart and numeric.any()):
            best = row
        elif not numeric.any():
            break
    return int(top.index[best])


def _may_be_names(top: pd.DataFrame, figures: Mask, row: int) -> bool:
    """Whether a row has no figures, or none but a run of years."""
    years = [cell_text(cell) for cell in top.iloc[row][figures[row]]]
    return not years or (len(set(years)) > 1 and all(_YEAR.fullmatch(year) for year in years))


def _footer_length(bottom: pd.DataFrame, named: int) -> int:
    """How many of these last rows are notes, under a header that names so many columns."""
    width, figures = (~is_blank(bottom)).sum(axis=1), is_figure(bottom).sum(axis=1)
    after_gap = np.diff(bottom.index, prepend=bottom.index[0]) > 1
    last_figure = np.flatnonzero(figures).max(initial=0)
    for row in reversed(range(len(bottom))):
        start, narrow = _start(bottom.iloc[row]), width[row] < named
        if figures[row]:  # Such as a year of publication or a telephone number.
            note = figures[row] == 1 and (
                _NOTE_WORD.match(start) or (narrow and _NOTE_MARK.match(start))
            )
        else:
            apart = width[row] == 1 or after_gap[last_figure + 1 : row + 1].any()
            note = _is_note(start) or (narrow and (apart or _NUMBERED_SENTENCE.match(start)))
        if not note:
            return len(bottom) - 1 - row
    return len(bottom)


def _start(row: pd.Series) -> str:
    return cell_text(row[row != ""].iloc[0])


def _is_note(start: str) -> bool:
    return bool(_NOTE_WORD.match(start) or _NOTE_MARK.match(start))
