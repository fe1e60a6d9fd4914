"""Recognise a file by its content, whatever its name, and open it as sheets."""

import re
from pathlib import Path
from zipfile import ZipFile

import pyarrow as pa

from iobridge.errors import InputError, located
from iobridge.readers.encoding import is_binary, to_utf8
from iobridge.readers.figures import is_blank
from iobridge.readers.formats.archives import gunzip, only_member, open_zip
from iobridge.readers.formats.damage import expecting
from iobridge.readers.formats.delimited import Fields, split_fields
from iobridge.readers.formats.downloads import recognise
from iobridge.readers.formats.html import read_html
from iobridge.readers.formats.parquet import read_parquet
from iobridge.readers.formats.pcaxis import is_pcaxis, read_pcaxis
from iobridge.readers.formats.ragged import check_row_lengths
from iobridge.readers.formats.replies import read_json
from iobridge.readers.formats.xls import read_xls
from iobridge.readers.formats.xlsx import read_xlsx
from iobridge.readers.formats.xml_sheets import read_excel_xml, read_ods
from iobridge.readers.limits import check_file_size
from iobridge.readers.sheet import Sheet, text_cells

_ZIP, _GZIP, _OFFICE, _PARQUET = b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0", b"PAR1\x15"
_OTHER_KINDS = {
    b"%PDF": "a PDF document",
    b"{\\rtf": "a text document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"Rar!": "a RAR archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"version https://git-lfs": "a Git LFS pointer in place of the file",
    _ZIP: "an archive inside an archive",
    _GZIP: "an archive inside an archive",
}
_DECLARED = re.compile(rb"""(?i)(?:codepage\s*=\s*|[ ;"]charset=|encoding=)["']?([\w-]+)""")
_START = 1 << 14


def open_sheets(
    path: str | Path, *, encoding: str | None = None, separator: str | None = None
) -> list[Sheet]:
    """Every sheet of a file that has anything in it. Each knows its `format`."""
    path = Path(path)
    with located(path.name or str(path)):
        opened = _open(path.name, load(path), encoding, separator)
        # Only now are the file's bytes let go, which keeps a large file's peak of memory down.
        sheets = [_delimited(path.name, opened)] if isinstance(opened, Fields) else opened
        if sheets := [sheet for sheet in sheets if _has_content(sheet)]:
            return sheets
        raise InputError("the file is empty: no cell holds anything. Save or download it again.")


def load(path: Path) -> bytes:
    """The bytes of a file of a bearable size, unpacked if it is one file in an archive."""
    if not path.is_file():
        what = "this is a folder" if path.is_dir() else "there is no such file"
        raise InputError(f"{what}. Check the path, {path}.")
    try:
        check_file_size(path.stat().st_size)
        data = path.read_bytes()
    except OSError as error:
        raise InputError(
            f"the file cannot be read ({error.strerror}). If it is open in Excel, close it."
        ) from None
    if data.startswith(_ZIP) and not _is_workbook(archive := open_zip(data)):
        return only_member(archive)
    return gunzip(data) if data.startswith(_GZIP) else data


def _open(
    file: str, data: bytes, encoding: str | None, separator: str | None
) -> list[Sheet] | Fields:
    if data.startswith(_ZIP) and _is_workbook(archive := open_zip(data)):
        with expecting("workbook"):
            if "content.xml" in archive.namelist():
                return read_ods(file, archive.read("content.xml"))
            return read_xlsx(file, data, archive)
    if data.startswith(_OFFICE):
        return read_xls(file, data)
    if data.startswith(_PARQUET):
        return [read_parquet(file, data)]
    kind = next((kind for mark, kind in _OTHER_KINDS.items() if data.startswith(mark)), None)
    if kind or is_binary(data):
        raise InputError(
            f"this is {kind or 'a damaged file or one of an unknown kind'}, not a table. "
            "Give the figures as CSV, as a workbook or in a statistical office's format."
        )
    declared = _DECLARED.search(data[:_START])
    data = to_utf8(data, encoding, declared[1].decode() if declared else None)
    return _open_text(file, data, separator)


def _open_text(file: str, text: bytes, separator: str | None) -> list[Sheet] | Fields:
    if not re.search(rb"\S", text):
        return []
    if (zero := text.find(b"\0")) >= 0:
        line = text.count(b"\n", 0, zero) + 1
        raise InputError(f"line {line} has a zero byte, so the file is damaged. Save it again.")
    start = text[:_START].decode(errors="ignore").lstrip()
    if re.match(r'\{\s*["}]|\[\s*[\[{\]]', start):
        return read_json(file, text)
    if is_pcaxis(start):
        return [read_pcaxis(file, text.decode())]
    if start.startswith("<"):
        if re.search(r"<(\w+:)?Workbook\b", start):
            with expecting("workbook"):
                return read_excel_xml(file, text)
        if re.search(r"(?i)<(!doctype html|html|head|body|meta|style|div|table)\b", start):
            return read_html(file, text)
        if start.startswith("<?xml"):
            raise InputError("XML of this kind is not read. Download the figures as CSV.")
    return split_fields(text, separator)


def _is_workbook(archive: ZipFile) -> bool:
    return not {"xl/workbook.xml", "content.xml"}.isdisjoint(archive.namelist())


def _delimited(file: str, fields: Fields) -> Sheet:
    # The parser's scratch memory is let go first, and each column once its copy is made.
    pa.default_memory_pool().release_unused()
    cells = text_cells((fields.columns.pop(0) for _ in range(len(fields.columns))), fields.padded)
    format = "TSV" if fields.separator == "\t" else "CSV"
    sheet = Sheet(file, None, cells, format=format, separator=fields.separator)
    check_row_lengths(sheet, fields.widths, fields.ends_in_line_break)
    return recognise(sheet)


def _has_content(sheet: Sheet) -> bool:
    return not (is_blank(sheet._top(10)).all() and is_blank(sheet.cells).all())
