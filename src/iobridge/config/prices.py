"""Price scenarios, Kulyk's equilibria and the Markov chains."""

from typing import Annotated

from pydantic import Field, PositiveFloat

from iobridge.config.base import Label, Section, Share, subsection
from iobridge.config.scenarios import Change


class PriceScenario(Section):
    """Cost shocks that are passed on in full. Each is a fraction: 0.1 is 10%."""

    description: str = Field("", description="What the scenario is, in a few words.")
    wages: Change | dict[Label, Change] = Field(
        0.0, description="The change in wages, everywhere or by sector."
    )
    import_prices: Change | dict[Label, Change] = Field(
        0.0, description="The change in import prices, of everything or by product."
    )
    fixed_prices: dict[Label, Change] = Field(
        {}, description="Changes in prices that are set from outside, such as a tariff, by sector."
    )
    optional: bool = Field(
        False, description="Leave the scenario out with a note, and do not stop, if data lack."
    )


class Kulyk(Section):
    """Kulyk's model of price levels and physical quantities."""

    start_prices: dict[Label, PositiveFloat] = Field(
        {}, description="Where the iteration starts, by sector; 1 for a sector not named."
    )
    tolerance: float = Field(1e-3, gt=0, lt=1, description="The relative step at which it stops.")
    anchor: Label | None = Field(
        None, description="The sector whose price is fixed; default: the largest."
    )
    anchor_price: PositiveFloat = Field(1.0, description="That sector's price.")
    known_prices: dict[Label, PositiveFloat] = Field(
        {}, description="Prices known from elsewhere, for the mixed solution."
    )
    known_quantities: dict[Label, PositiveFloat] = Field(
        {}, description="Physical outputs known from elsewhere, for the mixed solution."
    )


class Prices(Section):
    """Settings of the price models."""

    wage_share: Share = Field(
        0.5,
        description="Wages as a share of value added where the table has none. An assumption: "
        "half is a round middle value, and the effect of a wage shock is proportional to it.",
    )
    kulyk: Kulyk = subsection("Kulyk's model.")


class Markov(Section):
    """The absorbing chains."""

    steps: list[Annotated[int, Field(ge=0, le=1000)]] = Field(
        [1, 2, 5, 15], min_length=1, description="Steps after which the distribution is given."
    )
