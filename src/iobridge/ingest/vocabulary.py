"""The words and codes that stand for the plain layouts' names, from resources/vocabulary."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache
from typing import Any, NamedTuple

from iobridge.bundle import RESOURCES, _bundled_yaml
from iobridge.readers.labels import fold

_FOLDER = RESOURCES / "vocabulary"
_AXES = ("rows", "columns")


class Term(NamedTuple):
    """A row or column that is no sector. `wholes` are the terms that include it, nearest first."""

    name: str
    plain: str
    wholes: tuple[str, ...]
    rare: bool


def names(field: str) -> list[str]:
    """The plain labels of a field such as `measure`."""
    return list(_file("labels").get(field, ()))


def plain_name(field: str, label: str) -> str | None:
    """The plain label that `label` stands for in a field, if any.

    >>> plain_name("flow", "Экспорт"), plain_name("measure", "Valoarea adaugata")
    ('exports', 'value_added')
    """
    return _labels(field).get(_compact(label))


def headings(fields: Iterable[str]) -> dict[str, str]:
    """Which of these fields each folded heading stands for."""
    known = _file("labels")["headings"]
    return {fold(word): name for name in fields for word in [name, *_split(known[name])]}


def is_total(label: str) -> bool:
    """Whether a label says `total` and nothing else."""
    return fold(label) in _total_words()


def term_by_words(axis: int, label: str) -> Term | None:
    """The term that the words of a row's (axis 0) or a column's label name."""
    known = _index(axis, "words")
    return known.get(_compact(label)) or known.get(_essence(label))


def term_by_code(axis: int, label: str) -> Term | None:
    return _index(axis, "codes").get(_compact(label))


def term_by_total(axis: int, label: str) -> Term | None:
    """A total, if any word of the label says so."""
    return terms(axis)["total"] if _total_words() & set(fold(label).split()) else None


@cache
def terms(axis: int) -> dict[str, Term]:
    entries = _file("matrix")[_AXES[axis]]
    found = {}
    for name in entries:
        chain = [name]
        while "part_of" in entries[chain[-1]]:
            chain.append(entries[chain[-1]]["part_of"])
        plain = entries[chain[-1]].get("is", chain[-1])
        found[name] = Term(name, plain, tuple(chain[1:]), entries[name].get("rare", False))
    return found


def misspelt(label: str, known: Iterable[str]) -> str | None:
    """The known name that a label misses by a slip of the keyboard, if any.

    >>> misspelt("outptu", ["output"]), misspelt("transport", ["exports"])
    ('output', None)
    """
    typed, known = _compact(label), {_compact(name): name for name in known}
    swapped = [each for each in known if sorted(each) == sorted(typed)]
    near = swapped or get_close_matches(typed, known, n=1, cutoff=0.85)
    return known[near[0]] if near else None


@cache
def _file(name: str) -> dict[str, Any]:
    return _bundled_yaml(_FOLDER / f"{name}.yaml")


@cache
def _labels(field: str) -> dict[str, str]:
    entries = _file("labels").get(field, {})
    return {_compact(word): name for name in entries for word in [name, *_split(entries[name])]}


@cache
def _index(axis: int, kind: str) -> dict[str, Term]:
    entries = _file("matrix")[_AXES[axis]]
    return {
        _compact(word): terms(axis)[name]
        for name, entry in entries.items()
        for word in _split(entry.get(kind, ""))
    }


@cache
def _total_words() -> set[str]:
    return set(map(fold, _split(_file("labels")["totals"])))


@cache
def _qualifiers() -> re.Pattern[str]:
    words = [*map(fold, _split(_file("matrix")["qualifiers"])), *_total_words()]
    return re.compile(rf"\b({'|'.join(sorted(words))})\b")


def _essence(label: str) -> str:
    return _qualifiers().sub("", fold(re.sub(r"\(.*?\)", " ", label))).replace(" ", "")


def _compact(label: str) -> str:
    return fold(label).replace(" ", "")


def _split(words: str) -> list[str]:
    return [word.strip() for word in words.split("|") if word.strip()]
