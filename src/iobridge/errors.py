"""The error that bad input raises, and the wording that its messages share."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """A config, file or argument is wrong. The message names the place and the remedy."""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a file or config key before the message of any `InputError` raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def listed(names: Iterable[object], most: int = 8) -> str:
    """Join names for a message, cutting a long list short."""
    texts = [str(name) for name in names]
    rest = f" and {len(texts) - most} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + rest


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def suggest(name: object, known: Iterable[object]) -> str:
    """A sentence offering the nearest known name, or the known names if none is near."""
    by_folded = {str(each).casefold(): str(each) for each in known}
    if near := get_close_matches(str(name).casefold(), by_folded, n=1):
        return f"Did you mean {by_folded[near[0]]}?"
    most = 24 if len(by_folded) <= 24 else 8
    return f"Use one of: {listed(by_folded.values(), most)}." if by_folded else "Remove it."
