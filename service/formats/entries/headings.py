"""What a line above some boats of an entry list says of them: their class, or that they are out."""

import re

from service.formats.entries.columns import Hints
from service.formats.entries.withdrawals import says_out, without_marks
from service.formats.text.boat_keys import name_key, words

_CLASS_WORDS = (
    "class|classe|clase|klasse|fleet|flotte|division|div|group|gruppe|groupe|gruppo|grupo|groep"
    "|start|класс|группа"
)
_NUMBERED_CLASS = re.compile(
    rf"(?:{_CLASS_WORDS}|cruisers?|irc|orc|echo|phrf) ?(?:\d|[ivx]{{1,3}}|zero|one|two|three|four)"
    rf"|(?:{_CLASS_WORDS}|cruisers?|irc|orc) (?:[a-z]|\d\d?[a-z])|(?:{_CLASS_WORDS}) \d\d"
)
_LABEL = re.compile(rf"^(?:{_CLASS_WORDS}) ?: ?(?=\S)", re.IGNORECASE)
_REMARKS = re.compile(
    r"\([^()]*\)|\b\d+ (?:boats?|entries|yachts?)\b|\b(?:entry list|entries|boats|yachts)\b"
    r"|\bcontinued\b|\b(?:start|gun|warning)\D{0,8}\d\d?[:.]\d\d\b",
    re.IGNORECASE,
)


def bare_heading(text: str) -> str:
    """`Class 1` for `Class 1 entries (12 boats):` or `Fleet: Class 1`."""
    return " ".join(_REMARKS.sub(" ", _LABEL.sub("", text[:300])).split()).strip(" -–—:,*=#")


def is_heading(text: str, hints: Hints) -> bool:
    """Whether a text that stands where a boat could is plainly none."""
    return names_a_class(text, hints) or is_withdrawal_heading(text, hints)


def names_a_class(text: str, hints: Hints) -> bool:
    """Whether it is a class of the event, or reads as the name of one: `Class 3`, `Fleet B`."""
    bare = bare_heading(text)
    if hints.is_class(text) or hints.is_class(bare) or _LABEL.match(text):
        return True
    return bool(_NUMBERED_CLASS.fullmatch(" ".join(words(re.split(r" [-–—] |:", bare)[0]))))


def is_withdrawal_heading(text: str, hints: Hints) -> bool:
    """`Waiting list` or `Class 1: withdrawn`, but not `Entries and waiting list`."""
    bare = bare_heading(text)
    rest = without_marks(bare)
    return says_out(bare) and (not name_key(rest) or names_a_class(rest, hints))


def class_in(text: str, hints: Hints) -> str | None:
    """The one class of the event that a heading names, among other words or alone."""
    bare = bare_heading(text)
    for name in hints.classes:
        if name.casefold() in (text.casefold(), bare.casefold()):
            return name
    spelt = f" {' '.join(words(text[:300]))} "
    found = {
        name: phrase
        for name in hints.classes
        if len(name_key(name)) > 1 and not name_key(name).isdigit()
        if (phrase := f" {' '.join(words(name))} ") in spelt or name_key(name) == name_key(bare)
    }
    # "Cruisers 1" names that class, and not the class "Cruisers".
    longest = [
        name
        for name, phrase in found.items()
        if not any(phrase != other and phrase in other for other in found.values())
    ]
    if len(longest) != 1 or re.search(
        rf"{re.escape(found[longest[0]])}(?:and )?\d\d? (?!\w)", spelt
    ):
        return None
    return longest[0]
