"""Countries and their groups, by any code or name. The names are those of Unicode's CLDR."""

import re
from functools import cache, lru_cache

from iobridge.bundle import RESOURCES, _bundled_yaml
from iobridge.readers.labels import fold

_LANGUAGES = ("en", "ro", "ru", "uk", "ka", "hy")
_NO_COUNTRIES = ("EU", "EZ", "UN", "QO", "ZZ", "XA", "XB")
_OTHER_NAMES = RESOURCES / "country_names.yaml"
_TITLES = re.compile(r"\(.*|,.*|\b(the|(islamic )?rep(ublic)?\.? of)\b", re.IGNORECASE)


@lru_cache(maxsize=2**12)
def country_code(label: str) -> str | None:
    """The two-letter ISO code of the country that a label names, if it names one.

    >>> country_code("Rep. of Korea"), country_code("RUS"), country_code("Польша")
    ('KR', 'RU', 'PL')
    """
    known = _countries()
    label = label.zfill(3) if label.isdecimal() else label
    return known.get(fold(label)) or known.get(fold(_TITLES.sub("", label)))


def group_name(label: str) -> str | None:
    """The group that a label names, as in `EU countries (27)`."""
    bare = re.sub(r"(?i)\(.*|\b(countries|total|țările|страны)\b", "", label)
    return _group_names().get(fold(label)) or _group_names().get(fold(bare))


def members_of(label: str) -> set[str]:
    """The countries that a label stands for: a group's members, one country, or none."""
    if group := group_name(label):
        return set(_groups()[group]["members"].split())
    return {code} if (code := country_code(label)) else set()


def standard_name(label: str) -> str:
    """A country's three-letter code, a group's usual name, or else the label."""
    return group_name(label) or _three_letters().get(country_code(label) or "", label)


def countries_using(currency: str) -> set[str]:
    from babel.core import get_global

    return {
        country
        for country, used in get_global("territory_currencies").items()
        if any(code == currency and until is None for code, _, until, _ in used)
    }


@cache
def _aliases() -> dict[str, str]:
    from babel.core import get_global

    return {old: new[0] for old, new in get_global("territory_aliases").items() if len(new) == 1}


@cache
def _three_letters() -> dict[str, str]:
    # Of a country's several codes, the present one begins most like its two letters.
    codes = [(old, new) for old, new in _aliases().items() if len(old) == 3 and old.isalpha()]
    codes.sort(key=lambda pair: (pair[0][0] == pair[1][0], pair[0][:2] == pair[1]))
    return {new: old for old, new in codes}


@cache
def _countries() -> dict[str, str]:
    from babel import Locale

    names = dict(_aliases())
    for language in _LANGUAGES:
        for code, name in Locale(language).territories.items():
            names |= {name: code, code: code}
    names |= {
        name: code for code, also in _bundled_yaml(_OTHER_NAMES).items() for name in also.split("|")
    }
    return {
        fold(name): code
        for name, code in names.items()
        if code.isalpha() and code not in _NO_COUNTRIES
    }


@cache
def _groups() -> dict[str, dict[str, str]]:
    return _bundled_yaml(RESOURCES / "country_groups.yaml")


@cache
def _group_names() -> dict[str, str]:
    return {
        fold(name): group
        for group, entry in _groups().items()
        for name in [group, *entry["names"].split("|")]
    }
