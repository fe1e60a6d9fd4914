"""The what-if panel: which shocks and sectors it offers."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from iobridge.report.html.blocks import Block
from iobridge.report.html.panel_data import (
    Model,
    economy_data,
    price_data,
    sector_data,
    system_data,
)
from iobridge.report.html.subject import MOST_ROWS, MOST_SCENARIOS, Subject
from iobridge.report.html.wording import label, sentences
from iobridge.steps.section_shocks import on_sectors

# Two matrices of this many cells, at ten digits each, take about 1 MB.
_MOST_CELLS = 30_000
_DIGITS = 10
_HINTS = {"rer": "up is a depreciation", "reer": "up is an appreciation"}


@dataclass(frozen=True)
class Panel(Block):
    macro = "panel"
    data: dict[str, Any]
    note: str


def what_if(subject: Subject, model: Model) -> list[Block]:
    sectors = subject.table.sectors
    fixed = [
        s
        for each in subject.config.price_scenarios.values()
        for s in on_sectors(each, sectors).fixed_prices
        if s in sectors
    ]
    held = _held_sectors(subject, model, fixed[:1])
    levers = _levers(model)
    systems, presets = _presets(subject, model, levers, held)
    data = {
        "unit": f"{subject.unit} at {model.price_basis}",
        "gdp": system.gdp if (system := model.baseline.bridge.system) else subject.table.gdp,
        "mostRows": MOST_ROWS,
        "levers": [{"name": label(name), "hint": _HINTS.get(name, "")} for name in levers],
        "systems": systems,
        "presets": presets,
        "sectors": sector_data(subject, model.economy, held),
        "economy": economy_data(model.baseline.bridge, model.economy),
        "firstTariff": held.get_loc(fixed[0] if fixed else subject.table.output[held].idxmax()),
        **price_data(subject, held),
    }
    return [Panel(_rounded(data), _note(subject, levers, held))]


def _note(subject: Subject, levers: list[str], held: pd.Index) -> str:
    sectors = subject.table.sectors
    return sentences(
        "The panel solves the same model as the workflow, but gives no intervals. A shock to one "
        "sector reaches its suppliers, with no feedback from incomes.",
        "Shocks to series are changes in logarithms, as in the scenarios: +10 is a rise of 10.5%."
        if levers
        else "",
        "Prices and quantities are separate models, so neither moves the other.",
        f"Wages are assumed to be {subject.config.prices.wage_share:.0%} of value added."
        if "wages" not in subject.table.satellites.index
        else "",
        f"GDP covers all {len(sectors):,} sectors, but the panel can show only {len(held)}: those "
        "that scenarios name, and the largest."
        if len(held) < len(sectors)
        else "",
    )


def _held_sectors(subject: Subject, model: Model, fixed: list[str]) -> pd.Index:
    sectors, output = subject.table.sectors, subject.table.output
    shocks = [case.shock for case in model.cases.values()]
    named = [sector for each in shocks for sector in (*each.final_demand, *each.input_coefficients)]
    by_size = output.sort_values(ascending=False, kind="stable").index
    wanted = list(dict.fromkeys([*fixed, *named, *by_size]))
    return sectors[sectors.isin(wanted[: max(_MOST_CELLS // len(sectors), 2)])]


def _levers(model: Model) -> list[str]:
    """The series that scenarios shock, then the others that no equation explains."""
    names = [name for case in model.cases.values() for name in case.shock.series]
    if system := model.baseline.bridge.system:
        outside = (system.signs == 0) & ~system.elasticities.any(axis=1)
        names += [name for name, free in zip(system.variables, outside, strict=True) if free]
    return list(dict.fromkeys(names))


def _presets(
    subject: Subject, model: Model, levers: list[str], held: pd.Index
) -> tuple[list[Any], list[Any]]:
    """The sets of elasticities, and the scenarios as settings of the panel's controls."""
    systems, presets = [system_data(model.baseline, model, levers, "As in the run")], []
    for name, case in list(model.cases.items())[:MOST_SCENARIOS]:
        shock, system = case.shock, 0
        if not {*shock.final_demand, *shock.input_coefficients} <= set(held):
            continue
        if not case.coefficients.equals(model.baseline.coefficients):
            system = len(systems)
            systems.append(system_data(case, model, levers, f"As in {name}"))
        presets.append(
            {
                "name": name,
                "description": subject.config.scenarios[name].description,
                "system": system,
                "series": [shock.series.get(lever, 0.0) for lever in levers],
                "demand": [shock.final_demand.get(sector, 0.0) for sector in held],
                "inputs": [shock.input_coefficients.get(sector, 0.0) for sector in held],
            }
        )
    return systems, presets


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(each) for key, each in value.items()}
    if isinstance(value, list | np.ndarray):
        return [_rounded(each) for each in value]
    return float(f"{value:.{_DIGITS}g}") or 0 if isinstance(value, float) else value
