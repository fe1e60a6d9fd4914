"""Small raw files for the tests of ingest, and the forms in which people save them."""

import csv
import io
import re

import openpyxl

from iobridge.config.inputs import Source
from iobridge.steps.ingest import read_input


def read(folder, name, content, year=2020, **keys):
    """The cells and notes of an input whose file holds this text or these bytes."""
    path = folder / f"{name}.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_input(name, Source.model_validate({"path": path} | keys), year)


def values(cells):
    """Each figure by its labels. Rows of one plain name are added, as later steps add them."""
    labels = [
        key for key in cells if key not in ("name", "value", "unit", "source", "file", "cell")
    ]
    return cells.groupby(labels)["value"].sum().to_dict()


def said(notes, kind="warning"):
    return " ".join(note.text for note in notes if note.kind == kind)


def as_text(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def as_workbook(rows):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(saved)
    return saved.getvalue()


def _changed(rows, kind, change):
    return [[change(cell) if type(cell) is kind else cell for cell in row] for row in rows]


def _grouped(rows, thousands, decimal):
    marks = str.maketrans({",": thousands, ".": decimal})
    return _changed(rows, float, lambda figure: f"{figure:,.2f}".translate(marks))


def _dressed(rows):
    titles = [["National Bureau of Statistics"], ["Table 3, 2020", "million lei"], []]
    notes = [[], ["* Preliminary data"], ["Source: NBS", "2024"]]
    return titles + rows + notes


def _spaced(rows):
    return [[], *([None, *row[:2], None, *row[2:]] for row in [*rows[:2], [], *rows[2:]])]


def _typed(cell):
    return int(cell) if re.fullmatch(r"\d+", cell) else cell


# In the rows that these take, a figure is a float, a year an int, and all else text.
SAVED_FORMS = {
    "byte-order mark": lambda rows: as_text(rows).encode("utf-8-sig"),
    "UTF-16 with tabs": lambda rows: as_text(rows, "\t").encode("utf-16"),
    "Windows-1250": lambda rows: as_text([["Producţia în preţuri curente"], *rows]).encode(
        "cp1250"
    ),
    "Windows-1251": lambda rows: as_text([["Выпуск в текущих ценах"], *rows]).encode("cp1251"),
    "decimal commas": lambda rows: as_text(_grouped(rows, "", ","), ";"),
    "spaces between thousands": lambda rows: as_text(_grouped(rows, "\xa0", ","), ";"),
    "dots between thousands": lambda rows: as_text(_grouped(rows, ".", ","), ";"),
    "commas between thousands": lambda rows: as_text(_grouped(rows, ",", ".")),
    "sep line": lambda rows: "sep=;\r\n" + as_text(rows, ";"),
    "titles and footnotes": lambda rows: as_text(_dressed(rows)),
    "empty rows and columns": lambda rows: as_text(_spaced(rows)),
    "stray spaces": lambda rows: as_text(_changed(rows, str, lambda cell: f" {cell}\xa0 ")),
    "capitals": lambda rows: as_text(_changed(rows, str, str.upper)),
    "starred years": lambda rows: as_text(_changed(rows, int, lambda year: f"{year}*")),
    "years as floats": lambda rows: as_text(_changed(rows, int, float)),
    "Cyrillic look-alikes": lambda rows: as_text(
        _changed(rows, str, lambda cell: {"A": "А", "C": "С", "B-E": "В–Е"}.get(cell, cell))
    ),
    "rows in another order": lambda rows: as_text([rows[0], *rows[:0:-1]]),
    "workbook": lambda rows: as_workbook(_changed(rows, str, _typed)),
    "dressed workbook": lambda rows: as_workbook(_dressed(_spaced(rows))),
}
