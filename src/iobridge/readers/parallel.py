"""Arrow's kernels let go of the interpreter, so the parts of a large file can share the cores."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import pyarrow as pa

_Part = TypeVar("_Part")
_Result = TypeVar("_Result")
# More would add to the peak of memory and save little.
_MOST_THREADS = 4


def in_parallel(work: Callable[[_Part], _Result], parts: Iterable[_Part]) -> list[_Result]:
    parts = list(parts)
    if (threads := min(len(parts), pa.cpu_count(), _MOST_THREADS)) < 2:
        return list(map(work, parts))
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(work, parts))
