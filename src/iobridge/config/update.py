"""How the table is carried from the base year to the target year."""

from typing import Literal

from pydantic import Field

from iobridge.config.base import Section, Share, subsection


class Flexibility(Section):
    """How far each kind of cell moves, relative to a domestic intermediate flow of its size."""

    imports: float = Field(1.0, gt=0, description="Imported intermediate flows.")
    net_taxes: float = Field(1.0, gt=0, description="Taxes less subsidies on products.")
    final_demand: float = Field(1.0, gt=0, description="Households, NPISH and government.")
    capital_formation: float = Field(1.0, gt=0, description="Capital formation.")
    exports: float = Field(1.0, gt=0, description="Exports.")
    re_exports: float = Field(1.0, gt=0, description="Imports that are exported again.")
    output: float = Field(1.0, gt=0, description="Output that no control fixes.")
    value_added: float = Field(1.0, gt=0, description="Value added that no control fixes.")
    trade: float = Field(0.1, gt=0, description="Exports and imports by product, from customs.")


class Update(Section):
    """How the table is carried from the base year to the target year."""

    method: Literal["weighted", "gras", "frozen"] = Field("weighted", description="TBD")
    tolerance: Share = Field(
        0.02,
        description="The share by which figures that should agree may differ: a total and its "
        "parts, or GDP and value added with net taxes. Routine revisions are smaller.",
    )
    flexibility: Flexibility = subsection("How far each kind of cell moves under `weighted`.")
    size_damping: Share = Field(0.0, description="TBD")
    input_response: Share = Field(1.0, description="TBD")
    share_weight: Share = Field(
        0.5,
        description="How far a sector's value added moves towards `inputs.section_shares`, within "
        "its published group. Halfway, since such shares are of mixed vintage.",
    )
    max_iterations: int = Field(100, ge=1, description="The most Newton steps for one year.")
