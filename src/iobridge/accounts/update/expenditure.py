"""Match the expenditure side of the accounts to a table's final uses, and make it meet GDP."""

from collections.abc import Mapping

from iobridge.accounts.update.controls import Adjustment, Controls, amount
from iobridge.errors import InputError, listed
from iobridge.notes import Note
from iobridge.table import FINAL_USES, Table

_MAIN_USES = ("households", "government", "capital_formation", "exports")


def add_expenditure(
    controls: Controls, year: int, accounts: Mapping[str, float], table: Table, tolerance: float
) -> None:
    """Set `uses` and `imports`. The statistical discrepancy is spread over domestic uses."""
    columns = [
        use
        for use in table.final_uses
        if table.domestic[use].any() or table.imported[use].any() or table.net_taxes[use]
    ]
    accounts = _with_npish(accounts, table) if "npish" in columns else accounts
    controls.uses = _matched(year, accounts, columns)
    controls.imports = accounts.get("imports")
    if controls.imports and not table.imported.to_numpy().any():
        _without_imports(controls, columns)
    covered = {use for uses in controls.uses for use in uses}
    if controls.imports is None or not covered.issuperset(columns):
        return
    spent = sum(controls.uses.values()) - controls.imports
    if controls.gdp is None:
        controls.gdp = spent
    gap = controls.gdp - spent
    # Where the accounts show a discrepancy, it has passed accounts.discrepancy_tolerance.
    if abs(gap - accounts.get("discrepancy", 0.0)) > tolerance * controls.gdp:
        raise InputError(
            f"inputs.accounts: in {year} GDP is {amount(controls.gdp)}, but {listed(columns)} less "
            f"imports add up to {amount(spent)}, a gap of {amount(abs(gap))}. Check that year's "
            "figures, or raise update.tolerance."
        )
    domestic = {uses: total for uses, total in controls.uses.items() if uses != ("exports",)}
    size = sum(map(abs, domestic.values()))
    for uses, total in domestic.items():
        controls.uses[uses] = total + gap * abs(total) / size
        if abs(gap) > 1e-11 * controls.gdp:
            controls.adjustments.append(Adjustment(" + ".join(uses), total, controls.uses[uses]))


def _with_npish(accounts: Mapping[str, float], table: Table) -> Mapping[str, float]:
    """Accounts that omit NPISH show it as their discrepancy, unless households include it."""
    if "npish" in accounts or "discrepancy" not in accounts:
        return accounts
    spent = table.domestic["npish"].sum() + table.imported["npish"].sum() + table.net_taxes["npish"]
    expected, gap = spent * accounts["gdp"] / table.gdp, accounts["discrepancy"]
    if abs(gap - expected) < expected / 2:
        return {**accounts, "npish": gap, "discrepancy": 0.0}
    return accounts


def _matched(
    year: int, accounts: Mapping[str, float], columns: list[str]
) -> dict[tuple[str, ...], float]:
    stated = {use: accounts[use] for use in FINAL_USES if use in accounts}
    if set(stated) == {"final_demand"}:
        return {tuple(columns): stated["final_demand"]}
    stated.pop("final_demand", None)
    uses: dict[tuple[str, ...], float] = {(u,): stated[u] for u in stated if u in columns}
    homeless = {use: total for use, total in stated.items() if use not in columns and total}
    if ("households",) in uses and "npish" in homeless:
        uses["households",] += homeless.pop("npish")
    elif ("households",) in uses and "npish" in columns and "npish" not in stated:
        uses["households", "npish"] = uses.pop(("households",))
    if "final_demand" in columns:
        if all(use in stated or use in columns for use in _MAIN_USES) and homeless:
            uses["final_demand",] = sum(homeless.values())
    elif homeless:
        raise InputError(
            f"inputs.accounts gives {listed(homeless)} for {year}, but the table has no such "
            "column. Add the column, name the one that includes it final_demand, or remove the "
            "series."
        )
    return uses


def _without_imports(controls: Controls, columns: list[str]) -> None:
    """Final demand in a table that shows no imports is net of them, so GDP alone can bind it."""
    controls.uses, controls.imports = {}, None
    text = (
        f"The table shows no imports, so the accounts' imports and the totals of {listed(columns)} "
        "are not used in the update. Give the table an imports row or column."
    )
    controls.notes.append(Note("warning", text))
