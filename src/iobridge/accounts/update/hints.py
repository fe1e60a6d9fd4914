"""Figures that guide an update without binding it: customs, and sectors' shares of GDP."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from iobridge.accounts.update.coverage import Coverage
from iobridge.table import Table


class ShareOfGdp(NamedTuple):
    """The value added of some sectors lies between two shares of GDP, which may be equal."""

    members: np.ndarray
    low: float
    high: float


@dataclass(frozen=True)
class Hints:
    """exports, imports: each product's share of the flow, without re-exports.
    re_exports: each product's re-exports as a share of all exports.
    """

    exports: np.ndarray | None = None
    imports: np.ndarray | None = None
    re_exports: np.ndarray | None = None
    shares: list[ShareOfGdp] = field(default_factory=list)


def shares_of_gdp(rows: pd.DataFrame, coverage: Coverage) -> list[ShareOfGdp]:
    """From one year's `section_shares`, the widest group first. Unknown sectors are passed over."""
    found = []
    for label, percent, precision in zip(
        rows["sector"], rows["value"], rows["precision"].str.casefold(), strict=True
    ):
        slack = 0.5 if "whole" in precision else 0.0
        low = -np.inf if "upper bound" in precision else percent - slack
        high = np.inf if "lower bound" in precision else percent + slack
        if len(members := coverage.exactly(label)):
            found.append(ShareOfGdp(members, low / 100, high / 100))
    return sorted(found, key=lambda each: -len(each.members))


def product_shares(table: Table, flow: str) -> np.ndarray | None:
    """Each product's share of exports or imports, without re-exports, if the table shows it."""
    if flow == "exports":
        values = table.domestic.get("exports")
    else:
        by_product = "total" in table.bases
        values = (
            table.imported.sum(axis=1) - table.imported.get("exports", 0) if by_product else None
        )
    return None if values is None or values.sum() <= 0 else (values / values.sum()).to_numpy()


def trade_hints(
    trade: pd.DataFrame, year: int, tables: Mapping[int, Table], coverage: Coverage
) -> dict[str, np.ndarray]:
    """The fields of `Hints` that `trade` gives for a year, beside the tables of earlier years.

    Customs and the accounts value and classify goods differently, so levels are not compared. The
    table's shares follow the change in the customs' since the first year that has both.
    """
    hints = {}
    for flow in ("exports", "imports"):
        rows = trade[trade["flow"] == flow]
        anchors = sorted(set(rows["year"]) & set(tables))
        if anchors and (rows["year"] == year).any():
            shares = product_shares(tables[anchors[0]], flow)
            if shares is not None:
                then, now = (rows[rows["year"] == each] for each in (anchors[0], year))
                hints[flow] = _followed(shares, then, now, coverage)
    passing = trade[(trade["flow"] == "re_exports") & (trade["year"] == year)]
    if len(passing) and passing["weight"].notna().all():
        supply = tables[max(tables)].output.to_numpy()
        hints["re_exports"] = np.zeros(len(supply))
        for label, weight in zip(passing["sector"], passing["weight"], strict=True):
            members = coverage.exactly(label)
            hints["re_exports"][members] += weight * _parts(supply[members])
    return hints


def _followed(
    shares: np.ndarray, then: pd.DataFrame, now: pd.DataFrame, coverage: Coverage
) -> np.ndarray:
    whole = all(rows["weight"].notna().all() for rows in (then, now))
    before, after = (
        rows.groupby("sector")["weight"].sum()
        if whole
        else rows[rows["kind"] == "goods"].groupby("sector")["share"].sum()
        for rows in (then, now)
    )
    moved = shares.copy()
    for label, old in before[before > 0].items():
        members = coverage.exactly(str(label))
        # Customs see only the goods among a sector's trade, so no more than their share moves.
        seen = np.clip(shares[members].sum(), 0, old)
        moved[members] += seen * (after.get(label, 0.0) / old - 1) * _parts(shares[members])
    return moved / moved.sum()


def _parts(values: np.ndarray) -> np.ndarray:
    size = np.abs(values)
    return size / size.sum() if size.any() else np.full(len(size), 1 / max(len(size), 1))
