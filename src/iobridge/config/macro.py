"""Deflation and the behavioural equations."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field, model_validator

from iobridge.config.base import Section, Share


def parts_of(regressor: str) -> list[str]:
    """The series that a regressor such as `gdp + exports` adds up."""
    return [part.strip() for part in regressor.split("+")]


Regressor = Annotated[str, AfterValidator(lambda text: " + ".join(parts_of(text)))]


class Accounts(Section):
    """How the national accounts are checked."""

    discrepancy_tolerance: Share = Field(
        0.05,
        description="The largest gap between GDP and expenditure, as a share of GDP, that is "
        "recorded as a statistical discrepancy. A wider one is more likely a mistake.",
    )
    money_series: list[str] = Field(
        [],
        description="Series of your own to deflate. One whose unit names the accounts' currency "
        "is deflated anyway.",
    )


class Deflation(Section):
    """How current prices become the constant prices of the base year."""

    method: Literal["gdp_deflator", "own_index", "chain_linking"] = Field(
        "gdp_deflator",
        description="Divide every series by the GDP deflator, use each series' own price or "
        "volume index, or chain-link figures at the previous year's prices.",
    )


class Equation(Section):
    """The logarithm of one expenditure series, on a constant and its regressors' logarithms."""

    regressors: list[Regressor] = Field(
        min_length=1,
        description="Series of the accounts, or sums of them such as `gdp + exports`. "
        "`rer` is 1 / `reer`, so it rises with a depreciation.",
    )
    form: Literal["levels", "differences"] = Field(
        "levels", description="Which of the two estimates the scenarios use."
    )
    priors: dict[Regressor, float] = Field(
        {}, description="Elasticities that replace the estimates, by regressor."
    )
    reason: str = Field("", description="Why this form or these priors; shown with the results.")
    plausible: dict[Regressor, tuple[float, float]] = Field(
        {}, description="The range, by regressor, outside which an elasticity draws a warning."
    )
    optional: bool = Field(
        False, description="Leave the equation out with a note, and do not stop, if data lack."
    )

    @model_validator(mode="after")
    def _distinct_regressors(self) -> "Equation":
        if len(set(self.regressors)) < len(self.regressors):
            raise ValueError("a regressor is listed twice. Remove one.")
        return self


class Estimation(Section):
    """The sample and the thresholds of the regressions."""

    first_year: int | None = Field(None, description="The sample's first year; default: all.")
    last_year: int | None = Field(None, description="The sample's last year; default: all.")
    significance: float = Field(
        0.05, gt=0, lt=1, description="An estimate with a higher p-value is not significant."
    )
    plausible: tuple[float, float] = Field(
        (-3.0, 3.0),
        description="The plausible range where an equation gives none. Beyond it a 1% move in "
        "the regressor moves a whole aggregate by over 3%, which suggests an omitted trend.",
    )
