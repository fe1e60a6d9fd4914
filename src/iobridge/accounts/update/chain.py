"""A table for each year up to the target, each updated from the one before."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import pandas as pd

from iobridge.accounts.update.balance import Step, balanced
from iobridge.accounts.update.controls import Control, Controls
from iobridge.accounts.update.coverage import Coverage
from iobridge.accounts.update.hints import (
    Hints,
    re_export_shares,
    shares_of_gdp,
    trade_pattern,
    unmatched_shares,
)
from iobridge.accounts.update.reconciliation import reconcile
from iobridge.accounts.update.record import Record
from iobridge.accounts.update.satellites import with_new_satellites, with_satellites
from iobridge.accounts.update.seed import growth
from iobridge.accounts.update.status import updated_status
from iobridge.config.update import Update
from iobridge.errors import InputError, located
from iobridge.table import BLOCKS, Table


@dataclass(frozen=True)
class Statistics:
    """What is published for the years after the table, with money in the table's unit.

    figures: by year, the figures by sector.
    accounts: by year, the national accounts' series by name, with any `deflator`.
    trade, section_shares: the artefacts of those names.
    """

    figures: Mapping[int, Sequence[Control]] = field(default_factory=dict)
    accounts: Mapping[int, Mapping[str, float]] = field(default_factory=dict)
    trade: pd.DataFrame | None = None
    section_shares: pd.DataFrame | None = None

    def inflation(self, start: int, end: int) -> float | None:
        first, last = (self.accounts.get(year, {}).get("deflator") for year in (start, end))
        return last / first if first and last else None


def update_tables(
    base: Table, base_year: int, target_year: int, known: Statistics, settings: Update
) -> tuple[dict[int, Table], Record]:
    """Tables by year, and the record of how they were made. A year without controls has none."""
    record, coverage = Record(settings), Coverage(base.sectors)
    base, notes = with_new_satellites(base, known.figures.get(base_year, []))
    tables, last = {base_year: base}, base_year
    record.notes += notes
    record.compare_base(base, known.figures.get(base_year, []))
    for year in range(base_year + 1, target_year + 1):
        figures, before = known.figures.get(year, []), tables[last]
        controls = reconcile(year, figures, known.accounts.get(year, {}), before, settings)
        if not controls.sectors and not controls.totals:
            if year < target_year:
                continue
            _require_frozen(settings, year, last)
        with located(f"The update from {last} to {year}"):
            hints = _hints(known, year, tables, coverage)
            step = _step(before, controls, hints, settings)
            record.add(year, before, step, controls, hints)
        table, moving = with_satellites(step.table, before, figures, known.inflation(last, year))
        tables[year], lacking = with_new_satellites(table, figures)
        record.notes += moving + lacking
        last = year
    if known.section_shares is not None and target_year > base_year:
        record.notes += unmatched_shares(known.section_shares, coverage)
    record.close(base_year, target_year, customs=known.trade is not None and len(known.trade) > 0)
    return tables, record


def _step(before: Table, controls: Controls, hints: Hints, settings: Update) -> Step:
    if settings.method == "frozen":
        table = replace(before.scaled(growth(before, controls)), satellites=pd.DataFrame())
        met = {} if controls.gdp is None else {"gdp": (controls.gdp, table.gdp - controls.gdp)}
        return Step(replace(table, status=dict.fromkeys(BLOCKS, "assumed")), 0, met)
    step = balanced(before, controls, hints, settings)
    status = updated_status(before, step.table, controls)
    return step._replace(table=replace(step.table, status=status))


def _hints(known: Statistics, year: int, tables: dict[int, Table], coverage: Coverage) -> Hints:
    rows, trade = known.section_shares, known.trade
    shares = [] if rows is None else shares_of_gdp(rows[rows["year"] == year], coverage)
    if trade is None:
        return Hints(shares=shares)
    return Hints(
        trade_pattern(trade, "exports", year, tables, coverage),
        trade_pattern(trade, "imports", year, tables, coverage),
        re_export_shares(trade, year, tables[max(tables)], coverage),
        shares,
    )


def _require_frozen(settings: Update, year: int, last: int) -> None:
    if settings.method != "frozen":
        raise InputError(
            f"target_year is {year}, but neither inputs.activity nor inputs.accounts has a figure "
            f"for that year. Add its value added by sector and its expenditure, set target_year "
            f"to {last}, or set update.method to frozen to keep the coefficients as they are."
        )
