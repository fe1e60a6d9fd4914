"""Parquet, as text under a row of column names, so that it reads like any other table."""

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from iobridge.readers.formats.cube import headed
from iobridge.readers.formats.damage import expecting
from iobridge.readers.limits import MAX_FIELDS, check_range, check_unpacked_size
from iobridge.readers.sheet import Sheet, text_cells


def read_parquet(file: str, data: bytes) -> Sheet:
    frame = parquet_frame(data)
    with expecting("Parquet file"):
        cells = text_cells(headed({str(name): _text(column) for name, column in frame.items()}))
    return Sheet(file, None, cells, header=0, decimal=".", format="Parquet")


def parquet_frame(data: bytes) -> pd.DataFrame:
    """The file's columns in their own types, after any row labels that pandas saved."""
    with expecting("Parquet file"):
        parquet = pq.ParquetFile(pa.BufferReader(data))
        about = parquet.metadata
        check_range(about.num_rows, about.num_columns, MAX_FIELDS)
        unpacked = sum(about.row_group(i).total_byte_size for i in range(about.num_row_groups))
        check_unpacked_size(unpacked, len(data))
        table = parquet.read()
        table.validate(full=True)
        frame = table.to_pandas()
        numbered = frame.index.names == [None] and pd.api.types.is_integer_dtype(frame.index)
        return frame.reset_index(drop=numbered)


def _text(column: pd.Series) -> pa.Array:
    try:
        return pa.array(column).cast(pa.large_string()).fill_null("")
    except pa.ArrowException:  # Lists and the like have no text of their own in Arrow.
        return pa.array(column.map(str), pa.large_string())
