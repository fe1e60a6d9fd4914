"""Recognise a file by its content, whatever its name, and open it as sheets."""

from pathlib import Path

from python_calamine import CalamineWorkbook

from iobridge.errors import located
from iobridge.readers.encoding import to_utf8
from iobridge.readers.formats.delimited import split_fields
from iobridge.readers.sheet import Sheet, text_cells, typed_cells


def open_sheets(
    path: str | Path, *, encoding: str | None = None, separator: str | None = None
) -> list[Sheet]:
    """Every sheet of a file that has anything in it. Each knows its `format`."""
    path = Path(path)
    with located(path.name):
        data = path.read_bytes()
        if data.startswith((b"PK", b"\xd0\xcf")):
            with path.open("rb") as file:
                book = CalamineWorkbook.from_filelike(file)
            return [
                Sheet(path.name, name, typed_cells(book.get_sheet_by_name(name).to_python(False)))
                for name in book.sheet_names
            ]
        fields = split_fields(to_utf8(data, encoding), separator)
        cells = text_cells(fields.columns)
        return [Sheet(path.name, None, cells, format="CSV", separator=fields.separator)]
