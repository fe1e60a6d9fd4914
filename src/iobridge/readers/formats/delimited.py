"""CSV, TSV and their kin. Rows are numbered as a spreadsheet would show them."""

import csv
import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from pyarrow import csv as arrow_csv

from iobridge.errors import InputError
from iobridge.readers.formats.quotes import check_quotes, ends_inside_quotes, with_plain_quotes
from iobridge.readers.formats.separator import (
    checked_separator,
    find_separator,
    records,
    usual_width,
)
from iobridge.readers.limits import MAX_FIELDS, check_range
from iobridge.readers.parallel import in_parallel

_SEPARATOR_LINE = re.compile(rb'(?i)"?sep=([^\r\n"])"?[,;\t]*(\r\n?|\n)')
_PIECE_BYTES = 1 << 22
# A larger file's columns are held as numbered labels for as long as its bytes are in memory too.
_LARGE_BYTES = 1 << 27
# The type in which pandas keeps text, so that it need not be converted.
_TEXT = pa.large_string()


@dataclass(frozen=True)
class Fields:
    """A text split into columns, with short rows padded."""

    columns: list[pa.ChunkedArray]
    separator: str
    widths: NDArray[np.int64]
    """How many fields each row has."""
    ends_in_line_break: bool
    padded: bool
    """Whether any field may have spaces round it."""


def split_fields(data: bytes, separator: str | None = None) -> Fields:
    """Split UTF-8 text at the separator that is given, declared on a `sep=` line or evident."""
    if declared := _SEPARATOR_LINE.match(data):
        data = data[declared.end() :]
        separator = separator or declared[1].decode()
    if b"\n" not in data:  # An old Mac's line breaks, or a single line.
        data = data.replace(b"\r", b"\n").removesuffix(b"\n") + b"\n"
    separator = checked_separator(separator) if separator else find_separator(data)
    data = with_plain_quotes(data, separator)
    width = usual_width(data, separator)
    try:
        parts = _parse_in_pieces(data, separator, width)
    except (pa.ArrowInvalid, csv.Error):
        check_quotes(data, separator, width)
        raise InputError("the text cannot be split into rows. Is this the right file?") from None
    widths = np.concatenate([part.widths() for part in parts])
    check_range(len(widths), int(widths.max()), MAX_FIELDS)
    table = pa.concat_tables(_numbered(part.merged(int(widths.max())), data) for part in parts)
    signs = set(b' \t\v\f\x1a"') - {ord(separator)}
    padded = not data.isascii() or any(sign in data for sign in signs)
    return Fields(table.columns, separator, widths, data.endswith((b"\n", b"\r")), padded)


@dataclass(frozen=True)
class _Part:
    """A run of rows: those of the usual width, and the others by their number."""

    table: pa.Table
    others: dict[int, list[str]]
    one_row_a_line: bool

    def widths(self) -> NDArray[np.int64]:
        widths = np.full(len(self.table) + len(self.others), self.table.num_columns)
        widths[list(self.others)] = [len(fields) for fields in self.others.values()]
        return widths

    def merged(self, width: int) -> pa.Table:
        """Every row in its place, padded to this width."""
        names = [str(i) for i in range(width)]
        blank = [pa.repeat(pa.scalar("", _TEXT), len(self.table))] * (
            width - self.table.num_columns
        )
        usual = pa.table([*self.table.columns, *blank][:width], names)
        if not self.others:
            return usual
        usual = usual.cast(pa.schema(dict.fromkeys(names, _TEXT)))
        rows = (fields + [""] * (width - len(fields)) for fields in self.others.values())
        others = pa.table([pa.array(texts, _TEXT) for texts in zip(*rows, strict=True)], names)
        aside = np.zeros(len(usual) + len(others), bool)
        aside[list(self.others)] = True
        order = np.where(aside, len(usual) + aside.cumsum(), (~aside).cumsum()) - 1
        return pa.concat_tables([usual, others]).take(order)


def _parse_in_pieces(data: bytes, separator: str, width: int) -> list[_Part]:
    """Cutting at line breaks is right unless a quoted field holds one, which the pieces show."""
    cuts, size = [0], _piece_bytes(width)
    while cuts[-1] < len(data):
        cuts.append(data.find(b"\n", cuts[-1] + size) + 1 or len(data))
    # A field takes a byte at least, unless its line is blank.
    if len(data) * width > MAX_FIELDS:
        check_range(_line_count(np.frombuffer(data, np.uint8)), width, MAX_FIELDS)
    parts = in_parallel(lambda cut: _parse(data, *cut, separator, width), pairwise(cuts))
    if all(part.one_row_a_line for part in parts):
        return parts
    check_quotes(data, separator, width)
    return [_parse(data, 0, len(data), separator, width)] if len(parts) > 1 else parts


def _piece_bytes(width: int) -> int:
    """Each column of each piece has a cost of its own, so a wide file is cut less often."""
    return _PIECE_BYTES * min(1 + width // 600, 8)


def _parse(data: bytes, start: int, end: int, separator: str, width: int) -> _Part:
    others: dict[int, str] = {}

    def set_aside(row: arrow_csv.InvalidRow) -> str:
        others[row.number - 1] = row.text
        return "skip"

    names, piece = [str(i) for i in range(width)], memoryview(data)[start:end]
    quoted = data.find(b'"', start, end) >= 0
    table = arrow_csv.read_csv(
        pa.BufferReader(piece),
        # With Arrow's own threads, the rows set aside would not know their numbers.
        arrow_csv.ReadOptions(
            column_names=names, use_threads=False, block_size=2 * _piece_bytes(width)
        ),
        arrow_csv.ParseOptions(
            delimiter=separator,
            newlines_in_values=quoted,
            ignore_empty_lines=False,
            invalid_row_handler=set_aside,
        ),
        arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, _TEXT), check_utf8=False),
    )
    one_row_a_line = not quoted or (
        len(table) + len(others) == _line_count(np.frombuffer(piece, np.uint8))
        and not ends_inside_quotes(data[data.rfind(b"\n", 0, end - 1) + 1 : end], separator)
    )
    fields = {row: next(records(text, separator), []) for row, text in others.items()}
    return _Part(_numbered(table, data), fields, one_row_a_line)


def _numbered(table: pa.Table, data: bytes) -> pa.Table:
    if len(data) < _LARGE_BYTES:
        return table
    return pa.table([column.dictionary_encode() for column in table.columns], table.column_names)


def _line_count(text: NDArray[np.uint8]) -> int:
    starts = range(0, len(text) - 1, _PIECE_BYTES)
    return 1 + sum(
        int(np.count_nonzero(text[:-1][i : i + _PIECE_BYTES] == ord("\n"))) for i in starts
    )
