"""Comparing labels that people typed: case, spaces, diacritics and look-alike letters."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache

import numpy as np
import pandas as pd
import pyarrow as pa

from iobridge.readers.sheet import cell_text

_LOOK_ALIKES = str.maketrans("АВСЕНІЈКМОРЅТХУ", "ABCEHIJKMOPSTXY")
_DASHES = re.compile(r"[‐-―−]")
_INVISIBLE = re.compile(r"[\u00ad\u200b-\u200f\u2060\ufeff]")
_FOOTNOTE_MARK = re.compile(r"(?<=\S)\s*(\*+\)?|[¹²³⁴⁵⁶⁷⁸⁹]+[⁾)]?)$|^([^(]*[^\W\d]{3}) ?\d\)$")
_MARK_ENDS = tuple("*)¹²³⁴⁵⁶⁷⁸⁹⁾")


@lru_cache(maxsize=2**14)
def tidy(label: str) -> str:
    """A label without stray spaces, line breaks, typographic dashes or a footnote mark.

    >>> tidy(" Real\\n estate* ")
    'Real estate'
    """
    text = _DASHES.sub("-", _INVISIBLE.sub("", unicodedata.normalize("NFC", label)))
    text = " ".join(text.split())
    return _FOOTNOTE_MARK.sub(r"\2", text) if text.endswith(_MARK_ENDS) else text


def latin(code: str) -> str:
    """A code in capitals, with Latin letters for the Cyrillic ones that look the same."""
    return code.upper().translate(_LOOK_ALIKES)


@lru_cache(maxsize=2**16)
def fold(label: str) -> str:
    """The words of a label, such that two spellings of one name are equal. Not for display.

    >>> fold("Construcţii") == fold(" CONSTRUCȚII ") == fold("constructii")
    True
    """
    letters = unicodedata.normalize("NFKD", tidy(label))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    # Armenian's ligature has capitals of its own, which casefold does not undo.
    words = re.findall(r"[^\W_]+", bare.casefold().replace("եվ", "եւ"))
    return latin(" ".join(words)).casefold() or bare


def label_of(cell: object) -> str:
    """A cell as a label. The code 10 may have been saved as 10.0."""
    return re.sub(r"^([1-9]\d*|0)[.,]0$", r"\1", tidy(cell_text(cell)))


def labels_of(cells: Iterable[object]) -> list[str]:
    # Most cells of a long column are plain codes, which need no tidying.
    return [cell if type(cell) is str and cell.isdecimal() else label_of(cell) for cell in cells]


def categories_of(column: pd.Series) -> pd.Categorical:
    """A column of cells as labels, each held once however long the column is."""
    if column.dtype == object:
        codes, distinct = pd.factorize(column)
        return _from_codes(codes, labels_of(distinct))
    encoded = pa.chunked_array(pa.array(column.array)).dictionary_encode().combine_chunks()
    return _from_codes(encoded.indices.to_numpy(), labels_of(encoded.dictionary.to_pylist()))


def relabelled(labels: pd.Series | pd.Categorical, change: Callable[[str], str]) -> pd.Categorical:
    """Categories with `change` applied once to each that is in use."""
    labels = _categorical(labels)
    used = np.zeros(len(labels.categories), bool)
    # A sample of a long column mostly shows every label.
    for codes in (labels.codes[::97], labels.codes):
        if not used.all():
            used[codes] = True
    kept = labels.categories[used].tolist()
    if (changed := list(map(change, kept))) == kept and used.all():
        return labels
    return _from_codes(labels.codes if used.all() else (used.cumsum() - 1)[labels.codes], changed)


def where_label(labels: pd.Series | pd.Categorical, test: Callable[[str], object]) -> np.ndarray:
    """Which rows have a label that passes `test`."""
    labels = _categorical(labels)
    passed = np.array([bool(test(each)) for each in labels.categories.tolist()], bool)
    return passed[labels.codes] if passed.any() else np.zeros(len(labels), bool)


def starts_like_a_figure(cells: pd.DataFrame) -> np.ndarray:
    """Cells such as `5 mln` were meant as figures, and must be refused, not passed over."""
    found = [bool(re.match(r"[-(]?\d", str(cell))) for cell in cells.to_numpy(object).ravel()]
    return np.array(found, bool).reshape(cells.shape)


def repeated(label: str, times: int) -> pd.Categorical:
    return _from_codes(np.zeros(times, np.int8), [label])


def _categorical(labels: pd.Series | pd.Categorical) -> pd.Categorical:
    return labels.array if isinstance(labels, pd.Series) else labels


def _from_codes(codes: np.ndarray, labels: list[str]) -> pd.Categorical:
    merged, distinct = pd.factorize(pd.Index(labels, dtype="str"))
    codes = codes if len(distinct) == len(labels) else merged.astype(np.int32)[codes]
    return pd.Categorical.from_codes(codes, distinct, validate=False)
