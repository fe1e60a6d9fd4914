"""The geometry of line and scatter plots, which blocks.html draws as SVG."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import pandas as pd

from iobridge.report.html.axes import Axis
from iobridge.report.html.blocks import Block

_LEFT, _TOP, _RIGHT, _BOTTOM = 50, 24, 16, 40
_LETTER, _LINE = 7, 12
_MOST_YEARS = 6

Box = tuple[float, float, float, float]


class Dot(NamedTuple):
    x: float
    y: float
    radius: float
    style: str
    name: str


class Label(NamedTuple):
    x: float
    y: float
    text: str
    style: str = ""


@dataclass(frozen=True)
class Plot(Block):
    """All positions are in the picture's own units, from its top left corner."""

    macro = "plot"
    title: str
    size: tuple[int, int]
    note: str = ""
    rules: list[tuple[Box, str]] = field(default_factory=list)
    lines: list[tuple[str, str]] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    legend: list[tuple[str, str]] = field(default_factory=list)

    def x(self, share: float) -> float:
        return round(_LEFT + share * (self.size[0] - _LEFT - _RIGHT), 1)

    def y(self, share: float) -> float:
        return round(_TOP + (1 - share) * (self.size[1] - _TOP - _BOTTOM), 1)


def line_plot(title: str, unit: str, series: Mapping[str, pd.Series], note: str = "") -> Plot:
    """Series by year. Lines differ in dashes as well as in colour."""
    values = pd.concat(series.values())
    first, last = int(values.index.min()), int(values.index.max())
    span, axis = max(last - first, 1), Axis.over(values.min(), values.max())
    years = range(first, last + 1, math.ceil((span + 1) / _MOST_YEARS))
    plot = Plot(title, (340, 220), note)
    _draw_axes(plot, ("Year", [((year - first) / span, str(year)) for year in years]), (unit, axis))
    for position, (name, line) in enumerate(series.items()):
        points = (
            f"{plot.x((year - first) / span)},{plot.y(axis.share(value))}"
            for year, value in line.items()
        )
        plot.lines.append((f"c{position}", " ".join(points)))
        plot.legend.append((f"stroke c{position}", name))
    return plot


def quadrant_plot(
    title: str, points: pd.DataFrame, titles: tuple[str, str], note: str = ""
) -> Plot:
    """Points about (1, 1), with the columns x, y, weight, style, name and label, largest first."""
    across, up = (
        Axis.over(min(points[c].min(), 0.95), max(points[c].max(), 1.05), 7) for c in "xy"
    )
    plot = Plot(title, (410, 380), note)
    _draw_axes(plot, (titles[0], across.ticks), (titles[1], up))
    middle = plot.x(across.share(1)), plot.y(up.share(1))
    plot.rules.append(((middle[0], plot.y(0), middle[0], plot.y(1)), "mean"))
    plot.rules.append(((plot.x(0), middle[1], plot.x(1), middle[1]), "mean"))
    for row in points.itertuples():
        radius = round(2.5 + 8 * math.sqrt(row.weight / points["weight"].max()), 1)
        place = plot.x(across.share(row.x)), plot.y(up.share(row.y))
        plot.dots.append(Dot(*place, radius, row.style, row.name))
    taken = [(x - r, y - r, x + r, y + r) for x, y, r, *_ in plot.dots]
    for dot, text in zip(plot.dots, points["label"], strict=True):
        if text and (box := _free_place(plot, dot, len(text) * _LETTER, taken)):
            taken.append(box)
            # The width is a guess, so the text hangs from the end that is next to its dot.
            x = min(max(dot.x, box[0]), box[2])
            anchor = "start" if x > dot.x else "end" if x < dot.x else ""
            plot.labels.append(Label(round(x, 1), round(box[3] - 2, 1), text, anchor))
    return plot


def _draw_axes(
    plot: Plot, across: tuple[str, list[tuple[float, str]]], up: tuple[str, Axis]
) -> None:
    for share, text in up[1].ticks:
        plot.rules.append(((plot.x(0), plot.y(share), plot.x(1), plot.y(share)), "faint"))
        plot.labels.append(Label(_LEFT - 6, plot.y(share) + 4, text, "tick end"))
    plot.labels.extend(Label(plot.x(at), plot.y(0) + 17, text, "tick") for at, text in across[1])
    plot.labels.append(Label(plot.x(0.5), plot.size[1] - 5, across[0], "tick"))
    plot.labels.append(Label(0, 11, up[0], "tick start"))


def _free_place(plot: Plot, dot: Dot, width: float, taken: list[Box]) -> Box | None:
    """A box beside the dot that covers nothing. Without one the dot goes unlabelled."""
    for dx, dy in ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)):
        left = dot.x + dx * (dot.radius + 1 + width / 2) - width / 2
        top = dot.y + dy * (dot.radius + 1 + _LINE / 2) / (1 + abs(dx) / 2) - _LINE / 2
        box = left, top, left + width, top + _LINE
        clear = all(box[2] < a or box[0] > c or box[3] < b or box[1] > d for a, b, c, d in taken)
        if clear and left > _LEFT and box[2] < plot.size[0]:
            return box
    return None
