"""Product codes of HS, SITC and NACE, written so that a code begins with its parent's."""

import re
from bisect import bisect_right
from collections.abc import Mapping
from functools import lru_cache

from iobridge.accounts.sections import section_code
from iobridge.errors import InputError
from iobridge.readers.layouts.labels import latin, tidy

Prefixes = tuple[str, ...]
TOTAL: Prefixes = ("",)

# The first division of each NACE Rev.2 section, from A to U.
_DIVISIONS = (1, 5, 10, 35, 36, 41, 45, 49, 55, 58, 64, 68, 69, 77, 84, 85, 86, 90, 94, 97, 99)
_WIDEST_RANGE = 10_000
# Parts may exceed their total by this share, since each is rounded.
_ROUNDING = 0.01


@lru_cache(maxsize=2**17)
def prefixes(code: str, classification: str) -> Prefixes:
    """The codes that a code, a range or a list stands for. What is none of them stays as it is.

    >>> prefixes("86 88-89", "hs"), prefixes("101.1", "hs"), prefixes("CPA_C10-12", "nace")
    (('86', '88', '89'), ('010110',), ('C10', 'C11', 'C12'))
    """
    text = latin(tidy(code))
    if text == "TOTAL":
        return TOTAL
    if classification == "nace":
        text = section_code(code) or text.removeprefix("CPA_").replace("_", "-")
    parts = re.findall(r"[^\s,;+]+", re.sub(r"\s*-\s*", "-", text))
    found = {each for part in parts for each in _expanded(part, classification)}
    return tuple(sorted(found)) or (code,)


def longest_in(known: Mapping[str, object], code: str) -> str | None:
    """The longest of the `known` codes with which `code` begins."""
    return next((code[:end] for end in range(len(code), -1, -1) if code[:end] in known), None)


def without_parts(values: Mapping[str, float], classification: str) -> dict[str, float]:
    """Each code's value less those of the codes listed under it, so that nothing counts twice.

    >>> without_parts({"TOTAL": 10, "27": 6, "2716": 1, "84": 4}, "hs")
    {'TOTAL': 0, '27': 5, '2716': 1, '84': 4}
    """
    covered = {code: prefixes(code, classification) for code in values}
    rest = dict(values)
    owners: dict[str, str] = {}
    for code in sorted(
        values, key=lambda each: (min(map(len, covered[each])), -len(covered[each]))
    ):
        above = {longest_in(owners, each) for each in covered[code]}
        parents = {None if each is None else owners[each] for each in above}
        if len(parents) > 1:
            raise InputError(
                f"code {code} overlaps {max(filter(None, parents), key=len)} in part, so some "
                "goods would count twice. Remove one of the two."
            )
        if (parent := parents.pop()) is not None:
            rest[parent] -= values[code]
        owners.update(dict.fromkeys(covered[code], code))
    for code, value in rest.items():
        if value < -_ROUNDING * values[code]:
            raise InputError(
                f"code {code} is {values[code]:.10g}, but the codes under it add up to "
                f"{values[code] - value:.10g}. Correct them, or keep one level of codes."
            )
    return {code: max(value, 0) for code, value in rest.items()}


def _expanded(part: str, classification: str) -> list[str]:
    first, dash, last = (_digits(each, classification) for each in part.partition("-"))
    codes = [first]
    if dash:
        codes = [part]
        if first.isdecimal() and last.isdecimal() and len(first) == len(last):
            numbers = range(int(first), int(last) + 1)
            if 0 < int(last) + 1 - int(first) <= _WIDEST_RANGE:
                codes = [str(number).zfill(len(first)) for number in numbers]
        elif len(first) == len(last) == 1 and first < last:
            codes = [chr(letter) for letter in range(ord(first), ord(last) + 1)]
    return [_with_section(code) for code in codes] if classification == "nace" else codes


def _digits(code: str, classification: str) -> str:
    """A code's digits alone, with the zeros that a spreadsheet drops from HS and NACE codes."""
    match = re.fullmatch(r"([A-U]?)(\d+)\.?([\d.]*)", code)
    if not match or (match[1] and classification != "nace"):
        return code
    head, tail = match[2], match[3].replace(".", "")
    if classification == "hs":
        tail = tail if tail.strip("0") or len(tail) > 1 else ""
        return head.zfill(len(head) + len(head) % 2) + tail + "0" * (len(tail) % 2)
    return (head.zfill(2) if classification == "nace" else head) + tail


def _with_section(code: str) -> str:
    position = bisect_right(_DIVISIONS, int(code[:2])) if code.isdecimal() else 0
    return chr(ord("A") + position - 1) + code if position else code
