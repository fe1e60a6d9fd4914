"""Linear programs whose limits have names, so that prices and conflicts can be told in words."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.optimize import linprog

from iobridge.errors import InputError, listed

# HiGHS meets its rows to 1e-7, and the rows are scaled to about 1.
_TOLERANCE = 1e-7


@dataclass(frozen=True)
class Rows:
    """The sum of `terms[variable] @ variable`, against `bound`. Rows without a name are identities.

    `sector` and `year` label the rows, one value for all or one for each.
    """

    name: str
    terms: Mapping[str, Any]
    sense: Literal["<=", ">=", "=="]
    bound: Any = 0.0
    sector: Any = ""
    year: Any = 0


class Optimum(NamedTuple):
    """`limits` has a row a limit: limit, sector, year, slack, binding, shadow_price.

    A shadow price is what the objective gains when the limit is loosened by one unit, or, for an
    equality, when its bound is raised by one.
    """

    objective: float
    values: dict[str, np.ndarray]
    limits: pd.DataFrame


def maximise(
    objective: Mapping[str, np.ndarray],
    variables: Mapping[str, Sequence[str]],
    rows: Sequence[Rows],
    free: Collection[str] = (),
    ceilings: Mapping[str, np.ndarray] | None = None,
) -> Optimum:
    """Solve with HiGHS. `variables` gives each one's labels; all but `free` are at least zero.

    An infeasible program is refused with a set of limits that cannot hold together, and an
    unbounded one with the variables that nothing holds back. `ceilings` are values that the rows
    already keep out of reach: knowing them spares the dual simplex its first phase.
    """
    system = _System(variables, rows, free)
    gain = np.concatenate(
        [objective.get(name, np.zeros(len(labels))) for name, labels in variables.items()]
    )
    ranges = system.ranges.copy()
    for name, ceiling in (ceilings or {}).items():
        ranges[system.columns["variable"] == name, 1] = ceiling / system.scale
    solved = system.solve(-gain, system.matrix, system.bound, ranges)
    if solved.status != 0:
        raise InputError(
            system.conflict()
            or system.open_end(gain)
            or f"The solver gave up ({solved.message}). Check the table for extreme coefficients."
        )
    slack = system.bound - system.matrix @ solved.x
    binding = slack <= _TOLERANCE
    limits = system.labels.assign(
        slack=np.where(binding, 0.0, slack) * system.row_scale * system.scale,
        binding=binding,
        shadow_price=system.duals(solved) / system.row_scale,
    )
    values = np.maximum(solved.x, system.ranges[:, 0]) * system.scale
    ends = np.cumsum([len(labels) for labels in variables.values()])
    return Optimum(
        float(gain @ values),
        dict(zip(variables, np.split(values, ends[:-1]), strict=True)),
        limits[limits["limit"] != ""].reset_index(drop=True),
    )


class _System:
    """All rows as `matrix @ z <= bound` or `== bound`, scaled so that units do not matter."""

    def __init__(
        self, variables: Mapping[str, Sequence[str]], rows: Sequence[Rows], free: Collection[str]
    ) -> None:
        blocks = [_block(each, variables) for each in rows]
        matrix = sparse.vstack([block for block, _ in blocks], format="csr")
        labels = pd.concat([labels for _, labels in blocks], ignore_index=True)
        largest = abs(matrix).max(axis=1).toarray().ravel()
        self.row_scale = np.where(largest > 0, largest, 1.0)
        self.matrix = sparse.diags_array(1 / self.row_scale) @ matrix
        bound = labels.pop("bound").to_numpy() / self.row_scale
        self.scale = float(np.median(np.abs(bound[bound != 0]))) if bound.any() else 1.0
        self.bound = bound / self.scale
        self.equal = labels.pop("equal").to_numpy()
        self.labels = labels
        self.columns = pd.DataFrame(
            [(name, label) for name, each in variables.items() for label in each],
            columns=["variable", "sector"],
        )
        lowest = np.where(self.columns["variable"].isin(free), -np.inf, 0.0)
        self.ranges = np.column_stack([lowest, np.full(len(lowest), np.inf)])

    def solve(self, cost: np.ndarray, matrix: Any, bound: np.ndarray, ranges: np.ndarray) -> Any:
        limits = matrix[~self.equal], bound[~self.equal], matrix[self.equal], bound[self.equal]
        # On dense tables exact steepest-edge weights cost more than the steps that they save.
        options = {"simplex_dual_edge_weight_strategy": "devex"}
        return linprog(cost, *limits, ranges, method="highs-ds", options=options)

    def duals(self, solved: Any) -> np.ndarray:
        duals = np.empty(len(self.bound))
        duals[~self.equal], duals[self.equal] = solved.ineqlin.marginals, solved.eqlin.marginals
        return -duals

    def conflict(self) -> str:
        """Loosen all limits by the least common amount: those that then have a price conflict."""
        loosened = sparse.hstack([self.matrix, -1.0 * ~self.equal[:, None]], format="csr")
        cost = np.append(np.zeros(len(self.ranges)), 1.0)
        solved = self.solve(cost, loosened, self.bound, np.vstack([self.ranges, [0, np.inf]]))
        if solved.status != 0 or solved.fun <= 0:
            return ""
        guilty = self.labels[(np.abs(self.duals(solved)) > 1e-9) & (self.labels["limit"] != "")]
        return (
            f"No plan is feasible, because these limits conflict: {_in_words(guilty, 'limit')}. "
            "Loosen at least one of them."
        )

    def open_end(self, gain: np.ndarray) -> str:
        """Look for a direction that gains and that no limit resists."""
        solved = self.solve(-gain, self.matrix, 0 * self.bound, self.ranges.clip(-1, 1))
        if solved.status != 0 or solved.fun > -_TOLERANCE:
            return ""
        loose = _in_words(self.columns[solved.x > _TOLERANCE], "variable")
        return (
            f"The program is unbounded: no limit holds back {loose}. "
            "Give these a ceiling, or limit a resource that they use."
        )


def _block(rows: Rows, variables: Mapping[str, Sequence[str]]) -> tuple[Any, pd.DataFrame]:
    terms = {name: sparse.csr_array(term) for name, term in rows.terms.items()}
    count = next(iter(terms.values())).shape[0]
    matrix = sparse.hstack(
        [terms.get(name, sparse.csr_array((count, len(each)))) for name, each in variables.items()]
    )
    sign = -1.0 if rows.sense == ">=" else 1.0
    labels = {"limit": rows.name, "sector": rows.sector, "year": rows.year}
    extras = {"bound": sign * rows.bound, "equal": rows.sense == "=="}
    return sign * matrix, pd.DataFrame(labels | extras, index=range(count))


def _in_words(labels: pd.DataFrame, kind: str) -> str:
    """Such as `energy (in 2025); max_growth (of A, C in 2024)`."""
    phrases = []
    for name, group in labels.groupby(kind, sort=False):
        sectors = [each for each in group["sector"].unique() if each]
        years = sorted({each for each in group.get("year", []) if each})
        places = [
            f"{word} {listed(names)}" for word, names in (("of", sectors), ("in", years)) if names
        ]
        phrases.append(f"{name} ({' '.join(places)})" if places else str(name))
    return "; ".join(phrases)
