"""Wages, employment and other rows by sector, carried along with an updated table."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from iobridge.accounts.update.controls import Control, amount
from iobridge.accounts.update.seed import meet
from iobridge.accounts.update.status import is_assumed, marked
from iobridge.errors import InputError
from iobridge.notes import Note
from iobridge.table import Table

# A row that changes by more than this factor from one table to the next has changed its unit.
_LARGEST_JUMP = 20.0


def with_satellites(
    table: Table, before: Table, figures: Sequence[Control], inflation: float | None
) -> tuple[Table, list[Note]]:
    """Rows come from `figures` where given, and otherwise move with their sector, as assumed.

    Wages move with value added, and other rows with the volume of output: its value over
    `inflation`, the factor by which prices rose. If that is not known, their totals stay.
    """
    rows, status, notes = {}, dict(table.status), []
    for name, old in before.satellites.iterrows():
        values = _moved_along(str(name), old.to_numpy(dtype=float), before, table, inflation)
        stated = _widest_first(figures, str(name))
        _require_same_unit(values, stated)
        meet(values, stated)
        unknown = _cover(stated, len(values)) == 0
        assumed = unknown | is_assumed(before, str(name))
        rows[name], status[str(name)] = values, marked(old, assumed, _own(stated, len(values)))
        if values[unknown].any():
            notes.append(Note("record", _moving(str(name), inflation)))
    satellites = pd.DataFrame(list(rows.values()), list(rows), table.sectors, dtype=float)
    return replace(table, satellites=satellites, status=status), notes


def with_new_satellites(table: Table, figures: Sequence[Control]) -> tuple[Table, list[Note]]:
    """Add the rows that the table lacks, if `figures` cover all its working sectors.

    Within a group they are assumed to follow value added.
    """
    notes = []
    for name in ("employment", "wages"):
        stated = _widest_first(figures, name)
        if not stated or name in table.satellites.index:
            continue
        if (table.output[_cover(stated, len(table.sectors)) == 0] > 0).any():
            text = f"inputs.activity gives {name} for some sectors only, so the table has none."
            notes.append(Note("left_out", f"{text} Give it for every sector, or for groups."))
            continue
        values = table.value_added.abs().to_numpy(copy=True)
        meet(values, stated)
        row = pd.Series(values, table.sectors, name=name)
        satellites = pd.DataFrame([*(old for _, old in table.satellites.iterrows()), row])
        status = {**table.status, name: marked(row, True, _own(stated, len(values)))}
        table = replace(table, satellites=satellites, status=status)
    return table, notes


def _widest_first(figures: Sequence[Control], name: str) -> list[Control]:
    stated = [each for each in figures if each.measure == name and len(each.members)]
    return sorted(stated, key=lambda each: -len(each.members))


def _cover(stated: list[Control], sectors: int) -> np.ndarray:
    """How many of the figures cover each sector."""
    members = np.concatenate([np.arange(0), *(each.members for each in stated)])
    return np.bincount(members, minlength=sectors)


def _own(stated: list[Control], sectors: int) -> np.ndarray:
    return _cover([each for each in stated if len(each.members) == 1], sectors) > 0


def _moved_along(
    name: str, values: np.ndarray, before: Table, after: Table, inflation: float | None
) -> np.ndarray:
    by_output = values * before.per_unit_of_output(after.output).to_numpy()
    if name == "wages":
        old, new = before.value_added.to_numpy(), after.value_added.to_numpy()
        return np.divide(values * new, old, out=by_output, where=(old > 0) & (new > 0))
    if inflation is None:
        inflation = np.abs(by_output).sum() / np.abs(values).sum() if by_output.any() else 1.0
    return by_output / inflation


def _require_same_unit(expected: np.ndarray, stated: list[Control]) -> None:
    given = sum(each.value for each in stated)
    wanted = sum(expected[each.members].sum() for each in stated)
    if given and wanted and not 1 / _LARGEST_JUMP < given / wanted < _LARGEST_JUMP:
        first = stated[0]
        raise InputError(
            f"{first.place}: {first.name} is {amount(first.value)}, but the earlier table leads to "
            f"about {amount(expected[first.members].sum())}. Give both in one unit."
        )


def _moving(name: str, inflation: float | None) -> str:
    driver = "output at constant prices" if inflation else "its share of output"
    return (
        f"Where inputs.activity does not give it, a sector's row {name} moves with "
        f"{'its value added' if name == 'wages' else driver}, and is marked as assumed."
    )
