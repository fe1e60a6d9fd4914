"""What a step tells its readers besides numbers."""

from typing import Literal, NamedTuple

NoteKind = Literal["assumption", "warning", "left_out", "record"]


class Note(NamedTuple):
    """One sentence or two, kept in an artefact's metadata and shown in the report.

    assumption: something taken as true without data; every later artefact inherits it.
    warning: a result that should not be taken at face value.
    left_out: an analysis that was not made, with the input that it needs.
    record: a routine adjustment, such as a reconciled rounding gap.
    """

    kind: NoteKind
    text: str
