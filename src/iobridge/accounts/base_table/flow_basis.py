"""Whether the flows of a published table include imports."""

import pandas as pd

from iobridge.accounts.base_table.identities import Ledger
from iobridge.accounts.base_table.statement import Statement
from iobridge.errors import InputError


def included_imports(stated: Statement, flows: str, ledger: Ledger) -> pd.Series | None:
    """The imports by product that the flows include, or None if the flows are domestic.

    An imports row is either what each sector buys abroad, beside domestic flows, or each
    product's imports, written under output beside total flows. The identities tell which.
    """
    imports = _by_product(stated)
    if flows == "auto":
        total = imports is not None and _looks_total(stated, imports, ledger)
    else:
        total = flows == "total"
    if total and imports is None:
        raise InputError(
            f"{stated.sheet.file}: table.flows is total, but no imports by product are given. "
            "Add an imports column, or remove the key."
        )
    if not total and imports is not None and _by_use(stated) is None:
        raise InputError(
            f"{stated.sheet.file}: table.flows is domestic, but the imports that each sector buys "
            "are not given. Add an imports row, or remove the key."
        )
    if imports is not None and total:
        _check_row_as_supply(stated, imports, ledger)
    return imports if total else None


def _row_as_supply(stated: Statement) -> pd.Series | None:
    if stated.imports_row is None or not stated.industries.equals(stated.uses.index):
        return None
    return stated.imports_row[stated.industries]


def _by_product(stated: Statement) -> pd.Series | None:
    if stated.imports is not None:
        return stated.imports
    row, imported = _row_as_supply(stated), stated.imported
    if imported is not None and (row is None or len(imported.columns) > len(stated.industries)):
        return imported.sum(axis=1)
    return row


def _by_use(stated: Statement) -> pd.Series | None:
    return stated.imports_row if stated.imported is None else stated.imported.sum()


def _looks_total(stated: Statement, imports: pd.Series, ledger: Ledger) -> bool:
    inputs = _by_use(stated)
    if inputs is None:
        return True
    # Each pair holds an identity's gaps if the flows are domestic, and what total flows change.
    evidence = []
    if stated.has_final_demand:
        evidence.append((stated.product_output - stated.uses.sum(axis=1), imports))
    # Columns alone cannot show that a lone row is by product, and not the imported part of each.
    lone_row = stated.imports is None and stated.imported is None
    if stated.value_added is not None and (evidence or not lone_row):
        costs = stated.uses.sum().add(0.0 if stated.net_taxes is None else stated.net_taxes)
        bought = inputs[stated.industries]
        gaps = stated.output - stated.value_added - costs[stated.industries] - bought
        evidence.append((gaps, bought))
    if not evidence:
        return _by_layout(stated, ledger)
    if_domestic = sum(gaps.abs().sum() for gaps, _ in evidence)
    if_total = sum((gaps + change).abs().sum() for gaps, change in evidence)
    total = bool(if_total < if_domestic or (if_total == if_domestic and stated.imports is not None))
    ledger.note(
        "record",
        f"The identities of {stated.sheet.file} show that its flows "
        f"{'include imports' if total else 'are domestic'}.",
    )
    return total


def _by_layout(stated: Statement, ledger: Ledger) -> bool:
    """Without an identity to test, an imports column means total flows."""
    if stated.imports is None and stated.imports_row is None:
        ledger.note(
            "assumption",
            f"The flows of {stated.sheet.file} count as domestic, with the imported flows on top "
            "of them. If they include those, set table.flows to total.",
        )
    if stated.imports is not None and stated.imports_row is not None:
        row, allowed = _row_as_supply(stated), ledger.allowed(stated.imports, cells=2)
        if row is None or ((row - stated.imports).abs() > allowed).any():
            raise InputError(
                f"{stated.sheet.file} has an imports row and an imports column, and no value "
                "added or final demand to show whether its flows include imports. Set "
                "table.flows to domestic or total."
            )
    return stated.imports is not None


def _check_row_as_supply(stated: Statement, imports: pd.Series, ledger: Ledger) -> None:
    row = _row_as_supply(stated)
    if row is not None and stated.imports is not None and stated.imported is None:
        ledger.require(
            "imports_row",
            imports,
            row,
            cells=2,
            size=stated.product_output + imports,
            fault=lambda product, wanted, found: (
                f"{stated.sheet.place('imports', product)}: the imports row has {found} for "
                f"{product}, but the imports column has {wanted}. With total flows both give "
                "imports by product: remove the row, or set table.flows to domestic."
            ),
        )
