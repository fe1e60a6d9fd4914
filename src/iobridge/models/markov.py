"""A table as an absorbing Markov chain."""

from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
import pandas as pd

from iobridge.labelled import as_square
from iobridge.models.leontief import Leontief, over_output
from iobridge.models.linkages import primary_inputs
from iobridge.table import Basis, Table

ChainName = Literal["published", "backward", "forward"]
CHAINS: tuple[ChainName, ...] = ("published", "backward", "forward")
_ROUNDING = 1e-9


class Chain:
    """Moves between sectors by the rows of Q, until it takes one of the exits R.

    With N = (I - Q)^-1, the expected steps are t = N 1, their variance is (2N - I) t - t^2, and
    the chance of ending in each exit is N R. What the exits leave of a row is the exit `other`.

    >>> Chain([[0.5]]).absorption_times().to_numpy()
    array([[2., 2.]])
    """

    def __init__(self, transitions: Any, exits: pd.DataFrame | None = None) -> None:
        self._moves, axis = as_square(transitions, "transitions")
        self._system = Leontief(self._moves, axis)
        self.states = pd.RangeIndex(axis.size) if axis.labels is None else axis.labels
        exits = pd.DataFrame(index=self.states) if exits is None else exits.loc[self.states]
        rest = 1 - self._moves.sum(axis=1) - exits.sum(axis=1)
        self._exits = exits.assign(other=rest) if rest.abs().max() > _ROUNDING else exits

    def invalid_states(self) -> pd.Index:
        """States with a negative probability: a negative move, or moves that exceed one."""
        lowest = np.minimum(self._moves.min(axis=1), 1 - self._moves.sum(axis=1))
        return self.states[lowest < -_ROUNDING]

    def absorption_times(self) -> pd.DataFrame:
        steps = self._system.output_for(np.ones(len(self.states)))
        variance = 2 * self._system.output_for(steps) - steps - steps**2
        variance[np.abs(variance) < _ROUNDING] = 0.0
        return pd.DataFrame({"steps": steps, "variance": variance}, self.states)

    def destinations(self) -> pd.DataFrame:
        """Starting states x exits."""
        reached = self._system.output_for(self._exits.to_numpy(dtype=float))
        return pd.DataFrame(reached, self.states, self._exits.columns)

    def distribution(self, start: Any, steps: Iterable[int]) -> pd.DataFrame:
        """Steps x states: where a unit spread as `start` is. The rest has been absorbed."""
        weights = self._system.axis.vector(start, "start")
        found, wanted = [weights / weights.sum()], sorted(set(steps))
        for _ in range(wanted[-1]):
            found.append(found[-1] @ self._moves)
        return pd.DataFrame([found[step] for step in wanted], wanted, self.states)


def chain_of(table: Table, name: ChainName, basis: Basis = "domestic") -> Chain:
    """One of three readings of a table.

    published: Naval's, with Q = A. It is no true chain where a row of A sums above one.
    backward: follows spending to primary inputs. Its times are the output multipliers.
    forward: follows supply to final use. Its times are the sectors' upstreamness.
    """
    flows, sectors = table.flows(basis).to_numpy(), table.sectors
    if name == "forward":
        supply = table.supply(basis).to_numpy()
        moves = over_output(flows.T, supply).T
        final = over_output(table.final_demand(basis).to_numpy().T, supply).T
        exits = pd.DataFrame(final, sectors, table.final_uses)
    else:
        coefficients = over_output(flows, table.output.to_numpy())
        moves = coefficients.T if name == "backward" else coefficients
        exits = primary_inputs(table, basis) if name == "backward" else pd.DataFrame(index=sectors)
    return Chain(pd.DataFrame(moves, sectors, sectors, copy=False), exits)
