"""Subtotals that stand among the sectors of a matrix, as section C does above C10 to C33."""

import re
from collections.abc import Callable

import numpy as np

from iobridge.ingest._recognition.totals import find_totals
from iobridge.ingest.matrix.axis import CHECKED, LEFT_OUT, Side
from iobridge.ingest.matrix.lines import SECTOR
from iobridge.ingest.rounding import rounding_gap
from iobridge.notes import Note

# Fewer figures than this may add up by chance, where only one side can show it.
_FEWEST_CELLS = 4


def settle_nested(rows: Side, columns: Side, *, square: bool) -> list[Note]:
    """A sector is a subtotal if it adds up to those that its code covers, or to its neighbours.

    In a square matrix its row and its column must both do so. A renamed line stays a sector.
    """
    if not (len(rows.across) and len(columns.across)):
        return []
    sides = rows, columns

    def by_side(find: Callable[[Side], set[str]]) -> list[set[str]]:
        found = find(rows)
        return [found and found & find(columns)] * 2 if square else [found, find(columns)]

    coded = by_side(_nested)
    summed = by_side(lambda side: _sums_of_neighbours(side, 1 if square else _FEWEST_CELLS))
    for side, *found in zip(sides, coded, summed, strict=True):
        for i in side.having(SECTOR):
            if any(side.lines[i].label in labels for labels in found):
                side.lines[i].role = CHECKED
    reading = rows.grid.reading
    return [
        Note(
            "warning",
            f"{reading.sheet.title}: {label} equals the sum of the sectors beside it, and is not "
            f"counted again. If it is a sector, give it a code in {reading.key('rename')}; if it "
            f"is their total, list it in {reading.key('drop')}.",
        )
        for label in sorted((summed[0] | summed[1]) - coded[0] - coded[1])
    ]


def _nested(side: Side) -> set[str]:
    sectors = np.array(side.having(SECTOR))
    labels = np.array([side.lines[i].label for i in sectors])
    found = set()
    for total, label in zip(sectors, labels.tolist(), strict=True):
        inside = _covered(label, labels)
        if inside.sum() > 1 and _stands_out(side, total):
            for each in labels[inside].tolist():
                inside &= ~_covered(each, labels)
            if not side.gaps(total, side.values[sectors[inside]].sum(axis=0)).any():
                found.add(label)
    return found


def _covered(label: str, labels: np.ndarray) -> np.ndarray:
    if ends := re.fullmatch(r"([A-U]?)(\w+)-\1?(\w+)", label):
        first, last = ends[1] + ends[2], ends[1] + ends[3]
        heads = labels.astype(f"U{len(first)}")
        return (first <= heads) & (heads <= last) & (labels != label)
    return np.char.startswith(labels, label) & (labels != label)


def _stands_out(side: Side, line: int) -> bool:
    """Whether a line is large enough that to equal a sum is no accident of rounding."""
    values = side.values[line]
    return bool(np.abs(values).max() > 5 * rounding_gap(values, len(side.lines), side.step).max())


def _sums_of_neighbours(side: Side, fewest_cells: int) -> set[str]:
    lines = [i for i, line in enumerate(side.lines) if line.role not in (LEFT_OUT, "total")]
    figures = np.ascontiguousarray(side.whole[lines])
    figures[blank := np.isnan(figures)] = 0.0
    totals = find_totals(figures, ~blank, side.step)
    return {
        line.label
        for at, parts in totals.items()
        if (line := side.lines[lines[at]]).role == SECTOR and not line.renamed
        if figures[parts].any(axis=1).sum() > 1 and np.count_nonzero(figures[at]) >= fewest_cells
    }
