"""What a text says of figures: their scale, currency and prices. It may be a unit or a title."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any, NamedTuple

import yaml

from iobridge.bundle import RESOURCES

NATIONAL = "LCU"
_SCALE_NAMES = {
    1e3: "thousand",
    1e4: "ten thousand",
    1e5: "lakh",
    1e6: "million",
    1e7: "crore",
    1e8: "hundred million",
    1e9: "billion",
    1e12: "trillion",
}
_LETTERS = {"k": 1e3, "m": 1e6, "b": 1e9}
_YEAR = r"(?:19|20)\d\d"
# These stand for what has been read, so that what lay beside it can still be told.
_SCALE, _COUNTED = "\x01", "\x02"
# Of a script that parts its words with spaces, unlike those of Korea, China and Japan.
_LETTER = r"[^\W\d\u1100-\u11ff\u2e80-\ud7af]"
_ZEROS = r"(?<![\d.,])(?:1|['’]|(?<![\w] ))((?:[ ,.'’]?000)+)['’]?s?(?![\d])"
_POWER_OF_TEN = re.compile(r"(?<![\d.,])10(?:\^([369])|([³⁶⁹]))(?!\d)")


class Statement(NamedTuple):
    """What is not stated is empty, and so is what is stated in two ways.

    kind: money, percent, index, persons or quantity. prices: current, constant or previous.
    yearly: against the year before. rest: the words that say none of this.
    scale_unknown: a currency has no scale, but an unknown word beside it, which may be one.
    """

    scale: float | None = None
    currency: str = ""
    kind: str = ""
    prices: str = ""
    base_year: int | None = None
    per_capita: bool = False
    of_gdp: bool = False
    yearly: bool = False
    deflator: bool = False
    scale_unknown: bool = False
    rest: str = ""

    @property
    def says_something(self) -> bool:
        return any(self[:-1])

    @property
    def is_amount(self) -> bool:
        return self.kind not in ("percent", "index")

    @property
    def unit(self) -> str:
        """In normal form, without the prices."""
        if self.kind == "percent":
            return "percent of GDP" if self.of_gdp else "percent"
        if self.kind == "index":
            base = self.base_year or ("previous year" if self.yearly else "")
            return f"{base} = 100" if base else "index"
        counted = self.currency or ("persons" if self.kind == "persons" else "")
        words = _SCALE_NAMES.get(self.scale or 1, f"{self.scale:g}" if self.scale else "")
        return " ".join(filter(None, [words * (self.scale != 1), counted]))


@lru_cache(maxsize=2**14)
def read_statement(text: str) -> Statement:
    """
    >>> said = read_statement("Exports (chain linked volumes, 2015), mln. lei")
    >>> said.unit, said.prices, said.base_year, said.rest
    ('million lei', 'constant', 2015, 'exports')
    """
    words = _Words(text)
    prices = words.take("prices")
    marks = words.take("marks")
    scales = set(map(float, words.take("scales", _SCALE)))
    currencies = words.take_currencies()
    kinds = words.take("kinds", _COUNTED)
    scales |= words.take_short_scales()
    kind = next(iter(kinds), "")
    if kind in ("index", "percent"):
        # "Million lei, and growth in %" is money, but "2015 = 100, national currency" is not.
        kind = "" if scales or (currencies and not (words.years or marks)) else kind
    if currencies and kind not in ("index", "percent"):
        kind = "money"
    return Statement(
        _only(scales),
        _narrowest(currencies) if kind == "money" else "",
        kind,
        _only(prices) or "",
        _only(words.years),
        per_capita="per_capita" in marks,
        of_gdp="of_gdp" in marks,
        yearly="yearly" in marks,
        deflator="deflator" in marks,
        scale_unknown=kind == "money" and not scales and words.has_word_by_currency(),
        rest=words.rest(),
    )


def same_currency(one: str, other: str) -> bool:
    """Whether two names may be of one currency, as lei and MDL. One not stated may be any."""
    if not one or not other or one == other:
        return True
    if NATIONAL in (one, other):
        # Foreign currencies are nearly always these.
        return not {one, other} & {"USD", "PPS"}
    return one in currencies_called(other) or other in currencies_called(one)


def currencies_called(name: str) -> list[str]:
    return str(_vocabulary()["shared"].get(name, name)).split()


def narrower(one: str, other: str) -> str:
    """Of two names for one currency, that which says more."""
    return max(one, other, key=lambda name: (bool(name), name != NATIONAL, name.isupper()))


class _Words:
    """A text from which each phrase is taken out as it is read."""

    def __init__(self, text: str) -> None:
        self.text = " ".join(_plain(_POWER_OF_TEN.sub(_scale_name, text)).split())
        self.capitals = len(text) == 3 and text.isupper()
        self.years: set[int] = set()
        if " " not in self.text:
            for code, meant in _vocabulary()["codes"].items():
                self.text = re.sub(rf"(?<![^\W_])(?:{code})(?![^\W_])", meant, self.text)
        self.text = self.text.replace("_", " ")

    def take(self, group: str, mark: str = ";") -> list[str]:
        found = []
        for name, phrases in _vocabulary()[group].items():
            # The edges of words are slow to compile, and most phrases never occur.
            if not _anywhere(phrases).search(self.text):
                continue
            pattern = _pattern(phrases)
            if matches := [each[0] for each in pattern.finditer(self.text)]:
                found.append(name)
                self.years.update(map(int, re.findall(_YEAR, " ".join(matches))))
                self.text = pattern.sub(mark, self.text)
        return found

    def take_currencies(self) -> list[str]:
        found = self.take("currencies", _COUNTED)
        sure, words = (_vocabulary()[key].lower().replace(" ", "|") for key in ("iso", "iso_words"))
        beside = rf"{_SCALE}[ .]*(?:of )?({words})(?=\W*$)|\b({words})(?=,? ?{_SCALE})"
        if self.capitals:
            sure += f"|{words}"
        for pattern in (rf"(?<![^\W\d])({sure})(?![^\W\d])", beside):
            for match in re.finditer(pattern, self.text):
                found.append(next(filter(None, match.groups())).upper())
            self.text = re.sub(pattern, _COUNTED, self.text)
        return found

    def take_short_scales(self) -> set[float]:
        """As in `$m` and `'000 lei`, which are scales only beside what they count."""
        zeros = rf"{_ZEROS}(?=\W*(?:of )?{_COUNTED})|(?:{_COUNTED}|^\W*(?:in|x)?) ?{_ZEROS}\W*$"
        letter = rf"{_COUNTED} ?([kmb])\b|\b([km]) ?{_COUNTED}"
        found = {
            10.0 ** (each[1] or each[2]).count("0") for each in re.finditer(zeros, self.text)
        } | {_LETTERS[each[1] or each[2]] for each in re.finditer(letter, self.text)}
        self.text = re.sub(f"{zeros}|{letter}", ";", self.text)
        return found

    def has_word_by_currency(self) -> bool:
        beside = re.findall(rf"([^\W\d]+)\.? ?{_COUNTED}|{_COUNTED}\.? ?([^\W\d]+)", self.text)
        fillers = _pattern(_vocabulary()["fillers"])
        return not all(fillers.fullmatch(before or after) for before, after in beside)

    def rest(self) -> str:
        fillers = _pattern(_vocabulary()["fillers"])
        words = re.findall(r"[^\W_]+", self.text)
        while words and fillers.fullmatch(words[-1]):
            words.pop()
        return " ".join(words)


def _only(found: Iterable[Any]) -> Any:
    found = set(found)
    return found.pop() if len(found) == 1 else None


def _narrowest(currencies: list[str]) -> str:
    best = ""
    for each in currencies:
        if not same_currency(best, each):
            return ""
        best = narrower(best, each)
    return best


def _scale_name(power: re.Match[str]) -> str:
    return f" {_SCALE_NAMES[10 ** unicodedata.digit(power[1] or power[2])]} "


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@cache
def _vocabulary() -> dict[str, Any]:
    text = (RESOURCES / "units.yaml").read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))


@cache
def _anywhere(phrases: str) -> re.Pattern[str]:
    body = " ".join(phrases.split()).replace(" | ", "|").replace("YEAR", _YEAR)
    # Lower case would turn \W into its opposite.
    return re.compile(_plain(body.replace(r"\W", r"[^\w]")))


@cache
def _pattern(phrases: str) -> re.Pattern[str]:
    """A phrase may not begin or end inside a word, though a sign such as $ may touch one."""
    edge = f"(?:(?<!{_LETTER})|(?!{_LETTER}))"
    return re.compile(f"{edge}(?:{_anywhere(phrases).pattern}){edge}")
