"""A, L, productivity, multipliers and linkages, for every year and basis."""

from collections import defaultdict

import pandas as pd

from iobridge.longform import melt, stack, with_labels
from iobridge.models.leontief import technical_coefficients
from iobridge.models.linkages import ghosh_of, leontief_of, linkages, multipliers
from iobridge.models.productivity import productivity
from iobridge.table import Basis, Table
from iobridge.workflow.job import Job

_CELL, _SECTOR = ["year", "basis", "row", "column"], ["year", "basis", "sector"]
_ARTEFACTS = {
    "coefficients": ("Technical coefficients, A", _CELL, "input per unit of output"),
    "inverse": ("The Leontief inverse, L", _CELL, "output per unit of final demand"),
    "productivity": ("Productivity checks", ["year", "basis"], "pure number"),
    "multipliers": ("Multipliers", _SECTOR, "per unit of final demand"),
    "linkages": ("Linkages and key sectors", _SECTOR, "pure number"),
}


def structure(job: Job) -> None:
    parts: dict[str, list[pd.DataFrame]] = defaultdict(list)
    for year in job.years():
        table = job.table(year)
        if "total" not in table.bases:
            job.note(
                "left_out",
                "Results for total flows, and the published bridge method: they need imports by "
                "product, from inputs.imported_table or a table with an imports column.",
            )
        for basis in table.bases:
            # Counting imports as home products can make a sound economy unproductive.
            with job.attempt(f"inputs.table, {basis} flows of {year}", optional=basis == "total"):
                found = _analyse(table, year, basis, job.config.table.divisor == "supply")
                for name, frame in found.items():
                    parts[name].append(frame)
    for name, (title, keys, unit) in _ARTEFACTS.items():
        frame = stack(parts.pop(name))
        units = dict.fromkeys(frame.select_dtypes("float"), unit)
        job.write(name, frame, title=title, keys=keys, units=units, price_basis="current prices")


def _analyse(table: Table, year: int, basis: Basis, over_supply: bool) -> dict[str, pd.DataFrame]:
    sectors = table.sectors
    divisor = table.supply(basis) if over_supply else table.output
    coefficients = technical_coefficients(table.flows(basis), divisor)
    system = leontief_of(table, basis, over_supply=over_supply)
    inverse = pd.DataFrame(system.inverse(), sectors, sectors, copy=False)
    ghosh = pd.DataFrame(ghosh_of(table, basis).inverse().T, sectors, sectors, copy=False)
    by_sector = {
        "multipliers": multipliers(table, basis, over_supply=over_supply),
        "linkages": linkages(inverse, ghosh),
    }
    labels = {"year": year, "basis": basis}
    return {
        "coefficients": melt(coefficients, **labels),
        "inverse": melt(inverse, **labels),
        "productivity": pd.DataFrame([labels | productivity(coefficients)._asdict()]),
    } | {
        name: with_labels(frame, "sector", **labels).assign(status=table.weakest_status())
        for name, frame in by_sector.items()
    }
