"""Worked arithmetic: formulas with their values, and where to look next."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pandas as pd

from iobridge.audit.identities import TOLERANCE

_NOISE = 1e-9


@dataclass(frozen=True)
class Step:
    """A formula, its `values` with a row for each term, and the `result` that they give.

    adds: whether the last column adds up to the result.
    stored: the run's own figure, if the result should equal one.
    """

    formula: str
    values: pd.DataFrame
    result: float
    adds: bool
    stored: float | None = None

    @property
    def agrees(self) -> bool:
        if self.stored is None:
            return True
        size = self.values.iloc[:, -1].abs().sum() if self.adds else abs(self.stored)
        return bool(abs(self.result - self.stored) <= TOLERANCE * size + _NOISE)


class Pointer(NamedTuple):
    """Another number to explain."""

    artefact: str
    labels: Mapping[str, Any]
    column: str = ""


@dataclass(frozen=True)
class Focus:
    """Which raw cells bear most on a number.

    year, sectors: of the table behind it, if there is one.
    cell: its row and column, if it is one cell of that table.
    series, years: of the accounts behind it. No years means all.
    """

    year: int | None = None
    sectors: Sequence[str] = ()
    cell: tuple[str, str] | None = None
    series: Sequence[str] = ()
    years: Sequence[int] = ()


@dataclass(frozen=True)
class Working:
    """The first step gives the number, and the others its parts. `remark` is for the reader."""

    steps: list[Step]
    focus: Focus
    deeper: list[Pointer] = field(default_factory=list)
    remark: str = ""


def added(formula: str, terms: Mapping[str, float] | pd.Series) -> Step:
    values = pd.Series(terms, dtype=float)
    return Step(formula, values.to_frame(""), float(values.sum(skipna=False)), adds=True)


def products(
    formula: str,
    factors: Mapping[str, pd.Series],
    others: Mapping[str, float] | None = None,
    stored: float | None = None,
) -> Step:
    """The sum of the factors' products, row by row, and of any `others` that are not zero."""
    values = pd.DataFrame(factors).fillna(0.0)
    values["product"] = values.prod(axis=1)
    if rest := {label: term for label, term in (others or {}).items() if term}:
        values = pd.concat([pd.DataFrame({"product": rest}), values])[values.columns]
    return Step(formula, values, float(values["product"].sum()), adds=True, stored=stored)


def worked(formula: str, values: Mapping[Any, float], result: float) -> Step:
    """Any formula that is not a sum."""
    return Step(formula, pd.Series(values, dtype=float).to_frame(""), float(result), adds=False)


def quotient(formula: str, above: tuple[str, float], below: tuple[str, float]) -> Step:
    """Zero where there is nothing to divide by, as for an idle sector."""
    return worked(formula, dict([above, below]), above[1] / below[1] if below[1] else 0.0)


def largest(terms: pd.Series, but: Any = None) -> Any:
    """The label of the largest term, other than `but` if there is another."""
    others = terms[terms.index != but]
    return (others if len(others) else terms).abs().idxmax()
