"""A grid of cells that knows where in its file each one is."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike

from iobridge.readers.figures import _is_text, _joined, is_blank
from iobridge.readers.limits import check_range
from iobridge.readers.parallel import in_parallel
from iobridge.readers.spelling import Mask

_CHUNK = 1 << 18
_MANY_COLUMNS, _MANY_ROWS = 100, 10_000
# White space, and the invisible marks that come with text pasted from the web.
_PADDING = " \t\r\n\v\f\x1a\xa0\u2002\u2003\u2007\u2009\u200b\u200e\u200f\u202f\u2060\u3000\ufeff"


@dataclass(frozen=True, eq=False)
class Sheet:
    """One table-like part of a file, before anything is made of it.

    The index and columns of `cells` are the file's own rows and columns, counted from 0, so a
    slice keeps its place. Text is stripped and a blank is "". A spreadsheet's columns hold
    objects, with typed numbers as floats; all other columns hold text.
    """

    file: str
    name: str | None
    cells: pd.DataFrame
    header: int | None = None
    """The row of column names, where the format fixes it."""
    decimal: str | None = None
    """The decimal mark, where the format fixes it."""
    format: str = ""
    separator: str | None = None
    cube: bool = False
    """Whether each row is one observation, with its figure in the column headed `value`."""
    named_by: tuple[int, ...] = ()
    """The columns whose labels identify a row, where the file has no grid to point into."""
    metadata: tuple[tuple[str, str], ...] = ()
    """Units and titles that the format states beside the cells, the surest first. Each follows
    the label of the rows that it is about, or "" if it is about all."""
    sparse: bool = False
    """Whether the file of a cube lists only the cells that have figures."""

    @property
    def title(self) -> str:
        """How a message about the whole sheet begins."""
        return self.file if self.name is None else f'{self.file}, sheet "{self.name}"'

    def _sample(self, places: ArrayLike) -> pd.DataFrame:
        """A few rows, by position and in order, as one block of objects.

        Pandas pays for each column of text in every step, and a matrix may have thousands.
        """
        places, text, cells = np.asarray(places, dtype=np.intp), self._text, self.cells
        if text is None:
            block = _part(cells, cells.index[places], cells.columns).to_numpy(dtype=object)
        else:
            at = places[:, None] + np.arange(0, cells.size, len(cells))
            block = text.take(at.ravel()).to_numpy(zero_copy_only=False).reshape(at.shape)
        return pd.DataFrame(block, cells.index[places], cells.columns, dtype=object)

    def _filled(self) -> Mask:
        """Which cells are not blank."""
        if self._text is None:
            return ~is_blank(self.cells)
        return (pc.binary_length(self._text).to_numpy() > 0).reshape(self.cells.shape, order="F")

    def _top(self, count: int) -> pd.DataFrame:
        return self._sample(np.arange(min(count, len(self.cells))))

    @cached_property
    def _text(self) -> pa.Array | None:
        """The columns end to end, if all are text. A long file is not worth the copy."""
        rows, columns = self.cells.shape
        worth = rows and columns and (columns > _MANY_COLUMNS or rows < _MANY_ROWS)
        return _joined(self.cells).combine_chunks() if worth and _is_text(self.cells) else None

    def reference(self, rows: ArrayLike, columns: ArrayLike) -> pd.api.extensions.ExtensionArray:
        """`F12` or `sheet "Use", F12` for each pair of row and column; one may be a scalar."""
        down, across = np.broadcast_arrays(np.atleast_1d(rows), np.atleast_1d(columns))
        down, across = down.ravel(), across.ravel()
        count = len(down) // _CHUNK + 1
        chunks = zip(np.array_split(down, count), np.array_split(across, count), strict=True)
        texts = in_parallel(lambda chunk: self._reference(*chunk), chunks)
        return pd.array(pa.chunked_array(texts), dtype="str")

    def _reference(self, down: np.ndarray, across: np.ndarray) -> pa.Array:
        down, across = down.astype(np.int64), across.astype(np.int64)
        prefix = "" if self.name is None else f'sheet "{self.name}", '
        if self.named_by:
            labels = (pa.array(self.cells[column].loc[down].array) for column in self.named_by)
            joined = pc.binary_join_element_wise(*labels, _text(" / "))
            return pa.chunked_array(pc.binary_replace_slice(joined, 0, 0, prefix)).combine_chunks()
        numbers = pa.array(down + 1).cast(pa.large_string())
        starts = [prefix + column_letters(i) for i in range(across.max(initial=0) + 1)]
        if (across == len(starts) - 1).all():
            return pc.binary_replace_slice(numbers, 0, 0, starts[-1])
        letters = pa.array(starts, pa.large_string()).take(across)
        return pc.binary_join_element_wise(letters, numbers, _text(""))

    def place(self, row: int, column: int) -> str:
        """How a message about one cell begins."""
        return f"{self.file}, {self.reference(row, column)[0]}"


def _part(cells: pd.DataFrame, rows: ArrayLike, columns: Iterable[int]) -> pd.DataFrame:
    """As `cells.loc[rows, columns]` for rows in order, but a run of rows is not copied."""
    rows, columns = np.asarray(rows), list(columns)
    cells = cells if cells.columns.tolist() == columns else cells[columns]
    unbroken = len(rows) and rows[-1] - rows[0] + 1 == len(rows)
    return cells.loc[rows[0] : rows[-1]] if unbroken else cells.loc[rows]


def column_letters(column: int) -> str:
    """A spreadsheet's name for a column counted from 0.

    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def column_number(letters: str) -> int:
    """The inverse of `column_letters`."""
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def text_cells(columns: Iterable[pa.Array | pa.ChunkedArray], strip: bool = True) -> pd.DataFrame:
    """The `cells` of a sheet, from columns of Arrow text."""
    kind = pd.StringDtype("pyarrow", np.nan)

    def convert(column: pa.Array | pa.ChunkedArray) -> pd.api.extensions.ExtensionArray:
        if pa.types.is_dictionary(column.type):
            return pd.arrays.ArrowStringArray(_spelt_out(column, strip), dtype=kind)
        column = pc.utf8_trim(column, _PADDING) if strip else column
        column = column if column.type == pa.large_string() else column.cast(pa.large_string())
        return pd.arrays.ArrowStringArray(column, dtype=kind)

    return pd.DataFrame(dict(enumerate(in_parallel(convert, columns))), copy=False)


