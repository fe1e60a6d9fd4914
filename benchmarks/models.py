"""The costliest models, on one thread and made-up figures: `python benchmarks/models.py`."""

import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from made_up import made_up_flows, write_project
from threadpoolctl import threadpool_limits
from timing import in_new_process, peak_mb, seconds, show

from iobridge.accounts.backtest import backtest
from iobridge.config import load_config
from iobridge.models.influence import field_of_influence
from iobridge.models.planning.economy import Economy, Limits
from iobridge.models.planning.multi_year import multi_year_plan
from iobridge.models.regions.balance import balance
from iobridge.models.regions.effects import regional_effects
from iobridge.models.regions.table import multiregional_table
from iobridge.steps.scenarios import scenarios
from iobridge.workflow.in_memory import run_in_memory

Work = Callable[[], object]


def draws() -> Work:
    job = run_in_memory(load_config(), until="scenarios")
    assert job.config.uncertainty.draws == 10_000
    return lambda: scenarios(job)


def backtesting() -> Work:
    with tempfile.TemporaryDirectory() as name:
        job = run_in_memory(load_config(write_project(Path(name), 20, 15)), until="tables")
    tables = {year: job.table(year) for year in job.years()}
    return lambda: backtest(tables)


def plan(limits: dict[str, float], sectors: int = 100, years: int = 20) -> Work:
    """Neither A nor B has a zero, which is the solver's hardest case."""
    rng = np.random.default_rng(0)
    a, b = rng.lognormal(0, 1.5, (2, sectors, sectors))
    a *= rng.uniform(0.3, 0.7, sectors) / a.sum(axis=0)
    b *= rng.uniform(0.5, 2.5, sectors) / b.sum(axis=0)
    consumption, exports, imports = rng.uniform(0.5, 1.5, (3, sectors)) * [[80], [30], [40]]
    output = np.linalg.solve(np.eye(sectors) - a - 0.07 * b, consumption + exports - imports)
    economy = Economy(a, b, output, consumption, exports, imports, a[0], depreciation=0.04)
    cap = economy.energy @ output * 1.02 ** np.arange(1, years + 1)
    return lambda: multi_year_plan(economy, years, Limits(energy=cap, **limits))


def regions(from_random: bool, count: int = 40, sectors: int = 60) -> Work:
    rng = np.random.default_rng(1)
    flows, output = made_up_flows(sectors)
    activity = rng.lognormal(0, 1.5, (count, sectors))
    if not from_random:
        return lambda: regional_effects(multiregional_table(flows, output, activity))
    made = activity / activity.sum(axis=0) * output.to_numpy()
    # Far from the national flows, so that most cells meet their bound of zero.
    rough = rng.lognormal(-7, 1.5, (count, sectors, count, sectors))
    return lambda: balance(rough, made, flows.to_numpy())


def influence() -> Work:
    flows, output = made_up_flows(2000)
    return lambda: field_of_influence(flows, output, 400)


# The most seconds, the most MB, and what prepares the work, with its arguments.
CASES = {
    "Moldova's scenarios, 10,000 draws of each": (3, None, draws),
    "A back-test of 15 years and 20 sectors": (5, None, backtesting),
    "A plan of 100 sectors and 20 years, with free trade": (10, 2000, plan, {}),
    "The same with a run's limits": (10, 2000, plan, {"min_growth": -0.04, "trade_change": 0.05}),
    "40 regions by 60 sectors: estimate, balance, multipliers": (10, 2000, regions, False),
    "The balance alone, of a random estimate": (10, 2000, regions, True),
    "The field of influence of 2,000 sectors": (None, None, influence),
}


def measure(name: str) -> None:
    most_seconds, most_mb, prepare, *arguments = CASES[name]
    with threadpool_limits(1):
        show(name, seconds(prepare(*arguments)), "s", most_seconds)
    show("  memory", peak_mb(), "MB", most_mb)


if __name__ == "__main__":
    for name in CASES:
        in_new_process(measure, name)
