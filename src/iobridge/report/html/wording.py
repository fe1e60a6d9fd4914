"""Names, lists and columns of figures in a reader's words."""

import re
from collections.abc import Iterable

import pandas as pd

from iobridge.report.html.blocks import Figures
from iobridge.report.html.numbers import decimals_for, number

_NAMES = {
    "capital_formation": "investment",
    "gdp": "GDP",
    "government": "government spending",
    "households": "household spending",
    "npish": "non-profit spending",
    "reer": "the real value of the currency",
    "rer": "the real exchange rate",
    "revenue": "government revenue",
}


def plain(name: str) -> str:
    """A series or a sum of series, such as `gdp + exports`, in words."""
    return re.sub(r"\w+", lambda word: _NAMES.get(word[0], word[0].replace("_", " ")), name)


def label(name: str) -> str:
    """The same, to head a row."""
    return capital(plain(name).removeprefix("the "))


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def response(equation: str, regressor: str) -> str:
    return f"{plain(equation)} to {plain(regressor)}"


def joined(items: Iterable[str], most: int = 8) -> str:
    """A list in a sentence, with semicolons if its items have commas of their own."""
    texts = list(items)
    if len(texts) > most:
        texts = [*texts[:most], f"{len(texts) - most:,} more"]
    if any("," in text or " and " in text for text in texts[:most]) and len(texts) > 2:
        return "; ".join(texts[:-1]) + f"; and {texts[-1]}"
    return " and ".join(filter(None, [", ".join(texts[:-1]), *texts[-1:]]))


def clipped(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1].rstrip(" ,;") + "…"


def sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))


def figures(values: pd.Series, decimals: int | None = None, *, signed: bool = False) -> Figures:
    """A column with the same decimals throughout, and a dash where a figure does not apply."""
    if decimals is None:
        decimals = decimals_for(max(values.dropna().abs(), default=0.0))
    return Figures(
        "–" if pd.isna(value) else number(value, decimals, signed=signed) for value in values
    )


def ranges(low: pd.Series, high: pd.Series, decimals: int) -> Figures:
    ends = zip(*(figures(each, decimals, signed=True) for each in (low, high)), strict=True)
    return Figures(start if start == end else f"{start} to {end}" for start, end in ends)
