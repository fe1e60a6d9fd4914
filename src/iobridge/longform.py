"""Matrices and tables in the long form of the artefacts, and back."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from iobridge.table import ALL_IMPORTS, BLOCKS, FINAL_USES, STATUSES, Table

FLOW_KEYS = ["year", "origin", "row", "column"]
_ORIGINS = ("domestic", "imported", "primary", "memo")


def melt(matrix: pd.DataFrame, **constants: Any) -> pd.DataFrame:
    """The columns `constants`, then row, column and value. Labels are categories, for memory."""
    rows, columns = matrix.shape
    cells = {name: _repeated(value, matrix.size) for name, value in constants.items()}
    row_codes, column_codes = np.arange(rows, dtype=np.int32), np.arange(columns, dtype=np.int32)
    cells["row"] = pd.Categorical.from_codes(row_codes.repeat(columns), matrix.index.astype(str))
    cells["column"] = pd.Categorical.from_codes(
        np.tile(column_codes, rows), matrix.columns.astype(str)
    )
    return pd.DataFrame(cells | {"value": matrix.to_numpy(dtype=float).ravel()}, copy=False)


def with_labels(frame: pd.DataFrame, index: str, **constants: Any) -> pd.DataFrame:
    """The columns `constants`, then the frame's index under the name `index`, then the rest."""
    columns = {name: values.array for name, values in frame.items()}
    return pd.DataFrame(constants | {index: frame.index} | columns)


def gather(frames: Iterable[pd.DataFrame], text: str, numbers: str) -> pd.DataFrame:
    """Frames one below the other, or if there are none, no rows under the columns named."""
    kinds = dict.fromkeys(text.split(), "str") | dict.fromkeys(numbers.split(), "float64")
    empty = pd.DataFrame({name: pd.Series(dtype=kind) for name, kind in kinds.items()})
    return pd.concat(list(frames) or [empty], ignore_index=True)


def stack(frames: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """Like `pandas.concat`, but categories stay categories."""
    parts = list(frames)
    columns = {
        name: union_categoricals([part[name] for part in parts])
        if isinstance(values.dtype, pd.CategoricalDtype)
        else pd.concat([part[name] for part in parts], ignore_index=True)
        for name, values in parts[0].items()
    }
    return pd.DataFrame(columns, copy=False)


def unmelt(cells: pd.DataFrame) -> pd.DataFrame:
    """The matrix of a frame with row, column and value, in order of first appearance."""
    row_codes, rows = pd.factorize(cells["row"])
    column_codes, columns = pd.factorize(cells["column"])
    matrix = np.zeros((len(rows), len(columns)))
    matrix[row_codes, column_codes] = cells["value"].to_numpy()
    return pd.DataFrame(matrix, pd.Index(list(rows)), pd.Index(list(columns)), copy=False)


def table_to_flows(table: Table, year: int, constant: Table | None = None) -> pd.DataFrame:
    """A table as rows of `tables/flows.parquet`; `constant` is the same table at constant prices.

    The origin is `domestic` or `imported` for products, `primary` for net taxes and value added,
    and `memo` for output and the satellite rows.
    """
    blocks = list(zip(_blocks(table), _blocks(constant or table), strict=True))
    rows = pd.Index([label for (*_, block), _ in blocks for label in block.index]).unique()
    uses = table.domestic.columns
    parts = defaultdict(list)
    for (origin, name, block), (*_, deflated) in blocks:
        status = table.status.get(name, "observed")
        cells = {
            "origin": np.int8(_ORIGINS.index(origin)),
            "row": rows.get_indexer(block.index).astype(np.int32)[:, None],
            "column": np.arange(block.shape[1], dtype=np.int32),
            "value": block.to_numpy(dtype=float),
            "constant": deflated.to_numpy(dtype=float),
            "status": _status_codes(status),
        }
        for key, values in cells.items():
            parts[key].append(np.broadcast_to(values, block.shape))
    columns = {key: np.concatenate(each, axis=None) for key, each in parts.items()}
    labels = {"origin": _ORIGINS, "row": rows, "column": uses, "status": STATUSES}
    for key, names in labels.items():
        columns[key] = pd.Categorical.from_codes(columns[key], pd.Index(names).astype(str))
    return pd.DataFrame({"year": year} | columns, copy=False)


def table_from_flows(flows: pd.DataFrame, year: int, values: str = "value") -> Table:
    """One year's table. `values` is `value` for current prices, `constant` for constant ones."""
    origin, row, column, marks = (
        pd.Categorical(flows[key]) for key in ("origin", "row", "column", "status")
    )
    of_year, amounts = flows["year"].to_numpy() == year, flows[values].to_numpy()
    domestic, imported = (np.flatnonzero(of_year & (origin == each)) for each in _ORIGINS[:2])
    others = np.flatnonzero(of_year & origin.isin(_ORIGINS[2:]))
    lines = {str(name): others[row[others] == name] for name in row[others].unique()}
    sectors = pd.Index(column[lines["output"]].tolist())
    taxed = set(column[lines["net_taxes"]])
    uses = sectors.append(pd.Index([use for use in FINAL_USES if use in taxed], dtype=str))

    def block(cells: np.ndarray, *axes: pd.Index) -> tuple[Any, Any]:
        """A row, or with two axes a matrix, and its status."""
        kind, shape = pd.Series if len(axes) == 1 else pd.DataFrame, [len(axis) for axis in axes]
        places = tuple(
            axis.get_indexer(labels.categories)[labels.codes[cells]]
            for axis, labels in zip(axes, (row, column)[-len(axes) :], strict=True)
        )
        figures, codes = np.zeros(shape), np.zeros(shape, np.int8)
        figures[places], codes[places] = amounts[cells], marks.codes[cells]
        words = marks.categories.to_numpy(dtype=object)
        alike = codes.min() == codes.max()
        status = words[codes.flat[0]] if alike else kind(words[codes], *axes, dtype=object)
        return kind(figures, *axes, copy=False), status

    products = pd.Index([ALL_IMPORTS]) if row[imported[0]] == ALL_IMPORTS else sectors
    found = {
        "domestic": block(domestic, sectors, uses),
        "imported": block(imported, products, uses),
    } | {name: block(at, uses if name == "net_taxes" else sectors) for name, at in lines.items()}
    blocks = {name: figures for name, (figures, _) in found.items()}
    named = [name for name in lines if name not in BLOCKS]
    satellites = pd.DataFrame([blocks.pop(name) for name in named], index=named, columns=sectors)
    status = {name: each for name, (_, each) in found.items()}
    return Table(**blocks, satellites=satellites.astype(float), status=status)


def _blocks(table: Table) -> list[tuple[str, str, pd.DataFrame]]:
    rows = [
        ("primary", "net_taxes", table.net_taxes),
        ("primary", "value_added", table.value_added),
        ("memo", "output", table.output),
        *(("memo", str(name), row) for name, row in table.satellites.iterrows()),
    ]
    return [
        ("domestic", "domestic", table.domestic),
        ("imported", "imported", table.imported),
        *((origin, name, row.to_frame(name).T) for origin, name, row in rows),
    ]


def _status_codes(status: Any) -> np.ndarray:
    """Positions in `STATUSES`, of one word or of each cell's."""
    words = np.asarray(status, dtype=object)
    codes = pd.Index(STATUSES, dtype=object).get_indexer(pd.Index(words.ravel(), dtype=object))
    return codes.astype(np.int8).reshape(words.shape)


def _repeated(value: Any, count: int) -> Any:
    if isinstance(value, str):
        return pd.Categorical.from_codes(np.zeros(count, dtype=np.int8), [value])
    return np.full(count, value)
