"""Which of a table's sectors a label in the yearly figures stands for."""

from collections.abc import Iterable

import numpy as np

from iobridge.accounts.nace_codes import sections_by_code, sections_of
from iobridge.accounts.sections import members, section_code
from iobridge.accounts.update.controls import TOTAL


class Coverage:
    """A label is a sector's own, a range or list of sectors, or of the sections that hold them."""

    def __init__(self, sectors: Iterable[str]) -> None:
        self._positions = {sector: position for position, sector in enumerate(sectors)}
        self._sections = [set(each) for each in sections_by_code(self._positions).values()]
        self._found: dict[str, np.ndarray] = {}

    def exactly(self, label: str) -> np.ndarray:
        """The positions of the label's sectors: none, unless it covers whole sectors only."""
        if label not in self._found:
            self._found[label] = np.array(self._look_up(label), dtype=int)
        return self._found[label]

    def cut_by(self, label: str) -> set[int]:
        """The sectors that span several sections, of which the label has some but not all."""
        wanted = self._wanted(label)
        return {i for i, own in enumerate(self._sections) if own & wanted and own - wanted}

    def _wanted(self, label: str) -> set[str]:
        return set(sections_of(section_code(label) or ""))

    def _look_up(self, label: str) -> list[int]:
        if label in self._positions:
            return [self._positions[label]]
        if label == TOTAL:
            return list(self._positions.values())
        wanted = self._wanted(label)
        inside = [i for i, own in enumerate(self._sections) if own & wanted]
        if wanted and all(self._sections):
            return [] if self.cut_by(label) else inside
        # A sector of unknown section may belong to any, so only the table's own labels count.
        named = [self._positions[sector] for sector in members(label, self._positions)]
        return named if set(named).issuperset(inside) else []
