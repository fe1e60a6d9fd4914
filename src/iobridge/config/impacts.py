"""Type II and satellite multipliers, extraction and decomposition."""

from typing import Annotated, Any, Literal

from pydantic import Field, PositiveFloat, WrapValidator

from iobridge.config.base import Section, Year


def _one_message(given: Any, validate: Any) -> Any:
    try:
        return validate(given)
    except ValueError:
        raise ValueError("use larger, spending, wages or a positive amount.") from None


_Income = Annotated[
    Literal["larger", "spending", "wages"] | PositiveFloat, WrapValidator(_one_message)
]


class Impacts(Section):
    """Type II and satellite multipliers, extraction and decomposition."""

    household_income: _Income = Field(
        "larger",
        description="The income by which household spending is divided for type II multipliers: "
        "`wages`, `spending`, the `larger` of the two, or the base year's amount in the run's "
        "unit. The default is an assumption: spending also comes from remittances and pensions, "
        "and a unit of wages should not be spent more than once.",
    )
    influence_cells: int = Field(
        400,
        ge=1,
        description="How many of the largest cells the field of influence keeps a year, by each "
        "of its two figures.",
    )
    decompose_from: Year | None = Field(
        None, description="The first year of the decomposition; default: the base year."
    )
    decompose_to: Year | None = Field(None, description="Its last year; default: the target year.")