def _spelt_out(column: pa.ChunkedArray, strip: bool) -> pa.ChunkedArray:
    """Numbered labels as text. Runs of one label, which fill most of a download, share memory."""
    longest, runs, chunks = max(map(len, column.chunks)), {}, []
    for chunk in column.chunks:
        labels = pc.utf8_trim(chunk.dictionary, _PADDING) if strip else chunk.dictionary
        if len(labels) != 1:
            chunks.append(labels.take(chunk.indices))
            continue
        if (label := labels[0].as_py()) not in runs:
            runs[label] = pa.repeat(labels[0], longest)
        chunks.append(runs[label][: len(chunk)])
    return pa.chunked_array(chunks, pa.large_string())


def typed_cells(rows: Sequence[Sequence[Any]]) -> pd.DataFrame:
    """The `cells` of a sheet, from rows of any length that hold numbers, text and dates."""
    width = max(map(len, rows), default=0)
    check_range(len(rows), width)
    grid = np.full((len(rows), width), "", dtype=object)
    for i, row in enumerate(rows):
        grid[i, : len(row)] = [cell if type(cell) is float else _typed(cell) for cell in row]
    return pd.DataFrame(grid, dtype=object, copy=False)


def cell_text(cell: object) -> str:
    """A cell as a label: the year 2023.0 is "2023"."""
    return str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


def _typed(cell: object) -> str | float:
    if type(cell) is int:
        return float(cell)
    return str(cell).strip(_PADDING)


def _text(text: str) -> pa.Scalar:
    return pa.scalar(text, pa.large_string())
