"""Parquet files that say what they hold and where it came from."""

import json
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from iobridge import __version__
from iobridge.errors import InputError
from iobridge.files import replacing
from iobridge.notes import Note

FORMAT_VERSION = 1
METADATA_KEY = "iobridge"
_GROUP_ROWS = 2**20
# Up to here, threads and handing memory back cost more than they save.
_FEW_ROWS = 50_000

# A frame, or frames that follow one another in the keys' order and need not all be held at once.
Rows: TypeAlias = pd.DataFrame | Iterable[pd.DataFrame]


@dataclass(frozen=True)
class Metadata:
    """Stored as JSON in the file's footer. It holds no date and no folder, so bytes repeat.

    keys: the columns that identify a row, and by which rows are sorted.
    units: the unit of each numeric column.
    parameters: the config keys that the rule used.
    inputs: the SHA-256 of each artefact that the rule used, by its path within the run.
    sources: the SHA-256 of each raw file that the rule used, by its name.
    rests_on: the assumptions of this rule and of every rule before it.
    """

    title: str
    rule: str
    keys: list[str]
    units: dict[str, str]
    price_basis: str
    parameters: dict[str, Any] = field(default_factory=dict)
    inputs: dict[str, str] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    rests_on: list[str] = field(default_factory=list)
    format_version: int = FORMAT_VERSION
    iobridge_version: str = __version__


def write_artefact(rows: Rows, path: Path, metadata: Metadata) -> None:
    """Write the rows sorted by their keys, without an index, all at once or not at all.

    A NaN or an infinity is a fault of the code that made it. A figure that does not apply is a
    null, which only a nullable column (`Float64`, `Int64`) can hold.
    """
    with replacing(path) as draft, ExitStack() as stack:
        writer = None
        for group in _row_groups(rows, metadata.keys, path):
            writer = writer or stack.enter_context(_writer(draft, group.schema))
            writer.write_table(group)
        assert writer, "an artefact needs at least an empty frame"
        writer.add_key_value_metadata({METADATA_KEY: json.dumps(vars(metadata))})


def read_artefact(path: Path | str, *, categories: bool = False, **where: Any) -> pd.DataFrame:
    """The rows whose columns equal `where`. `categories` saves memory on large tables."""
    footer, _ = _footer(path)
    text = [each.name for each in footer.schema if each.physical_type == "BYTE_ARRAY"]
    # No two figures come from the same cell, so categories of cells would save nothing.
    labels = [name for name in text if name != "cell"] if categories else None
    with pq.ParquetFile(path, metadata=footer, read_dictionary=labels) as file:
        # A year of a large table fills row groups of its own, so the other years' go unread.
        groups = [n for n in range(file.num_row_groups) if _may_hold(file.metadata, n, where)]
        parts = (_matching(file.read_row_group(n), where) for n in groups)
        table = pa.concat_tables(parts) if groups else file.schema_arrow.empty_table()
    large = table.num_rows > _FEW_ROWS
    frame = table.to_pandas(split_blocks=True, self_destruct=True, use_threads=large)
    if large:
        pa.default_memory_pool().release_unused()
    return frame


def read_metadata(path: Path | str) -> Metadata:
    return _footer(path)[1]


def _footer(path: Path | str) -> tuple[pq.FileMetaData, Metadata]:
    try:
        footer = pq.read_metadata(path)
        stored = json.loads((footer.metadata or {})[METADATA_KEY.encode()])
    except (OSError, KeyError, ValueError) as error:
        raise InputError(
            f"{path} is missing, damaged or not an iobridge artefact. Delete it and run again."
        ) from error
    if stored["format_version"] > FORMAT_VERSION:
        raise InputError(f"{path} was written by a later iobridge. Upgrade to open it.")
    stored["notes"] = [Note(*note) for note in stored["notes"]]
    return footer, Metadata(**{each.name: stored[each.name] for each in fields(Metadata)})


def _may_hold(file: pq.FileMetaData, group: int, where: dict[str, Any]) -> bool:
    for name, value in where.items():
        bounds = file.row_group(group).column(file.schema.names.index(name)).statistics
        if bounds and bounds.has_min_max and not bounds.min <= value <= bounds.max:
            return False
    return True


def _matching(table: pa.Table, where: dict[str, Any]) -> pa.Table:
    for name, value in where.items():
        # Filtering copies, even where it keeps every row.
        if not pc.all(wanted := pc.equal(table[name], value), skip_nulls=False).as_py():
            table = table.filter(wanted)
    return table


def _writer(path: Path, schema: pa.Schema) -> pq.ParquetWriter:
    labels = [each.name for each in schema if not pa.types.is_floating(each.type)]
    # Without the Arrow schema, labels read back as plain text and not as categories.
    return pq.ParquetWriter(path, schema, store_schema=False, use_dictionary=labels)


def _row_groups(rows: Rows, keys: list[str], path: Path) -> Iterator[pa.Table]:
    for frame in [rows] if isinstance(rows, pd.DataFrame) else rows:
        order = _sort_order(frame, keys)
        for start in range(0, max(len(frame), 1), _GROUP_ROWS):
            part = frame.take(order[start : start + _GROUP_ROWS])
            yield pa.table({name: _column(values, path) for name, values in part.items()})


def _column(values: pd.Series, path: Path) -> pa.Array:
    if isinstance(values.dtype, np.dtype) and values.dtype.kind == "f":
        if not np.isfinite(values.to_numpy()).all():
            raise ArithmeticError(f"{path.name}: column {values.name} is not finite")
        # Adding zero turns -0.0 into 0.0.
        return pa.array(values.to_numpy() + 0.0)
    array = pa.array(values, from_pandas=True)
    if pa.types.is_dictionary(array.type):
        # Pandas widens the codes as labels grow in number, but a file's parts need one type.
        return array.cast(pa.dictionary(pa.int32(), array.type.value_type))
    return array.cast(pa.string()) if pa.types.is_null(array.type) else array


def _sort_order(frame: pd.DataFrame, keys: list[str]) -> np.ndarray:
    """Row positions in order of the keys' values."""
    rank, span = np.zeros(len(frame), dtype=np.int64), 1
    for key in keys:
        codes, labels = pd.factorize(frame[key], use_na_sentinel=False)
        if span * len(labels) >= 2**62:
            rank, span = np.unique(rank, return_inverse=True)[1], len(frame)
        rank *= len(labels)
        rank += np.argsort(np.argsort(np.asarray(labels), kind="stable"))[codes]
        span *= len(labels)
    return np.argsort(rank, kind="stable")
