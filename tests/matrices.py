"""Matrices as the cells that ingestion delivers, and what a balanced table must satisfy."""

from io import StringIO

import numpy as np
import pandas as pd

from iobridge.accounts.base_table.assembly import assemble
from iobridge.config.base_table import BaseTable
from iobridge.readers.sheet import column_letters


def cells_of(matrix, file="table.csv", unit=""):
    """`matrix` is a frame or CSV text, with labels in the first row and column."""
    if isinstance(matrix, str):
        text = "\n".join(line.strip() for line in matrix.strip().splitlines())
        matrix = pd.read_csv(StringIO(text), index_col=0, dtype={0: str})
    values = matrix.to_numpy(dtype=float)
    rows, columns = np.nonzero(~np.isnan(values))
    places = [f"{column_letters(j + 1)}{i + 2}" for i, j in zip(rows, columns, strict=True)]
    cells = {"row": matrix.index[rows], "column": matrix.columns[columns], "cell": places}
    return pd.DataFrame(cells).assign(
        value=values[rows, columns], name="", unit=unit, source="", file=file
    )


def assembled(settings=None, **matrices):
    inputs = {key: cells_of(matrix, f"{key}.csv") for key, matrix in matrices.items()}
    result = assemble(inputs, BaseTable.model_validate(settings or {}))
    assert_balanced(result.table)
    return result


def assert_balanced(table):
    close = {"rtol": 1e-10, "atol": 1e-11 * table.output.sum()}
    np.testing.assert_allclose(table.domestic.sum(axis=1), table.output, **close)
    bought = (table.domestic.sum() + table.imported.sum() + table.net_taxes)[table.sectors]
    np.testing.assert_allclose(bought + table.value_added, table.output, **close)


def texts(notes, kind):
    return " ".join(note.text for note in notes if note.kind == kind)
