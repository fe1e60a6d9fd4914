"""A grid file: several configs, or several values of their keys, run as one workflow."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import reduce
from itertools import product
from math import prod
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, Field, JsonValue, ValidationError, model_validator

from iobridge.config.base import Label, Section, files_in
from iobridge.config.document import read_document
from iobridge.config.loading import (
    bundled_configs,
    faults_in,
    find_config,
    load_config,
    merged,
    messages,
)
from iobridge.config.root import Config
from iobridge.errors import InputError, listed, suggest

# Each member holds a lock file open, and many systems allow a process 1,024 files.
MOST_MEMBERS = 500
_LONGEST_LABEL = 24


def _folder_name(name: str) -> str:
    if not re.fullmatch(r"\w([\w-]*\w)?", name):
        raise ValueError("it names a folder, so use letters, digits, - and _ only.")
    return name


def _config_key(key: str) -> str:
    first = key.split(".")[0]
    if first == "name":
        raise ValueError("the grid names its members. Remove this key.")
    if first not in Config.model_fields:
        raise ValueError(f"a config has no key {first}. {suggest(first, Config.model_fields)}")
    return key


def _choices(values: Any) -> Any:
    if not isinstance(values, list) or not values:
        raise ValueError("list the values to try, as in [2022, 2023].")
    if again := [value for number, value in enumerate(values) if value in values[:number]]:
        raise ValueError(f"{as_text(again[0])} is listed twice. Remove one.")
    return values


_Name = Annotated[Label, AfterValidator(_folder_name)]
_Key = Annotated[str, AfterValidator(_config_key)]


class Variant(Section):
    """A member that is spelt out."""

    config: Label = Field(description="A file, relative to the grid, or a bundled config's name.")
    set: dict[_Key, JsonValue] = Field({}, description="A value for each dotted key to change.")


class Grid(Section):
    """Every config with every combination of the varied values, and any further members."""

    name: _Name = Field(description="The grid's folder under the results folder.")
    configs: list[Label] = Field([], description="Files, relative to the grid, or bundled names.")
    vary: dict[_Key, Annotated[JsonValue, AfterValidator(_choices)]] = Field(
        {}, description="The values to try for each dotted key of `configs`."
    )
    members: dict[_Name, Variant] = Field({}, description="Further members by name, not varied.")

    @model_validator(mode="after")
    def _has_members(self) -> "Grid":
        if not self.configs and (self.vary or not self.members):
            raise ValueError("list the configs to run under `configs`.")
        choices: Any = self.vary.values()
        count = len(self.configs) * prod(map(len, choices)) + len(self.members)
        if count > MOST_MEMBERS:
            raise ValueError(f"{count} members are more than {MOST_MEMBERS}. Split the grid.")
        return self


@dataclass(frozen=True)
class Member:
    """One run of a grid: a config, as the grid names it, and new values by dotted key."""

    name: str
    config: str
    values: dict[str, Any]

    def load(self, folder: Path, common: Mapping[str, Any]) -> tuple[Path, Config, dict[str, Any]]:
        """Its config's file, the config, and the changes made. `folder` is the grid file's."""
        file = _find_beside(folder, self.config)
        own = reduce(merged, (_nested(*each) for each in self.values.items()), {"name": self.name})
        # Only the checked config tells which of the new values are paths.
        paths = {path for _, path in files_in(load_config(file, merged(common, own)))}
        changes = merged(common, _repointed(own, paths, file.resolve().parent, folder))
        return file, load_config(file, changes, require_files=True), changes


def is_grid(file: Path) -> bool:
    return not {"configs", "vary", "members"}.isdisjoint(read_document(file).values)


def load_grid(file: Path) -> tuple[str, list[Member]]:
    """The grid's name and its members. Their configs are not read yet, as each may fail alone."""
    document = read_document(file)
    try:
        grid = Grid.model_validate(document.values)
    except ValidationError as error:
        raise InputError("\n".join(messages(document, faults_in(error)))) from None
    members = [*_combinations(grid)]
    members += [Member(name, each.config, each.set) for name, each in grid.members.items()]
    counts = Counter(member.name.casefold() for member in members)
    if twins := [name for name, count in counts.items() if count > 1]:
        raise InputError(
            f"{file}: several members would be called {listed(twins)}. "
            "Give each a name of its own under `members`."
        )
    return grid.name, members


def as_text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _combinations(grid: Grid) -> Iterator[Member]:
    choices = [_labelled(values) for values in grid.vary.values()]
    for config, *chosen in product(grid.configs, *choices):
        path = Path(config.replace("\\", "/"))
        stem = path.parent.name if path.stem == "config" and path.parent.name else path.stem
        name = "-".join([_slug(stem) or "config", *(label for label, _ in chosen)])
        values = {key: value for key, (_, value) in zip(grid.vary, chosen, strict=True)}
        yield Member(name, config, values)


def _labelled(values: Any) -> list[tuple[str, Any]]:
    """Each value with its part of a folder's name: itself if it is short, or else its number."""
    labels = [_slug(re.sub(r"^-", "minus", as_text(value))) for value in values]
    distinct = len({label.casefold() for label in labels}) == len(labels)
    if not (distinct and all(0 < len(label) <= _LONGEST_LABEL for label in labels)):
        labels = [str(number + 1) for number in range(len(values))]
    return list(zip(labels, values, strict=True))


def _slug(text: str) -> str:
    return re.sub(r"\W+", "_", text).strip("_")


def _nested(key: str, value: Any) -> dict[str, Any]:
    first, _, rest = key.partition(".")
    return {first: _nested(rest, value) if rest else value}


def _find_beside(folder: Path, name: str) -> Path:
    path = folder / Path(name.replace("\\", "/")).expanduser()
    if path.is_file() or (path / "config.yaml").is_file():
        return find_config(path)
    return bundled_configs().get(name.casefold()) or find_config(path)


def _repointed(value: Any, paths: set[Path], old: Path, new: Path) -> Any:
    """Have those texts that lead from the folder `old` to one of `paths` count from `new`."""
    if isinstance(value, dict):
        return {key: _repointed(part, paths, old, new) for key, part in value.items()}
    if isinstance(value, list):
        return [_repointed(part, paths, old, new) for part in value]
    if isinstance(value, str) and (old / (path := value.replace("\\", "/"))).resolve() in paths:
        return str((new / path).resolve())
    return value
