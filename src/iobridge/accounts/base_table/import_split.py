"""The imported part of total flows, where only each product's imports are known."""

import numpy as np
import pandas as pd


def proportional_imports(uses: pd.DataFrame, imports: pd.Series) -> pd.DataFrame:
    """Products x uses: every home use of a product has the same import share.

    The share is imports over home use, which is every column but `exports`. Where it would pass
    one, falls in inventories count as domestic, every other home use is imported as far as the
    imports go, and the imports left over are re-exported. A product whose uses add up to its
    imports has no output, and is imported in every use.

    >>> uses = pd.DataFrame({"households": [8.0, 5.0], "exports": [4.0, 3.0]})
    >>> proportional_imports(uses, pd.Series([2.0, 7.0])).to_numpy()
    array([[2., 0.],
           [5., 2.]])
    """
    total, wanted = uses.to_numpy(dtype=float), imports[uses.index].to_numpy(dtype=float)
    home = total * (uses.columns != "exports")
    short = (home.sum(axis=1) < wanted) | (home.sum(axis=1) <= 0)
    home[short] = home[short].clip(min=0)
    taken = home.sum(axis=1)
    shares = np.divide(wanted, taken, out=np.zeros_like(taken), where=taken > 0).clip(max=1)
    imported = home * shares[:, None]
    outlet = uses.columns.get_loc("exports") if "exports" in uses.columns else -1
    imported[short, outlet] += (wanted - imported.sum(axis=1))[short]
    foreign = (wanted != 0) & np.isclose(total.sum(axis=1), wanted, rtol=1e-12, atol=0)
    imported[foreign] = total[foreign]
    return pd.DataFrame(imported, uses.index, uses.columns)
