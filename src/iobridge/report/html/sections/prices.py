"""What cost shocks do to producer and consumer prices."""

import pandas as pd

from iobridge.report.html.bars import stacked_bars
from iobridge.report.html.blocks import Block, Grid, Prose, Tabs
from iobridge.report.html.numbers import percent
from iobridge.report.html.subject import MOST_SCENARIOS, Subject, most_affected
from iobridge.report.html.wording import figures, sentences


def prices(subject: Subject) -> list[Block]:
    producers = subject.read("prices/cost_push")
    if producers.empty:
        return []
    settings = subject.config.price_scenarios
    consumers = subject.read("prices/consumer_prices").set_index("scenario")
    groups = []
    for name, rows in list(producers.groupby("scenario"))[:MOST_SCENARIOS]:
        blocks: list[Block] = [_sectors(subject, rows.set_index("sector"))]
        if name in consumers.index:
            blocks.insert(0, Prose(_consumers(consumers.loc[name]), "lead"))
        title = settings[name].description or name
        groups.append((title, title, blocks))
    opening = sentences(
        "Each sector passes higher costs on in full, and no buyer switches to something cheaper. "
        "Wages do not chase prices unless the scenario says so.",
        f"Shown: the first {MOST_SCENARIOS} scenarios."
        if producers["scenario"].nunique() > MOST_SCENARIOS
        else "",
    )
    return [Prose(opening), Tabs(groups)]


def _consumers(row: pd.Series) -> str:
    change, home, imported = (percent(100 * row[name]) for name in ("change", "home", "imported"))
    parts = f": {home} through home products and {imported} through imports"
    return f"Consumer prices change by {change}{parts if row['imported'] else ''}."


def _sectors(subject: Subject, rows: pd.DataFrame) -> Grid:
    shown = 100 * rows.loc[most_affected(rows["change"]), ["change", "direct"]]
    parts = {"Own costs or set price": shown["direct"]}
    parts["Through suppliers"] = shown["change"] - shown["direct"]
    assumed = (rows["status"] == "assumed").any()
    return Grid(
        "Producer prices",
        {
            "Sector": subject.cells(shown.index),
            "Change in price, %": stacked_bars(parts),
            "Total, %": figures(shown["change"], 2, signed=True),
            "Through suppliers, %": figures(parts["Through suppliers"], 2, signed=True),
        },
        sentences(
            "These figures rest partly on assumptions." if assumed else "",
            subject.selection(len(shown), "the largest changes"),
        ),
    )
