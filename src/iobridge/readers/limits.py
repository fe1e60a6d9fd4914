"""How large a file may be. Each limit is far above real use and stops a runaway early."""

from iobridge.errors import InputError

MAX_FILE_BYTES = 2 * 1024**3
MAX_UNPACKED_BYTES = 2 * 1024**3
# Statistics shrink some tens of times when packed, a file of one repeated byte a thousand.
MAX_PACKING_RATIO = 300
# Below this size the ratio does no harm.
_SMALL_BYTES = 100 * 1024**2
# Of workbooks, web pages and cubes, where a few bytes can declare a vast range.
MAX_CELLS = 25_000_000
# Of delimited text and Parquet, which are held more compactly.
MAX_FIELDS = 300_000_000
# As in Excel.
MAX_COLUMNS = 16_384

_REMEDY = "Save the part that you need as a file of its own."


def check_file_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(
            f"the file has {size:,} bytes, and the limit is {MAX_FILE_BYTES:,}. {_REMEDY}"
        )


def check_unpacked_size(unpacked: int, packed: int) -> None:
    limit = min(MAX_UNPACKED_BYTES, max(_SMALL_BYTES, MAX_PACKING_RATIO * packed))
    if unpacked > limit:
        raise InputError(
            f"the file unpacks to more than {limit:,} bytes, the limit for one of its size. "
            f"{_REMEDY}"
        )


def check_range(rows: int, columns: int, most: int = MAX_CELLS) -> None:
    if rows * columns > most or columns > MAX_COLUMNS:
        raise InputError(
            f"the cells span {rows:,} rows and {columns:,} columns, and the limit is {most:,} "
            f"cells in {MAX_COLUMNS:,} columns. Delete any stray cells far from the table. "
            f"{_REMEDY}"
        )
