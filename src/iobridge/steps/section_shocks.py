"""Shocks that name a NACE section, on a table of finer sectors."""

from collections.abc import Mapping
from typing import TypeVar

import pandas as pd

from iobridge.accounts.nace_codes import sections_by_code
from iobridge.config.prices import PriceScenario
from iobridge.config.scenarios import Scenario

_Scenario = TypeVar("_Scenario", Scenario, PriceScenario)
_BY_SECTOR = ("final_demand", "input_coefficients", "wages", "import_prices", "fixed_prices")


def on_sectors(scenario: _Scenario, sectors: pd.Index) -> _Scenario:
    """The scenario with each section's shock given to the sectors that lie wholly inside it."""
    named = {key: value for key, value in scenario if key in _BY_SECTOR and isinstance(value, dict)}
    return scenario.model_copy(update={key: _spread(each, sectors) for key, each in named.items()})


def _spread(shocks: Mapping[str, float], sectors: pd.Index) -> dict[str, float]:
    """A sector's own shock goes before its section's. An unknown name is left to be refused."""
    if all(name in sectors for name in shocks):
        return dict(shocks)
    sections = sections_by_code(sectors)
    # One code that is not NACE suggests that the others only look like it.
    usable = sections if all(sections.values()) else {}
    inside = {
        name: [sector for sector, of in usable.items() if of == [name] and name not in sectors]
        for name in shocks
    }
    inherited = {sector: shocks[name] for name in shocks for sector in inside[name]}
    return inherited | {name: size for name, size in shocks.items() if not inside[name]}
