"""The error in multipliers from rebuilding one country's table on another's input structure.

Run `python benchmarks/borrowing.py FOLDER`, where FOLDER holds the publishers' files.
"""

import sys
from pathlib import Path

import pandas as pd

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from borrowed_tables import (
    borrowed,
    bundled_priors,
    bundled_structure,
    multiplier_error,
    plain_gras,
    published_tables,
    structure_in,
)


def error(structure, truth):
    table = borrowed(structure, truth, bundled_priors())
    return multiplier_error(table.flows(), table.output, truth)


if __name__ == "__main__":
    tables = published_tables(Path(sys.argv[1]))
    pairs = [(tables[a], tables[b]) for a in tables for b in tables if a != b]
    errors = {
        "Moldova's structure": [error(bundled_structure(), truth) for truth in tables.values()],
        "Each other's": [error(structure_in(donor), truth) for donor, truth in pairs],
        "Each other's, by plain GRAS": [
            multiplier_error(*plain_gras(donor, truth), truth) for donor, truth in pairs
        ],
    }
    figures = ["count", "mean", "median", "max"]
    print(pd.DataFrame({name: pd.Series(v).agg(figures) for name, v in errors.items()}).T.round(1))
