"""The error in multipliers from rebuilding one country's table on another's input structure.

Run `python benchmarks/borrowing.py FOLDER`, where FOLDER holds the publishers' files.
"""

import sys
from pathlib import Path

import pandas as pd

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from borrowed_tables import (
    borrowing_error,
    bundled_structure,
    plain_gras_error,
    published_tables,
    structure_in,
)

if __name__ == "__main__":
    tables = published_tables(Path(sys.argv[1]))
    pairs = [(tables[a], tables[b]) for a in tables for b in tables if a != b]
    errors = {
        "Moldova's structure": [
            borrowing_error(bundled_structure(), truth) for truth in tables.values()
        ],
        "Each other's": [borrowing_error(structure_in(donor), truth) for donor, truth in pairs],
        "Each other's, by plain GRAS": [plain_gras_error(donor, truth) for donor, truth in pairs],
    }
    figures = ["count", "mean", "median", "max"]
    print(pd.DataFrame({name: pd.Series(v).agg(figures) for name, v in errors.items()}).T.round(1))
