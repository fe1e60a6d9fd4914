"""The figures by which a scenario is judged and the two schemes are compared."""

from collections.abc import Mapping

import pandas as pd

from iobridge.models.bridge.scenario import ScenarioResult

_TOTALS = ("direct", "indirect", "reconciliation", "output")


def indicators(
    by_scheme: Mapping[str, ScenarioResult], scheme: str, not_exporting: pd.Index
) -> dict[str, float]:
    """Totals in money, and ratios. A ratio that has no meaning in the scenario is left out.

    table_gdp: the sectors' value added and net taxes together.
    non_exporter_share: the part of all output changes, in absolute terms, that falls on sectors
        with no direct export shock.
    multiplier_spending, multiplier_revenue: GDP's change over government spending's, and revenue's.
    scheme_gap_total, scheme_gap_sectors: how far scheme B is from A, in total output and summed
        over sectors, as a share of A.
    """
    sectors, changes = by_scheme[scheme].sectors, by_scheme[scheme].aggregates
    found = {name: sectors[name].sum() for name in _TOTALS}
    found["table_gdp"] = sectors["value_added"].sum() + sectors["net_taxes"].sum()
    moved = sectors["output"].abs()
    ratios = {}
    if changes.get("exports"):
        ratios["non_exporter_share"] = moved[not_exporting].sum(), moved.sum()
    if changes.get("government") and not changes.get("exports"):
        ratios["multiplier_spending"] = changes["gdp"], changes["government"]
        ratios["multiplier_revenue"] = changes["gdp"], changes.get("revenue", 0.0)
    if scheme == "B":
        first = by_scheme["A"].sectors["output"]
        gap = sectors["output"] - first
        ratios["scheme_gap_total"] = abs(gap.sum()), abs(first.sum())
        ratios["scheme_gap_sectors"] = gap.abs().sum(), first.abs().sum()
    return found | {name: above / below for name, (above, below) in ratios.items() if below}
