"""The top level of the config."""

import re
from typing import Any

from pydantic import Field, TypeAdapter, ValidationError, field_validator, model_validator

from iobridge.config._behaviour import Behaviour
from iobridge.config._brief import Brief, Language, require_scenarios
from iobridge.config.base import Label, Section, Year, subsection
from iobridge.config.base_table import BaseTable
from iobridge.config.classification import Classification
from iobridge.config.dynamics import Dynamics
from iobridge.config.impacts import Impacts
from iobridge.config.inputs import Inputs
from iobridge.config.macro import Accounts, Deflation, Equation, Estimation
from iobridge.config.planning import Planning
from iobridge.config.prices import Markov, Prices, PriceScenario
from iobridge.config.reconstruction import Reconstruction
from iobridge.config.regions import Regions
from iobridge.config.replication import Replication
from iobridge.config.runs import Runs
from iobridge.config.scenarios import Bridge, Scenario, Uncertainty
from iobridge.config.sources import Download
from iobridge.config.update import Update


class Config(Section):
    """One country, or one variant of it."""

    name: Label = Field(description="The run's folder under the results folder.")
    title: str = Field("", description="The report's heading; default: the name.")
    language: Language = Field(
        "en", description="The language of brief.html and brief.docx: en, ro, ru, ka or hy."
    )
    base_year: Year = Field(description="The year of the table, and of constant prices.")
    target_year: Year = Field(
        description="The year to which the table is updated and in which scenarios are run; "
        "default: the base year.",
        json_schema_extra={"optional": True},
    )
    unit: str = Field(
        "",
        description="The money unit of the results, such as `million MDL`; default: that of "
        "the accounts, else that of the table.",
    )
    inputs: Inputs = Field(description="The raw files.")
    sources: dict[str, Download] = subsection("What `iobridge fetch` downloads, by name.")
    classification: Classification = subsection("Concordances and the names of sectors.")
    table: BaseTable = subsection("How the base year's table is checked and assembled.")
    reconstruction: Reconstruction | None = Field(
        None, description="Take only the input structure from the table, and rebuild the rest."
    )
    update: Update = subsection("How the table is carried to the target year.")
    accounts: Accounts = subsection("How the national accounts are checked.")
    deflation: Deflation = subsection("How current prices become constant ones.")
    equations: dict[str, Equation] = subsection(
        "Equations by dependent series. Keys given here change the standard equation of that "
        "name, and `null` removes it."
    )
    estimation: Estimation = subsection("The sample and the thresholds of the regressions.")
    scenarios: dict[Label, Scenario] = subsection(
        "Scenarios by name, beside the standard ones. One with a standard name replaces it, and "
        "`null` removes it."
    )
    behaviour: Behaviour = subsection("The priors of the integrated model.")
    bridge: Bridge = subsection("How scenarios are spread over sectors.")
    uncertainty: Uncertainty = subsection("The intervals around scenario results.")
    price_scenarios: dict[Label, PriceScenario] = subsection(
        "Price scenarios by name, added to the standard ones in the same way."
    )
    prices: Prices = subsection("Settings of the price models.")
    markov: Markov = subsection("The absorbing chains.")
    impacts: Impacts = subsection("Type II and satellite multipliers, and decomposition.")
    planning: Planning = subsection("Static and multi-year planning.")
    dynamics: Dynamics = subsection("The capital matrix and the dynamic inverse.")
    regions: Regions = subsection("The multiregional table.")
    brief: Brief = subsection("The two pages for a minister.")
    memory_mb: int | None = Field(
        None,
        ge=1,
        description="The memory that the run may use, in MB; default: what is free. A table that "
        "needs more is refused.",
    )
    runs: Runs = subsection("The complete runs that are kept.")
    replication: Replication | None = Field(
        None, description="Compare the run with published claims."
    )

    @model_validator(mode="before")
    @classmethod
    def _default_target(cls, given: Any) -> Any:
        if isinstance(given, dict) and given.get("target_year") is None:
            try:
                year = TypeAdapter(Year).validate_python(given.get("base_year"))
            except ValidationError:
                year = 2200  # A faulty base year is reported once, under its own key.
            return given | {"target_year": year}
        return given

    @field_validator("name")
    @classmethod
    def _folder_name(cls, name: str) -> str:
        if not re.fullmatch(r"\w([\w.-]*\w)?", name):
            raise ValueError("it names a folder, so use letters, digits, - and _ only.")
        return name

    @model_validator(mode="after")
    def _years_in_order(self) -> "Config":
        if self.target_year < self.base_year:
            raise ValueError(
                f"target_year {self.target_year} is before base_year {self.base_year}. "
                "A table is updated forwards: correct one of the two."
            )
        return self

    @model_validator(mode="after")
    def _brief_names_scenarios(self) -> "Config":
        require_scenarios(self.brief, self.scenarios)
        return self
