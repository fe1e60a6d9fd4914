"""The World Bank's Indicators API, version 2."""

from typing import Any
from urllib.parse import quote

import httpx

from iobridge.errors import InputError, located
from iobridge.fetch.connection import Connection

_PER_PAGE = 1000
_MOST_PAGES = 500


def world_bank_reply(connection: Connection) -> list[Any]:
    """Every page of every indicator, in the shape of a reply of one page."""
    select = dict(connection.source.select)
    indicators = dict.fromkeys(select.pop("indicator", []))
    parameters = {name: ";".join(values) for name, values in select.items()}
    url = httpx.URL(connection.source.url).copy_merge_params(
        parameters | {"format": "json", "per_page": _PER_PAGE}
    )
    records = [] if indicators else _records(connection, url)
    # The service refuses a list of indicators without saying which of them it lacks.
    for code in indicators:
        with located(code):
            path = f"{url.path.rstrip('/')}/indicator/{quote(code, safe='')}"
            records += _records(connection, url.copy_with(path=path))
    return [{"page": 1, "pages": 1, "per_page": len(records), "total": len(records)}, records]


def _records(connection: Connection, url: httpx.URL) -> list[Any]:
    heading, records = _page(connection, url, 1)
    pages, total = int(heading["pages"]), int(heading["total"])
    if pages > _MOST_PAGES:
        raise InputError(f"the reply has {pages:,} pages. Ask for fewer countries or years.")
    for number in range(2, pages + 1):
        records += _page(connection, url, number)[1]
    distinct = {(each["indicator"]["id"], str(each["country"]), each["date"]) for each in records}
    if not len(distinct) == len(records) == total:
        raise InputError(
            f"the pages hold {len(distinct):,} of {total:,} records. Try again later: the "
            "database may be in the middle of an update."
        )
    if not records:
        raise InputError("the World Bank has no records for this. Check the country and the date.")
    return records


def _page(connection: Connection, url: httpx.URL, number: int) -> tuple[dict[str, Any], list[Any]]:
    reply = connection.ask(url.copy_set_param("page", number))
    match reply.json():
        # Errors come with status 200.
        case [{"message": [{"value": said}, *_]}, *_]:
            raise InputError(
                f'the World Bank says "{str(said)[:200].strip()}". Check the codes of the country '
                "and the indicator."
            )
        case [{"pages": _} as heading, list() | None as records] if reply.checked():
            return heading, records or []
    raise InputError(f"{reply.checked().url} sent no indicator's records. Check the address.")
