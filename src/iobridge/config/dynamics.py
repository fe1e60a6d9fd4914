"""The capital matrix and the dynamic inverse."""

from typing import Annotated, Literal

from pydantic import Field

from iobridge.config.base import Label, Section

Ratio = Annotated[float, Field(ge=0, le=100)]

_BY_SECTION = {"B-C": 2.0, "D-E": 6.0, "F-G J-K M-N S": 1.5, "L": 10.0, "T": 0.0}


class Dynamics(Section):
    """B is `inputs.capital`, else comes from stated ratios, else investment, else the priors."""

    capital_output_ratios: dict[Label, Ratio] = Field(
        {}, description="Capital per unit of gross output, by sector or range such as `B-F`."
    )
    capital_per_value_added: Ratio = Field(
        3.0,
        description="Capital per unit of value added where nothing else is known. An assumption: "
        "3 is the usual round figure for a whole economy.",
    )
    capital_per_value_added_by_section: dict[Label, Ratio] = Field(
        _BY_SECTION,
        description="Exceptions for tables of NACE Rev.2 sections. Model-labelled assumptions: "
        "networks and dwellings are heavy in capital, building, trade and business services light.",
    )
    composition: Literal["capital_formation", "inputs"] = Field(
        "capital_formation",
        description="What each sector's capital is assumed to consist of: the products in the "
        "table's capital formation, or its own inputs, as in Naval. A table without capital "
        "formation takes the second.",
    )
    depreciation: float = Field(
        0.04,
        ge=0,
        lt=1,
        description="The share of capital replaced each year. An assumption: a life of 25 years, "
        "between that of machines and that of buildings. The papers have 0.",
    )
    growth: float = Field(
        0.02,
        ge=-1,
        le=1,
        description="The growth of output after the target year, which closes the dynamic inverse. "
        "An assumption: a modest rate, far below any ceiling; -1 ends the economy in that year.",
    )
    years_before: int = Field(10, ge=0, le=200, description="How far back the inverse goes.")
    products: list[Label] | None = Field(
        None,
        min_length=1,
        description="The products whose final demand is traced; default: all, or beyond 100 "
        "sectors those with the largest.",
    )
