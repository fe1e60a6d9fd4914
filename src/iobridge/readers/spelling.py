"""The ways in which people and offices write a figure, as operations on Arrow text."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Mask = NDArray[np.bool_]

NIL = r"^-{1,3}$"
MISSING = r"(?i)^(\.{1,7}|…+\.*|:|×|\*+|n/?a|n\.[ad]\.?|nan|null|none|<na>|н/д)$"
# Among figures these mean confidential or not applicable; elsewhere they are labels.
WITHHELD = r"(?i)^[xхc]$"
# What stands in a spreadsheet for a figure that could not be worked out.
FAULT = r"^(#[\p{Lu}/0_]+[!?]?|#{3,}|Err:\d+)$"
UNCALCULATED = "#UNCALCULATED"

_PLAIN = r"^-?\d*[.,]?\d*$"
# Only Eurostat's letters count as flags, so that `5 k` or `5 mln` is never taken for 5.
_FLAG = r"([\d:.)-])(\s+[bcdefinprsuz]{1,4}|\s*\([a-zA-Z]{1,3}\)|\s*\*+\)?|\s*[¹²³⁴-⁹]+[⁾)]?)$"
_REWRITES = (
    (r"[\p{Zs}\t]+", " "),
    (r"[\p{Pd}−]", "-"),
    (r" bn$", " billion"),
    (_FLAG, r"\1"),
    (r"^\( ?([\d.,][^()]*?) ?\)$", r"-\1"),
    (r"^([+-]) ", r"\1"),
    (r"^\+([\d.,])", r"\1"),
    (r"['’ʼ]", " "),
)


def matches(text: pa.Array, pattern: str) -> Mask:
    return pc.match_substring_regex(text, pattern).to_numpy(zero_copy_only=False)


def tidy(text: pa.Array) -> pa.Array:
    """Drop flags, and bring minus signs, brackets and spaces between thousands to one form."""
    unusual = ~matches(text, _PLAIN)
    if not unusual.any():
        return text
    distinct = text.filter(unusual).dictionary_encode()
    rewritten = distinct.dictionary
    for pattern, replacement in _REWRITES:
        rewritten = pc.replace_substring_regex(rewritten, pattern, replacement)
    return pc.replace_with_mask(text, unusual, rewritten.take(distinct.indices))


def is_number(tidied: pa.Array, decimal: str) -> Mask:
    """Which texts are numbers if `decimal` is the decimal mark."""
    mark, other = (r"\.", ",") if decimal == "." else (",", r"\.")
    whole = rf"(\d+|[1-9]\d{{0,2}}(({other}\d{{3}})+|( \d{{3}})+))"
    return matches(tidied, rf"^-?({whole}({mark}\d*)?|{mark}\d+)([eE][+-]?\d+)?$")


def to_floats(numbers: pa.Array, decimal: str) -> NDArray[np.float64]:
    """The values of tidied texts that pass `is_number`."""
    for old, new in ((" ", ""), ("," if decimal == "." else ".", ""), (",", ".")):
        numbers = pc.replace_substring(numbers, old, new)
    return numbers.cast(pa.float64()).to_numpy(zero_copy_only=False)
