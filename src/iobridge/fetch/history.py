"""Every version of a download, with the replies that made it, their date and their checksums."""

import hashlib
import json
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from iobridge.config.sources import Download
from iobridge.fetch.connection import Reply
from iobridge.files import replacing, sha256, write_text

HISTORY = "history"
_RECORD = ".record.json"


@dataclass(frozen=True)
class History:
    """The versions of `file`, in numbered folders under history/<its name>/ beside it."""

    file: Path

    @property
    def folder(self) -> Path:
        return self.file.parent / HISTORY / self.file.name

    def current(self) -> dict[str, Any] | None:
        """The record of the file in place; None if it is missing, edited or not a download."""
        if not self.file.is_file():
            return None
        checksum = sha256(self.file)
        for path in sorted(self.folder.glob(f"*/*{_RECORD}"), reverse=True):
            try:
                record = json.loads(path.read_bytes())
                if record["sha256"] == checksum and {"fetched", "request"} <= set(record):
                    return record
            except (ValueError, KeyError, TypeError):
                continue
        return None

    def set_aside(self) -> Path:
        """Keep a copy of a file in place that no record vouches for."""
        return Path(shutil.copy2(self.file, self._new_version("edited")))

    def add(self, content: bytes, source: Download, replies: Sequence[Reply]) -> None:
        """Record a version and then put it in place, or else do neither."""
        now = datetime.now(UTC)
        version = self._new_version(f"{now:%Y-%m-%d}")
        try:
            (version / self.file.name).write_bytes(content)
            record = {
                "fetched": now.isoformat(timespec="seconds"),
                "request": request_of(source),
                "sha256": hashlib.sha256(content).hexdigest(),
                "replies": [
                    self._kept(version, number, reply, content)
                    for number, reply in enumerate(replies, 1)
                ],
            }
            text = json.dumps(record, ensure_ascii=False, indent=2)
            write_text(version / f"{self.file.name}{_RECORD}", text + "\n")
            with replacing(self.file) as draft:
                draft.write_bytes(content)
        except OSError:
            shutil.rmtree(version, ignore_errors=True)
            raise

    def _new_version(self, label: str) -> Path:
        numbers = [each.name.partition("_")[0] for each in self.folder.glob("*_*")]
        last = max((int(number) for number in numbers if number.isdecimal()), default=0)
        version = self.folder / f"{last + 1:04}_{label}"
        version.mkdir(parents=True)
        return version

    def _kept(self, version: Path, number: int, reply: Reply, content: bytes) -> dict[str, Any]:
        name = self.file.name
        if reply.content != content:
            name = f"replies/{number:03}.json"
            (version / name).parent.mkdir(exist_ok=True)
            (version / name).write_bytes(reply.content)
        checksum = hashlib.sha256(reply.content).hexdigest()
        return {"file": name, "url": reply.url, "query": reply.query, "sha256": checksum}


def request_of(source: Download) -> dict[str, Any]:
    return source.model_dump(include={"url", "api", "select"})
