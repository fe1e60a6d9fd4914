"""Hypothetical extraction: what the economy would lose without a sector or its links."""

from typing import Any

import numpy as np
import pandas as pd

from iobridge.errors import InputError
from iobridge.models.leontief import LARGEST_MULTIPLIER, Leontief, checked_flows, over_output
from iobridge.models.satellites import Rows, by_measure, checked_rows


def hypothetical_extraction(flows: Any, output: Any, rows: Rows = None) -> pd.DataFrame:
    """The loss of output and of each of `rows`, indexed by measure and extracted sector.

    Imports are assumed to replace whatever is taken out. With r a row and v = r / x, one inverse
    gives for every sector j:

        backward  ((v'L)_j - v_j) x_j / L_jj   it stops buying at home (column j of A is zero)
        forward   ((L r)_j - r_j) / L_jj       it stops selling inputs (row j of Ghosh's B is zero)
        complete  (v'L)_j x_j / L_jj           it closes, and its own r_j is lost too

    >>> hypothetical_extraction([[0, 25], [0, 0]], [50, 100]).loc["output"].to_dict("list")
    {'backward': [0.0, 25.0], 'forward': [25.0, 0.0], 'complete': [50.0, 125.0]}
    """
    z, x, axis = checked_flows(flows, output)
    measures, levels = checked_rows(rows, x, axis)
    inverse = Leontief(z, axis, x).inverse()
    own = inverse.diagonal()
    if np.abs(own).min() < 1 / LARGEST_MULTIPLIER:
        raise InputError(
            f"Without sector {axis.name(int(np.abs(own).argmin()))} the table is not productive. "
            "Check its negative flows."
        )
    direct = over_output(levels, x)
    embodied = direct @ inverse
    produced = direct * x
    return by_measure(
        measures,
        axis,
        backward=(embodied - direct) * x / own,
        forward=np.where(x > 0, produced @ inverse.T - produced, 0.0) / own,
        complete=embodied * x / own,
    )
