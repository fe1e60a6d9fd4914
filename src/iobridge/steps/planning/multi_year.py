"""The multi-year program, from the target year on."""

import numpy as np
import pandas as pd

from iobridge.errors import InputError, listed
from iobridge.models.leontief import technical_coefficients
from iobridge.models.planning.multi_year import Economy, Limits, MultiYearPlan, multi_year_plan
from iobridge.steps.planning.capital import by_product
from iobridge.steps.planning.results import MONEY, Layout, asked_for, require_size, write
from iobridge.steps.planning.sectors import energy_sectors, energy_use
from iobridge.table import Table
from iobridge.workflow.job import Job

_CONSUMERS = ("households", "npish", "government")
_NOTABLE = 0.01
_PATH = Layout(
    "path",
    "The best multi-year plan",
    {"year": "year", "sector": "text"},
    dict.fromkeys(
        ["output", "income", "investment", "energy", "consumption", "net_exports", "unused"], MONEY
    ),
)
_LIMITS = Layout(
    "path_limits",
    "Limits and shadow prices of the multi-year plan",
    {"limit": "text", "year": "year", "sector": "text"},
    {"slack": MONEY, "binding": "flag", "shadow_price": "income per unit of the limit"},
)


def multi_year(job: Job, table: Table, capital: pd.DataFrame) -> None:
    settings = job.config.planning.multi_year
    energy, asked = energy_sectors(job, table.sectors), asked_for(settings)
    paths, limits = [], []
    with job.attempt("planning.multi_year", optional=not asked):
        require_size(job, table, "the multi-year program", asked=asked)
        economy = _economy(job, table, capital, energy)
        chosen = settings.model_dump(exclude={"years", "energy_growth"})
        cap = _energy_cap(job, economy, energy)
        plan = multi_year_plan(economy, settings.years, Limits(**chosen, energy=cap))
        _describe(job, economy, plan)
        # Nothing can move the output of an idle sector, so the price of its bounds means nothing.
        idle = plan.limits["sector"].map(economy.output) == 0
        paths = [plan.path]
        limits = [plan.limits[~(idle & plan.limits["limit"].str.endswith("growth"))]]
    write(job, _PATH, paths)
    write(job, _LIMITS, limits)


def _economy(job: Job, table: Table, capital: pd.DataFrame, energy: list[str]) -> Economy:
    uses = by_product(table)
    consumers = [use for use in table.final_uses if use in _CONSUMERS]
    if not consumers or "capital_formation" not in uses or "final_demand" in uses:
        raise InputError(
            "The multi-year program needs final demand split into consumption, capital formation "
            "and exports. Give the table the columns households, capital_formation and exports."
        )
    products = uses.index
    output = table.output.reindex(products, fill_value=0.0)
    flows = uses[table.sectors].reindex(columns=products, fill_value=0.0)
    return Economy(
        technical_coefficients(flows, output),
        capital.reindex(columns=products, fill_value=0.0),
        output,
        consumption=uses[consumers].sum(axis=1),
        exports=uses["exports"] if "exports" in uses else 0 * output,
        imports=table.imported.sum(axis=1).reindex(products, fill_value=0.0),
        energy=energy_use(table, energy).reindex(products, fill_value=0.0),
        depreciation=job.config.dynamics.depreciation,
        year=job.config.target_year,
    )


def _energy_cap(job: Job, economy: Economy, energy: list[str]) -> np.ndarray | None:
    settings = job.config.planning.multi_year
    if settings.energy_growth is None:
        return None
    if not energy:
        need = "An energy cap needs the energy sectors. Name them in planning.energy_sectors."
        if settings.energy_growth != type(settings).model_fields["energy_growth"].default:
            raise InputError(need)
        job.note("left_out", need)
        return None
    job.note(
        "assumption",
        f"The multi-year plan caps the sectors' use of {listed(energy)} at its level of "
        f"{economy.year}, changed by {settings.energy_growth:+.1%} a year "
        "(planning.multi_year.energy_growth).",
    )
    path = (1 + settings.energy_growth) ** np.arange(1, settings.years + 1)
    return path * (economy.energy @ economy.output)


def _describe(job: Job, economy: Economy, plan: MultiYearPlan) -> None:
    settings = job.config.planning.multi_year
    trade = "freely" if settings.trade_change is None else f"by {settings.trade_change:.1%} a year"
    job.note(
        "assumption",
        f"The multi-year plan is the most that its limits allow, not a forecast: sectors grow by "
        f"{settings.min_growth:+.1%} to {settings.max_growth:+.1%} a year, exports and imports "
        f"move {trade}, savings are {plan.savings:.1%} of income and foreign capital at most "
        f"{plan.foreign_capital:.1%} (planning.multi_year).",
    )
    unused, invested = plan.path["unused"].sum(), plan.path["investment"].sum()
    if unused > _NOTABLE * (unused + invested):
        job.note(
            "warning",
            f"In the multi-year plan {unused / (unused + invested):.0%} of investment adds no "
            "capacity, because energy, trade or growth limits bind before savings do.",
        )
    dismantled = plan.path["investment"] < -1e-9 * plan.objective
    if dismantled.any():
        job.note(
            "warning",
            f"In the multi-year plan {listed(plan.path['sector'][dismantled].unique())} shrink "
            "faster than capital wears out, and other sectors reuse that capital. To prevent it, "
            f"set planning.multi_year.min_growth to {-economy.depreciation:g}.",
        )
