"""How many steps spending and supply take to leave the chain of production."""

from iobridge.report.html.bars import paired_bars
from iobridge.report.html.blocks import Block, Grid, Prose
from iobridge.report.html.numbers import number
from iobridge.report.html.subject import Subject
from iobridge.report.html.wording import figures, sentences


def absorption(subject: Subject) -> list[Block]:
    rows = subject.read("structure/absorption", year=subject.year, basis="domestic")
    if rows.empty:
        return []
    steps = rows.pivot(index="sector", columns="chain", values="steps")
    furthest = steps["forward"].idxmax()
    opening = (
        "Followed backward, a unit of spending passes from supplier to supplier until it ends as "
        "income, taxes or imports. Followed forward, a unit of supply passes from customer to "
        f"customer until it reaches a final user. {subject.name(furthest)} is furthest from final "
        f"use, at {number(steps.loc[furthest, 'forward'], 1)} steps."
    )
    shown = steps.loc[subject.largest()].sort_values("forward", ascending=False, kind="stable")
    chains = {"Forward": shown["forward"], "Backward": shown["backward"]}
    valid = rows.groupby("chain")["valid"].all()
    note = sentences(
        "The last column follows Naval (2019).",
        *(
            f"The {chain} chain has negative probabilities here, so its steps are not true "
            "waiting times."
            for chain in valid.index[~valid]
        ),
        subject.selection(len(shown)),
    )
    columns = {name: figures(values, 2) for name, values in chains.items()}
    grid = Grid(
        f"Expected steps through home production, {subject.year}",
        {
            "Sector": subject.cells(shown.index),
            "Steps": paired_bars(chains),
            **columns,
            "Published chain": figures(shown["published"], 2),
        },
        note,
    )
    return [Prose(opening), grid]
