"""What is known of one year: the figures that its table must meet."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from iobridge.notes import Note
from iobridge.table import Table

MONEY_MEASURES = ("value_added", "output", "intermediate_consumption")
FISIM, TOTAL = "FISIM", "TOTAL"


class Control(NamedTuple):
    """A measure of one sector or of a group. `members` are positions among the table's sectors."""

    measure: str
    label: str
    members: np.ndarray
    value: float
    place: str = ""

    @property
    def name(self) -> str:
        return f"{self.measure} of {self.label}"


class Adjustment(NamedTuple):
    """A published figure, and what was used in its place."""

    item: str
    stated: float
    used: float


@dataclass
class Controls:
    """Figures that agree with one another. What is not known is None, or absent.

    uses: the total of one final use, or of several together, at purchasers' prices.
    published: for output and value added, the sectors whose own figure is met as published.
    """

    sectors: list[Control] = field(default_factory=list)
    uses: dict[tuple[str, ...], float] = field(default_factory=dict)
    imports: float | None = None
    net_taxes: float | None = None
    gdp: float | None = None
    published: dict[str, np.ndarray] = field(default_factory=dict)
    adjustments: list[Adjustment] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

    def of(self, measure: str) -> list[Control]:
        """The controls of one measure, from the widest group to the narrowest."""
        found = [each for each in self.sectors if each.measure == measure]
        return sorted(found, key=lambda each: -len(each.members))

    @property
    def totals(self) -> dict[str, float]:
        """The known totals of the whole economy, by name."""
        named = {" + ".join(uses): total for uses, total in self.uses.items()}
        others = {"imports": self.imports, "net_taxes": self.net_taxes, "gdp": self.gdp}
        return named | {name: total for name, total in others.items() if total is not None}


def beside(table: Table, figures: Iterable[Control]) -> list[tuple[Control, float]]:
    """Each figure of output, inputs or value added, with what the table has for it."""
    value_added, output = table.value_added.to_numpy(), table.output.to_numpy()
    measures = dict(zip(MONEY_MEASURES, (value_added, output, output - value_added), strict=True))
    return [
        (each, measures[each.measure][each.members].sum())
        for each in figures
        if each.measure in measures and len(each.members)
    ]


def amount(value: float) -> str:
    """A sum of money in a message."""
    return f"{value:,.1f}" if abs(value) >= 100 else f"{value:.4g}"
