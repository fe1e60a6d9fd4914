"""CSV, TSV and their kin. Rows are numbered as a spreadsheet would show them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from pyarrow import csv as arrow_csv

from iobridge.errors import InputError
from iobridge.readers.limits import MAX_FIELDS, check_range

# In order of preference: a comma is also a decimal mark and common in labels.
_SEPARATORS = "\t;|,"
_SEPARATOR_LINE = re.compile(rb'(?i)"?sep=([^\r\n"])"?[,;\t]*(\r\n?|\n)')
_SAMPLE_BYTES = 1 << 18
_SAMPLE_ROWS = 200
_BLOCK_BYTES = 1 << 22


@dataclass(frozen=True)
class Fields:
    """A text split into columns, with short rows padded."""

    columns: list[pa.ChunkedArray]
    separator: str
    widths: NDArray[np.int64]
    """How many fields each row has."""
    ends_in_line_break: bool


def split_fields(data: bytes, separator: str | None = None) -> Fields:
    """Split UTF-8 text at the separator that is given, declared on a `sep=` line or evident."""
    if declared := _SEPARATOR_LINE.match(data):
        data = data[declared.end() :]
        separator = separator or declared[1].decode()
    sample = data[:_SAMPLE_BYTES].decode(errors="ignore")
    separator = _checked(separator) if separator else _find_separator(sample)
    if f'{separator} "' in sample and f'{separator}"' not in sample:
        data = _without_padding(data, separator)
        sample = data[:_SAMPLE_BYTES].decode(errors="ignore")
    width = _usual_width(sample, separator)[0]
    complete = data.endswith((b"\n", b"\r"))
    lines = (data.count(b"\n") or data.count(b"\r")) + (not complete)
    check_range(lines, width, MAX_FIELDS)
    if lines == 1 and not complete:  # Arrow wants a line break after a first row.
        data += b"\n"
    try:
        table, others = _parse(data, separator, width)
    except (pa.ArrowInvalid, csv.Error):
        _check_quotes(data, separator, width)
        raise InputError("the text cannot be split into rows. Is this the right file?") from None
    last_line = data[data.rfind(b"\n", 0, -1) + 1 :]
    if b'"' in data and (len(table) + len(others) != lines or last_line.count(b'"') % 2):
        _check_quotes(data, separator, width)
    widths = np.full(len(table) + len(others), width)
    widths[list(others)] = [len(fields) for fields in others.values()]
    return Fields(_merge(table, others), separator, widths, complete)


def _checked(separator: str) -> str:
    separator = {"tab": "\t", "\\t": "\t"}.get(separator.lower(), separator)
    if len(separator) != 1 or not re.fullmatch(r"[\t !#-/:-@\\^|~]", separator):
        raise InputError(f'`separator` must be one sign such as "," or "tab", not {separator!r}.')
    return separator


def _records(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator)


def _usual_width(sample: str, separator: str) -> tuple[int, int]:
    """The commonest number of fields above one, and how many rows have more than one."""
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        widths.update(len(row) for row in islice(_records(sample, separator), _SAMPLE_ROWS))
    split = [(count, width) for width, count in widths.items() if width > 1]
    return max(split, default=(0, 1))[1], sum(count for count, _ in split)


def _find_separator(sample: str) -> str:
    """The most preferred separator among those that split most of the rows."""
    split = {separator: _usual_width(sample, separator)[1] for separator in _SEPARATORS}
    most = max(split.values())
    if not most:
        return ","
    return next(separator for separator in _SEPARATORS if split[separator] > 0.6 * most)


def _without_padding(data: bytes, separator: str) -> bytes:
    """Drop the spaces between a separator and an opening quote, which would hide the quote."""
    mark = re.escape(separator).encode()
    return re.sub(b"(?m)(^|" + mark + b') +("(?:[^"]|"")*+")', rb"\1\2", data)


def _parse(data: bytes, separator: str, width: int) -> tuple[pa.Table, dict[int, list[str]]]:
    """The rows of the usual width, and the others by their number."""
    others: dict[int, str] = {}

    def set_aside(row: arrow_csv.InvalidRow) -> str:
        others[row.number - 1] = row.text
        return "skip"

    names = [str(i) for i in range(width)]
    table = arrow_csv.read_csv(
        pa.BufferReader(data),
        # With threads, the rows set aside would not know their numbers.
        arrow_csv.ReadOptions(column_names=names, use_threads=False, block_size=_BLOCK_BYTES),
        arrow_csv.ParseOptions(
            delimiter=separator,
            newlines_in_values=b'"' in data,
            ignore_empty_lines=False,
            invalid_row_handler=set_aside,
        ),
        arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
    )
    return table, {row: next(_records(text, separator), []) for row, text in others.items()}


def _merge(table: pa.Table, others: dict[int, list[str]]) -> list[pa.ChunkedArray]:
    """Put the rows that were set aside back in their places."""
    if not others:
        return table.columns
    height, width = len(table) + len(others), max(table.num_columns, *map(len, others.values()))
    check_range(height, width, MAX_FIELDS)
    aside = np.zeros(height, bool)
    aside[list(others)] = True
    order = np.where(aside, len(table) + aside.cumsum(), (~aside).cumsum()) - 1
    runs = np.split(order, np.flatnonzero(np.diff(order) != 1)[:_SAMPLE_ROWS] + 1)
    columns = []
    for i in range(width):
        usual = table[i].chunks if i < table.num_columns else [pa.repeat("", len(table))]
        rest = pa.array([row[i] if i < len(row) else "" for row in others.values()], pa.string())
        column = pa.chunked_array([*usual, rest])
        if len(runs) > _SAMPLE_ROWS:
            columns.append(column.take(order))
        else:  # Titles and footnotes only: slices spare a copy of a large file.
            slices = (column.slice(run[0], len(run)) for run in runs)
            columns.append(pa.chunked_array([part for each in slices for part in each.chunks]))
    return columns


def _check_quotes(data: bytes, separator: str, width: int) -> None:
    """Refuse a quoted field that never ends, or that has taken in rows of the table."""
    mark = re.escape(separator)
    figure = re.compile(rf"(?m)(^|{mark})-?\d[\d.,]*({mark}|\r?$)")
    text = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", newline=None)
    # An open quote swallows this extra line, and so gives itself away.
    reader = csv.reader(chain(text, ["\n"]), delimiter=separator)
    start = line = 1
    row: list[str] = []
    with suppress(csv.Error):
        for row in reader:
            spanning = (field for field in row if "\n" in field) if reader.line_num > line else ()
            if any(
                field.count(separator) >= width - 1 and figure.search(field) for field in spanning
            ):
                break
            start, line = line, reader.line_num + 1
        else:
            if not row:
                return
            line = start
    raise InputError(
        f'line {line} opens a quotation mark (") that is not closed in its row, which would hide '
        "the rows after it. Remove or close the mark; if the file is cut short, download it again."
    )
