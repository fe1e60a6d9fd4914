"""Signs that a customs download stops before the end of the goods."""

import numpy as np

from iobridge.accounts.codes import prefixes
from iobridge.errors import listed
from iobridge.ingest.series.figures import Figures
from iobridge.readers.labels import relabelled

# The rows of an .xls and of an .xlsx sheet.
_SHEET_ROWS = (65_536, 1_048_576)
# Every country trades both food and machines. A file of fewer chapters was chosen, not cut.
_LAST_FOOD, _FIRST_MACHINES = {"hs": "24", "sitc": "12"}, {"hs": "84", "sitc": "71"}
_MANY_CHAPTERS = 10


def note_record_limits(figures: Figures) -> None:
    for reading, header in zip(figures.readings, figures.headers, strict=True):
        limits = reading._from_preset("record_limits")
        count = len(header.rows)
        if count in limits or header.rows[-1] + 1 in _SHEET_ROWS:
            figures.note(
                "warning",
                f"{reading.sheet.title} has exactly {count:,} records, the most that its service "
                "or a sheet holds, so it is probably cut off and some trade is missing. Download "
                f"it in parts, such as a year or a flow at a time, for {reading.key('files')}.",
            )


def note_missing_chapters(figures: Figures) -> None:
    frame, blocks = figures.frame, figures.groups(["year", "flow", "classification"])
    # Shortening every code once leaves each block a hundred labels, and not a hundred thousand.
    heads = relabelled(frame["code"], lambda code: code[:2] if code.isdecimal() else code)
    cut: dict[str, list[int]] = {}
    for kind in _LAST_FOOD.keys() & set(frame["classification"].unique()):
        of_kind = (frame["classification"] == kind) & (frame["flow"] != "re_exports")
        for block in np.unique(blocks[of_kind]):
            rows = np.flatnonzero(blocks == block)
            codes = relabelled(heads[rows], str).categories
            if fault := _fault(_chapters(codes.tolist(), kind), kind):
                cut.setdefault(fault, []).append(rows[0])
    for fault, starts in cut.items():
        flows = listed(figures.describe(row, ["flow"]) for row in starts)
        figures.note(
            "warning",
            f"{figures.reading(starts[0]).sheet.title}: the {flows} {fault}, so the file is "
            "probably cut off. The goods that it has would stand for all trade. Download the rest.",
        )


def _chapters(codes: list[str], kind: str) -> set[str]:
    found = {code[:2] for code in codes if code.isdecimal()}
    found |= {x[:2] for code in codes if not code.isdecimal() for x in prefixes(code, kind)}
    # 98 and 99 hold what is not classified, and may come anywhere in a file.
    return {each.ljust(2, "9") for each in found if each.isdecimal() and each < "98"}


def _fault(chapters: set[str], kind: str) -> str:
    if len(chapters) >= _MANY_CHAPTERS and max(chapters) < _FIRST_MACHINES[kind]:
        return f"stop at {kind.upper()} {max(chapters)}"
    if len(chapters) >= _MANY_CHAPTERS and min(chapters) > _LAST_FOOD[kind]:
        return f"begin at {kind.upper()} {min(chapters)}"
    return ""
