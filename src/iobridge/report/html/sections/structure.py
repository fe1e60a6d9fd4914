"""Key sectors, multipliers and the heat map of the table."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from iobridge.report.html.bars import bars
from iobridge.report.html.blocks import Block, Cell, Grid, Points, Prose, Row
from iobridge.report.html.numbers import number
from iobridge.report.html.plots import Plot, quadrant_plot
from iobridge.report.html.subject import MOST_ROWS, Subject
from iobridge.report.html.wording import clipped, figures, sentences

_MOST_DOTS = 150
_MOST_NAMED = 5
_ROLES = {
    "key": ("c0", "Key sectors", "Strong ties both ways"),
    "backward": ("c1", "Strong buyers", "Their growth pulls suppliers along"),
    "forward": ("c2", "Strong suppliers", "Many others depend on them"),
    "weak": ("c3", "Weakly linked", "Below the average both ways"),
}
# Where each shade begins, in percent of the buyer's output.
_SHADES = (0.1, 0.5, 1, 2, 5, 10, 20)


@dataclass(frozen=True)
class HeatMap(Block):
    """`rows` holds, for each seller and buyer, a shade and the figure."""

    macro = "heat_map"
    title: str
    sectors: list[Cell]
    codes: list[str]
    rows: list[list[tuple[str, str]]]
    legend: list[tuple[str, str]]
    note: str


def key_sectors(subject: Subject) -> list[Block]:
    where = {"year": subject.year, "basis": "domestic"}
    output = subject.table.output.sort_values(ascending=False, kind="stable")
    active = output.index[output > 0]
    linkages = subject.read("structure/linkages", **where).set_index("sector").loc[active]
    multipliers = subject.read("structure/multipliers", **where).set_index("sector")
    roles = [
        Cell(f"{name}.", detail=f"{meaning}: {_members(subject, members)}.")
        for role, (_, name, meaning) in _ROLES.items()
        if len(members := linkages.index[linkages["role"] == role])
    ]
    opening = (
        "A sector's backward linkage measures how much it draws on the rest of the economy, and "
        "its forward linkage how much the rest draws on it. Both are 1 for the average sector."
    )
    return [
        Prose(opening),
        Row([_plot(subject, linkages.head(_MOST_DOTS)), Points("", roles)]),
        _multipliers(subject, multipliers.loc[subject.largest()], linkages),
    ]


def heat_map(subject: Subject) -> list[Block]:
    table, sectors = subject.table, subject.largest()
    output = table.output[sectors]
    shares = (100 * table.domestic.loc[sectors, sectors] / output.where(output != 0)).fillna(0.0)
    rows = [[(_shade(value), number(value, 1)) for value in row] for row in shares.to_numpy()]
    legend = [(_shade(start), f"{start:g}") for start in (0, *_SHADES)]
    if (shares < 0).to_numpy().any():
        legend.insert(0, (_shade(-1), "negative"))
    note = sentences(
        "Rows sell and columns buy. Imported inputs are not included.",
        subject.selection(len(sectors)),
    )
    title = f"Home-made inputs, in percent of the buyer's output, {subject.year}"
    codes = [clipped(sector, 14) for sector in sectors]
    return [
        *_strongest_link(subject, shares),
        HeatMap(title, subject.cells(sectors), codes, rows, legend, note),
    ]


def _members(subject: Subject, sectors: pd.Index) -> str:
    most = MOST_ROWS if len(subject.table.sectors) <= MOST_ROWS else _MOST_NAMED
    cells = subject.cells(sectors[:most])
    names = [f"{cell.text} ({cell.code})" if cell.code else cell.text for cell in cells]
    return "; ".join(names) + (f"; and {len(sectors) - most:,} more" if len(sectors) > most else "")


def _plot(subject: Subject, linkages: pd.DataFrame) -> Plot:
    sectors = linkages.index
    points = pd.DataFrame(
        {
            "x": linkages["backward"],
            "y": linkages["forward"],
            "weight": subject.table.output[sectors],
            "style": [_ROLES[role][0] for role in linkages["role"]],
            "name": [subject.name(sector) for sector in sectors],
            "label": [clipped(s, 14) if i < MOST_ROWS else "" for i, s in enumerate(sectors)],
        }
    )
    titles = "Backward linkage, average = 1", "Forward linkage, average = 1"
    note = "Larger circles have more output."
    if len(sectors) == _MOST_DOTS:
        note = sentences(note, subject.selection(_MOST_DOTS))
    plot = quadrant_plot(f"Linkages at home, {subject.year}", points, titles, note)
    plot.legend.extend((f"round {style}", name) for style, name, _ in _ROLES.values())
    return plot


def _multipliers(subject: Subject, rows: pd.DataFrame, linkages: pd.DataFrame) -> Grid:
    rows = rows.sort_values("output", ascending=False, kind="stable")
    linkages = linkages.reindex(rows.index)
    return Grid(
        "What one unit of final demand for a sector's home product brings",
        {
            "Sector": subject.cells(rows.index),
            "Output, per unit of demand": bars(rows["output"]),
            "Output": figures(rows["output"], 2),
            "Value added": figures(rows["value_added"], 2),
            "Imported inputs": figures(rows["imports"], 2),
            "Backward linkage": figures(linkages["backward"], 2),
            "Forward linkage": figures(linkages["forward"], 2),
        },
        sentences(
            "Output counts a product again at each stage, so value added is the better guide to "
            "GDP.",
            subject.selection(len(rows)),
        ),
    )


def _shade(share: float) -> str:
    return "negative" if share < 0 else f"h{np.searchsorted(_SHADES, share, side='right')}"


def _strongest_link(subject: Subject, shares: pd.DataFrame) -> list[Block]:
    between = shares.where(~np.eye(len(shares), dtype=bool), 0.0).stack()
    if between.max() <= 0:
        return []
    seller, buyer = (subject.name(each) for each in between.idxmax())
    text = (
        "Each column is a sector's recipe: the darker a cell, the more it needs of that row's "
        f"product. In the strongest link shown between two sectors, {buyer} spends "
        f"{number(between.max(), 1)}% of the value of its output on {seller}."
    )
    return [Prose(text)]
