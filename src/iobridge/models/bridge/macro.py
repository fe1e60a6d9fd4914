"""Step 1 of the bridge: from shocks to changes in the aggregates.

Each equation says d log y = sum of b d log(regressor) + shock, and GDP is the sum of expenditure.
Arrays may have leading axes, one entry for each draw of the elasticities.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from iobridge.errors import InputError, listed, suggest
from iobridge.table import EXPENDITURE_SIGNS

Elasticities = Mapping[str, Mapping[str, float]]
RECIPROCALS = {"rer": "reer", "reer": "rer"}
_MOST_STEPS = 50
_TOLERANCE = 1e-13


@dataclass(frozen=True)
class MacroSystem:
    """The equations as matrices. GDP is no variable: it follows from the others.

    levels: each variable's baseline.
    signs: how each variable enters GDP.
    sums: regressors x variables; a regressor moves by this times the variables' changes.
    bases: each regressor's baseline.
    elasticities: variables x regressors.
    """

    variables: list[str]
    regressors: list[str]
    gdp: float
    levels: np.ndarray
    signs: np.ndarray
    sums: np.ndarray
    bases: np.ndarray
    elasticities: np.ndarray

    @classmethod
    def of(cls, baseline: Mapping[str, float], elasticities: Elasticities) -> "MacroSystem":
        """`elasticities` go by dependent series, then by regressor, such as `gdp + exports`."""
        parts = {
            regressor: [part.strip() for part in regressor.split("+")]
            for equation in elasticities.values()
            for regressor in equation
        }
        named = [*elasticities, *(part for each in parts.values() for part in each)]
        if lacking := [name for name in dict.fromkeys(["gdp", *named]) if name not in baseline]:
            raise InputError(f"the accounts lack {listed(lacking)} in that year. Add the figures.")
        if "gdp" in elasticities:
            raise InputError("gdp is the sum of expenditure, so it takes no equation. Remove it.")
        spending = [name for name in EXPENDITURE_SIGNS if name in baseline]
        variables = [name for name in dict.fromkeys([*spending, *named]) if name != "gdp"]
        signs = np.array([EXPENDITURE_SIGNS.get(name, 0.0) for name in variables])
        rows = dict(zip(variables, np.eye(len(variables)), strict=True)) | {"gdp": signs}
        matrix = [[elasticities.get(v, {}).get(r, 0.0) for r in parts] for v in variables]
        return cls(
            variables=variables,
            regressors=list(parts),
            gdp=baseline["gdp"],
            levels=np.array([baseline[name] for name in variables], dtype=float),
            signs=signs,
            sums=np.array([sum(rows[part] for part in each) for each in parts.values()]).reshape(
                len(parts), len(variables)
            ),
            bases=np.array([sum(baseline[part] for part in each) for each in parts.values()]),
            elasticities=np.array(matrix, dtype=float).reshape(len(variables), len(parts)),
        )

    def shock_vector(self, shocks: Mapping[str, float]) -> np.ndarray:
        """Shocks by variable. One to `reer` is the opposite one to `rer`."""
        known = [*self.variables, *(b for a, b in RECIPROCALS.items() if a in self.variables)]
        vector = pd.Series(0.0, self.variables)
        for name, size in shocks.items():
            if name not in known:
                raise InputError(f"no equation responds to {name}. {suggest(name, known)}")
            for variable, sign in ((name, 1), (RECIPROCALS.get(name), -1)):
                if variable in vector:
                    vector[variable] += sign * size
        return vector.to_numpy()

    def regressor_changes(self, changes: np.ndarray) -> np.ndarray:
        """Each regressor's change as a fraction of its baseline."""
        return changes @ self.sums.T / self.bases

    def feedback(self, elasticities: np.ndarray | None = None) -> np.ndarray:
        """How much of a small impulse comes back in the next round. At one, rounds never end."""
        looped = self._looped(given := self._chosen(elasticities))
        # Among those regressors, which are fewer, the roots are the same as among the variables.
        slopes = self._shares[looped] @ given[..., looped]
        return np.linalg.eigvals(slopes).real.max(axis=-1, initial=0.0)

    def single_round(
        self, shocks: np.ndarray, elasticities: np.ndarray | None = None
    ) -> np.ndarray:
        """The paper's arithmetic: outside series move exports and government, those the rest.

        Returns the change in each variable.
        """
        slopes = self._chosen(elasticities)
        explained = self.elasticities.any(axis=1)
        outside = ~self.sums[:, explained | (self.signs != 0)].any(axis=1)
        autonomous = ~self.elasticities[:, ~outside].any(axis=1)
        impulses = np.log1p(self.regressor_changes(self.levels * np.expm1(shocks))) * outside
        first = self.levels * np.expm1(shocks + autonomous * (slopes @ impulses))
        moves = np.where(outside, impulses, self.regressor_changes(first))
        return self.levels * np.expm1(shocks + _times(slopes, moves))

    def fixed_point(
        self, shocks: np.ndarray, elasticities: np.ndarray | None = None
    ) -> tuple[np.ndarray, np.ndarray]:
        """The changes at which every equation holds exactly, and whether they are stable.

        Where the feedback is explosive, or no such point exists, the changes are zero.
        """
        given = self._chosen(elasticities)
        stable = np.array(self.feedback(given) < 1).ravel()
        # With the draws last, each operation runs along one long row and not many short ones.
        slopes = np.moveaxis(given.reshape(len(stable), *given.shape[-2:]), 0, -1)
        looped, logs = self._looped(given), np.zeros((len(self.variables), len(stable)))
        # Most draws converge in a few steps, and only the others go on.
        pending = np.flatnonzero(stable)
        slopes = slopes.take(pending, axis=-1)
        for _ in range(_MOST_STEPS):
            logs[:, pending], stable[pending], gap = self._newton_step(
                shocks, slopes, logs.take(pending, axis=-1), looped
            )
            if not (unsolved := stable[pending] & (gap >= _TOLERANCE)).all():
                pending, gap = pending[unsolved], gap[unsolved]
                slopes = slopes.compress(unsolved, axis=-1)
            if not pending.size:
                break
        stable[pending] = gap < 1e3 * _TOLERANCE
        changes = self.levels * np.expm1((logs * stable).T, order="C")
        return changes.reshape(given.shape[:-1]), stable.reshape(given.shape[:-2])

    def _newton_step(
        self, shocks: np.ndarray, slopes: np.ndarray, logs: np.ndarray, looped: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For each draw: the next changes in logs, whether it is stable, and its largest gap."""
        shares, grown = self._shares, np.expm1(logs)
        growth = 1 + shares @ grown
        stable = (growth > 0).all(axis=0)
        growth[:, ~stable] = 1.0
        gap = shocks[:, None] + np.einsum("vrd,rd->vd", slopes, np.log(growth)) - logs

        # The step is solved among the looped regressors, which are far fewer than the variables.
        outside = shares[~looped] @ ((1 + grown) * gap) / growth[~looped]
        step = gap + np.einsum("vrd,rd->vd", slopes[:, ~looped], outside)
        slopes, growth, identity = slopes[:, looped], growth[looped], np.eye(looped.sum())
        pull = np.tensordot(shares[looped], (1 + grown)[:, None] * slopes, 1) / growth[:, None]
        jacobian = identity - np.moveaxis(pull, -1, 0)
        stable &= np.linalg.det(jacobian) > 0
        jacobian[~stable] = identity
        first_round = shares[looped] @ ((1 + grown) * step) / growth
        moves = np.linalg.solve(jacobian, first_round.T[..., None])[..., 0]
        step = (step + np.einsum("vrd,dr->vd", slopes, moves)) * stable
        # Short steps keep Newton's method on the branch that starts at the baseline.
        step /= np.maximum(1, 4 * np.abs(step).max(axis=0, initial=0.0))
        return logs + step, stable, np.abs(gap).max(axis=0, initial=0.0) * stable

    @property
    def _shares(self) -> np.ndarray:
        """Regressors x variables: each variable's signed part in a regressor's baseline."""
        return self.sums * self.levels / self.bases[:, None]

    def _looped(self, elasticities: np.ndarray) -> np.ndarray:
        """Which regressors hold a variable that an equation explains. Only they feed back."""
        explained = elasticities.any(axis=tuple(range(elasticities.ndim - 2))).any(axis=-1)
        return np.count_nonzero(self.sums[:, explained], axis=1) > 0

    def _chosen(self, elasticities: np.ndarray | None) -> np.ndarray:
        return self.elasticities if elasticities is None else elasticities


def _times(matrices: np.ndarray, vectors: np.ndarray) -> np.ndarray:
    return (matrices @ vectors[..., None])[..., 0]
