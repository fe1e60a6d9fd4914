"""Each scenario's headline results with their intervals, and the sentences that state them."""

from dataclasses import dataclass

import pandas as pd

from iobridge.config.scenarios import Scenario
from iobridge.report.html.numbers import number, percent
from iobridge.report.html.subject import Subject, most_affected
from iobridge.report.html.wording import response, sentences

# In percent. A change below this prints as zero.
NEGLIGIBLE = 0.005
_TOLERATED_EXPLOSIVE = 0.01


@dataclass(frozen=True)
class Outcome:
    """By the consistent method under scheme A. `percent`, `low` and `high` are of the baseline.

    doubtful: the responses that the warning is about.
    provisos: sentences on what else the result takes for granted.

    The ends of an interval are missing where every draw was explosive.
    """

    name: str
    description: str
    warning: str
    doubtful: list[str]
    provisos: list[str]
    level: float
    aggregates: pd.DataFrame
    sectors: pd.DataFrame

    @property
    def gdp(self) -> pd.Series:
        return self.aggregates.loc["gdp"]

    @property
    def most_affected(self) -> pd.DataFrame:
        """The sectors with the largest changes in money, the hardest hit or best off first."""
        rows = self.sectors.loc[most_affected(self.sectors["output"])]
        return rows.sort_values("percent", ascending=rows["output"].sum() < 0, kind="stable")

    @property
    def interval(self) -> str:
        return f"{100 * self.level:g}% interval"

    @property
    def flag(self) -> str:
        if spans_zero(self.gdp):
            return "direction unknown"
        return "doubtful elasticity" if self.warning else ""


def outcomes(subject: Subject) -> list[Outcome]:
    definitions = subject.read("scenarios/definitions")
    if definitions.empty:
        return []
    headline = {"method": "consistent", "scheme": "A"}
    aggregates = _with_intervals(
        subject.read("scenarios/aggregates", method="consistent"),
        subject.read("scenarios/aggregate_intervals", method="consistent"),
        "variable",
        "baseline",
    )
    sectors = _with_intervals(
        subject.read("scenarios/sectors", **headline),
        subject.read("scenarios/sector_intervals", measure="output", **headline),
        "sector",
        "baseline_output",
    )
    elasticities = subject.read("macro/elasticities")
    doubts = [row for row in elasticities.itertuples() if row.warning]
    return [
        Outcome(
            each.scenario,
            each.description or each.scenario,
            each.warning,
            sorted(
                {response(d.equation, d.regressor) for d in doubts if d.warning in each.warning}
            ),
            _provisos(subject, each.status, subject.config.scenarios[each.scenario], elasticities),
            subject.config.uncertainty.level,
            aggregates.loc[each.scenario],
            sectors.loc[each.scenario],
        )
        for each in definitions.itertuples()
    ]


def spans_zero(result: pd.Series) -> bool:
    return bool(result["low"] < -NEGLIGIBLE and result["high"] > NEGLIGIBLE)


def finding(subject: Subject, outcome: Outcome) -> str:
    """What happens to GDP and where, with every doubt in the same breath as the figure."""
    return sentences(
        _gdp(subject, outcome),
        _explosive(outcome.gdp),
        *outcome.provisos,
        _sector(subject, outcome),
    )


def _provisos(
    subject: Subject, status: str, scenario: Scenario, elasticities: pd.DataFrame
) -> list[str]:
    found = [
        f"It assumes {value:g} as the elasticity of {response(equation, regressor)}."
        for equation, priors in scenario.priors.items()
        for regressor, value in priors.items()
    ]
    if not found and status == "assumed" and subject.table.weakest_status() != "assumed":
        found.append("It rests on an assumed elasticity.")
    if scenario.shocks.get("revenue", 0) > 0 and len(elasticities):
        moved = elasticities.loc[elasticities["regressor"].str.contains("revenue"), "equation"]
        if set(moved) == {"government"} and len(scenario.shocks) == 1:
            found.append("The cost of raising the revenue is not counted.")
    return found


def _explosive(gdp: pd.Series) -> str:
    share = gdp["explosive"] / gdp["draws"]
    text = f"The interval is too narrow, as it leaves out the {share:.0%} of draws that explode."
    return text if share > _TOLERATED_EXPLOSIVE else ""


def _gdp(subject: Subject, outcome: Outcome) -> str:
    gdp, doubt = outcome.gdp, _doubt(outcome)
    ends = "" if pd.isna(gdp["low"]) else f"{percent(gdp['low'])} to {percent(gdp['high'])}"
    if spans_zero(gdp):
        return (
            f"GDP may rise or fall: the {outcome.interval} runs from {ends}, around an estimate of "
            f"{percent(gdp['percent'])}{doubt and ' that ' + doubt}."
        )
    if abs(gdp["percent"]) < NEGLIGIBLE:
        change = "GDP hardly changes"
    else:
        change = (
            f"GDP {'rises' if gdp['percent'] > 0 else 'falls'} by "
            f"{percent(abs(gdp['percent']), signed=False)}, or {number(abs(gdp['change']))} "
            f"{subject.unit}"
        )
    if not ends:
        change += " (no interval: every draw was explosive)"
    elif gdp["high"] - gdp["low"] > NEGLIGIBLE:
        change += f" ({outcome.interval}: {ends})"
    return f"{change}{doubt and ', but this ' + doubt}."


def _doubt(outcome: Outcome) -> str:
    if not outcome.warning:
        return ""
    if len(outcome.doubtful) > 1:
        return f"rests on doubtful responses of {', and of '.join(outcome.doubtful)}"
    return "rests on a doubtful response" + "".join(f" of {each}" for each in outcome.doubtful)


def _sector(subject: Subject, outcome: Outcome) -> str:
    sector = outcome.sectors["output"].abs().idxmax()
    result = outcome.sectors.loc[sector]
    if abs(result["percent"]) < NEGLIGIBLE or spans_zero(outcome.gdp):
        return ""
    unsure = ", though it could move either way" if spans_zero(result) else ""
    return (
        f"In money, {subject.name(sector)} {'gains' if result['output'] > 0 else 'loses'} the most "
        f"({percent(result['percent'])} of its output){unsure}."
    )


def _with_intervals(
    results: pd.DataFrame, intervals: pd.DataFrame, key: str, baseline: str
) -> pd.DataFrame:
    keys = ["scenario", key]
    extra = intervals.set_index(keys).reindex(
        columns=["low", "high", "driver", "draws", "explosive"]
    )
    both = results.set_index(keys).join(extra)
    for end in ("low", "high"):
        both[end] = 100 * both[end].astype(float) / both[baseline].where(both[baseline] != 0)
    return both
