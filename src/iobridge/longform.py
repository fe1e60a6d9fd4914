"""Matrices and tables in the long form of the artefacts, and back."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from iobridge.table import ALL_IMPORTS, FINAL_USES, STATUSES, Table

FLOW_KEYS = ["year", "origin", "row", "column"]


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
    rows = frame.rename_axis(index=index, columns=None).reset_index()
    return rows.assign(**constants)[[*constants, *rows.columns]]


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


def unmelt(cells: pd.DataFrame, values: str = "value", fill: Any = 0.0) -> pd.DataFrame:
    """The matrix of a frame with the columns row and column, in order of first appearance."""
    row_codes, rows = pd.factorize(cells["row"])
    column_codes, columns = pd.factorize(cells["column"])
    matrix = np.full((len(rows), len(columns)), fill, dtype=object if values == "status" else float)
    matrix[row_codes, column_codes] = cells[values].to_numpy()
    return pd.DataFrame(matrix, pd.Index(list(rows)), pd.Index(list(columns)), copy=False)


def table_to_flows(table: Table, year: int, constant: Table | None = None) -> pd.DataFrame:
    """A table as rows of `tables/flows.parquet`; `constant` is the same table at constant prices.

    The origin is `domestic` or `imported` for products, `primary` for net taxes and value added,
    and `memo` for output and the satellite rows.
    """
    parts = []
    for (origin, name, block), (*_, deflated) in zip(
        _blocks(table), _blocks(constant or table), strict=True
    ):
        cells = melt(block, year=year, origin=origin)
        cells["constant"] = deflated.to_numpy(dtype=float).ravel()
        status = table.status.get(name, "observed")
        codes = (
            np.full(block.size, STATUSES.index(status), dtype=np.int8)
            if isinstance(status, str)
            else pd.Index(STATUSES).get_indexer(status.to_numpy().ravel())
        )
        cells["status"] = pd.Categorical.from_codes(codes, STATUSES)
        parts.append(cells)
    return stack(parts)


def table_from_flows(flows: pd.DataFrame, year: int, values: str = "value") -> Table:
    """One year's table. `values` is `value` for current prices, `constant` for constant ones."""
    of_year = flows["year"] == year
    primary, memo = (flows[of_year & (flows["origin"] == each)] for each in ("primary", "memo"))
    rows = {str(name): cells for name, cells in pd.concat([primary, memo]).groupby("row")}
    sectors = pd.Index(list(rows["output"]["column"]))
    taxed = set(rows["net_taxes"]["column"])
    uses = sectors.append(pd.Index([use for use in FINAL_USES if use in taxed], dtype=str))

    blocks: dict[str, Any] = {}
    status: dict[str, Any] = {}
    for origin in ("domestic", "imported"):
        cells = flows[of_year & (flows["origin"] == origin)]
        index = pd.Index([ALL_IMPORTS]) if cells["row"].iloc[0] == ALL_IMPORTS else sectors
        blocks[origin] = unmelt(cells, values).loc[index, uses]
        status[origin] = _one_status(cells) or unmelt(cells, "status", "").loc[index, uses]
    for name, cells in rows.items():
        index = uses if name == "net_taxes" else sectors
        blocks[name] = unmelt(cells, values).loc[name, index].rename(None)
        status[name] = _one_status(cells) or unmelt(cells, "status", "").loc[name, index]

    named = [name for name in rows if name not in ("net_taxes", "value_added", "output")]
    satellites = pd.DataFrame([blocks.pop(name) for name in named], index=named, columns=sectors)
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


def _one_status(cells: pd.DataFrame) -> str | None:
    found = cells["status"].unique()
    return str(found[0]) if len(found) == 1 else None


def _repeated(value: Any, count: int) -> Any:
    if isinstance(value, str):
        return pd.Categorical.from_codes(np.zeros(count, dtype=np.int8), [value])
    return np.full(count, value)
