"""Every note that the run made."""

from iobridge.notes import NoteKind
from iobridge.report.html.blocks import Block, Fold, Points
from iobridge.report.html.subject import Subject

_TITLES: dict[NoteKind, str] = {
    "warning": "Warnings",
    "assumption": "Assumptions",
    "left_out": "Left out, and what it needs",
}


def caveats(subject: Subject) -> list[Block]:
    run = subject.run
    blocks: list[Block] = [
        Points(title, notes) for kind, title in _TITLES.items() if (notes := run.notes(kind))
    ]
    if records := run.notes("record"):
        blocks.append(Fold(f"Routine adjustments ({len(records)})", [Points("", records)]))
    return blocks
