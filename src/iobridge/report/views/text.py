"""Users' text, kept as text in a terminal, a CSV file and a command."""

import re
import shlex
from collections.abc import Iterable

# Control codes, those that reverse the direction of what follows, and those that XML forbids.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]")
_FORMULA = re.compile(r"\s*[=+\-@]")


def printable(text: str) -> str:
    r"""One line, with control codes written out.

    >>> print(printable("two\nlines \x1b[31m"))
    two lines \x1b[31m
    """
    return _UNPRINTABLE.sub(lambda code: " " if code[0].isspace() else ascii(code[0])[1:-1], text)


def looks_like_formula(text: str) -> bool:
    return _FORMULA.match(text) is not None


def command_line(words: Iterable[str]) -> str:
    """A command to copy into a shell."""
    return " ".join(map(_quoted, words))


def _quoted(word: str) -> str:
    """Double quotes work in every shell, unless the text holds what a shell expands in them."""
    if re.fullmatch(r"[\w./:=@-]+", word):
        return word
    return shlex.quote(word) if re.search(r'["$`!\\]', word) else f'"{word}"'
