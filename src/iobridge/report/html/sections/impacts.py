"""Type I and II multipliers, what each sector's loss would cost, and the sources of growth."""

import pandas as pd

from iobridge.report.html.bars import bars, stacked_bars
from iobridge.report.html.blocks import Block, Column, Grid, Prose, Tabs
from iobridge.report.html.numbers import decimals_for
from iobridge.report.html.subject import Subject
from iobridge.report.html.wording import capital, figures, label, plain, sentences

_MOST_MEASURES = 8
_MOST_LOSSES = 10
_CAUSES = {
    "intensity": "Value added per unit of output",
    "input_coefficients": "Inputs per unit of output",
}


def impacts(subject: Subject) -> list[Block]:
    return [*_multipliers(subject), *_extraction(subject), *_decomposition(subject)]


def _multipliers(subject: Subject) -> list[Block]:
    rows = subject.read("impacts/multipliers", year=subject.year)
    if rows.empty:
        return []
    measures = sorted(rows["measure"].unique(), key=lambda name: name != "value_added")
    groups = [
        (label(name), "", [_effects(subject, name, rows[rows["measure"] == name])])
        for name in measures[:_MOST_MEASURES]
    ]
    opening = sentences(
        "To size a project, multiply what it buys from a home sector by that sector's total. Type "
        "I counts the sector and its suppliers.",
        "Type II adds the spending of the wages paid on the way, and is the less certain."
        if "type_two" in set(rows["model"])
        else "",
        f"Shown: {_MOST_MEASURES} of {len(measures)} measures."
        if len(measures) > _MOST_MEASURES
        else "",
    )
    return [Prose(opening), Tabs(groups)]


def _effects(subject: Subject, measure: str, rows: pd.DataFrame) -> Grid:
    models = {name: each.set_index("sector") for name, each in rows.groupby("model")}
    first = models["type_one"].loc[subject.largest()]
    first = first.sort_values("total", ascending=False, kind="stable")
    parts = {"In the sector": first["direct"], "At suppliers": first["indirect"]}
    decimals = decimals_for(rows["total"][rows["sector"].isin(first.index)].abs().max())
    totals = {"Type I": figures(first["total"], decimals)}
    if "type_two" in models:
        second = models["type_two"].loc[first.index]
        parts["From wages spent"] = second["induced"]
        totals["Type II"] = figures(second["total"], decimals)
    names = {"type_one": "Type I", "type_two": "Type II"}
    assumed = [names[name] for name, each in models.items() if (each["status"] == "assumed").any()]
    unit = first["unit"].iloc[0] or "Per unit of final demand"
    columns: dict[str, Column] = {
        "Sector": subject.cells(first.index),
        capital(unit): stacked_bars(parts),
    }
    return Grid(
        f"Effect of final demand on {plain(measure)}",
        columns | totals,
        sentences(
            f"Resting partly on assumptions: {', '.join(assumed)}." if assumed else "",
            subject.selection(len(first)),
        ),
    )


def _extraction(subject: Subject) -> list[Block]:
    rows = subject.read("impacts/extraction", year=subject.year, measure="value_added")
    if rows.empty:
        return []
    rows = rows.nlargest(_MOST_LOSSES, "share")
    columns: dict[str, Column] = {
        "Sector": subject.cells(rows["sector"]),
        "Loss, % of all value added": bars(100 * rows["share"]),
        "%": figures(100 * rows["share"], 1),
        subject.unit: figures(rows["complete"]),
    }
    note = sentences(
        "The sector's own value added and that of its suppliers, in "
        f"{subject.money('impacts/extraction')}. Losses overlap, so do not add them up.",
        subject.selection(len(rows), "the largest losses"),
    )
    return [Grid("What would be lost if imports replaced a sector", columns, note)]


def _decomposition(subject: Subject) -> list[Block]:
    rows = subject.read("impacts/decomposition", measure="value_added")
    if rows.empty:
        return []
    causes = rows.groupby("cause")["change"].sum().sort_values(ascending=False, kind="stable")
    columns: dict[str, Column] = {
        "Change in": [_CAUSES.get(cause) or label(cause) for cause in causes.index],
        f"Contribution, {subject.unit}": bars(causes),
        subject.unit: figures(causes, signed=True),
    }
    title = f"Why value added changed from {rows['from_year'].iloc[0]} to {rows['to_year'].iloc[0]}"
    note = sentences(
        f"In {subject.money('impacts/decomposition')}.",
        "A table here is an estimate, so the split reflects the way it was made as well as the "
        "economy."
        if (rows["status"] != "observed").any()
        else "",
    )
    return [Grid(title, columns, note)]
