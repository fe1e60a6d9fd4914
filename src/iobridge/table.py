"""One year's input-output table: the object that accounts build and models use."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np
import pandas as pd

from iobridge.errors import InputError

Basis = Literal["domestic", "total"]
Status = Literal["observed", "estimated", "assumed"]

STATUSES: tuple[Status, ...] = ("observed", "estimated", "assumed")
FINAL_USES = ("households", "npish", "government", "capital_formation", "exports", "final_demand")
# How each series of the accounts enters GDP.
EXPENDITURE_SIGNS = {**dict.fromkeys(FINAL_USES[:-1], 1.0), "imports": -1.0}
BLOCKS = ("domestic", "imported", "net_taxes", "value_added", "output")
ALL_IMPORTS = "imports"


@dataclass(frozen=True)
class Table:
    """A symmetric table at basic prices. Its uses are the sectors, then some of `FINAL_USES`.

    A row of `domestic` adds up to the sector's output. So does a sector's column of `domestic`,
    `imported` and `net_taxes` with its value added.

    domestic: sectors x uses.
    imported: sectors x uses, or the one row `imports` where imports by product are not known.
    net_taxes: taxes less subsidies on products, by use.
    value_added, output: by sector.
    satellites: rows such as `wages` and `employment`, by sector.
    status: for each block or satellite row, one status, or a pandas object of its shape with one
        a cell. What is not named is observed.
    """

    domestic: pd.DataFrame
    imported: pd.DataFrame
    net_taxes: pd.Series
    value_added: pd.Series
    output: pd.Series
    satellites: pd.DataFrame = field(default_factory=pd.DataFrame)
    status: Mapping[str, Status | pd.Series | pd.DataFrame] = field(default_factory=dict)

    def __post_init__(self) -> None:
        sectors, uses = self.sectors, self.domestic.columns
        aligned = (
            self.domestic.index.equals(sectors)
            and uses[: len(sectors)].equals(sectors)
            and set(uses[len(sectors) :]) <= set(FINAL_USES)
            and self.imported.columns.equals(uses)
            and (self.imported.index.equals(sectors) or list(self.imported.index) == [ALL_IMPORTS])
            and self.net_taxes.index.equals(uses)
            and self.value_added.index.equals(sectors)
            and (self.satellites.empty or self.satellites.columns.equals(sectors))
        )
        if not aligned:
            raise InputError(
                "The blocks of a Table must list the sectors in one order, followed in the "
                f"columns by final uses from: {', '.join(FINAL_USES)}."
            )

    @property
    def sectors(self) -> pd.Index:
        return self.output.index

    @property
    def final_uses(self) -> list[str]:
        return list(self.domestic.columns[len(self.sectors) :])

    @property
    def bases(self) -> tuple[Basis, ...]:
        """Total flows exist only where imports are known by product."""
        return ("domestic", "total") if self.imported.index.equals(self.sectors) else ("domestic",)

    @property
    def gdp(self) -> float:
        return float(self.value_added.sum() + self.net_taxes.sum())

    def uses(self, basis: Basis = "domestic") -> pd.DataFrame:
        """Intermediate and final uses of each product."""
        if basis not in self.bases:
            raise InputError(
                f"The table has no {basis} flows. Total flows need imports by product: give the "
                "table an imports column, or add the table of imported flows."
            )
        return self.domestic + self.imported if basis == "total" else self.domestic

    def flows(self, basis: Basis = "domestic") -> pd.DataFrame:
        """Z, the intermediate flows."""
        return self.uses(basis).iloc[:, : len(self.sectors)]

    def final_demand(self, basis: Basis = "domestic") -> pd.DataFrame:
        """Products x final uses. Imports are not subtracted."""
        return self.uses(basis).iloc[:, len(self.sectors) :]

    def supply(self, basis: Basis = "domestic") -> pd.Series:
        """Output, plus imports for total flows."""
        return self.output + self.imported.sum(axis=1) if basis == "total" else self.output

    def per_unit_of_output(self, row: pd.Series) -> pd.Series:
        """A row by sector, or by use, over output. An idle sector gets zero."""
        return (row[self.sectors] / self.output.where(self.output != 0)).fillna(0.0)

    def weakest_status(self, *satellites: str) -> Status:
        """The least certain status in the blocks and these satellite rows. Results inherit it."""
        found = (self._weakest.get(block, "observed") for block in (*BLOCKS, *satellites))
        return max(found, key=STATUSES.index)

    @cached_property
    def _weakest(self) -> dict[str, Status]:
        """By block. Every result asks, and a large table has millions of marks."""
        marks = {block: set(pd.unique(np.ravel(each))) for block, each in self.status.items()}
        return {
            block: max(found & set(STATUSES), key=STATUSES.index, default="observed")
            for block, found in marks.items()
        }

    def scaled(self, factor: float) -> "Table":
        """The table in another unit or at other prices. Of the satellites only wages are money."""
        satellites = self.satellites.copy()
        if "wages" in satellites.index:
            satellites.loc["wages"] *= factor
        blocks = {block: getattr(self, block) * factor for block in BLOCKS}
        return replace(self, satellites=satellites, **blocks)
