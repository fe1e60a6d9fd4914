"""How the table is carried from the base year to the target year."""

from typing import Literal

from pydantic import Field

from iobridge.config.base import Section, Share, subsection


class UpdateFlexibility(Section):
    """How far each kind of figure moves in balancing, beside an intermediate flow of its size."""

    net_taxes: float = Field(
        0.3,
        gt=0,
        description="Taxes less subsidies on products: less, as rates seldom change. "
        "Chosen by back-test, like the next.",
    )
    re_exports: float = Field(
        2.0, gt=0, description="Imports that are exported again: further, as they are volatile."
    )
    customs: float = Field(
        0.5,
        gt=0,
        description="The shares that customs suggest, under `gras` too: less, but they do not "
        "bind, since customs value and classify goods in their own way.",
    )


class Update(Section):
    """How the table is carried from the base year to the target year."""

    method: Literal["weighted", "gras", "frozen"] = Field(
        "weighted",
        description="`weighted` balances the whole table and lets unknown outputs move with it; "
        "`gras` is plain whole-table GRAS; `frozen` keeps the base year's coefficients "
        "and needs no controls.",
    )
    tolerance: Share = Field(
        0.02,
        description="The share by which figures that should agree may differ: a total and its "
        "parts, or GDP and value added with net taxes. Routine revisions are smaller.",
    )
    flexibility: UpdateFlexibility = subsection("How far each kind of cell moves under `weighted`.")
    share_weight: Share = Field(
        0.5,
        description="How far a sector's value added moves towards `inputs.section_shares`, within "
        "its published group. Halfway, since such shares are of mixed vintage.",
    )
    max_iterations: int = Field(100, ge=1, description="The most Newton steps for one year.")
