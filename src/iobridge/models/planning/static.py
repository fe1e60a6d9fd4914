"""The best output and final demand of one year, within capacities and resources."""

from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from iobridge.errors import InputError
from iobridge.labelled import as_square
from iobridge.models.alignment import per_sector
from iobridge.models.leontief import Leontief
from iobridge.models.planning import program
from iobridge.models.planning.program import Rows


class StaticPlan(NamedTuple):
    """`limits` has the columns limit, sector, slack, binding and shadow_price.

    A shadow price is the gain in `objective` from loosening the limit by one unit.
    """

    objective: float
    output: Any
    final_demand: Any
    limits: pd.DataFrame


def static_plan(
    coefficients: Any,
    maximise: Literal["final_demand", "output"] = "final_demand",
    *,
    capacity: Any = None,
    min_demand: Any = None,
    max_demand: Any = None,
    resources: Any = None,
    available: Any = None,
    imported_inputs: Any = None,
) -> StaticPlan:
    """Naval's programs (5)-(6), for the most final demand, and (7)-(8), for the most output.

        x - A x = y,   0 <= x <= capacity,   min_demand <= y <= max_demand,   F x <= available

    A is n x n, and `resources` (F) is k x n, per unit of output. `min_demand` defaults to zero.
    If A holds domestic inputs only, pass the `imported_inputs` per unit of output: the first
    program then counts final demand net of them, as it would with total flows.

    >>> plan = static_plan([[0.5]], resources=[[2.0]], available=[100.0])
    >>> plan.output, plan.objective
    (array([50.]), 25.0)
    """
    a, axis = as_square(coefficients, "coefficients")
    Leontief(a, axis)
    sectors = [axis.name(position) for position in range(axis.size)]
    one = np.eye(axis.size)
    net = one - a
    if maximise not in ("final_demand", "output"):
        raise InputError(f"maximise is {maximise!r}. Use final_demand or output.")
    gain = np.ones(axis.size) if maximise == "output" else net.sum(axis=0)
    if maximise == "final_demand" and imported_inputs is not None:
        gain = gain - axis.vector(imported_inputs, "imported_inputs")

    floor = np.zeros(axis.size) if min_demand is None else min_demand
    bounds: list[tuple[str, str, Any, Any]] = [
        ("capacity", "output", "<=", capacity),
        ("min_demand", "final_demand", ">=", floor),
        ("max_demand", "final_demand", "<=", max_demand),
    ]
    rows = [Rows("", {"output": net, "final_demand": -one}, "==")]
    rows += [
        Rows(name, {variable: one}, sense, axis.vector(bound, name), sectors)
        for name, variable, sense, bound in bounds
        if bound is not None
    ]
    if (resources is None) != (available is None):
        raise InputError("Give both resources and available, or neither.")
    if resources is not None:
        use, kinds = per_sector(resources, axis, "resources")
        rows += [
            Rows(kinds.name(kind), {"output": use[[kind]]}, "<=", amount)
            for kind, amount in enumerate(kinds.vector(available, "available"))
        ]

    variables = {"output": sectors, "final_demand": sectors}
    best = program.maximise({"output": gain}, variables, rows, free=["final_demand"])
    output, demand = (axis.series(best.values[name], name) for name in variables)
    return StaticPlan(best.objective, output, demand, best.limits.drop(columns="year"))
