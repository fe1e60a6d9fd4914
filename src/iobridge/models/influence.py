"""The field of influence: which input coefficients the results depend on most."""

from typing import Any

import numpy as np
import pandas as pd

from iobridge.errors import InputError
from iobridge.models.leontief import Leontief, checked_flows, over_output


def field_of_influence(flows: Any, output: Any, most: int | None = None) -> pd.DataFrame:
    """Cells by falling influence, with the columns row, column, coefficient, influence, elasticity.

    The field of a_ij is dL / da_ij, column i of L times row j. Its `influence` is the Frobenius
    norm of that matrix, ||L_.i|| ||L_j.||, which takes no account of the coefficient's own size.
    `elasticity` does: the percentage change of total output when a_ij rises by 1%, which is
    m_i z_ij / sum(x) for output multipliers m. One inverse serves all cells.

    `most` keeps only the cells that are among that many largest by either figure.

    >>> field_of_influence([[50]], [100]).iloc[0, 2:].to_dict()
    {'coefficient': 0.5, 'influence': 4.0, 'elasticity': 1.0}
    """
    if most is not None and most < 1:
        raise InputError(f"most is {most}. Ask for one cell or more.")
    z, x, axis = checked_flows(flows, output)
    model = Leontief(z, axis, x)
    inverse = model.inverse()
    influence = np.outer(np.linalg.norm(inverse, axis=0), np.linalg.norm(inverse, axis=1)).ravel()
    elasticity = (z * (model.multipliers / (x.sum() or 1.0))[:, None]).ravel()
    cells = np.union1d(_largest(influence, most), _largest(np.abs(elasticity), most))
    cells = cells[np.argsort(-influence[cells], kind="stable")]
    sellers, buyers = np.divmod(cells, axis.size)
    labels = pd.RangeIndex(axis.size) if axis.labels is None else axis.labels
    return pd.DataFrame(
        {
            "row": labels[sellers],
            "column": labels[buyers],
            "coefficient": over_output(z[sellers, buyers], x[buyers]),
            "influence": influence[cells],
            "elasticity": elasticity[cells],
        }
    )


def _largest(values: np.ndarray, most: int | None) -> np.ndarray:
    if most is None or most >= len(values):
        return np.arange(len(values))
    return np.argpartition(values, -most)[-most:]
