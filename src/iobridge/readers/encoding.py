"""Bytes to UTF-8. A legacy code page is accepted only where no other gives sensible words."""

import codecs
import io
import re

from iobridge.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# The letters beyond a-z of each language that a code page serves.
_ALPHABETS = {
    "windows-1250": "ăâîşţ áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž ąćęłńóśźż áéíóöőúüű čćđšž äöüß",
    "windows-1252": "àâçéèêëîïôœùûü äöüßé áéíñóúü áàâãçéêíóôõú àèéìòù åäöé æøåé äöõüšž",
}
_CYRILLIC = re.compile(r"[А-ЯЁІЇЄҐЎ]*[а-яёіїєґў]*")
_SIGNS = "€£№¹²³½°µ±§©®·"
_PUNCTUATION = "\xa0\xad«»„“”‘’–—…•".encode("cp1252")
# The bytes that the three code pages read differently.
_TELLING = bytes(
    byte
    for byte in range(128, 256)
    if len({bytes([byte]).decode(f"cp{page}", "replace") for page in (1250, 1251, 1252)}) > 1
)
_WORD = re.compile(rb"[^\x00-@\[-`{-\x7f" + _PUNCTUATION + b"]+")
_CHUNK = 1 << 20
_PASSAGE = 1 << 16


def to_utf8(data: bytes, encoding: str | None = None, declared: str | None = None) -> bytes:
    """The text in UTF-8, with no byte-order mark.

    A byte-order mark decides, then the user's `encoding`, then being valid UTF-8, which
    legacy text all but never is, and only then what the file has `declared`, which is often wrong.
    """
    name = _marked(data) or encoding or _unmarked_utf16(data)
    if name == "utf-8" or name is None:
        if _is_utf8(data):
            return data.removeprefix(codecs.BOM_UTF8)
        name = name or ("utf-8" if _is_mostly_utf8(data) else _legacy(declared) or _code_page(data))
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise InputError(
            f'"{name}" is not an encoding. Set `encoding` to one such as utf-8 or windows-1251.'
        ) from None
    return _transcode(data, name).removeprefix(codecs.BOM_UTF8)


def _transcode(data: bytes, name: str) -> bytes:
    """A piece at a time, since a large file as one Python string takes several times its size."""
    decoder, text = codecs.getincrementaldecoder(name)(), io.BytesIO()
    for start in range(0, len(data), _CHUNK):
        chunk = data[start : start + _CHUNK]
        try:
            text.write(decoder.decode(chunk, final=start + _CHUNK >= len(data)).encode())
        except ValueError as error:
            line = data.count(b"\n", 0, start + getattr(error, "start", 0)) + 1
            raise InputError(
                f"line {line} is not valid {name}. The file is damaged or cut short, or needs "
                "another `encoding`."
            ) from None
    return text.getvalue()


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and separators leave a zero in every other byte of UTF-16."""
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), len(data[:4096]) // 20):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def is_binary(data: bytes) -> bool:
    """Whether the start has control characters that no text in any encoding would."""
    wide = _marked(data) not in (None, "utf-8") or _unmarked_utf16(data)
    return not wide and len(re.findall(rb"[\x00-\x08\x0e-\x19]", data[:4096])) > 2


def _marked(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS if data.startswith(mark)), None)


def _is_utf8(data: bytes) -> bool:
    if data.isascii():
        return True
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _CHUNK):
            decoder.decode(data[start : start + _CHUNK], final=start + _CHUNK >= len(data))
    except UnicodeDecodeError:
        return False
    return True


def _is_mostly_utf8(data: bytes) -> bool:
    """Such text has been damaged, and any code page would garble it."""
    text = data[:_CHUNK].decode(errors="replace")
    faults = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - faults > 2 * faults


def _legacy(declared: str | None) -> str | None:
    """The declared encoding, unless it is unknown or the bytes have already disproved it."""
    try:
        name = codecs.lookup(declared or "").name
    except (LookupError, ValueError):
        return None
    return None if name.startswith(("utf", "ascii")) else name


def _code_page(data: bytes) -> str:
    words = _telling_words(data)
    readings = {
        page: tuple(word.decode(page, "replace") for word in words)
        for page in ("windows-1250", "windows-1251", "windows-1252")
    }
    sensible = {reading: page for page, reading in readings.items() if _is_sensible(reading, page)}
    if len(sensible) == 1:
        return sensible.popitem()[1]
    rivals = list(sensible.values()) or list(readings)
    telling = max(range(len(words)), key=lambda i: len({readings[page][i] for page in rivals}))
    line = data.count(b"\n", 0, data.find(words[telling])) + 1
    choices = " or ".join(f'"{readings[page][telling][:30]}" ({page})' for page in rivals)
    raise InputError(
        f"the text is not UTF-8, and line {line} may say {choices}. "
        "Set `encoding` to the right one, or save the file as CSV UTF-8."
    )


def _telling_words(data: bytes) -> list[bytes]:
    """Words that depend on the code page, from each passage that has a byte not seen before."""
    words: set[bytes] = set()
    seen = bytes(set(range(256)) - set(_TELLING))
    for start in range(0, len(data), _PASSAGE):
        if new := data[start : start + _PASSAGE].translate(None, seen):
            seen += bytes(set(new))
            # Whole lines, so that no word is cut in two.
            end = data.find(b"\n", start + _PASSAGE) + 1 or len(data)
            words.update(_WORD.findall(data, data.rfind(b"\n", 0, start) + 1, end))
    return sorted(word for word in words if set(word) & set(_TELLING))


def _is_sensible(reading: tuple[str, ...], page: str) -> bool:
    words = [word for word in (word.strip(_SIGNS) for word in reading) if not word.isascii()]
    if page not in _ALPHABETS:
        # Some words have a Latin letter typed for its Cyrillic twin.
        return sum(bool(_CYRILLIC.fullmatch(word)) for word in words) >= 0.8 * len(words)
    text = " ".join(words).lower()
    # No Latin word is accents alone, and a Portuguese ã comes before o or e.
    if re.search(r"(?<!\S)([^a-z ]{3,}|[^a-z à])(?!\S)|ã(?![oe])", text):
        return False
    letters = {letter for letter in text if not letter.isascii()}
    return any(letters <= set(alphabet) for alphabet in _ALPHABETS[page].split())
