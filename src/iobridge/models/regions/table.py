"""The multiregional table."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, get_args

import numpy as np
import pandas as pd

from iobridge.errors import InputError, suggest
from iobridge.labelled import Axis, as_matrix, as_square
from iobridge.models.leontief import checked_flows, over_output
from iobridge.models.regions.balance import balance
from iobridge.models.regions.estimate import Quotient, first_estimate, local_shares


@dataclass(frozen=True)
class RegionalTable:
    """Flows and output by region and sector. Any national model takes the two as they are."""

    flows: pd.DataFrame
    output: pd.Series

    @property
    def regions(self) -> pd.Index:
        return self.output.index.unique("region")

    @property
    def sectors(self) -> pd.Index:
        return self.output.index.unique("sector")

    @property
    def final_demand(self) -> pd.Series:
        """What is left of output after intermediate sales."""
        return self.output - self.flows.to_numpy().sum(axis=1)

    def by_region(self, values: Any) -> pd.DataFrame:
        """Values in the order of `output`, as regions x sectors."""
        shaped = np.asarray(values).reshape(len(self.regions), -1)
        return pd.DataFrame(shaped, self.regions, self.sectors)

    def split(self, row: Any) -> pd.Series:
        """A national row by sector, shared among the regions like output."""
        output = self.by_region(self.output).to_numpy()
        national = Axis(len(self.sectors), self.sectors).vector(row, "The national row")
        shares = over_output(output, output.sum(axis=0))
        return pd.Series((shares * national).ravel(), self.output.index)


def multiregional_table(
    flows: Any,
    output: Any,
    activity: Any,
    *,
    quotient: Quotient = "flq",
    delta: float = 0.25,
    distances: Any = None,
    decay: float = 1.0,
    known: Mapping[tuple[Any, Any, Any, Any], float] | None = None,
) -> RegionalTable:
    """Split national domestic flows among regions, so that they add up to the nation's again.

    `activity` is regions x sectors: value added, output or employment, in any unit. It shares out
    each sector's output and gives the location quotients. Trade between regions falls with
    `distances` (regions x regions) to the power `decay`. `known` holds flows to keep, by selling
    region and sector and buying region and sector. See `first_estimate` and `balance`.

    >>> table = multiregional_table([[20]], [100], [[3], [1]], quotient="slq")
    >>> table.flows.to_numpy()
    array([[15.,  0.],
           [ 0.,  5.]])
    """
    if quotient not in get_args(Quotient):
        raise InputError(
            f"There is no quotient {quotient}. {suggest(quotient, get_args(Quotient))}"
        )
    if not (0 <= delta <= 1 and 0 <= decay <= 5):
        raise InputError("delta must lie between 0 and 1, and decay between 0 and 5.")
    z, x, sectors = checked_flows(flows, output)
    sizes, regions, sectors = _checked_activity(activity, x, sectors)
    made = over_output(sizes, sizes.sum(axis=0)) * x
    labels = [pd.RangeIndex(a.size) if a.labels is None else a.labels for a in (regions, sectors)]
    index = pd.MultiIndex.from_product(labels, names=["region", "sector"])

    estimate = first_estimate(
        over_output(z, x),
        made,
        local_shares(sizes, quotient, delta),
        _nearness(distances, decay, regions),
    )
    balanced = balance(estimate, made, z, _positions(known or {}, labels, made, z), sectors)
    balanced *= made
    return RegionalTable(
        pd.DataFrame(balanced.reshape(made.size, -1), index, index, copy=False),
        pd.Series(made.ravel(), index),
    )


def _checked_activity(activity: Any, x: np.ndarray, sectors: Axis) -> tuple[np.ndarray, Axis, Axis]:
    sizes, regions, columns = as_matrix(activity, "activity")
    if columns.size != sectors.size and (sectors.labels is None or columns.labels is None):
        raise InputError(f"activity needs one row a region and {sectors.size} columns.")
    if sectors.labels is None:
        sectors = columns
    elif columns.labels is not None:
        sizes = sizes[:, sectors.positions_in(columns.labels, "The header of activity")]
    if sizes.min() < 0:
        region, sector = divmod(int(sizes.argmin()), sectors.size)
        raise InputError(
            f"Sector {sectors.name(sector)} is negative in region {regions.name(region)}, so it "
            "gives no share of output. Merge it with another sector, or use employment."
        )
    if (nowhere := (x > 0) & ~sizes.any(axis=0)).any() or not sizes.any():
        raise InputError(
            f"Sector {sectors.name(int(nowhere.argmax()))} has output but lies in no region. "
            "Give its figures by region."
        )
    return sizes, regions, sectors


def _nearness(distances: Any, decay: float, regions: Axis) -> np.ndarray:
    """Zero on the diagonal: a region's purchases from itself come from the quotients."""
    apart = ~np.eye(regions.size, dtype=bool)
    if distances is None:
        return apart.astype(float)
    lengths, axis = as_square(distances, "distances")
    if regions.labels is not None and axis.labels is not None:
        order = regions.positions_in(axis.labels, "distances")
        lengths = lengths[np.ix_(order, order)]
    if lengths.shape != apart.shape or (lengths[apart] <= 0).any():
        raise InputError("distances needs a positive figure for every pair of regions.")
    return np.where(apart, lengths, 1.0) ** -decay * apart


def _positions(
    known: Mapping[Any, float], labels: list[pd.Index], made: np.ndarray, national: np.ndarray
) -> dict[Any, float]:
    positions = {}
    for cell, flow in known.items():
        if not isinstance(cell, tuple) or len(cell) != 4:
            raise InputError(f"The known flow {cell} needs a region and a sector at each end.")
        place = "The known flow from {}, {} to {}, {}".format(*cell)
        for label, axis in zip(cell, labels * 2, strict=True):
            if label not in axis:
                raise InputError(f"{place}: there is no {label}. {suggest(label, axis)}")
        at = tuple(axis.get_loc(label) for label, axis in zip(cell, labels * 2, strict=True))
        if not np.isfinite(flow) or flow * (national[at[1], at[3]] or 1.0) < 0:
            raise InputError(f"{place} is {flow:g}. Give a number with the national flow's sign.")
        if flow and not (made[at[:2]] and made[at[2:]]):
            raise InputError(f"{place} joins a sector that its region lacks. Leave it out.")
        positions[at] = flow
    return positions
