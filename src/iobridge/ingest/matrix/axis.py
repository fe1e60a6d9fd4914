"""The rows or the columns of a published matrix, and the test of a total against its parts."""

from dataclasses import dataclass, field

import numpy as np

from iobridge.errors import InputError
from iobridge.ingest.matrix.labelled_matrix import Grid
from iobridge.ingest.matrix.lines import SIDES, Line
from iobridge.ingest.rounding import TOLERATED, rounding_gap
from iobridge.notes import Note

# The roles of lines that do not reach the artefact.
CHECKED, LEFT_OUT = "checked", "left_out"


@dataclass
class Side:
    """The rows (axis 0) or the columns of a matrix, as they run across the other side's sectors.

    confirmed: for each of those sectors, whether a total over all sectors holds to rounding.
    remainder: a total over the sectors, and what it holds beyond them, along the whole line.
    """

    grid: Grid
    axis: int
    lines: list[Line]
    across: np.ndarray
    step: float
    notes: list[Note] = field(default_factory=list)
    remainder: tuple[int, np.ndarray] | None = None

    def __post_init__(self) -> None:
        self.whole = self.grid.values.T if self.axis else self.grid.values
        self.values = self.whole[:, self.across]
        self.values[np.isnan(self.values)] = 0.0
        self.confirmed = np.zeros(len(self.across), bool)

    @property
    def value_added_is_in_parts(self) -> bool:
        """Whether value added is given as taxes and surplus, to which wages are to be added."""
        kept = [self.lines[i].term for i in self.having("value_added")]
        return bool(kept) and all(term and term.wholes for term in kept)

    def having(self, *roles: str) -> list[int]:
        return [i for i, line in enumerate(self.lines) if line.role in roles]

    def added(self, *roles: str) -> np.ndarray:
        return self.values[self.having(*roles)].sum(axis=0)

    def gaps(self, total: int, parts: np.ndarray) -> np.ndarray:
        """By how much each cell of a total misses, beyond rounding. A blank one does not."""
        stated = self.whole[total, self.across]
        allowed = rounding_gap(stated, len(self.lines), self.step)
        return np.nan_to_num(np.maximum(np.abs(stated - parts) - allowed, 0.0))

    def require(self, total: int, parts: np.ndarray) -> None:
        gaps, stated = self.gaps(total, parts), self.values[total]
        if not gaps.any():
            return
        worst = int(np.argmax(np.where(gaps > 0, gaps - TOLERATED * np.abs(stated), -np.inf)))
        cell = (self.across[worst], total) if self.axis else (total, self.across[worst])
        text = (
            f'{self.grid.place(*cell)}: the {SIDES[self.axis]} "{self.lines[total].published}" has '
            f"{stated[worst]:.10g}, but its parts add up to {parts[worst]:.10g}."
        )
        if gaps[worst] > TOLERATED * abs(stated[worst]):
            key = self.grid.reading.key
            raise InputError(
                f"{text} Look for a mistyped or missing figure. If it is no total, give it a plain "
                f"name in {key('rename')}, or list it in {key('drop')}."
            )
        self.notes.append(Note("warning", text))
