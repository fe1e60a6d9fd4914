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
_YEAR = re.compile(r"(19|20)\d\d(\.0)?\W*")
_NOTE = re.compile(
    r"(?i)[*#¹²³©]|\d\)|.*\w:$|"
    r"(sources?|notes?|surs[aăe]|not[aă]|источник|примечани[ея]|წყარო|შენიშვნა|աղբյուրը?)\s*[:.՝]"
)
_CODE_NAME = re.compile(
    r"(?i)(code|(?<![a-z])(cod|codul|id|hs|sitc|cn|cpa|nace|caem|isic|sector)|код|კოდი|կոդ)"
    r"(?![a-zа-я])"
)


@dataclass(frozen=True, eq=False)
class Outline:
    """The row of column names, the rows of data that are not blank, and the columns in use."""

    header: int
    rows: pd.Index
    columns: list[int]


def find_outline(sheet: Sheet) -> Outline:
    """The outline of a sheet that holds one table with a row of column names."""
    filled = ~is_blank(sheet.cells)
    rows = np.flatnonzero(filled.any(axis=1))
    if not len(rows):
        raise InputError(f"{sheet.title}: every cell is empty. Is this the right file and sheet?")
    if sheet.header is None:
        header = _find_header(sheet.cells.iloc[rows[:_WINDOW]])
    else:
        header = sheet.header
    start = sheet.cells.index.get_loc(header)
    rows = rows[rows > start]
    if len(rows) and not sheet.cube:
        rows = rows[: len(rows) - _footer_length(sheet.cells.iloc[rows[-_WINDOW:]], filled[start])]
    used = filled[start : rows.max(initial=start) + 1].any(axis=0)
    return Outline(header, sheet.cells.index[rows], sheet.cells.columns[used].tolist())


def column_names(sheet: Sheet, outline: Outline) -> dict[int, str]:
    """What the header calls each column in use; "" where it is blank."""
    names = sheet.cells.loc[outline.header, outline.columns]
    return {column: " ".join(cell_text(name).split()) for column, name in names.items()}


def figure_columns(sheet: Sheet, outline: Outline) -> list[int]:
    """The columns that hold mostly figures, and are not codes by their name or leading zeros."""
    sample = sheet.cells.loc[outline.rows[:: len(outline.rows) // _WINDOW + 1], outline.columns]
    mostly = 2 * is_figure(sample).sum(axis=0) >= (~is_blank(sample)).sum(axis=0)
    padded = matches(flatten(sample)[1], r"^0\d").reshape(sample.shape, order="F").any(axis=0)
    names = column_names(sheet, outline)
    return [
        column
        for column, numeric in zip(outline.columns, mostly & ~padded, strict=True)
        if numeric and not _CODE_NAME.search(names[column])
    ]


def _find_header(top: pd.DataFrame) -> int:
    """The first row that spans the table, unless a better one follows before the figures."""
    filled, figures = ~is_blank(top), is_figure(top)
    wide = filled.sum(axis=1) > 1
    if not wide.any():
        return int(top.index[max(int(figures.any(axis=1).argmax()) - 1, 0)])
    used = filled[wide].mean(axis=0) >= 0.2
    numeric = used & (2 * figures[wide].sum(axis=0) >= filled[wide].sum(axis=0))
    width = filled[:, used].sum(axis=1)
    spans = wide & (width >= 0.75 * used.sum())
    if numeric.any():
        # The columns of row labels often have no heading.
        spans |= (filled[:, numeric].mean(axis=1) >= 0.9) & (wide | ~filled[:, used.argmax()])
    best = int(spans.argmax() if spans.any() else wide.argmax())
    for row in range(best + 1, len(top)):
        if not _may_be_names(top.iloc[row], figures[row]):
            break
        apart = top.index[row] > top.index[best] + 1 or _is_note(top.iloc[best])
        if width[row] > width[best] or (width[row] == width[best] and apart and numeric.any()):
            best = row
        elif not numeric.any():
            break
    return int(top.index[best])


def _may_be_names(row: pd.Series, figures: Mask) -> bool:
    """Whether a row has no figures, or none but a run of years."""
    years = [cell_text(cell) for cell in row[figures]]
    return not years or (len(set(years)) > 1 and all(_YEAR.fullmatch(year) for year in years))


def _footer_length(bottom: pd.DataFrame, named: Mask) -> int:
    """How many of these last rows are notes. A row with a label and a figure never is."""
    filled, figures = ~is_blank(bottom), is_figure(bottom)
    width = filled.sum(axis=1)
    after_gap = np.diff(bottom.index, prepend=bottom.index[0]) > 1
    last_figure = np.flatnonzero(figures.any(axis=1)).max(initial=0)
    for row in reversed(range(len(bottom))):
        count = figures[row].sum()
        if _is_note(bottom.iloc[row]) and count < 2 and width[row] < max(named.sum(), 3):
            continue
        detached = after_gap[last_figure + 1 : row + 1].any() and width[row] < named.sum()
        if count or not (detached or width[row] == 1 < named.sum()):
            return len(bottom) - 1 - row
    return len(bottom)


def _is_note(row: pd.Series) -> bool:
    return bool(_NOTE.match(cell_text(row[row != ""].iloc[0])))
