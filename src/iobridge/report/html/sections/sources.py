"""The files that the run read, and who published their figures."""

from collections import defaultdict

import pandas as pd
import pyarrow.parquet as pq

from iobridge.bundle import RESOURCES
from iobridge.report.html.blocks import Block, Cell, Grid, Points
from iobridge.report.html.subject import Subject
from iobridge.report.html.wording import clipped, joined, sentences

_CREDITS = RESOURCES / "sources.csv"
_MOST_SOURCES = 500
# The paper behind the method of each of these artefacts.
_METHODS = {
    "scenarios/sectors": "TATARU2026",
    "structure/absorption": "NAVAL2019",
    "prices/kulyk": "KULYK2016",
}


def sources(subject: Subject) -> list[Block]:
    credits = pd.read_csv(_CREDITS, index_col="source", dtype=str, keep_default_na=False)
    papers = [key for name, key in _METHODS.items() if subject.run.has(name)]
    cited = [
        Cell(f"{row.publisher} ({row.vintage}).", detail=f"{row.series.partition(':')[0]}.")
        for row in credits[credits.index.isin(papers)].itertuples()
    ]
    return [*_publishers(subject, credits), _files(subject), Points("Methods", cited)]


def _publishers(subject: Subject, credits: pd.DataFrame) -> list[Block]:
    used: dict[str, list[str]] = defaultdict(list)
    for name, path in subject.run.paths.items():
        if name.startswith("inputs/"):
            # The other columns of a large table would take seconds to read.
            column = pq.read_table(path, columns=["source"], read_dictionary=["source"])["source"]
            for key in filter(None, column.unique().to_pylist()):
                used[key].append(name.removeprefix("inputs/").replace("_", " "))
    if not used:
        return []
    keys = sorted(used)[:_MOST_SOURCES]
    rows = credits.reindex(keys).fillna("")
    grid = Grid(
        "Figures",
        {
            "Publisher and series": [_credit(key, row) for key, row in rows.iterrows()],
            "Vintage": list(rows["vintage"].replace("", "–")),
            "Licence": list(rows["licence"].replace("", "–")),
            "Used in": [joined(used[key]) for key in keys],
        },
        f"Shown: {len(keys)} of {len(used):,} sources." if len(keys) < len(used) else "",
        "text",
    )
    return [grid]


def _credit(key: str, row: pd.Series) -> Cell:
    if not row["publisher"]:
        return Cell(clipped(key, 300))
    read_at = row["read_at"] and f"Read at {row['read_at']}"
    return Cell(row["publisher"], key, sentences(f"{row['series']}.", row["note"], read_at))


def _files(subject: Subject) -> Grid:
    run = subject.run
    files: dict[tuple[str, str], str] = {}
    for name in sorted(run.paths, key=lambda name: not name.startswith("inputs/")):
        metadata = run.metadata(name)
        role = name.removeprefix("inputs/") if name.startswith("inputs/") else ""
        for file in metadata.sources.items():
            files.setdefault(file, f"Input: {role}" if role else f"Rule: {metadata.rule}")
    return Grid(
        "Files read",
        {
            "File": [file for file, _ in files],
            "Used as": list(files.values()),
            "SHA-256": [Cell("", checksum) for _, checksum in files],
        },
        style="text",
    )
