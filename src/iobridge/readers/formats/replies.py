"""JSON as statistical services send it: JSON-stat, PxWeb, the World Bank and Comtrade."""

import json
from typing import Any

import numpy as np

from iobridge.errors import InputError
from iobridge.readers.formats.cube import MISSING, Dimension, cube_sheet, headed
from iobridge.readers.formats.damage import expecting
from iobridge.readers.formats.jsonstat import find_datasets, read_jsonstat
from iobridge.readers.limits import check_range
from iobridge.readers.sheet import Sheet, text_cells


def read_json(file: str, text: bytes) -> list[Sheet]:
    with expecting("JSON file"):
        document = json.loads(text)
        if isinstance(document, dict):
            document = document.get("payload", document)
        if datasets := find_datasets(document):
            return read_jsonstat(file, datasets)
        return [_reply(file, document)]


def _reply(file: str, document: Any) -> Sheet:
    match document:
        case {"columns": list(), "data": list()}:
            return _pxweb(file, document, document.get("metadata"))
        case {"data": {"columns": list(), "data": list()} as table}:
            return _pxweb(file, table, document.get("metadata"))
        case {"variables": list()}:
            raise InputError(
                "this is PxWeb's description of a table, without its figures. "
                "Download the table itself, as PC-Axis or JSON-stat."
            )
        case {"error": said} | [{"message": said}] if said:
            raise InputError(
                f"the service sent an error in place of figures: {str(said)[:200]}. "
                "Mend the request and download again."
            )
        case [{"pages": pages}, list() | None as records]:
            _check_complete(int(pages) <= 1, "Raise `per_page` in the request")
            return _world_bank(file, records or [])
        case {"data": [dict(), *_] as records} | {"dataset": [dict(), *_] as records}:
            _check_complete(int(document.get("count") or 0) <= len(records), "Ask for less")
            return _records(file, records)
        case [dict(), *_]:
            return _records(file, document)
    raise InputError(
        "this JSON holds no figures in a known form (JSON-stat, PxWeb, World Bank, Comtrade or "
        "a list of records). Is it the right file, and did the request match any data?"
    )


def _check_complete(complete: bool, remedy: str) -> None:
    if not complete:
        raise InputError(
            f"the reply holds only a part of the records. {remedy} and download again."
        )


def _pxweb(file: str, table: dict[str, Any], metadata: Any) -> Sheet:
    """The reply holds only codes; labels come from the table's description, if saved with it."""
    variables = metadata.get("variables", []) if isinstance(metadata, dict) else []
    labels = {
        each["code"]: dict(zip(each["values"], each["valueTexts"], strict=True))
        for each in variables
    }
    names = [column["code"] for column in table["columns"] if column.get("type") != "c"]
    contents = [column for column in table["columns"] if column.get("type") == "c"]
    rows, width = table["data"], max(len(contents), 1)
    if any((len(row["key"]), len(row["values"])) != (len(names), width) for row in rows):
        raise ValueError("a row does not match the columns")
    dimensions, positions = [], []
    for i, name in enumerate(names):
        codes, position = np.unique([str(row["key"][i]) for row in rows], return_inverse=True)
        texts = [labels.get(name, {}).get(code, code) for code in codes.tolist()]
        dimensions.append(Dimension(name, texts, codes.tolist()))
        positions.append(position.repeat(width))
    if width > 1:
        texts = [each["text"] for each in contents]
        dimensions.append(Dimension("contents", texts, [each["code"] for each in contents]))
        positions.append(np.tile(np.arange(width), len(rows)))
    values = [_text(value) or MISSING for row in rows for value in row["values"]]
    return cube_sheet(file, "PxWeb JSON", dimensions, values, positions=positions)


def _world_bank(file: str, records: list[dict[str, Any]]) -> Sheet:
    dates = [_text(record["date"]) for record in records]
    dimensions = [
        Dimension(
            name,
            [_text(record[name]["value"]) for record in records],
            [_text(record[name]["id"]) for record in records],
        )
        for name in ("indicator", "country")
    ] + [Dimension("date", dates, dates)]
    values = [_text(record["value"]) or MISSING for record in records]
    positions = [np.arange(len(records))] * len(dimensions)
    return cube_sheet(file, "World Bank JSON", dimensions, values, positions=positions)


def _records(file: str, records: list[dict[str, Any]]) -> Sheet:
    names = dict.fromkeys(name for record in records for name in record)
    check_range(len(records), len(names))
    columns = {name: [_text(record.get(name)) for record in records] for name in names}
    format = "Comtrade" if "cmdCode" in names else "JSON records"
    return Sheet(file, None, text_cells(headed(columns)), header=0, decimal=".", format=format)


def _text(value: Any) -> str:
    return "" if value is None else str(value)
