"""Eurostat's API Statistics, which answers in JSON-stat."""

from typing import Any

import httpx

from iobridge.errors import InputError, listed
from iobridge.fetch.connection import Connection

# A large extraction is queued, and the same request must be made until it is ready.
_QUEUED = "ASYNCHRONOUS_RESPONSE"
_WAITS = (5, 10, 20, 40, 60, 60, 60, 60)


def eurostat_reply(connection: Connection) -> bytes:
    """The dataset as it was sent."""
    select = connection.source.select
    url = httpx.URL(connection.source.url).copy_merge_params({**select, "format": "JSON"})
    reply = connection.ask(url)
    for wait in _WAITS:
        if not _complaint(reply.json()).startswith(_QUEUED):
            break
        connection.pause(wait)
        reply = connection.ask(url)
    dataset = reply.json()
    if said := _complaint(dataset):
        remedy = "Fetch again later" if said.startswith(_QUEUED) else "Check the url and select"
        raise InputError(f'Eurostat says "{said[:300]}". {remedy}.')
    reply.checked()
    _check_selection(dataset["dimension"], url.params)
    return reply.content


def _complaint(document: Any) -> str:
    """What an error or a warning says. Either may come with status 200."""
    match document:
        case {"value": _, "dimension": _}:
            return ""
        case {"error": [said, *_]} | {"error": said} | {"warning": said}:
            return str(said.get("label", said) if isinstance(said, dict) else said)
    return ""


def _check_selection(dimensions: dict[str, Any], asked: httpx.QueryParams) -> None:
    """The service passes over a code that it does not know, without a word."""
    by_name = {name.casefold(): each for name, each in dimensions.items()}
    for name in asked:
        if dimension := by_name.get(name.casefold()):
            sent = {code.casefold() for code in dimension["category"]["index"]}
            if lacking := [code for code in asked.get_list(name) if code.casefold() not in sent]:
                raise InputError(
                    f"Eurostat has no {listed(lacking)} under {name}. Correct or remove it, going "
                    "by the codes in its data browser."
                )
