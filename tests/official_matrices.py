"""Croatia's and Kazakhstan's published supply and use tables, cut out in the plain layout."""

import pandas as pd

_CROATIAN_TITLE_ROWS = {
    "supply": 4,
    "purchasers": 86,
    "basic": 173,
    "imported": 352,
    "symmetric": 429,
    "symmetric_domestic": 520,
}
_EUROSTAT_NAMES = {
    "P3_S14": "households",
    "P3_S15": "npish",
    "P3_S13": "government",
    "P5": "capital_formation",
    "P6": "exports",
    "P7": "imports",
    "P118": "margins",
    "D21_M_D31": "net_taxes",
    "D1": "wages",
    "B1G": "value_added",
    "P1": "output",
}
_KAZAKH_USES = {
    72: "households",
    73: "government",
    74: "npish",
    79: "capital_formation",
    80: "exports",
}


def croatia(official):
    sheet = pd.read_excel(official / "tables/Croatia_2010.xlsx", header=None, engine="calamine")
    codes = list(sheet.iloc[4, 2:67])
    names = {code: code for code in codes} | _EUROSTAT_NAMES
    tables = {}
    for name, title in _CROATIAN_TITLE_ROWS.items():
        body = sheet.iloc[title + 1 : title + (67 if name == "imported" else 82)]
        rows = body[0].astype(str).str.removeprefix("CPA_").map(names)
        columns = sheet.iloc[title].map(names)
        block = body.loc[rows.notna(), columns.notna()].astype(float)
        tables[name] = block.set_axis(list(rows.dropna())).set_axis(list(columns.dropna()), axis=1)
    return tables


def kazakhstan(official):
    book = pd.read_excel(official / "tables/KAZ_io_2024.xlsx", None, header=None, engine="calamine")
    codes = [code.strip() for code in book["1."].iloc[6:74, 1]]

    def cut(sheet, rows, columns):
        rows, columns = dict(enumerate(codes, 6)) | rows, dict(enumerate(codes, 3)) | columns
        block = book[sheet].loc[list(rows), list(columns)].astype(float)
        return block.rename(index=rows, columns=columns)

    supply = {72: "imports", 74: "margins", 75: "margins", 76: "net_taxes"}
    primary = {77: "net_taxes", 83: "value_added", 84: "output", 85: "imports"}
    return {
        "supply": cut("1.", {}, supply),
        "purchasers": cut("2.", {81: "value_added", 82: "output"}, _KAZAKH_USES),
        "margins": cut("3.", {}, _KAZAKH_USES) + cut("4.", {}, _KAZAKH_USES),
        "taxes": cut("5.", {}, _KAZAKH_USES),
        "basic": cut("6.", primary, _KAZAKH_USES),
        "imported": cut("7.", {}, _KAZAKH_USES),
    }
