"""Comparing labels that people typed: case, spaces, diacritics and look-alike letters."""

import re
import unicodedata
from functools import lru_cache

_LOOK_ALIKES = str.maketrans("АВСЕНІЈКМОРЅТХ", "ABCEHIJKMOPSTX")
_DASHES = re.compile(r"[‐-―−]")
_INVISIBLE = re.compile(r"[\u00ad\u200b-\u200f\u2060\ufeff]")
_FOOTNOTE_MARK = re.compile(r"(?<=\S)\s*(\*+\)?|[¹²³⁴⁵⁶⁷⁸⁹]+[⁾)]?|(?<=[^\W\d]{3})\d\))$")


def tidy(label: str) -> str:
    """A label without stray spaces, line breaks, typographic dashes or a footnote mark.

    >>> tidy(" Real\\n estate* ")
    'Real estate'
    """
    text = _DASHES.sub("-", _INVISIBLE.sub("", unicodedata.normalize("NFC", label)))
    return _FOOTNOTE_MARK.sub("", " ".join(text.split()))


def latin(code: str) -> str:
    """A code in capitals, with Latin letters for the Cyrillic ones that look the same."""
    return code.upper().translate(_LOOK_ALIKES)


@lru_cache(maxsize=2**16)
def fold(label: str) -> str:
    """The words of a label, such that two spellings of one name are equal.

    >>> fold("Construcţii") == fold(" CONSTRUCȚII ") == fold("constructii")
    True
    """
    letters = unicodedata.normalize("NFKD", tidy(label))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    # Armenian's ligature has capitals of its own, which casefold does not undo.
    words = re.findall(r"[^\W_]+", bare.casefold().replace("եվ", "եւ"))
    return " ".join(latin(word) if len(word) == 1 else word for word in words).casefold()
