"""Figures classified by several dimensions, laid out with one row a cell."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from iobridge.readers.limits import check_range
from iobridge.readers.sheet import Sheet, text_cells

MISSING = ".."


@dataclass(frozen=True)
class Dimension:
    name: str
    labels: Sequence[str]
    codes: Sequence[str]


def cell_count(dimensions: Sequence[Dimension]) -> int:
    """How many cells the full cube has; too many are refused before any is made."""
    count = math.prod(len(dimension.labels) for dimension in dimensions)
    check_range(count, len(dimensions) + 1)
    return count


def cube_sheet(
    file: str,
    format: str,
    dimensions: Sequence[Dimension],
    values: Sequence[str] | pa.Array,
    *,
    positions: Sequence[NDArray[np.intp]] | None = None,
    flags: Sequence[str] | pa.Array | None = None,
) -> Sheet:
    """A header, then each value with its labels, and with its codes where they differ.

    `positions` gives each value's place on each dimension. Without it the values fill the cube,
    and the last dimension changes fastest.
    """
    if positions is None:
        positions = _every_position([len(dimension.labels) for dimension in dimensions])
    figures = {"value": values} | ({} if flags is None else {"flag": flags})
    columns: dict[str, pa.Array] = {}
    named_by = []
    for dimension, position in zip(dimensions, positions, strict=True):
        name = unused_name(dimension.name.strip(), {*columns, *figures})
        named_by.append(len(columns))
        columns[name] = _text(dimension.labels).take(position)
        if list(dimension.codes) != list(dimension.labels):
            columns[unused_name(f"{name}_code", columns)] = _text(dimension.codes).take(position)
    columns |= {name: _text(texts) for name, texts in figures.items()}
    cells = text_cells(headed(columns))
    return Sheet(file, None, cells, 0, ".", format, cube=True, named_by=tuple(named_by))


def headed(columns: Mapping[str, Sequence[str] | pa.Array]) -> Iterable[pa.Array]:
    """Each column of text with its name on top."""
    return (pa.concat_arrays([_text([name]), _text(texts)]) for name, texts in columns.items())


def unused_name(name: str, taken: Iterable[str]) -> str:
    """The name, or else the first of name_2, name_3... that is free."""
    known = set(taken)
    choices = (f"{name}_{i}" if i > 1 else name for i in range(1, len(known) + 2))
    return next(choice for choice in choices if choice not in known)


def _every_position(sizes: list[int]) -> list[NDArray[np.intp]]:
    cells = np.arange(math.prod(sizes))
    return [cells // math.prod(sizes[i + 1 :]) % size for i, size in enumerate(sizes)]


def _text(texts: Sequence[str] | pa.Array) -> pa.Array:
    if isinstance(texts, pa.ChunkedArray):
        texts = texts.combine_chunks()
    return pa.array(texts, pa.large_string())
