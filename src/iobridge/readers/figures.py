"""Which cells hold figures, whatever the decimal mark turns out to be."""

from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from iobridge.readers import spelling
from iobridge.readers.spelling import Mask, is_number, matches

Block: TypeAlias = pd.DataFrame | pd.Series


def is_blank(block: Block) -> Mask:
    """Which cells of a slice of `Sheet.cells` are empty."""
    frame = block.to_frame() if isinstance(block, pd.Series) else block
    if not _is_text(frame):
        return block.to_numpy(dtype=object) == ""
    return (pc.binary_length(_joined(frame)).to_numpy() == 0).reshape(block.shape, order="F")


def is_figure(block: Block, *, signs: bool = True) -> Mask:
    """Which cells hold a number or, if `signs`, a sign for a nil, missing or faulty one."""
    typed, text = flatten(block)
    distinct = text.dictionary_encode()
    tidied = spelling.tidy(distinct.dictionary)
    found = is_number(tidied, ".") | is_number(tidied, ",")
    if signs and not found.all():
        found |= matches(tidied, spelling.NIL) | matches(tidied, spelling.MISSING)
        # This pattern is slow to compile, and seldom needed.
        if matches(tidied, "^[#E]").any():
            found |= matches(tidied, spelling.FAULT)
    figures = found[distinct.indices.to_numpy()] | ~np.isnan(typed)
    return figures.reshape(block.shape, order="F")


def flatten(block: Block) -> tuple[NDArray[np.float64], pa.Array]:
    """Column after column: the typed numbers (else NaN), and the text (else "")."""
    frame = block.to_frame() if isinstance(block, pd.Series) else block
    typed = np.full(frame.size, np.nan)
    if _is_text(frame):
        return typed, _joined(frame).combine_chunks()
    cells = frame.to_numpy(dtype=object).flatten(order="F")
    numeric = np.fromiter((type(cell) is not str for cell in cells), bool, len(cells))
    typed[numeric] = cells[numeric]
    cells[numeric] = ""
    # Only a damaged workbook holds these, and they must pass for neither a figure nor a blank.
    cells[numeric & ~np.isfinite(typed)] = "#NUM!"
    return typed, pa.array(cells, pa.large_string())


def _joined(frame: pd.DataFrame) -> pa.ChunkedArray:
    """Columns of text end to end, uncopied."""
    columns = (column.array.__arrow_array__() for _, column in frame.items())
    return pa.chunked_array([x for column in columns for x in column.chunks], pa.large_string())


def _is_text(frame: pd.DataFrame) -> bool:
    return all(
        isinstance(each, pd.StringDtype) and each.storage == "pyarrow" for each in frame.dtypes
    )
