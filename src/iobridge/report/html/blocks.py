"""What a section is made of. Each block holds plain text, and has a macro in blocks.html."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal, NamedTuple

from iobridge.report.html.bars import Bars


class Block:
    macro: ClassVar[str]


class Cell(NamedTuple):
    """Text with a `code` before it, a `detail` in small print below it, or a `flag` after it."""

    text: str
    code: str = ""
    detail: str = ""
    flag: str = ""


class Figures(list[str]):
    """A column of formatted numbers, which is set flush right."""


Column = Sequence[str | Cell] | Bars


@dataclass(frozen=True)
class Prose(Block):
    macro = "prose"
    text: str
    tone: Literal["plain", "lead", "caution", "small"] = "plain"


@dataclass(frozen=True)
class Points(Block):
    """A list. A `Cell` is a bold lead-in followed by its detail."""

    macro = "points"
    title: str
    items: Sequence[str | Cell]


@dataclass(frozen=True)
class Grid(Block):
    """A table, by column heading. The first column names the rows, and any other may be bars."""

    macro = "grid"
    title: str
    columns: Mapping[str, Column]
    note: str = ""
    style: Literal["plain", "findings", "text"] = "plain"


@dataclass(frozen=True)
class Row(Block):
    """Blocks side by side, as far as the width allows."""

    macro = "row"
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Tabs(Block):
    """One group of blocks at a time on screen, by its short and its full name. All in print."""

    macro = "tabs"
    groups: Sequence[tuple[str, str, Sequence[Block]]]


@dataclass(frozen=True)
class Fold(Block):
    """Detail that stays closed until it is asked for."""

    macro = "fold"
    title: str
    blocks: Sequence[Block]
