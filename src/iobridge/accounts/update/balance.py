"""One year's table from an earlier one: balance the first estimate to the controls."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from iobridge.accounts.update.controls import Controls, amount
from iobridge.accounts.update.entropy import Constraint, Figures, Fit, fit
from iobridge.accounts.update.grid import Grid
from iobridge.accounts.update.hints import Hints
from iobridge.accounts.update.seed import first_estimate
from iobridge.config.update import Update
from iobridge.errors import InputError, listed
from iobridge.table import Table

# The largest gap left in any identity or control, as a share of the figures in it.
_CONVERGED = 1e-11
# The flexibility of a figure that is to stay where the first estimate put it.
_PINNED = 1e-4


class Step(NamedTuple):
    """`met` has each control's value and what the table exceeds it by, under its name.

    The entry `identities` has the largest gap between a sector's output and its row or column.
    """

    table: Table
    iterations: int
    met: dict[str, tuple[float, float]]


def balanced(table: Table, controls: Controls, hints: Hints, settings: Update) -> Step:
    """The table nearest to `table` that meets the controls. It has no satellites or statuses."""
    grid = Grid(table)
    seed = first_estimate(table, grid, controls, hints, settings)
    stated = list(_controls(grid, controls))
    binding = [*stated, *_identities(grid)]
    guiding = list(_customs(grid, seed, controls, hints, settings.flexibility.trade))
    flexibility = _flexibility(grid, seed, settings)
    result = fit(seed, flexibility, binding + guiding, _CONVERGED, settings.max_iterations)
    if not result.shares.max() <= _CONVERGED:
        raise InputError(_unmet(binding, result))
    met = {each.name: (each.target, -result.gaps[i]) for i, each in enumerate(stated)}
    met["identities"] = 0.0, np.abs(result.gaps[len(stated) : len(binding)]).max()
    return Step(grid.table(result.matrix), result.iterations, met)


def _identities(grid: Grid) -> Iterator[Constraint]:
    at = Figures(*grid.shape)
    for i, sector in enumerate(grid.sectors):
        sales = np.append(at.rows(i), at.cells(grid.output, i))
        yield Constraint(f"the sales of {sector}", 0.0, sales)
        yield Constraint(f"the costs of {sector}", 0.0, at.columns(i))


def _controls(grid: Grid, controls: Controls) -> Iterator[Constraint]:
    at = Figures(*grid.shape)
    for control in controls.sectors:
        value_added = at.cells(grid.value_added, control.members)
        minus_output = at.cells(grid.output, control.members)
        added, subtracted = {
            "value_added": (value_added, ()),
            "output": ((), minus_output),
            "intermediate_consumption": ((), np.append(minus_output, value_added)),
        }[control.measure]
        yield Constraint(control.name, control.value, added, subtracted)
    for uses, total in controls.uses.items():
        yield Constraint(" + ".join(uses), total, at.columns([grid.column(use) for use in uses]))
    for name, known, rows in (
        ("imports", controls.imports, grid.imports),
        ("net_taxes", controls.net_taxes, grid.net_taxes),
        ("gdp", controls.gdp, [grid.net_taxes, grid.value_added]),
    ):
        if known is not None:
            yield Constraint(name, known, at.rows(rows))


def _customs(
    grid: Grid, seed: np.ndarray, controls: Controls, hints: Hints, flexibility: float
) -> Iterator[Constraint]:
    """Hold exports near the first estimate, which follows customs, and draw imports to them."""
    at = Figures(*grid.shape)
    passing = np.zeros(len(grid.imports))
    if grid.exports is not None:
        passing = seed[grid.imports, grid.exports]
        rows = [*range(grid.n)] if hints.exports is not None else []
        for row in rows + (grid.imports.tolist() if hints.re_exports is not None else []):
            cell = at.cells(row, grid.exports)
            yield Constraint("exports", seed[row, grid.exports], cell, (), flexibility)
    if hints.imports is not None:
        total = seed[grid.imports].sum() if controls.imports is None else controls.imports
        for row, target in zip(grid.imports, hints.imports * (total - passing.sum()), strict=True):
            sent_on = () if grid.exports is None else at.cells(row, grid.exports)
            if target > 0:
                yield Constraint("imports", target, at.rows(row), sent_on, flexibility)


def _flexibility(grid: Grid, seed: np.ndarray, settings: Update) -> np.ndarray:
    weights, n = np.ones(grid.shape), grid.n
    if settings.method == "gras":
        weights[grid.output] = _PINNED
        return weights
    kinds = settings.flexibility
    weights[grid.imports, :n] = kinds.imports
    for column, use in enumerate(grid.uses[n:], start=n):
        weights[:, column] = getattr(kinds, use, kinds.final_demand)
    if grid.exports is not None:
        weights[grid.imports, grid.exports] = kinds.re_exports
    weights[grid.net_taxes] = kinds.net_taxes
    weights[grid.value_added], weights[grid.output] = kinds.value_added, kinds.output
    return weights


def _unmet(binding: list[Constraint], result: Fit) -> str:
    shares = result.shares[: len(binding)]
    worst = [i for i in np.argsort(-shares, kind="stable")[:4] if shares[i] >= shares.max() / 10]
    missed = [f"{binding[i].name} by {amount(abs(result.gaps[i]))}" for i in worst]
    return (
        f"no table with the earlier one's zeros and signs meets the controls. After "
        f"{result.iterations} iterations it misses {listed(missed)}. Check those figures and "
        "their units, or merge the sector with another by table.groups."
    )
