"""Units such as `million MDL`: a scale, and what is counted."""

import re
from typing import NamedTuple

from iobridge.errors import InputError

_SCALE_WORDS = {
    1e3: "thousand thousands ths thsd thous mii mie тыс тысяч тысячи հազ հազար ათასი",
    1e6: "million millions mn mil mln mio milion milioane млн миллион миллионов մլն միլիոն მლნ "
    "მილიონი",
    1e9: "billion billions bn bln mld mlrd miliard miliarde млрд миллиард миллиардов մլրդ მლრდ",
    1e12: "trillion trillions tn трлн",
}
_SCALES = {word: scale for scale, words in _SCALE_WORDS.items() for word in words.split()}


class Unit(NamedTuple):
    scale: float
    counted: str


def parse_unit(text: str) -> Unit:
    """Split a unit into its scale and the rest, whatever the order, case or punctuation.

    >>> parse_unit("MDL, mln.")
    Unit(scale=1000000.0, counted='mdl')
    >>> parse_unit("mil. lei")
    Unit(scale=1000000.0, counted='lei')
    """
    scale, counted = 1.0, []
    for word in re.split(r"[\s,._()]+", text.casefold()):
        if word in _SCALES:
            scale *= _SCALES[word]
        elif word and word != "of":
            counted.append(word)
    return Unit(scale, " ".join(counted))


def conversion(source: str, target: str) -> float:
    """The factor that turns figures in `source` into `target`, or 1 if either is not stated.

    A bare scale such as `thousand` is taken to count the same thing as the other unit.
    """
    if not source or not target:
        return 1.0
    given, wanted = parse_unit(source), parse_unit(target)
    if given.counted and wanted.counted and given.counted != wanted.counted:
        raise InputError(
            f'"{source}" cannot be converted to "{target}". Use one currency, spelt one way, '
            "with thousand, million or billion for the scale."
        )
    return given.scale / wanted.scale
