"""Intervals around the scenarios' results."""

import math
import zlib
from collections.abc import Iterator
from functools import cached_property

import numpy as np
import pandas as pd

from iobridge.models.bridge.draws import drawn_cells, estimation_errors
from iobridge.models.bridge.economy import Cells, Economy, Method
from iobridge.models.bridge.intervals import Simulation
from iobridge.steps._rows import Columns, Rows, columns_of
from iobridge.steps.scenario_setup import Case, Setup
from iobridge.store.job import Job

# Draws are cut back so that no array of a large table's run has more values than this.
_MOST_VALUES = 4_000_000
_MOST_TABLES, _FEWEST_TABLES = 1000, 20
# With more explosive draws than this, those that remain understate the uncertainty.
_TOLERATED_EXPLOSIVE = 0.01

# A method, how many of its draws there are and were explosive, and its pieces of each artefact.
_ByMethod = tuple[Method, dict[str, int], list[tuple[str, Columns]]]

_RANGE = "low median high"
_ARTEFACTS = {
    "aggregate_intervals": ("intervals of the aggregates", "variable", _RANGE),
    "sector_intervals": ("intervals by sector", "scheme measure sector", _RANGE),
    "drivers": ("the width that each input alone gives an interval", "variable input", "swing"),
}


def write_intervals(job: Job, setup: Setup, cases: dict[str, Case]) -> None:
    """Those of the methods `published` and `consistent` alone."""
    draws, rows = _Draws(job, setup, *_tables(job, setup)), Rows()
    for name, case in cases.items():
        rows.extend(_rows_of(job, name, draws.intervals(case)))
    _write(job, setup, rows)


class _Draws:
    """The same drawn tables and errors of estimation, for any scenario."""

    def __init__(self, job: Job, setup: Setup, cells: Cells, shape: tuple[int, int]) -> None:
        self._job, self._setup, self._cells, self._shape = job, setup, cells, shape

    @cached_property
    def _economies(self) -> dict[Method, tuple[Economy, Economy]]:
        bridge = self._setup.bridge
        return {
            method: (actual, bridge.economy(method, self._cells))
            for method, actual in self._setup.economies.items()
        }

    @cached_property
    def _errors(self) -> dict[tuple[str, str], np.ndarray]:
        regressions, count = _regressions(self._job, self._setup), math.prod(self._shape)
        return estimation_errors(regressions, count, _random(self._job, "fits"))

    def intervals(self, case: Case) -> list[_ByMethod]:
        elasticities = _elasticities(self._job, case, self._errors, self._shape)
        level, found = self._job.config.uncertainty.level, []
        for method, economies in self._economies.items():
            drawn = Simulation(case.bridge, case.shock, method, economies, elasticities, level)
            counts = {"draws": drawn.draws, "explosive": drawn.explosive}
            pieces = list(self._pieces(drawn, counts)) if drawn.explosive < drawn.draws else []
            found.append((method, counts, pieces))
        return found

    def _pieces(self, drawn: Simulation, counts: dict[str, int]) -> Iterator[tuple[str, Columns]]:
        for scheme in self._setup.schemes:
            found = drawn.intervals(scheme)
            measure, sector = (found.sectors.index.get_level_values(i) for i in (0, 1))
            ranges = columns_of(found.sectors.set_axis(sector), "sector")
            yield "sector_intervals", {**ranges, "scheme": scheme, "measure": measure.to_numpy()}
            if scheme == "A":
                ranges = columns_of(found.aggregates, "variable")
                units = self._setup._units(variables := ranges["variable"])
                yield "aggregate_intervals", {**ranges, "unit": units, **counts}
                for source, swing in found.swings.items():
                    widths = {"variable": variables, "input": source, "swing": swing.to_numpy()}
                    yield "drivers", widths | {"unit": units}


def _rows_of(job: Job, name: str, intervals: list[_ByMethod]) -> Rows:
    rows = Rows()
    for method, counts, pieces in intervals:
        _warn_of_explosive(job, name, **counts)
        for artefact, columns in pieces:
            rows.add(artefact, columns, scenario=name, method=method)
    return rows


def _warn_of_explosive(job: Job, name: str, draws: int, explosive: int) -> None:
    if explosive > _TOLERATED_EXPLOSIVE * draws:
        job.note(
            "warning",
            f"In {name}, {explosive / draws:.0%} of the draws are explosive and left out, so its "
            "intervals understate the uncertainty.",
        )


def _write(job: Job, setup: Setup, rows: Rows) -> None:
    for name, (title, own_keys, amounts) in _ARTEFACTS.items():
        keys = ["scenario", "method", *own_keys.split()]
        job.write(
            name,
            rows.frame(name, keys, "", amounts.split()),
            title=f"Scenarios: {title}",
            keys=keys,
            units=dict.fromkeys(amounts.split(), job.money()[0]),
            price_basis=setup.price_basis,
        )


def _random(job: Job, purpose: str) -> np.random.Generator:
    """A stream for each purpose, so that adding a scenario leaves the others' draws as they are."""
    return np.random.default_rng([job.config.uncertainty.seed, zlib.crc32(purpose.encode())])


def _cell_errors(job: Job) -> dict[str, float]:
    settings = job.config.uncertainty
    return {"estimated": settings.estimated_error, "assumed": settings.assumed_error}


def _tables(job: Job, setup: Setup) -> tuple[Cells, tuple[int, int]]:
    """The drawn tables, and how many there are with how many draws of elasticities for each."""
    settings, table = job.config.uncertainty, setup.table
    sectors = len(table.sectors)
    draws = min(settings.draws, _MOST_VALUES // sectors)
    count = min(draws, _MOST_TABLES, _MOST_VALUES // sectors**2)
    errors = _cell_errors(job)
    if not any(errors.values()) or count < _FEWEST_TABLES:
        if any(errors.values()) and table.weakest_status() != "observed":
            text = (
                f"The table's own error in the intervals: {sectors} sectors are too many to draw."
            )
            job.note("left_out", text)
        return Cells.of(table), (1, draws)
    cells = drawn_cells(table, errors, settings.shared_error, count, _random(job, "cells"))
    return cells, (count, draws // count)


def _regressions(job: Job, setup: Setup) -> dict[str, pd.DataFrame]:
    """The data of each equation in the form that the scenarios use."""
    estimated = setup.coefficients.query("used_from != 'prior'").reset_index()
    return {
        equation: job.read("fits", equation=equation, form=form)
        .pivot(index="year", columns="term", values="value")
        .drop(columns=["actual", "fitted"])
        for equation, form in estimated[["equation", "used_from"]].drop_duplicates().to_numpy()
    }


def _elasticities(
    job: Job, case: Case, errors: dict[tuple[str, str], np.ndarray], shape: tuple[int, int]
) -> np.ndarray | None:
    if (system := case.bridge.system) is None:
        return None
    draws = np.tile(system.elasticities, (*shape, 1, 1))
    for (equation, regressor), row in case.coefficients.iterrows():
        if row["used_from"] == "prior":
            spread = job.config.uncertainty.prior_spread * abs(row["used"])
            error = _random(job, f"{equation} on {regressor}").normal(0, spread, shape)
        else:
            error = errors[equation, regressor].reshape(shape)
        draws[..., system.variables.index(equation), system.regressors.index(regressor)] += error
    return draws
