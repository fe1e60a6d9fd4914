"""Reading a large XML document piece by piece, whatever its namespaces."""

import io
from collections.abc import Iterator

from lxml import etree


def elements(xml: bytes, *names: str, encoding: str | None = None) -> Iterator[etree._Element]:
    """Each element with one of these names as it ends. It is emptied once the caller moves on."""
    tags = [f"{{*}}{name}" for name in names]
    found = etree.iterparse(io.BytesIO(xml), tag=tags, resolve_entities=False, encoding=encoding)
    for _, element in found:
        yield element
        element.clear()


def attribute(element: etree._Element, name: str, default: str = "") -> str:
    """The first attribute of this name in any namespace."""
    named = (value for key, value in element.items() if key.rpartition("}")[2] == name)
    return next(named, default)


def local_name(element: etree._Element) -> str:
    return str(element.tag).rpartition("}")[2]
