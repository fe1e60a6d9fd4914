"""How much of an effect stays in each region, its key sectors, and what funds do."""

import pandas as pd

from iobridge.report.html.bars import stacked_bars
from iobridge.report.html.blocks import Block, Cell, Column, Grid, Prose
from iobridge.report.html.subject import Subject
from iobridge.report.html.wording import figures, sentences

_MOST_REGIONS = 60
_MOST_FUNDS = 10


def regions(subject: Subject) -> list[Block]:
    multipliers = subject.read("regions/multipliers", measure="value_added")
    if multipliers.empty:
        return []
    caution = (
        "Trade between regions is not observed. It is estimated from where each sector lies, so "
        "these results are indicative."
    )
    funds = subject.read("regions/funds")
    each_fund = list(funds.groupby("fund"))[:_MOST_FUNDS] if len(funds) else []
    return [
        Prose(caution, "caution"),
        _spillovers(subject, multipliers),
        *(_fund(subject, str(name), rows) for name, rows in each_fund),
    ]


def _spillovers(subject: Subject, multipliers: pd.DataFrame) -> Grid:
    sizes = multipliers.groupby("region")["level"].sum()
    shown = sizes.nlargest(_MOST_REGIONS)
    effects = subject.read("regions/spillovers", measure="value_added")
    own = effects[effects["region"] == effects["affected_region"]].set_index("region")
    kept = 100 * own["share"].reindex(shown.index)
    key = multipliers[multipliers["key"]].sort_values("level", ascending=False, kind="stable")
    names = {region: subject.names(rows["sector"], 3) for region, rows in key.groupby("region")}
    return Grid(
        "Where the value added goes when demand for a region's products rises",
        {
            "Region and its key sectors": [Cell(r, detail=names.get(r, "")) for r in shown.index],
            "Share of the effect, %": stacked_bars({"Stays": kept, "Goes elsewhere": 100 - kept}),
            "Stays, %": figures(kept, 1),
            "Size, % of the nation": figures(100 * shown / sizes.sum(), 1),
        },
        _selection(len(sizes)),
    )


def _fund(subject: Subject, name: str, rows: pd.DataFrame) -> Grid:
    sums = rows.groupby(["measure", "region"])[["direct", "indirect", "total"]].sum()
    gained = sums.loc["value_added"].nlargest(_MOST_REGIONS, "total")
    parts = {"Direct": gained["direct"], "At suppliers": gained["indirect"]}
    columns: dict[str, Column] = {
        "Region": list(gained.index),
        f"Value added, {subject.unit}": stacked_bars(parts),
        "Value added": figures(gained["total"]),
        "Allocation": figures(sums.loc["spending", "total"].reindex(gained.index)),
    }
    note = f"In {subject.money('regions/funds')}. Nobody is taxed to pay for the fund."
    return Grid(f"The fund “{name}”", columns, sentences(note, _selection(len(sums.loc["output"]))))


def _selection(count: int) -> str:
    return (
        f"Shown: the largest {_MOST_REGIONS} of {count} regions." if count > _MOST_REGIONS else ""
    )
