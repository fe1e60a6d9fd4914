"""Slow parts of a job, kept for its next run, so that editing one scenario redraws no other."""

import hashlib
import json
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import scipy

from iobridge.files import write_text

_VERSIONS = [library.__version__ for library in (np, pd, scipy)]


class Memo:
    """A part is reused only under the same `context` and key, which must hold all that it needs.

    A part is made of dicts, lists, arrays and plain values. With no `file`, nothing is kept.
    If what is `edited` is as it was last time, the job was forced, and nothing is reused.
    """

    def __init__(self, file: Path | None = None, context: Any = None, edited: Any = None) -> None:
        self._file, self._context = file, json.dumps([context, _VERSIONS])
        self._edition = _digest(json.dumps(edited))
        self._earlier: dict[str, str] = {}
        self._used: dict[str, str] = {}
        # A file that is missing or damaged only means that the work is done again.
        with suppress(OSError, ValueError):
            checksum, edition, text = (file.read_text("utf-8") if file else "").split("\n")
            if checksum == _digest(text) and edition != self._edition:
                self._earlier = json.loads(text)

    def part(self, key: str, compute: Callable[[], Any]) -> Any:
        if not self._file:
            return compute()
        digest = _digest(self._context + key)
        text = self._earlier.get(digest) or json.dumps(compute(), default=_as_json)
        self._used[digest] = text
        return json.loads(text, object_hook=_from_json)

    def save(self) -> None:
        """Keep the parts that this run used, and no others."""
        if self._file:
            text = json.dumps(self._used)
            write_text(self._file, f"{_digest(text)}\n{self._edition}\n{text}")


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _as_json(values: Any) -> dict[str, Any]:
    array = np.asarray(values)
    return {"array": array.tolist(), "dtype": array.dtype.str}


def _from_json(found: dict[str, Any]) -> Any:
    return np.array(found["array"], found["dtype"]) if set(found) == {"array", "dtype"} else found
