"""The raw files of a run, and how each is laid out."""

from pydantic import Field

from iobridge.config.base import File, Section


class Source(Section):
    """One input."""

    path: File = Field(description="The file, relative to the config.")
    unit: str | None = Field(None, description="The unit of figures that state none.")


class Inputs(Section):
    """The raw files. Only a table, or a supply and a use table, is required."""

    table: Source | None = Field(None, description="The input-output table of the base year.")
    activity: Source | None = Field(None, description="Yearly figures by sector.")
    accounts: Source | None = Field(None, description="Yearly national accounts.")
    customs: Source | None = Field(None, description="Trade in goods by product.")
    services_exports: Source | None = Field(None, description="Exports of services by kind.")
    section_shares: Source | None = Field(None, description="Sectors' shares of GDP, as priors.")
    capital: Source | None = Field(None, description="The matrix of capital coefficients.")
    regions: Source | None = Field(None, description="Value added or employment by region.")

    def given(self) -> list[str]:
        """The names of the inputs that the config has."""
        return [name for name, source in self if source is not None]
