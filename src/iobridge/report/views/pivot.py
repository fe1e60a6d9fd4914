"""Turning one of a view's keys into columns."""

from dataclasses import replace

import numpy as np
import pandas as pd

from iobridge.errors import InputError, listed
from iobridge.report.views.view import UNIT_BY_ROW, View, in_reading_order
from iobridge.table import STATUSES


def pivoted(view: View, across: str) -> View:
    """A column for each label of `across`. Nothing is added up, and a gap stays a gap.

    Several columns of figures get a row each, told apart by the label `figure`. A row keeps its
    unit, its weakest status and all its warnings.
    """
    if across not in view.labels:
        raise InputError(f"{across} is no key of {view.name}. Pivot one of: {listed(view.labels)}.")
    if not view.figures:
        raise InputError(f"{view.name} has no figures here to pivot. Name a column of numbers.")
    prices, down = view.prices(), [key for key in view.labels if key != across]
    which = "measure" if "figure" in view.labels else "figure"
    cells = _one_figure_a_row(view, which)
    cells = in_reading_order(cells, down, view.names)
    down += [which] * (len(view.figures) > 1)
    if cells.duplicated([*down, across]).any():
        raise InputError(
            f"Several rows of {view.name} share their {listed(view.labels)}, and a pivot adds "
            "nothing up. Filter further, or leave out --pivot."
        )
    groups = [*down, *({"unit"} & {*cells})]
    rows = cells.groupby(groups, sort=False, dropna=False).ngroup() if groups else cells.index * 0
    heads = in_reading_order(cells[[across]].drop_duplicates(), [across], view.names)[across]
    places = np.asarray(rows), pd.Index(heads).get_indexer(cells[across])
    headings = _headings(heads, taken=[*groups, "name", "status", "warning"])

    def spread(values: pd.Series, gap: float) -> pd.DataFrame:
        matrix = np.full((places[0].max(initial=-1) + 1, len(headings)), gap)
        matrix[places] = values
        return pd.DataFrame(matrix, columns=headings)

    by_row = cells.groupby(places[0])
    stub = by_row[groups].first()
    frame = pd.concat(
        [stub[down], spread(cells["_value"], np.nan), stub.drop(columns=down)], axis=1
    )
    statuses = None
    if "status" in cells and {*cells["status"].unique()} <= {*STATUSES}:
        statuses = spread(pd.Index(STATUSES).get_indexer(cells["status"]), 0)
        frame["status"] = np.array(STATUSES)[statuses.max(axis=1).to_numpy(dtype=int)]
    if "warning" in cells:
        frame["warning"] = _warnings(cells, across).groupby(places[0]).agg(_joined)
    units = {view.units.get(name, "") for name in view.figures}
    return replace(
        view,
        frame=frame,
        labels=down,
        units=dict.fromkeys(headings, UNIT_BY_ROW if "unit" in frame else units.pop()),
        price_basis=prices,
        across=across,
        statuses=statuses,
    )


def _one_figure_a_row(view: View, which: str) -> pd.DataFrame:
    """The figures in `_value`, their column's name in `which`, and in `unit` any that differ."""
    frame, units = view.frame, {name: view.units.get(name, "") for name in view.figures}
    marks = frame[[*view.labels, *(name for name in ("status", "warning") if name in frame)]]
    parts = []
    for name, unit in units.items():
        part = marks.assign(_value=frame[name].astype(float))
        if len(units) > 1:
            part[which] = name
        if "unit" in frame or len(set(units.values())) > 1:
            part["unit"] = frame["unit"] if view.has_unit_by_row(name) else unit
        parts.append(part)
    return pd.concat(parts, ignore_index=True)


def _warnings(cells: pd.DataFrame, across: str) -> pd.Series:
    """Each cell's warning, with its column's label before it unless all columns have it."""
    texts = cells["warning"]
    general = cells.groupby("warning")[across].transform("nunique") == cells[across].nunique()
    return texts.where(general | (texts == ""), cells[across].astype(str) + ": " + texts)


def _joined(texts: pd.Series) -> str:
    return " ".join(filter(None, texts.unique()))


def _headings(labels: pd.Series, taken: list[str]) -> list[str]:
    """A sector may be called what another column is called."""
    return [f"{labels.name} {each}" if each in taken else str(each) for each in labels]
