"""Read each raw input into cells that know where they came from."""

from collections.abc import Callable

import pandas as pd

from iobridge.config.inputs import Source
from iobridge.errors import InputError
from iobridge.notes import Note
from iobridge.workflow.job import Job

_KEYS = {
    "activity": ["year", "sector", "measure"],
    "accounts": ["year", "series"],
    "customs": ["year", "flow", "classification", "code"],
    "services_exports": ["year", "service"],
    "section_shares": ["year", "sector"],
    "regions": ["year", "region", "sector", "measure"],
}


def ingest(job: Job) -> None:
    """The rule's step. Its config holds one input, and its one output is called `cells`."""
    (name,) = job.config.inputs.given()
    ingest_input(job, name, artefact="cells")


def ingest_input(job: Job, name: str, artefact: str | None = None) -> None:
    """Read one input into the artefact of its name."""
    cells, notes = read_input(name, getattr(job.config.inputs, name), job.config.base_year)
    job.add_notes(notes)
    job.write(
        artefact or name,
        cells,
        title=f"The input {name}, as read",
        keys=_KEYS.get(name, ["row", "column"]),
        units={"value": "see the column unit"},
        price_basis="as published",
    )


def read_input(name: str, source: Source, base_year: int) -> tuple[pd.DataFrame, list[Note]]:
    if not source.path.is_file():
        raise InputError(f"{source.path}: there is no such file. Correct inputs.{name}.path.")
    raw = pd.read_csv(source.path, dtype=str, keep_default_na=False)
    letter: Callable[[int], str] = lambda i: (
        (letter(i // 26 - 1) if i > 25 else "") + chr(65 + i % 26)
    )  # noqa: E731
    if name in _KEYS:
        cells = raw.rename(columns={"percent_of_gdp": "value"}).astype({"year": int})
        column = letter(list(cells.columns).index("value"))
        cells["cell"] = [f"{column}{i + 2}" for i in range(len(cells))]
    else:
        cells = pd.DataFrame(
            [
                (row[0], column, "", row[j], f"{letter(j)}{i + 2}")
                for i, row in enumerate(raw.to_numpy())
                for j, column in enumerate(raw.columns)
                if j and row[j]
            ],
            columns=["row", "column", "name", "value", "cell"],
        )
    cells["value"] = cells["value"].astype(float)
    cells["unit"] = cells.get("unit", source.unit or "")
    return cells.assign(source=cells.get("source", ""), file=source.path.name), []
