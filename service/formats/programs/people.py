"""Names of people and clubs from another program's file, without contact details."""

import re

_CONTACT = re.compile(
    r"\S*@\S*|\bhttps?:\S*|\b(?:tel|mob|mobile|phone|fax|e-?mail)\b[.:]|[(+]*\d.*", re.IGNORECASE
)
_NUMBERED = re.compile(r"[^\W\d_]+(?: [^\W\d_]+)? \d{1,3}")
_POSTAL = re.compile(
    r"\d|@|\b(?:street|road|avenue|lane|p\.? ?o\.? box|via|viale|piazza|calle|rue)\b"
    r"|stra(?:ss|ß)e\b|str\.",
    re.IGNORECASE,
)


def person_name(text: str | None) -> str | None:
    """A name without any e-mail address, and cut where a phone or house number begins.

    A short number after a word or two, as in "Team 2", is part of the name.
    """
    if not text or _NUMBERED.fullmatch(text):
        return text or None
    return " ".join(_CONTACT.sub("", text).split()).strip(" ,;:/<>(-") or None


def club_name(text: str | None) -> str | None:
    """None if it may be an address or a phone number, which some rating offices put there."""
    return None if not text or _POSTAL.search(text) else text
