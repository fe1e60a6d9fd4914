"""Publishers' delimited downloads, known by their column names."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from iobridge.errors import InputError
from iobridge.readers.figures import flatten
from iobridge.readers.formats.cube import MISSING, Dimension, cube_sheet, unused_name
from iobridge.readers.sheet import Sheet

# The format, its columns, and its own separator. With another, a spreadsheet has saved the file
# again and may have changed the decimal mark.
_SIGNATURES = (
    # First, since each row of this one has a cell that says OBS_VALUE.
    ("IMF WEO", {"DATASET", "SERIES_CODE", "OBS_MEASURE"}, ","),
    ("SDMX-CSV", {"OBS_VALUE"}, ","),
    ("World Bank", {"Country Name", "Country Code", "Indicator Code"}, ","),
    ("World Bank", {"Country Name", "Country Code", "Series Code"}, ","),
    ("IMF WEO", {"Subject Descriptor", "Units", "Scale"}, "\t"),
    ("Comtrade", {"cmdCode", "primaryValue"}, ","),
    ("Comtrade", {"Commodity Code", "Trade Value (US$)"}, ","),
)
_EUROSTAT_CORNER = re.compile(r"(\w+(?:,\w+)+)\\(time|TIME_PERIOD|geo)")
_TITLE_ROWS = 10


def recognise(sheet: Sheet) -> Sheet:
    """The sheet with what its publisher's format fixes, or as it was."""
    top = sheet._top(_TITLE_ROWS).to_numpy()
    for header, row in enumerate(top):
        if (corner := _EUROSTAT_CORNER.fullmatch(row[0])) and any(row[1:]):
            below = replace(sheet, cells=sheet.cells.loc[header:])
            return _eurostat(below, corner[1].split(","), corner[2])
        # SDMX may add a label to each name, as in "OBS_VALUE: Observation value".
        names = [name.partition(":")[0] for name in row]
        for format, columns, separator in _SIGNATURES:
            if columns <= set(names) and not ("SERIES_CODE" in columns and "OBS_VALUE" in names):
                decimal = "." if sheet.separator == separator else None
                known = replace(sheet, format=format, header=header, decimal=decimal)
                return _sdmx(known, header, names) if format == "SDMX-CSV" else known
    return sheet


def _sdmx(sheet: Sheet, header: int, names: list[str]) -> Sheet:
    cells, column = sheet.cells.copy(deep=False), names.index("OBS_VALUE")
    if "value" in names:
        cells.loc[header, names.index("value")] = unused_name("value", names)
    unobserved = (cells[column] == "") & (cells[0] != "") & (cells.iloc[:, 1:] != "").any(axis=1)
    cells[column] = cells[column].mask(unobserved, MISSING)
    cells.loc[header, column] = "value"
    return replace(sheet, cells=cells, cube=True)


def _eurostat(sheet: Sheet, names: list[str], across: str) -> Sheet:
    """The first column holds several codes, and each figure may have flags after it."""
    filled = sheet.cells != ""
    cells = sheet.cells.loc[filled.any(axis=1), filled.any(axis=0)]
    keys, periods = cells.iloc[1:, 0].str.split(","), cells.iloc[0, 1:].tolist()
    body = cells.iloc[1:, 1:]
    faulty = (keys.str.len() != len(names)) | (body == "").any(axis=1)
    if faulty.any():
        raise InputError(
            f"line {faulty.idxmax() + 1} should have {len(names)} codes and {len(periods)} "
            "figures. The file is cut short or was edited; download it again."
        )
    codes = pd.DataFrame(keys.tolist(), columns=range(len(names)))
    dimensions = [Dimension(name, list(codes[i]), list(codes[i])) for i, name in enumerate(names)]
    dimensions.append(Dimension(across, periods, periods))
    rows, columns = np.divmod(np.arange(body.size), len(periods))
    text = flatten(body)[1].take(columns * len(body) + rows)
    parts = pc.extract_regex(text, r"(?s)^(?P<value>.*?)(?: +(?P<flag>[a-zA-Z@|]+))?$")
    values, flags = parts.flatten()
    positions = [rows] * len(names) + [columns]
    cube = cube_sheet(
        sheet.file, "Eurostat TSV", dimensions, values, positions=positions, flags=flags
    )
    return (
        cube if sheet.separator == "\t" else replace(cube, decimal=None, separator=sheet.separator)
    )
