"""How certain the cells of an updated table are."""

from typing import Any

import numpy as np
import pandas as pd

from iobridge.accounts.update.controls import Controls
from iobridge.table import BLOCKS, Table


def updated_status(before: Table, after: Table, controls: Controls) -> dict[str, Any]:
    """Cells are estimated, or assumed if they were before or had no earlier value to start from.

    Output and value added that meet a sector's own published figure are observed.
    """
    status = {}
    for block in BLOCKS:
        old, new = getattr(before, block), getattr(after, block)
        invented = (old.to_numpy() == 0) & (new.to_numpy() != 0)
        assumed = is_assumed(before, block) | invented
        status[block] = marked(new, assumed, controls.published.get(block, False))
    return status


def is_assumed(table: Table, part: str) -> Any:
    """True or False for the whole of a block or satellite row, or for each of its cells."""
    status = table.status.get(part, "observed")
    return status == "assumed" if isinstance(status, str) else status.to_numpy() == "assumed"


def marked(part: pd.Series | pd.DataFrame, assumed: Any, observed: Any) -> Any:
    """The status of a block or row: one word where that will do, else one a cell."""
    codes = np.broadcast_to(np.where(observed, 0, 1 + np.asarray(assumed, np.int8)), part.shape)
    words = np.array(["observed", "estimated", "assumed"], dtype=object)
    if codes.min() == codes.max():
        return words[codes.flat[0]]
    return type(part)(words[codes], *part.axes, dtype=object)
