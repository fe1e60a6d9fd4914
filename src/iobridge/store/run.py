"""A results folder, opened for reading."""

import re
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from iobridge.config.analyses import missing_inputs
from iobridge.errors import InputError, suggest
from iobridge.longform import table_from_flows
from iobridge.notes import Note, NoteKind
from iobridge.store.artefact import Metadata, read_artefact, read_metadata
from iobridge.table import Table

_NAME = re.compile(r"[a-z0-9_/]+\.parquet")


class Run:
    """The artefacts of one run, named by their paths, as in `scenarios/sectors`."""

    def __init__(self, folder: Path | str, files: Iterable[Path] | None = None) -> None:
        """`files` limits the run to some of the folder's artefacts."""
        self.folder = Path(folder)
        found = artefact_files(self.folder) if files is None else sorted(files)
        self.paths = {
            file.relative_to(self.folder).with_suffix("").as_posix(): file for file in found
        }
        self._metadata: dict[str, Metadata] = {}
        if not self.paths:
            raise InputError(f"{folder} holds no results. Name a folder such as results/<name>.")

    def has(self, name: str) -> bool:
        return name in self.paths

    def read(self, name: str, *, categories: bool = False, **where: Any) -> pd.DataFrame:
        """The rows whose columns equal `where`."""
        return read_artefact(self._path(name), categories=categories, **where)

    def metadata(self, name: str) -> Metadata:
        if name not in self._metadata:
            self._metadata[name] = read_metadata(self._path(name))
        return self._metadata[name]

    def table(self, year: int, *, constant: bool = False) -> Table:
        flows = self.read("tables/flows", categories=True, year=year)
        return table_from_flows(flows, year, "constant" if constant else "value")

    def sector_names(self) -> dict[str, str]:
        return dict(self._sector_names)

    def notes(self, kind: NoteKind) -> list[str]:
        """Every note of one kind, once, in the order of the workflow."""
        return [note.text for note in self._notes if note.kind == kind]

    def table_caveats(self) -> list[str]:
        """The assumptions behind the base year's table, on which every result rests."""
        earlier = self.metadata("tables/trade").rests_on
        return [text for text in self.metadata("tables/base").rests_on if text not in earlier]

    @cached_property
    def _sector_names(self) -> dict[str, str]:
        sectors = self.read("tables/sectors")
        return dict(zip(sectors["sector"], sectors["name"], strict=True))

    @cached_property
    def _notes(self) -> list[Note]:
        metadata = [self.metadata(name) for name in self.paths]
        by_path = {f"{name}.parquet": each for name, each in zip(self.paths, metadata, strict=True)}

        def depth(each: Metadata) -> int:
            return 1 + max((depth(by_path[n]) for n in each.inputs if n in by_path), default=0)

        given = [name.removeprefix("inputs/") for name in self.paths]
        lacking = [Note("left_out", text) for text in missing_inputs(given)]
        made = [note for each in sorted(metadata, key=depth) for note in each.notes]
        return list(dict.fromkeys([*lacking, *made]))

    def _path(self, name: str) -> Path:
        if name not in self.paths:
            raise InputError(f"{self.folder} has no artefact {name}. {suggest(name, self.paths)}")
        return self.paths[name]


def artefact_files(folder: Path) -> list[Path]:
    """A run's own Parquet files, without kept runs' or users' copies, as `flows - Copy.parquet`."""
    found = [*folder.glob("*.parquet"), *folder.glob("*/*.parquet")]
    return sorted(file for file in found if _NAME.fullmatch(file.relative_to(folder).as_posix()))
