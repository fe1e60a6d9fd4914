"""The memory that a job needs, and the refusal of a run that would not fit."""

from collections.abc import Iterable
from math import ceil, isqrt
from pathlib import Path
from typing import NamedTuple

from iobridge.config import Config
from iobridge.config.base import files_in
from iobridge.workflow.free_memory import MB, free_mb
from iobridge.workflow.table_size import raw_bytes, table_cells, table_years

# Python with its libraries, and the figures of a small table.
_BASE_MB = 400
_BYTES_A_FIGURE = 8
_MATRICES_A_BATCH = 2000


class Appetite(NamedTuple):
    """What a job holds at its peak, as `benchmarks/memory.py` measures it.

    matrices: in multiples of one year's table as an array.
    yearly: the same, for each year that has a table.
    raw: in multiples of the size of the files that it reads.
    batch_mb: the most that it takes for work of a bounded size: a batch of draws, or the panel.
    """

    matrices: float = 0
    yearly: float = 0
    raw: float = 0
    batch_mb: float = 0

    def megabytes(self, config: Config, folder: Path | None = None, name: str | None = None) -> int:
        """`name` is the input that the job reads; without it, the largest counts."""
        copies = self.matrices + self.yearly * table_years(config)
        matrix = copies and _BYTES_A_FIGURE * table_cells(config, folder)
        size = copies * matrix + min(self.batch_mb * MB, _MATRICES_A_BATCH * matrix)
        if self.raw:
            names = [name] if name else config.inputs.given()
            size += self.raw * max(raw_bytes(config, each) for each in names)
        return _BASE_MB + ceil(size / MB)


# `iobridge check` keeps every artefact in one process.
_CHECK = Appetite(matrices=35, yearly=24, batch_mb=700)
_READING = Appetite(raw=14)


def shortage(
    config: Config, appetites: Iterable[Appetite], limit_mb: int, folder: Path | None = None
) -> str:
    """Why the hungriest of these jobs would not fit in `limit_mb`, or nothing if it would."""
    needed, hungriest = max((each.megabytes(config, folder), each) for each in set(appetites))
    if needed <= limit_mb:
        return ""
    if hungriest.raw:
        name = max(config.inputs.given(), key=lambda each: raw_bytes(config, each))
        what, less = "reading this input", "keep only the part that you need"
    else:
        name, years = "table" if config.inputs.table else "use", table_years(config)
        what = f"a table of about {isqrt(table_cells(config, folder)):,} rows and columns"
        what += f" for {years} years" if years > 1 else ""
        less = "use fewer sectors" + (" or years" if years > 1 else "")
    _, file = next(files_in(getattr(config.inputs, name)))
    return (
        f"{file.name}: {what} needs about {needed:,} MB of memory, and {limit_mb:,} MB are at "
        f"hand. Close other programs, take a larger machine, or {less}. To try all the same, set "
        f"memory_mb: {needed} in the config."
    )


def shortage_for_check(config: Config) -> str:
    return shortage(config, [_CHECK, _READING], config.memory_mb or free_mb())
