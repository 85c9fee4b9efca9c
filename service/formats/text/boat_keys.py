"""Sail numbers and names, reduced to what stays the same however they are written."""

import functools
import re
import unicodedata

from service.formats.text.numbers import restore_whole_number

# Letters typed on a Cyrillic or Greek keyboard that look like the Latin ones on the sail.
_LOOKALIKES = str.maketrans("АВЕКМНОРСТУХΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEKMHOPCTYXABEZHIKMNOPTYX")
# Stored search terms were made with this table, so a change to it needs a migration.
_PLAIN_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "œ": "oe", "ł": "l", "đ": "d", "ı": "i"})
_ICELANDIC = str.maketrans({"ð": "d", "þ": "th"})
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_ROMAN = {"ii": "2", "iii": "3", "iv": "4", "v": "5", "vi": "6", "vii": "7", "viii": "8", "ix": "9"}
_SAIL_NUMBER = re.compile(r"[A-Z]{0,4}\d{1,7}(?:-\d{1,5})?(?:[A-Z]{1,3}\d?)?")
_REMARK = re.compile(r"\s+-\s+\w{1,4}$|\s*\([^()]*\)$")


def without_accents(text: str) -> str:
    """The text case-folded, with plain letters for accented ones and ligatures."""
    letters = unicodedata.normalize("NFKD", text.casefold()).translate(_PLAIN_LETTERS)
    return "".join(char for char in letters if not unicodedata.combining(char))


def words(text: str) -> list[str]:
    """The words of a text in lower case, without accents or punctuation."""
    if not text.isascii():
        text = without_accents(text).translate(_ICELANDIC)
    return re.findall(r"[^\W_]+", text.lower())


@functools.lru_cache(maxsize=256)
def name_key(text: str | None) -> str:
    """`Out & About` and `OUT AND ABOUT` are both `outandabout`."""
    return "".join(words((text or "").replace("&", " and ").replace("+", " and ")))


def loose_name_keys(text: str | None) -> set[str]:
    """The name also without `The` or a remark (`- SEC`), with `2` for `II` and `ue` for `ü`."""
    bare = _REMARK.sub("", (text or "")[:200]).lower().replace("&", " and ")
    spellings = (words(bare), words(bare.translate(_UMLAUTS)))
    keys = {"".join(_ROMAN.get(word, word) for word in each) for each in spellings}
    return {key.removeprefix("the") for key in keys} - {""}


@functools.lru_cache(maxsize=256)
def exact_sail_key(text: str | None) -> str:
    """Letters and digits alone, with zeros kept and a dash between two numbers: `HUN075-1`."""
    text = restore_whole_number((text or "").strip(), group_marks=".,' ")
    spaced = " ".join(words(text)).upper().translate(_LOOKALIKES)
    return re.sub(r"(?<=\d) (?=\d)", "-", spaced).replace(" ", "")


@functools.lru_cache(maxsize=256)
def sail_key(text: str | None) -> str:
    """A sail number without case, spacing, dashes or leading zeros: `irl-0042` is `IRL42`."""
    return re.sub(r"(?<!\d)0+(?=\d)", "", exact_sail_key(text)).replace("-", "")


def sail_digits(text: str | None) -> str:
    """The number that a committee calls out: `4947` for `GBR 4947R`; "" if there is none."""
    runs = re.findall(r"\d+", exact_sail_key(text))
    return (max(reversed(runs), key=len).lstrip("0") or "0") if runs else ""


def sail_letters(text: str | None) -> str:
    """The letters before the number, which are usually the country's."""
    return re.split(r"\d", exact_sail_key(text), maxsplit=1)[0]


def short_sail_keys(text: str | None) -> set[str]:
    """The keys of a sail number written without its country, its last letters, or both."""
    key, letters, digits = sail_key(text), sail_letters(text), sail_digits(text)
    if not digits:
        return set()
    keys = {key.removeprefix(letters), digits, letters + digits}
    if len(letters) > 3:
        keys |= {key[3:], letters[:3] + digits}
    return keys


def looks_like_sail_number(text: str) -> bool:
    return len(text) <= 20 and bool(_SAIL_NUMBER.fullmatch(exact_sail_key(text)))
