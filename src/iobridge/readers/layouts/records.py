"""A long or a wide table of series as one row a figure."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from iobridge.errors import InputError, located
from iobridge.readers.figures import is_blank, is_figure
from iobridge.readers.layouts.header import TIME_FIELDS, Fields, Header, find_header
from iobridge.readers.layouts.labels import fold, relabelled, repeated, where_label
from iobridge.readers.layouts.periods import PER_YEAR, Period, parse_period, settled
from iobridge.readers.layouts.reading import Reading
from iobridge.readers.sheet import column_letters

Known = Callable[[str, str], object]


@dataclass(frozen=True)
class Records:
    """frame: a categorical column of published labels for each field, and then

    - `value`, NaN where it is missing;
    - `year`, `per_year` (1, 4 or 12) and `period`, counted from 1;
    - `at_row` and `at_column`, its place in the sheet.
    """

    frame: pd.DataFrame
    header: Header
    unread: list[str]
    """The headings of columns that hold figures but were not read."""


def read_records(reading: Reading, fields: Fields, known: Known) -> Records:
    """`known(field, label)` chooses among several columns that label a row."""
    header = find_header(reading, fields)
    rows, labels = _rows(reading, header, known)
    kept = [
        i
        for i in range(len(header.figures))
        if not any(reading.dropped(names[i]) for names in header.across.values())
    ]
    columns = np.array(header.figures)[kept]
    if not len(rows) or not kept:
        raise InputError(f"{reading.sheet.title}: no figure is left to read. Check its keys.")
    frame = _melted(reading, header, rows, labels, kept)
    frame["at_row"] = np.repeat(rows.astype(np.int32), len(columns))
    frame["at_column"] = np.tile(columns.astype(np.int32), len(rows))
    frame["value"] = reading.numbers(_block(reading, rows, columns)).ravel()
    frame = _without_headings(reading, frame, fields)
    frame = _dated(reading, frame)
    for name in set(reading.layout.filter) & {"year", *header.across}:
        years = frame[name].astype(str) if name == "year" else frame[name]
        frame = frame[reading.passing(pd.Categorical(years), name, reading.layout.filter[name])]
    return Records(frame, header, _unread(reading, header, rows))


def _rows(
    reading: Reading, header: Header, known: Known
) -> tuple[np.ndarray, dict[str, pd.Categorical]]:
    """The rows that the filters keep, and their labels by field."""
    rows = header.rows
    candidates = {
        name: [reading.labels(column, rows) for column in columns]
        for name, columns in header.columns.items()
    }
    kept = np.ones(len(rows), bool)
    for heading, wanted in reading.layout.filter.items():
        if heading == "year" or heading in header.across:
            continue
        column = header.columns.get(heading, [reading.column(heading, header.headings)])[0]
        if column is not None:
            kept[kept] = reading.passing(reading.labels(column, rows)[kept], heading, wanted)
        elif heading in reading.own.filter:
            raise reading.no_column(heading, header.headings, "filter")
    if reading.layout.drop:
        others = [reading.labels(each, rows) for each in header.others if each < header.figures[0]]
        for labels in others + [each for found in candidates.values() for each in found]:
            kept &= ~where_label(labels, reading.dropped)
    if header.across:
        kept &= ~is_blank(_block(reading, rows, header.figures)).all(axis=1)
    chosen = {
        name: _chosen(found, lambda label, name=name: reading.renamed(label) or known(name, label))  # type: ignore[misc]
        for name, found in candidates.items()
    }
    return rows[kept], {name: labels[kept] for name, labels in chosen.items()}


def _chosen(candidates: list[pd.Categorical], known: Callable[[str], object]) -> pd.Categorical:
    """For each row the first label that is known, or else the first that is not blank."""
    if len(candidates) == 1:
        return candidates[0]
    merit = [2 * where_label(each, known) + (each != "") for each in candidates]
    count = len(candidates[0])
    return union_categoricals(candidates)[np.argmax(merit, axis=0) * count + np.arange(count)]


def _melted(
    reading: Reading,
    header: Header,
    rows: np.ndarray,
    labels: dict[str, pd.Categorical],
    kept: list[int],
) -> pd.DataFrame:
    count = len(rows) * len(kept)
    columns = {name: repeated(label, count) for name, label in reading.layout.constants.items()}
    columns |= {name: each.repeat(len(kept)) for name, each in labels.items()}
    for name, names in header.across.items():
        columns[name] = pd.Categorical(names)[np.tile(kept, len(rows))]
    return pd.DataFrame(columns, copy=False)


def _block(reading: Reading, rows: np.ndarray, columns: np.ndarray | list[int]) -> pd.DataFrame:
    cells = reading.sheet.cells[list(columns)]
    unbroken = len(rows) and rows[-1] - rows[0] + 1 == len(rows)
    return cells.loc[rows[0] : rows[-1]] if unbroken else cells.loc[rows]


def _without_headings(reading: Reading, frame: pd.DataFrame, fields: Fields) -> pd.DataFrame:
    """A row with neither a figure nor all its labels is a heading or a note."""
    time = next(name for name in TIME_FIELDS if name in frame)
    for name in [time, *fields.required]:
        unlabelled = (frame[name] == "").to_numpy()
        if not unlabelled.any():
            continue
        if (found := unlabelled & (frame["value"].fillna(0.0) != 0).to_numpy()).any():
            raise InputError(
                f"{_place(reading, frame, found)}: this figure has no {name}. Fill it in, or set "
                f"{reading.key('fill_down')} to true if a blank repeats the label above."
            )
        frame = frame[~unlabelled]
    return frame


def _dated(reading: Reading, frame: pd.DataFrame) -> pd.DataFrame:
    times = [name for name in TIME_FIELDS if name in frame]
    codes = np.zeros(len(frame), np.int64)
    for name in times:
        labels = relabelled(frame[name], str)
        codes = codes * len(labels.categories) + labels.codes
    codes, distinct = pd.factorize(codes) if len(times) > 1 else (codes, range(codes.max() + 1))
    examples = np.zeros(len(distinct), np.int64)
    examples[codes] = np.arange(len(codes))
    texts = frame[times].iloc[examples].to_dict("records")
    periods = [_period(text) for text in texts]
    if None in periods:
        faulty = periods.index(None)
        raise InputError(
            f'{_place(reading, frame, codes == faulty)}: "{" ".join(texts[faulty].values())}" is '
            "not a year, a quarter or a month. Write it as 2023, 2023-Q1 or 2023-01, or list it "
            f"in {reading.key('drop')}."
        )
    with located(reading.sheet.title):
        parts = [(year, PER_YEAR[kind], n) for year, kind, n in settled(filter(None, periods))]
    year, per_year, number = np.array(parts, np.int16).T
    return frame.drop(columns=times).assign(
        year=year[codes], per_year=per_year[codes], period=number[codes]
    )


def _period(labels: dict[str, str]) -> Period | None:
    """The finest period that a row's columns of time name."""
    year = labels.get("year") or labels.get("period", "")
    for name, mark in (("month", "M"), ("quarter", "Q"), ("period", "")):
        if (label := labels.get(name, "")) and label != year:
            bare = label.isdecimal() or set(fold(label)) <= set("ivx")
            return parse_period(label) or parse_period(f"{year} {mark if bare else ''} {label}")
    return parse_period(year)


def _unread(reading: Reading, header: Header, rows: np.ndarray) -> list[str]:
    if "year" not in header.across:
        return []
    right = [column for column in header.others if column > header.figures[0]]
    filled = is_figure(reading.sheet.cells.loc[rows[:1000], right], signs=False).any(axis=0)
    names = [header.names[each] or column_letters(each) for each in np.array(right, int)[filled]]
    return [name for name in names if not reading.dropped(name)]


def _place(reading: Reading, frame: pd.DataFrame, among: np.ndarray) -> str:
    first = int(among.argmax())
    return reading.sheet.place(frame["at_row"].iloc[first], frame["at_column"].iloc[first])
