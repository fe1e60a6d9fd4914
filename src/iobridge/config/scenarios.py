"""Demand scenarios, and how the bridge solves them."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field, NonNegativeFloat

from iobridge.config.base import Label, Section
from iobridge.config.macro import Regressor


def _not_percent(change: float) -> float:
    if not -1 <= change <= 2:
        raise ValueError(
            f"{change:g} is outside -1 to 2. Write a change as a fraction: -0.05 for -5%."
        )
    return change


Change = Annotated[float, AfterValidator(_not_percent)]
Half = Annotated[float, Field(ge=0, le=0.5)]


class Scenario(Section):
    """Any mix of shocks, applied together."""

    description: str = Field("", description="What the scenario is, in a few words.")
    shocks: dict[str, Change] = Field(
        {},
        description="Changes in the logarithm of series (-0.05 is about -5%): a regressor such as "
        "`foreign_demand`, `revenue` or `rer`, or an expenditure series.",
    )
    final_demand: dict[Label, Change] = Field(
        {}, description="Changes in final demand for a sector's product, as fractions."
    )
    input_coefficients: dict[Label, Change] = Field(
        {}, description="Changes in what a sector buys from other sectors per unit, as fractions."
    )
    priors: dict[str, dict[Regressor, float]] = Field(
        {}, description="Elasticities for this scenario alone, by equation and regressor."
    )
    reason: str = Field("", description="Where the priors come from; shown with the results.")
    optional: bool = Field(
        False, description="Leave the scenario out with a note, and do not stop, if data lack."
    )


class Bridge(Section):
    """How changes in the aggregates are spread over sectors."""

    reconciliation: Literal["demand_change", "final_demand", "output", "imports"] = Field(
        "demand_change",
        description="The weights that spread the gap between the table's GDP and the equations'. "
        "The default keeps the gap in the sectors whose demand moved.",
    )
    exchange_rate_series: list[str] = Field(
        ["rer", "reer"],
        description="Regressors whose effect on imports replaces home products directly.",
    )
    tax_weights: dict[Label, NonNegativeFloat] = Field(
        {},
        description="How heavily a product, or a NACE section, bears taxes on final demand, "
        "against 1 for one not named. A table gives only their total, so by default all bear "
        "one rate.",
    )
    goods_sections: list[Label] = Field(
        ["A", "B", "C", "D", "E"],
        description="The NACE sections whose exports pass through customs, or the table's own "
        "sectors. Under scheme B the consistent method leaves all others their share.",
    )
    negligible_export_share: float = Field(
        0.01,
        ge=0,
        lt=1,
        description="A sector with less of exports than this counts as having no direct shock.",
    )


class Uncertainty(Section):
    """The intervals around scenario results."""

    draws: int = Field(10_000, ge=100, le=1_000_000, description="Draws for each scenario.")
    seed: int = Field(0, ge=0, description="The seed of the draws, so that results repeat.")
    level: float = Field(0.9, gt=0, lt=1, description="The share of draws inside an interval.")
    prior_spread: NonNegativeFloat = Field(
        0.5,
        description="The standard deviation of a prior elasticity, as a share of its size. An "
        "assumption: at a half, the prior's sign is just about certain and no more.",
    )
    estimated_error: NonNegativeFloat = Field(
        0.25,
        description="The standard deviation of the logarithm of an estimated cell: that of the "
        "back-test when a table is updated on value added alone. Observed cells have none.",
    )
    assumed_error: NonNegativeFloat = Field(
        0.7,
        description="The same for an assumed cell, set so that multipliers err about as much as "
        "those of the back-test's borrowed tables.",
    )
    shared_error: tuple[Half, Half] = Field(
        (0.4, 0.1),
        description="The parts of that variance common to a cell's row and to its column, as in "
        "the back-test.",
    )
