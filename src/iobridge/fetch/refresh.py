"""Download one source, and put it in place only if it is whole and readable."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd

from iobridge.config.sources import Download
from iobridge.errors import InputError, listed
from iobridge.fetch.changes import changes, extent
from iobridge.fetch.connection import Connection, connect
from iobridge.fetch.eurostat import eurostat_reply
from iobridge.fetch.figures import figures_of
from iobridge.fetch.history import History, request_of
from iobridge.fetch.pxweb import pxweb_table
from iobridge.fetch.world_bank import world_bank_reply


def refresh(file: Path, source: Download, *, allow_fewer: bool = False) -> list[str]:
    """Bring `file` up to date, and say what changed: a verdict, then the details."""
    with connect(source) as connection:
        content, chosen = _download(connection)
    history = History(file)
    record = history.current()
    same_request = record is not None and record["request"] == request_of(source)
    if record and same_request and file.read_bytes() == content:
        return [f"unchanged since {record['fetched'][:10]}"]
    with TemporaryDirectory() as folder:
        draft = Path(folder, file.name)
        draft.write_bytes(content)
        new = figures_of(draft, source)
    old = _figures_in_place(file, source)
    if old is None:
        lines = [f"first download, {extent(new)}", *chosen]
    else:
        details = changes(old, new)
        if len(new) < len(old) and (same_request or not record) and not allow_fewer:
            raise InputError(
                f"the download has fewer figures than the file in place, and may be incomplete. "
                f"{'. '.join(line for line in details if line.startswith('Withdrawn'))}. "
                "If that is right, fetch with --allow-fewer."
            )
        lines = ["changed" if details else "no figure changed", *chosen, *details]
    if file.is_file() and not record:
        lines.append(
            f"The file in place was not as downloaded, and is kept as {history.set_aside()}"
        )
    history.add(content, source, connection.replies)
    return lines


def _download(connection: Connection) -> tuple[bytes, list[str]]:
    """The file's content, and the labels of what was selected, lest a code mean something else."""
    source = connection.source
    if source.api is None:
        return connection.ask(source.url).checked().content, []
    try:
        if source.api == "eurostat":
            return eurostat_reply(connection), []
        if source.api == "world_bank":
            return _encoded(world_bank_reply(connection)), []
        table, selection = pxweb_table(connection)
    except InputError:
        raise
    except (AttributeError, LookupError, TypeError, ValueError):
        raise InputError(
            f"{source.url} did not answer in the form of the {source.api} API. Check url and api."
        ) from None
    chosen = [f"{name}: {listed(labels.values(), most=3)}" for name, labels in selection.items()]
    return _encoded(table), chosen


def _encoded(document: Any) -> bytes:
    return json.dumps(document, ensure_ascii=False).encode()


def _figures_in_place(file: Path, source: Download) -> pd.DataFrame | None:
    try:
        return figures_of(file, source)
    except InputError:
        return None
