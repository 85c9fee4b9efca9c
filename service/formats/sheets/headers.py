"""Tell what a column holds from its header, and what a title says about the race."""

import functools
import re
from collections.abc import Callable

from service.formats.sheets.header_words import CAPTIONS, HEADERS, STEMS
from service.formats.text.boat_keys import name_key, words

KNOWN_WORDS = tuple(header for headers in HEADERS.values() for header in headers)

_ROLES = {name_key(header): role for role, headers in HEADERS.items() for header in headers}
_STEMS = {role: tuple(stems.split()) for role, stems in STEMS.items()}
_CAPTIONS = {name_key(caption) for caption in CAPTIONS.split(",")}
_RACE_WORDS = "|".join(sorted({words(header)[0] for header in HEADERS["race"]} - {"n", "no"}))
_RACE = re.compile(
    rf"\b(?:{_RACE_WORDS}|r) ?(?:no |nr |n |number )?(\d{{1,3}})\b"
    rf"|\b(\d{{1,2}})(?:st|nd|rd|th|e|re|ere|a| я)? (?:{_RACE_WORDS})\b"
)
_DATE_OR_TIME = re.compile(r"\d+(?:[./:-]\d+)+")
_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|\bh{1,2}[:.]?mm[:.]?ss\b", re.IGNORECASE)
_HOUR = {"hora", "heure", "ora", "uhrzeit"}
_LONGEST_HEADER = 80


@functools.lru_cache(maxsize=1024)
def _role(header: str) -> str | None:
    for spelling in (header, _ASIDE.sub(" ", header)):
        if role := _ROLES.get(name_key(spelling)):
            return role
    halves = {_ROLES.get(name_key(half)) for half in re.split(r"[/\n]", header)} - {None}
    for role in ("sail", "finish", "elapsed", "time", *sorted(filter(None, halves))):
        if role in halves:
            return role
    return _role_by_stem(words(header))


def _role_by_stem(parts: list[str]) -> str | None:
    if len(parts) > 5:
        return None
    roles = {_ROLES.get(part) for part in parts}
    for role, stems in _STEMS.items():
        if any(part.startswith(stems) for part in parts):
            if role == "finish" and "date" in roles and not ("time" in roles or _HOUR & {*parts}):
                return "date"
            if role in ("finish", "elapsed") and (other := roles & {"place", "code", "note"}):
                return min(filter(None, other))
            return role
    return None


def role_of(header: str) -> str | None:
    """A key of `header_words.HEADERS`, or None for a header that means nothing to us."""
    if header.strip() == "#":
        return "number"
    return _role(header) if len(header) <= _LONGEST_HEADER else None


def spaced_out(header: str) -> str:
    """`created At` for a database's `createdAt`."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header)


def exact_role_of(header: str) -> str | None:
    return _ROLES.get(name_key(header[:_LONGEST_HEADER]))


def labels_in_line(
    tokens: list[str], is_label: Callable[[str], bool] = lambda _: False
) -> list[str] | None:
    """The known headers in a line typed with spaces alone, such as `Sail No Finish Time`."""
    labels: list[str] = []
    tokens = ["time" if token.lower() == "times" else token for token in tokens]
    unknown = at = 0
    while at < len(tokens) <= 30:
        for length in (4, 3, 2, 1):
            text = " ".join(tokens[at : at + length])
            if exact_role_of(text) or is_label(text):
                labels.append(text)
                break
        else:
            if labels and (_ASIDE.fullmatch(tokens[at]) or tokens[at] in ("UTC", "GMT")):
                labels[-1] += f" ({tokens[at].strip('()')})"
            else:
                unknown += bool(name_key(_ASIDE.sub("", tokens[at])))
        at += length
    return labels if len(labels) > max(1, 2 * unknown) else None


def roles_in_line(tokens: list[str]) -> list[str] | None:
    labels = labels_in_line(tokens)
    return None if labels is None else [role_of(label) or "" for label in labels]


def without_race(text: str) -> str:
    """The words of `Race 2 finish` that are not the race's number."""
    return _RACE.sub("", " ".join(words(text))).strip()


def race_number_in(text: str) -> int | None:
    """2 for `Race 2`, `R2`, `Summer Series, race no. 2` or `2. Wettfahrt`."""
    found = _RACE.search(" ".join(words(_DATE_OR_TIME.sub(" x ", text[:200]))))
    return int(found[1] or found[2]) if found else None


def is_caption(text: str) -> bool:
    """Whether a cell or line is a signature, a total or a fact about the race: `Wind: 12 kt`."""
    label = re.split(r"[:,\d]", text[:200], maxsplit=1)[0]
    if name_key(label) in _CAPTIONS or exact_role_of(label) in ("start", "date", "race", "note"):
        return True
    # Boats are called Wind Song and Total Eclipse, so only a long word may run on into a name.
    starts = {"".join(words(label)[:length]) for length in (1, 2)}
    return any(len(start) > 5 for start in starts & _CAPTIONS)
