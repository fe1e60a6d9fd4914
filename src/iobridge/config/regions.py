"""The multiregional table, and funds shared among the regions."""

from typing import Literal

from pydantic import Field, NonNegativeFloat, PositiveFloat

from iobridge.config.base import Label, Section, Share, Year


class KnownFlow(Section):
    """A flow between regions that is known from a survey, and is kept as it is."""

    from_region: Label = Field(description="The selling region.")
    row: Label = Field(description="The selling sector.")
    to_region: Label = Field(description="The buying region, which may be the same.")
    column: Label = Field(description="The buying sector.")
    value: float = Field(description="The flow in the run's unit, in the regional table's year.")


class Fund(Section):
    """Money shared among the regions, and within each among the sectors."""

    amount: PositiveFloat = Field(description="In the run's unit, at the regional table's prices.")
    index: dict[Label, NonNegativeFloat] = Field(
        min_length=1,
        description="The development index by region, in any scale: a region's share is its index "
        "over the sum. A region not named gets nothing.",
    )
    sectors: dict[Label, NonNegativeFloat] = Field(
        min_length=1, description="Weights of the sectors whose products are bought, in any scale."
    )
    import_share: Share | None = Field(
        None,
        description="The share of the fund spent abroad; default: for each product, imports' "
        "share of its use at home.",
    )


class Regions(Section):
    """The multiregional table."""

    year: Year | None = Field(
        None,
        description="The year of the regional table; default: the latest with both a national "
        "table and regional figures, else the target year.",
    )
    measure: Literal["value_added", "output", "employment"] | None = Field(
        None,
        description="The figures that share each sector among the regions; default: the first of "
        "`value_added`, `output` and `employment` that the input has.",
    )
    tolerance: float = Field(
        0.1,
        ge=0,
        description="How far the regions' grand total may be from the nation's, as a share of it. "
        "A tenth allows for revisions, but not for a wrong unit or a total among the regions.",
    )
    quotient: Literal["flq", "cilq", "slq"] = Field(
        "flq",
        description="The location quotient. Only FLQ allows for small regions buying more outside.",
    )
    delta: Share = Field(
        0.25,
        description="FLQ's exponent: the larger, the more a region buys from others. An "
        "assumption: a round value at which a region with a tenth of the economy and its average "
        "mix of sectors buys 61% of its home-made inputs locally.",
    )
    distances: dict[Label, dict[Label, PositiveFloat]] = Field(
        {},
        description="Distances between all pairs of regions, each given in one direction or both. "
        "Without them, all regions are equally near.",
    )
    distance_decay: float = Field(
        1.0,
        ge=0,
        le=5,
        description="Trade falls with distance to this power. An assumption: the plain gravity "
        "model, in which twice as far means half as much.",
    )
    known_flows: list[KnownFlow] = Field([], description="Flows that the balancing must keep.")
    funds: dict[Label, Fund] = Field({}, description="Funds whose impact is wanted, by name.")
