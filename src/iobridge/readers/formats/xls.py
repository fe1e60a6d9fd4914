"""Excel 97-2003 workbooks, through xlrd, which unlike calamine tells an error from a blank."""

import io

import xlrd

from iobridge.errors import InputError
from iobridge.readers.formats.damage import PASSWORD, expecting
from iobridge.readers.sheet import Sheet, typed_cells

# A protected XLSX file is wrapped in the same container as an XLS file.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def read_xls(file: str, data: bytes) -> list[Sheet]:
    if _ENCRYPTED in data:
        raise InputError(PASSWORD)
    with expecting("Excel 97-2003 workbook"):
        book = _open(data)
        grids = {
            sheet.name: [[_value(cell, book.datemode) for cell in row] for row in sheet.get_rows()]
            for sheet in book.sheets()
        }
    return [Sheet(file, name, typed_cells(rows), format="XLS") for name, rows in grids.items()]


def _open(data: bytes) -> xlrd.Book:
    try:
        return xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise InputError(PASSWORD) from None
        if "find workbook" in str(error):
            raise InputError("this Office file is not a workbook. Is it the right one?") from None
        raise


def _value(cell: xlrd.sheet.Cell, datemode: int) -> object:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 100_000:
        return str(xlrd.xldate_as_datetime(cell.value, datemode)).removesuffix(" 00:00:00")
    return cell.value
