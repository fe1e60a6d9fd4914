"""What to call each sector."""

from collections.abc import Iterable, Mapping

import pandas as pd

from iobridge.accounts.sections import SECTIONS, members, section_code, section_name


def names_in(matrices: Iterable[pd.DataFrame]) -> dict[str, str]:
    """The names that ingested matrices give their rows; the first to name a row counts."""
    names: dict[str, str] = {}
    for cells in matrices:
        named = cells.loc[cells["name"] != "", ["row", "name"]].drop_duplicates("row")
        names = dict(zip(named["row"], named["name"], strict=True)) | names
    return names


def sector_names(sectors: pd.Index, names: Mapping[str, str]) -> pd.DataFrame:
    """Each sector's name: as given, else the standard one of its section, else its code."""
    standard = _section_names(sectors)
    found = [names.get(sector) or standard.get(sector) or sector for sector in sectors]
    return pd.DataFrame({"sector": list(sectors), "name": found})


def _section_names(sectors: pd.Index) -> dict[str, str]:
    # Letters that stop before R may be NACE Rev.1.1, where they mean other things, or just letters.
    if any(section_code(sector) != sector for sector in sectors) or max("".join(sectors)) < "R":
        return {}
    return {
        sector: "; ".join(map(section_name, members(sector, [*SECTIONS, "U"])))
        for sector in sectors
    }
