"""Ingested figures by sector as controls on a table's sectors."""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from iobridge.accounts.cells import in_unit, place_of
from iobridge.accounts.update.controls import FISIM, MONEY_MEASURES, Control
from iobridge.accounts.update.coverage import Coverage
from iobridge.errors import InputError, suggest


def activity_figures(
    activity: pd.DataFrame, sectors: Iterable[str], unit: str
) -> dict[int, list[Control]]:
    """Output, inputs, value added, wages and employment by year, with money in `unit`."""
    sectors = list(sectors)
    coverage = Coverage(sectors)
    money = activity[activity["measure"].isin([*MONEY_MEASURES, "wages"])]
    jobs = activity[activity["measure"] == "employment"]
    figures: dict[int, list[Control]] = {}
    for cells, wanted in ((money, unit), (jobs, "")):
        for (year, measure), rows in cells.assign(value=in_unit(cells, wanted)).groupby(
            ["year", "measure"]
        ):
            stated = [
                Control(measure, row["sector"], np.arange(0), row["value"], place_of(row))
                for row in rows.to_dict("records")
            ]
            figures.setdefault(int(year), []).extend(_placed(stated, coverage, sectors))
    return figures


def _placed(stated: list[Control], coverage: Coverage, sectors: list[str]) -> Iterator[Control]:
    """Sections that the table has as one sector are added up."""
    parts: list[Control] = []
    for control in stated:
        members = coverage.exactly(control.label)
        if len(members) or control.label == FISIM:
            yield control._replace(members=members)
        elif cut := coverage.cut_by(control.label):
            joined = [each for each in parts if coverage.cut_by(each.label) & cut]
            parts = [each for each in parts if not coverage.cut_by(each.label) & cut]
            whole = control._replace(
                label=" ".join(each.label for each in (*joined, control)),
                value=sum(each.value for each in (*joined, control)),
            )
            if len(members := coverage.exactly(whole.label)):
                yield whole._replace(members=members)
            else:
                parts.append(whole)
        elif control.value:
            raise InputError(
                f"{control.place}: {control.label} is neither a sector of the table nor a group "
                f"of its sectors. {suggest(control.label, sectors)}"
            )
    for part in parts:
        sector = sectors[min(coverage.cut_by(part.label))]
        raise InputError(
            f"{part.place}: {part.name} covers only a part of the table's sector {sector}. Give "
            "the rest of that sector too."
        )
