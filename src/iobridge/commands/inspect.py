"""`iobridge inspect`: what a file holds, as the config that reads it."""

import json
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from iobridge.commands.survey.areas import Area, stacked_tables, whole_sheet
from iobridge.commands.survey.finding import Finding
from iobridge.commands.survey.matrices import ANY_YEAR, as_matrix, runnable
from iobridge.commands.survey.series import as_series
from iobridge.errors import InputError
from iobridge.readers.formats.detect import open_sheets


def inspect_file(path: str | Path) -> str:
    """A config in YAML that reads the file, with a description of the file in its comments.

    The config runs as it stands if the file holds a table whose identities hold.
    """
    path = Path(path).resolve()
    if not path.is_file():
        raise InputError(f"{path}: there is no such file. Check its name and folder.")
    sheets = open_sheets(path)
    areas = [whole_sheet(path, sheet, named=len(sheets) > 1) for sheet in sheets]
    found = [finding for area in areas for finding in _findings(area)]
    if not found:
        raise InputError(f"{path.name} holds no table of figures. Is this the right file?")
    inputs = runnable(found) or _likeliest(found)
    lines = _comment(f"{path.name} ({sheets[0].format}) holds:")
    for finding in found:
        lines += _comment(_description(finding, finding in inputs.values()), indent="  ")
    return "\n".join([*lines, "", *_config(path, inputs), ""])


def _findings(area: Area) -> list[Finding]:
    whole = as_matrix(area) or as_series(area)
    if whole is None or whole.cells is None:
        parts = [as_matrix(each) or as_series(each) for each in stacked_tables(area)]
        if any(part and part.cells is not None for part in parts):
            return list(filter(None, parts))
    return [whole] if whole else []


def _likeliest(found: list[Finding]) -> dict[str, Finding]:
    best = min(
        found, key=lambda x: (x.name != "table", x.cells is None, x.name in ("", "accounts"))
    )
    return {best.name or "table": best}


def _description(finding: Finding, chosen: bool) -> str:
    place = ", ".join(f"{key} {_yaml(value)}" for key, value in finding.area.place.items())
    title = next((each for each in finding.area.titles if len(each) > 15), "")
    parts = [place, finding.summary, title and f'"{textwrap.shorten(title, 90, placeholder="…")}"']
    return f"{'*' if chosen else '-'} {'; '.join(filter(None, parts))}"


def _config(path: Path, inputs: dict[str, Finding]) -> Iterator[str]:
    first = next(iter(inputs.values()))
    name = re.sub(r"\W+", "_", path.stem).strip("_").lower() or "run"
    yield f"name: {_yaml(name)}"
    if not {"table", "use"} & set(inputs):
        yield from _comment("A run needs a table too: add inputs.table, and give its year here.")
    elif first.area.year is None:
        yield from _comment("The file does not say its year: correct this one.")
    years = first.cells.get("year") if first.cells is not None else None
    yield f"base_year: {(first.area.year or ANY_YEAR) if years is None else years.max()}"
    yield "inputs:"
    for key, finding in inputs.items():
        remarks = [*finding.guesses, *_unit_remark(finding)]
        if finding.fault and len(inputs) == 1:
            remarks.append(f"This does not work yet. {finding.fault}")
        for remark in remarks:
            yield from ("  " + line for line in _comment(remark))
        yield f"  {key}:"
        for name, value in ({"path": path.as_posix()} | finding.keys).items():
            yield f"    {name}: {_yaml(value)}"


def _unit_remark(finding: Finding) -> list[str]:
    if "unit" in finding.keys:
        return ["The unit is from the title. Add the currency, as in `million MDL`."]
    if finding.cells is not None and (finding.cells["unit"] == "").all():
        return ["The file states no unit. Add one, as in `unit: million MDL`."]
    return []


def _comment(text: str, indent: str = "") -> list[str]:
    printable = "".join(each if each.isprintable() else " " for each in text)
    return textwrap.wrap(
        printable,
        100,
        initial_indent=f"# {indent}",
        subsequent_indent=f"# {indent * 2}",
        break_long_words=False,
        break_on_hyphens=False,
    )


def _yaml(value: Any) -> str:
    """Text is quoted unless it is a plain word, so that a sheet `6.` or a code `01` stays text."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_yaml(key)}: {_yaml(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_yaml, value)) + "]"
    word = re.fullmatch(r"(?i)(?!(true|false|null|yes|no|on|off)$)[a-z]\w*", value, re.ASCII)
    return value if word else json.dumps(value, ensure_ascii=not value.isprintable())
