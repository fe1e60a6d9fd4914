"""Numbers as a reader wants them: few digits, a true minus sign, and never "-0"."""

import math

_MOST_DECIMALS = 4
_NOISE = 1e-9


def number(value: float, decimals: int | None = None, *, signed: bool = False) -> str:
    """Three significant digits, unless `decimals` is given.

    >>> number(-2345.6), number(0.01234), number(-0.001, 1), number(2, signed=True)
    ('−2,346', '0.0123', '0.0', '+2.00')
    """
    decimals = decimals_for(value) if decimals is None else decimals
    digits = f"{abs(value):,.{decimals}f}"
    if not digits.strip("0."):
        return digits
    return ("−" if value < 0 else "+" if signed else "") + digits


def percent(value: float, *, signed: bool = True) -> str:
    """A figure that is already in percent, with two decimals only where one would hide it."""
    return number(value, 1 if abs(value) >= 0.95 else 2, signed=signed) + "%"


def decimals_for(largest: float, digits: int = 3) -> int:
    if abs(largest) < _NOISE:
        return 0
    return min(max(digits - 1 - math.floor(math.log10(abs(largest))), 0), _MOST_DECIMALS)
