"""Any supported file as a DataFrame."""

from contextlib import suppress
from itertools import compress, pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from iobridge.errors import InputError, suggest
from iobridge.readers import spelling
from iobridge.readers.figures import flatten, is_blank, is_figure
from iobridge.readers.formats.cube import unused_name
from iobridge.readers.formats.detect import load, open_sheets
from iobridge.readers.formats.parquet import parquet_frame
from iobridge.readers.numbers import parse_numbers
from iobridge.readers.outline import Outline, column_names, figure_columns, find_outline
from iobridge.readers.sheet import _MANY_COLUMNS, Sheet, _part, cell_text, column_letters


def read(
    path: str | Path,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
) -> pd.DataFrame:
    """Read a file of statistics, in whichever format its content shows.

    PC-Axis, JSON-stat, PxWeb, SDMX and Eurostat files give one row a cell, with the figure in
    the float column `value`. Other files give their own columns, without titles and footnotes.
    A nil is 0, a missing figure is NaN, and codes stay text, as does any text among figures.

    `sheet` defaults to the first that has figures. `encoding`, `separator` and `decimal` are
    needed only where the file leaves them in doubt, and then an `InputError` says so.
    """
    chosen = _choose(open_sheets(path, encoding=encoding, separator=separator), sheet)
    if chosen.format == "Parquet":
        return parquet_frame(load(Path(path)))
    outline = find_outline(chosen)
    if not len(outline.rows):
        raise InputError(
            f"{chosen.title}: there are no rows of data under the header. "
            "Is this the right file, and is it whole?"
        )
    if len(outline.columns) == 1 and not is_figure(chosen.cells, signs=False).any():
        raise InputError(
            f"{chosen.title}: this is text with no columns and no figures. Is it the right file? "
            "If so, set `separator`."
        )
    return _cube(chosen, outline, decimal) if chosen.cube else _table(chosen, outline, decimal)


def _choose(sheets: list[Sheet], name: str | None) -> Sheet:
    if name is None and len(sheets) == 1:
        return sheets[0]
    if name is None:
        return next(filter(_has_figures, sheets), sheets[0])
    named = {each.name: each for each in sheets if each.name is not None}
    if name not in named:
        raise InputError(f'{sheets[0].file} has no sheet "{name}". {suggest(name, named)}')
    return named[name]


def _has_figures(sheet: Sheet) -> bool:
    """Whether there are more figures than a cover or a numbered list of contents has."""
    return is_figure(sheet.cells.iloc[:300, 1:], signs=False).sum() > 1


def _cube(sheet: Sheet, outline: Outline, decimal: str | None) -> pd.DataFrame:
    body = _part(sheet.cells, outline.rows, outline.columns)
    names = _distinct(column_names(sheet, outline))
    value = next(column for column, name in names.items() if name == "value")
    body[value] = parse_numbers(sheet, body[value], decimal=decimal)
    return body.rename(columns=names).reset_index(drop=True)


def _table(sheet: Sheet, outline: Outline, decimal: str | None) -> pd.DataFrame:
    body = _part(sheet.cells, outline.rows, outline.columns)
    figures = _without_codes(body, figure_columns(sheet, outline))
    labels = sorted({*outline.columns} - {*figures})
    if len(body) > 1 and _is_second_header(body.iloc[:1], labels):
        body = body.iloc[1:]
    names = _with_upper_headings(sheet, outline, column_names(sheet, outline))
    columns = {column: _labels(body[column]) for column in labels}
    # PxWeb gives row labels no heading, and writes an outer one only where it changes.
    for outer, inner in pairwise(labels):
        if not names[outer] and not names[inner] and inner < min(figures, default=0):
            columns[outer] = columns[outer].mask(columns[outer] == "").ffill().fillna("")
    columns |= _all_numbers(sheet, body[figures], decimal)
    named = {name: columns[column] for column, name in _distinct(names).items()}
    return pd.DataFrame(named, body.index).reset_index(drop=True)


def _without_codes(body: pd.DataFrame, columns: list[int]) -> list[int]:
    """A column with a leading zero anywhere holds codes."""
    text = flatten(body[columns])[1]
    # Two comparisons are quicker than a pattern: the colon follows the digits.
    padded = pc.and_(pc.greater_equal(text, "00"), pc.less(text, "0:")).to_numpy(
        zero_copy_only=False
    )
    return list(compress(columns, padded.reshape(len(columns), len(body)).sum(axis=1) == 0))


def _all_numbers(sheet: Sheet, block: pd.DataFrame, decimal: str | None) -> dict[int, Any]:
    """Many columns are read in one pass, unless one of them needs care of its own."""
    if block.shape[1] > _MANY_COLUMNS:
        with suppress(InputError):
            values = parse_numbers(sheet, block, decimal=decimal)
            return dict(zip(block.columns, map(_whole_if_so, values.T), strict=True))
    return {column: _numbers(sheet, cells, decimal) for column, cells in block.items()}


def _whole_if_so(values: np.ndarray) -> np.ndarray:
    whole = (values == values.round()).all() and (np.abs(values) < 2**53).all()
    return values.astype(np.int64) if whole else values


def _is_second_header(row: pd.DataFrame, labels: list[int]) -> bool:
    return bool(labels) and bool(is_blank(row[labels]).all()) and not is_figure(row).any()


def _with_upper_headings(sheet: Sheet, outline: Outline, names: dict[int, str]) -> dict[int, str]:
    """Where names repeat, put before each the heading that spans it in the rows above."""
    for row in reversed(range(outline.header)):
        named = [column for column, name in names.items() if name]
        above = _labels(sheet.cells.loc[row, named])
        if len({names[column] for column in named}) == len(named) or (above != "").sum() < 2:
            break
        spanning = above.mask(above == "").ffill().dropna()
        names = names | {column: f"{top} {names[column]}" for column, top in spanning.items()}
    return names


def _distinct(names: dict[int, str]) -> dict[int, str]:
    """A column with no name takes its letter, and a repeated name a number."""
    taken: dict[str, int] = {}
    for column, name in names.items():
        name = name or f"column {column_letters(column)}"
        taken[unused_name(name, taken) if name in taken else name] = column
    return {column: name for name, column in taken.items()}


def _labels(cells: pd.Series) -> pd.Series:
    return cells.map(cell_text).astype("str") if cells.dtype == object else cells


def _numbers(sheet: Sheet, cells: pd.Series, decimal: str | None) -> pd.Series:
    try:
        values = parse_numbers(sheet, cells, decimal=decimal)
    except InputError:
        # Words among the figures stay as they are. Any other fault comes up again.
        withheld = spelling.matches(flatten(cells)[1], spelling.WITHHELD)
        numeric = is_blank(cells) | is_figure(cells) | withheld
        mixed = cells.astype(object)
        mixed[numeric] = parse_numbers(sheet, cells[numeric], decimal=decimal)
        return mixed
    return pd.Series(_whole_if_so(values), cells.index)
