"""PxWeb's API, version 1: a GET describes a table, and a POST asks for its cells."""

import math
import re
from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

import httpx

from iobridge.errors import InputError
from iobridge.fetch.connection import Connection
from iobridge.fetch.pxweb_selection import Selection, choose

_MOST_QUERIES = 500
_MOST_CELLS = 5_000_000
_Codes = dict[str, list[str]]
_Cells = dict[tuple[str, ...], Any]


class _Limits(NamedTuple):
    """The defaults are the usual ones, for a service that does not state its own."""

    cells: int = 100_000
    values: int = 1000
    pause: float = 1.0


def pxweb_table(connection: Connection) -> tuple[dict[str, Any], Selection]:
    """The chosen cells in the shape of one reply, with the table's labels, and what was chosen."""
    reply = connection.ask(connection.source.url).checked()
    description = reply.json()
    if not isinstance(description, dict) or "variables" not in description:
        raise InputError(f"{reply.url} is not a table. Give the address down to the table's name.")
    selection = choose(description["variables"], connection.source.select)
    codes = {variable: list(values) for variable, values in selection.items()}
    if _count(codes) > _MOST_CELLS:
        raise InputError(f"the selection has {_count(codes):,} cells. Narrow it with select.")
    # After a redirect a POST would turn into a GET, so ask where the description was found.
    cells = _all_cells(connection, reply.url, codes)
    columns = [{"code": variable, "type": "d"} for variable in codes]
    table = {
        "columns": [*columns, {"code": "value", "type": "c"}],
        "data": [{"key": key, "values": [cells[key]]} for key in product(*codes.values())],
        "metadata": description,
    }
    return table, selection


def _all_cells(connection: Connection, url: str, codes: _Codes) -> _Cells:
    limits, cells = _limits(connection, url), {}
    pending, asked = list(_parts(codes, limits)), 0
    while pending:
        if asked + len(pending) > _MOST_QUERIES:
            raise InputError(
                f"the service allows no selection this large in {_MOST_QUERIES} queries. "
                "Narrow it with select."
            )
        if asked:
            connection.pause(limits.pause)
        part, asked = pending.pop(0), asked + 1
        reply = connection.ask(url, _query(part))
        # 403 is its answer to too many cells, and not every service states that limit.
        if reply.status == httpx.codes.FORBIDDEN and _count(part) > 1:
            pending[:0] = _halves(part)
        else:
            cells.update(_cells(reply.checked().json(), part))
    return cells


def _limits(connection: Connection, url: str) -> _Limits:
    root = re.match(r"(?i).*?/v[01]/[^/]+/", url)
    reply, usual = connection.ask(f"{root[0] if root else url}?config"), _Limits()
    try:
        stated = reply.json()
        return _Limits(
            max(1, int(stated.get("maxCells") or usual.cells)),
            max(1, int(stated.get("maxValues") or usual.values)),
            abs(stated["timeWindow"] / stated["maxCalls"]),
        )
    except (ValueError, AttributeError, KeyError, TypeError, ZeroDivisionError):
        return usual


def _count(codes: _Codes) -> int:
    return math.prod(map(len, codes.values()))


def _parts(codes: _Codes, limits: _Limits) -> Iterator[_Codes]:
    values, cells = sum(map(len, codes.values())), _count(codes)
    if cells == 1 or (cells <= limits.cells and values <= limits.values):
        yield codes
    else:
        for half in _halves(codes):
            yield from _parts(half, limits)


def _halves(codes: _Codes) -> list[_Codes]:
    variable, values = max(codes.items(), key=lambda item: len(item[1]))
    middle = len(values) // 2
    return [codes | {variable: half} for half in (values[:middle], values[middle:])]


def _query(codes: _Codes) -> dict[str, Any]:
    query = [
        {"code": variable, "selection": {"filter": "item", "values": values}}
        for variable, values in codes.items()
    ]
    # Old installations have no json-stat2, and here each figure comes with its own key.
    return {"query": query, "response": {"format": "json"}}


def _cells(table: Any, codes: _Codes) -> _Cells:
    """Each figure by its codes, which must be exactly those that were asked for."""
    keyed = [column["code"] for column in table["columns"] if column.get("type") != "c"]
    contents = [column["code"] for column in table["columns"] if column.get("type") == "c"]
    cells = {}
    for row in table["data"]:
        key = dict(zip(keyed, row["key"], strict=True))
        # A variable of contents is not in the key: each of its values has a column.
        for content, value in zip(contents or [""], row["values"], strict=True):
            cells[tuple(key.get(variable, content) for variable in codes)] = value
    if cells.keys() != set(product(*codes.values())):
        raise InputError(
            f"the {len(cells):,} cells of a reply are not the {_count(codes):,} that were asked "
            "for. Try again later: the table may be in the middle of an update."
        )
    return cells
