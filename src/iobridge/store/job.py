"""What a step is given: its config, the artefacts before it, and a place for its own."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from iobridge.config import Config
from iobridge.errors import InputError, located
from iobridge.longform import stack, table_from_flows
from iobridge.notes import Note, NoteKind
from iobridge.store._memo import Memo
from iobridge.store.artefact import Metadata, Rows
from iobridge.table import Table

Artefacts = dict[str, tuple[pd.DataFrame, Metadata]]


class Job:
    """A job that keeps its artefacts in memory, as `iobridge check`, tests and notebooks do.

    Artefacts go by the names that the rules give them: `flows`, `series`, `accounts`.
    """

    def __init__(self, config: Config, artefacts: Artefacts | None = None, rule: str = "") -> None:
        self.config = config
        self.rule = rule
        self.artefacts = {} if artefacts is None else artefacts
        self.notes: list[Note] = []

    def has(self, name: str) -> bool:
        return name in self.artefacts

    def read(self, name: str, *, categories: bool = False, **where: Any) -> pd.DataFrame:
        """The rows whose columns equal `where`. `categories` saves memory on large tables."""
        frame = self.artefacts[name][0]
        for column, value in where.items():
            frame = frame[frame[column] == value]
        frame = frame.reset_index(drop=True)
        for name, kind in () if categories else frame.dtypes.items():
            if isinstance(kind, pd.CategoricalDtype):
                frame[name] = frame[name].astype(str)
        return frame

    def metadata(self, name: str) -> Metadata:
        return self.artefacts[name][1]

    def table(self, year: int, *, constant: bool = False) -> Table:
        """One year's table from `flows`, at current or at constant prices."""
        flows = self.read("flows", categories=True, year=year)
        return table_from_flows(flows, year, "constant" if constant else "value")

    def years(self) -> list[int]:
        """The years that have a table."""
        outputs = self.read("flows", origin="memo")
        return sorted(int(year) for year in outputs["year"].unique())

    def money(self, *, constant: bool = False) -> tuple[str, str]:
        """The unit and the price basis of `table`."""
        flows = self.metadata("flows")
        return flows.units["value"], flows.price_basis if constant else "current prices"

    def note(self, kind: NoteKind, text: str) -> None:
        self.add_notes([Note(kind, text)])

    def add_notes(self, notes: Iterable[Note]) -> None:
        self.notes = list(dict.fromkeys([*self.notes, *notes]))

    @contextmanager
    def attempt(self, key: str, *, optional: bool) -> Iterator[None]:
        """Blame bad input inside on a config key. If `optional`, note it and go on."""
        try:
            with located(key):
                yield
        except InputError as error:
            if not optional:
                raise
            self.note("left_out", str(error))

    def write(
        self,
        name: str,
        frame: Rows,
        *,
        title: str,
        keys: list[str],
        units: Mapping[str, str],
        price_basis: str = "not in money",
    ) -> None:
        """Keep an artefact. It carries the notes made so far, so make them first."""
        metadata = Metadata(title, self.rule, keys, dict(units), price_basis)
        assumed = [note.text for note in self.notes if note.kind == "assumption"]
        rests_on = list(dict.fromkeys([*self._inherited(), *assumed]))
        self._store(name, frame, replace(metadata, notes=self.notes, rests_on=rests_on))

    def output_path(self, name: str) -> Path:
        """Where to write a result that is not an artefact, such as the report."""
        raise NotImplementedError("a job in memory writes no files")

    def _memo(self, *, but: str) -> Memo:
        """For parts that depend on everything `but` one config key, and on their own keys."""
        return Memo()

    def _inherited(self) -> list[str]:
        return [text for _, metadata in self.artefacts.values() for text in metadata.rests_on]

    def _store(self, name: str, frame: Rows, metadata: Metadata) -> None:
        self.artefacts[name] = frame if isinstance(frame, pd.DataFrame) else stack(frame), metadata
