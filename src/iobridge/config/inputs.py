"""The raw files of a run, and how each is laid out."""

from typing import Any

from pydantic import Field, model_validator

from iobridge.config.base import File, Label, Section


class Source(Section):
    """One input."""

    path: File = Field(description="The file, relative to the config.")
    unit: str | None = Field(None, description="The unit of figures that state none.")
    satellites: list[Label] = Field([], description="Further rows of a table, such as `co2`.")

    @model_validator(mode="before")
    @classmethod
    def _short_forms(cls, given: Any) -> Any:
        return {"path": given} if isinstance(given, str) else given


class Inputs(Section):
    """The raw files. Only a table, or a supply and a use table, is required."""

    table: Source | None = Field(None, description="The input-output table of the base year.")
    imported_table: Source | None = Field(None, description="The imported part of `table`.")
    supply: Source | None = Field(None, description="The supply table, products in rows.")
    use: Source | None = Field(None, description="The use table, products in rows.")
    imported_use: Source | None = Field(None, description="The imported part of `use`.")
    margins: Source | None = Field(
        None, description="The trade and transport margins in each cell of `use`."
    )
    product_taxes: Source | None = Field(
        None, description="The taxes less subsidies on products in each cell of `use`."
    )
    activity: Source | None = Field(None, description="Yearly figures by sector.")
    accounts: Source | None = Field(None, description="Yearly national accounts.")
    customs: Source | None = Field(None, description="Trade in goods by product.")
    services_exports: Source | None = Field(None, description="Exports of services by kind.")
    section_shares: Source | None = Field(None, description="Sectors' shares of GDP, as priors.")
    capital: Source | None = Field(None, description="The matrix of capital coefficients.")
    regions: Source | None = Field(None, description="Value added or employment by region.")

    @model_validator(mode="after")
    def _has_a_table(self) -> "Inputs":
        if self.table is None and (self.supply is None or self.use is None):
            raise ValueError("a run needs a table. Give table, or both supply and use.")
        return self

    def given(self) -> list[str]:
        """The names of the inputs that the config has."""
        return [name for name, source in self if source is not None]
