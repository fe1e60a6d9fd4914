"""Quotation marks in delimited text, where one too many can hide rows without a trace."""

import csv
import io
import re
from contextlib import suppress
from itertools import chain

from iobridge.errors import InputError

_SAMPLE_BYTES = 1 << 18


def check_quotes(data: bytes, separator: str, width: int) -> None:
    """Refuse a quoted field that never ends, or that has taken in rows of the table."""
    mark = re.escape(separator)
    figure = re.compile(rf"(?m)(^|{mark})-?\d[\d.,]*({mark}|$)")
    text = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", newline=None)
    # An open quote swallows this extra line, and so gives itself away.
    reader = csv.reader(chain(text, ["\n"]), delimiter=separator)
    start = line = 1
    row: list[str] = []
    with suppress(csv.Error):
        for row in reader:
            spanning = [field for field in row if "\n" in field] if reader.line_num > line else []
            if any(each.count(separator) >= width - 1 and figure.search(each) for each in spanning):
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


def ends_inside_quotes(line: bytes, separator: str) -> bool:
    lines = [*io.StringIO(line.decode(), newline=None), "\n"]
    return list(csv.reader(lines, delimiter=separator))[-1] != []


def with_plain_quotes(data: bytes, separator: str) -> bytes:
    """Drop what would hide an opening quote: spaces before it, or the = of ="0101"."""
    start, mark = data[:_SAMPLE_BYTES], separator.encode()
    before = b"(?m)(^|" + re.escape(mark) + b")"
    if mark + b' "' in start and mark + b'"' not in start:
        data = re.sub(before + rb' +("(?:[^"\n]|"")*+")', rb"\1\2", data)
    if b'="' in start:
        data = re.sub(before + rb'(?:="([\w. ]*)"|"=""([\w. ]*)""")', rb'\1"\2\3"', data)
    return data
