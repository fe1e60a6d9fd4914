"""Each scenario by sector, with its intervals and what drives them."""

import pandas as pd

from iobridge.models.bridge.intervals import NOTHING, TABLE
from iobridge.report.html.bars import bars
from iobridge.report.html.blocks import Block, Grid, Prose, Row, Tabs
from iobridge.report.html.outcomes import NEGLIGIBLE, Outcome, finding
from iobridge.report.html.subject import MOST_SCENARIOS, Subject
from iobridge.report.html.wording import capital, figures, label, ranges, response, sentences
from iobridge.table import EXPENDITURE_SIGNS


def scenarios(subject: Subject, outcomes: list[Outcome]) -> list[Block]:
    if not outcomes:
        return []
    drivers = subject.read("scenarios/drivers", method="consistent", variable="gdp")
    groups = [
        (each.name, each.description, _scenario(subject, each, drivers))
        for each in outcomes[:MOST_SCENARIOS]
    ]
    opening = sentences(
        "A shock to the whole economy moves GDP and its parts through the fitted equations, and "
        "the table carries each change to the sectors and their suppliers. A shock to one sector "
        "goes through the table alone, with no feedback from incomes.",
        f"Amounts are in {subject.money('scenarios/sectors')}.",
        f"Shown: the first {MOST_SCENARIOS} of {len(outcomes)} scenarios."
        if len(outcomes) > MOST_SCENARIOS
        else "",
    )
    return [Prose(opening), Tabs(groups)]


def _scenario(subject: Subject, outcome: Outcome, drivers: pd.DataFrame) -> list[Block]:
    swings = drivers[drivers["scenario"] == outcome.name].set_index("input")["swing"]
    return [
        Prose(finding(subject, outcome), "lead"),
        *([Prose(outcome.warning, "caution")] if outcome.warning else []),
        _sectors(subject, outcome),
        Row([_aggregates(subject, outcome), *_drivers(outcome, swings)]),
    ]


def _sectors(subject: Subject, outcome: Outcome) -> Grid:
    rows = outcome.most_affected
    decimals = 1 if rows["percent"].abs().max() >= 2 else 2
    return Grid(
        "Output by sector",
        {
            "Sector": subject.cells(rows.index),
            "Change in output, %": bars(rows["percent"], rows["low"], rows["high"]),
            "%": figures(rows["percent"], decimals, signed=True),
            outcome.interval: ranges(rows["low"], rows["high"], decimals),
            subject.unit: figures(rows["output"], signed=True),
            "Main doubt": [_input(each, short=True) for each in rows["driver"].fillna(NOTHING)],
        },
        sentences(
            "The main doubt is the equation, or the table, that alone widens the interval most.",
            subject.selection(len(rows), "the largest changes in money"),
        ),
    )


def _aggregates(subject: Subject, outcome: Outcome) -> Grid:
    order = ["gdp", *EXPENDITURE_SIGNS, "final_demand"]
    rows = outcome.aggregates.loc[[name for name in order if name in outcome.aggregates.index]]
    return Grid(
        "GDP and its parts",
        {
            "Series": [label(name) for name in rows.index],
            "%": figures(rows["percent"], 2, signed=True),
            outcome.interval: ranges(rows["low"], rows["high"], 2),
            subject.unit: figures(rows["change"], signed=True),
        },
    )


def _drivers(outcome: Outcome, swings: pd.Series) -> list[Grid]:
    gdp = outcome.gdp
    widths = (100 * swings / gdp["baseline"]).sort_values(ascending=False, kind="stable")
    widths = widths[widths >= NEGLIGIBLE]
    if widths.empty:
        return []
    explosive = int(gdp["explosive"])
    return [
        Grid(
            "What drives the interval of GDP",
            {
                "Response or input": [_input(name) for name in widths.index],
                "Width, % of GDP": bars(widths),
                "%": figures(widths, 2),
            },
            f"The interval's width if only that input were in doubt. Of {int(gdp['draws']):,} "
            f"draws, {f'{explosive:,}' if explosive else 'none'} had explosive feedback"
            f"{' and were left out' if explosive else ''}.",
        )
    ]


def _input(name: str, *, short: bool = False) -> str:
    if name in (NOTHING, TABLE):
        return "–" if name == NOTHING else "The table"
    equation, _, regressor = name.partition(" on ")
    return label(equation) if short else capital(response(equation, regressor))
