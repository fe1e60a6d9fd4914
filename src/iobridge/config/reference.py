"""docs/config.md, written from the definition of the config."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo
from pydantic_core import to_jsonable_python

from iobridge.bundle import ROOT
from iobridge.config.root import Config
from iobridge.files import write_text

_INTRODUCTION = """\
# Config

<!-- Written by `make docs` from src/iobridge/config. Edit it there. -->

A config is one YAML file, and paths in it count from its folder. This is a whole config:

```yaml
name: czechia
base_year: 2010
target_year: 2015
inputs:
  table: {path: table.csv}
  activity: {path: activity.csv}
  accounts: {path: accounts.csv}
```

An unknown key is an error. Every config starts with the equations and scenarios of
[config/shared/standard.yaml](../config/shared/standard.yaml). With plain Snakemake,
`--config target_year=2024` sets a key and `--config out=DIR` the results folder. Snakemake reads a
`--configfile` first, so one that is missing or is not YAML gets its own error and status 1.
"""
_WORDS = {str: "text", int: "whole number", float: "number", bool: "true or false", Path: "file"}


def reference() -> str:
    lines, pending = [_INTRODUCTION], [Config]
    for section in pending:
        lines += [f"## {section.__name__}", "", *_paragraphs(section)]
        lines += ["| key | holds | default | meaning |", "| --- | --- | --- | --- |"]
        for name, field in section.model_fields.items():
            cells = [f"`{name}`", _kind(field.annotation), _default(field), field.description or ""]
            lines.append("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |")
            pending += [each for each in _sections(field.annotation) if each not in pending]
        lines.append("")
    return "\n".join(lines)


def _paragraphs(section: type[BaseModel]) -> list[str]:
    return [*(line.strip() for line in (section.__doc__ or "").strip().splitlines()), ""]


def _sections(kind: Any) -> Iterator[Any]:
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        yield kind
    for part in get_args(kind):
        yield from _sections(part)


def _kind(kind: Any) -> str:
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return _kind(parts[0])
    if origin is Literal:
        return ", ".join(f"`{part}`" for part in parts)
    if origin is dict:
        return f"{{name: {_kind(parts[1])}}}"
    if origin in (list, tuple):
        return f"[{', '.join(_kind(part) for part in parts if part is not ...)}]"
    if parts:
        return " or ".join(dict.fromkeys(_kind(part) for part in parts if part is not type(None)))
    return _WORDS.get(kind) or f"[{kind.__name__}](#{kind.__name__.lower()})"


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "" if field.json_schema_extra else "required"
    if isinstance(field.default, Path):
        return f"`{field.default.relative_to(ROOT).as_posix()}`"
    if field.default_factory or field.default in (None, "", [], {}):
        return ""
    return f"`{json.dumps(to_jsonable_python(field.default), ensure_ascii=False)}`"


if __name__ == "__main__":
    write_text(Path(sys.argv[1]), reference())
