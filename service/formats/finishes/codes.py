"""Find the scoring code in a cell, alone or beside a time, and a penalty's amount."""

import re
from typing import Literal, NamedTuple

from scoring.code_scores import CodeBook
from service.formats.finishes import column_words
from service.formats.sheets.header_words import CODE_WORDS, FINISHED_WORDS
from service.formats.text.boat_keys import name_key
from service.formats.text.times import looks_like_time
from service.formats.text.word_lists import Words

_WORDS = {name_key(word): code for code, text in CODE_WORDS.items() for word in text.split(",")}
_BESIDE_TIME = re.compile(
    r"(?P<time>.*\d.*?)[\s,/(+-]+(?P<code>[^\W\d][^\d()]*)\)?"
    r"|\(?(?P<first>[^\W\d][^\d()]*?)[\s,/():+-]+(?P<then>\d[^()]*)\)?"
)
_BLANKS = {"", "na", "none", "null", "nan"}
_FINISHED = {name_key(word) for word in FINISHED_WORDS.split(",")}
_AMOUNT = re.compile(
    r"(?P<before>[^\d−-]*(?:-\s+)?)(?:(?P<clock>(?:\d\d?:)?\d{1,3}:[0-5]\d)|(?P<size>\d{1,5}"
    r"(?:[.,]\d{1,2})?))(?P<after>\D*)"
)
_PLAIN_WORDS = Words("time zeit of scoring added plus")


class Penalty(NamedTuple):
    """A penalty's size. Without a `unit`, the sheet does not say what it counts."""

    size: float
    unit: Literal["percent", "points", "seconds"] | None


def code_in(text: str, book: CodeBook) -> str | None:
    """The code that a whole cell is: `dnf`, `(D.N.F.)`, `retired`."""
    key = name_key(text) if len(text) < 30 else ""
    return book.read(key) or _WORDS.get(key)


def split_code(text: str, book: CodeBook) -> tuple[str, str | None]:
    """A cell's time and its code: `13:43:27 (ZFP)` gives both, a dash neither."""
    if len(text) > 80:
        return text, None
    if name_key(text) in _BLANKS and "#" not in text and "?" not in text:
        return "", None
    if code := code_in(text, book):
        return "", code
    both = _BESIDE_TIME.fullmatch(text)
    if both and (code := code_in(both["code"] or both["first"], book)):
        return both["time"] or both["then"], code
    return text, None


def is_result(text: str, book: CodeBook) -> bool:
    """Whether a cell plainly holds a time or a code."""
    time, code = split_code(text, book)
    return bool(code) or looks_like_time(time)


def says_finished(text: str) -> bool:
    """Whether a code column's cell just says that there is no code."""
    return name_key(text) in _FINISHED | _BLANKS


def is_tick(text: str) -> bool:
    return column_words.TICKS.fill(text) or text in tuple("✓✔✗✘×☑☒√*•●+✅❌")


def says_nothing(text: str) -> bool:
    """A dash, a no or a zero."""
    return not is_tick(text) and (not name_key(text) or column_words.BLANKS.fill(text))


def read_penalty(text: str, unit: str, book: CodeBook) -> tuple[str | None, Penalty] | None:
    """The code and amount of `SCP 30%`, `+5 min`, `2 pts`, `0:05:00`; `unit` is the header's."""
    if not (found := _AMOUNT.fullmatch(text[:80])):
        return None
    said = f"{found['before']} {found['after']}"
    written = next((name for name, each in column_words.UNITS.items() if each.within(said)), "")
    for known in (column_words.UNITS.get(written), column_words.PENALTY, _PLAIN_WORDS):
        said = known.removed_from(said) if known else said
    code = code_in(said, book)
    if said and code not in book.penalties:
        return None
    if found["clock"]:
        parts = reversed(found["clock"].split(":"))
        return code, Penalty(sum(int(each) * 60**at for at, each in enumerate(parts)), "seconds")
    size = float(found["size"].replace(",", "."))
    match "percent" if "%" in text else written or unit:
        case "percent":
            return code, Penalty(size, "percent")
        case "points":
            return code, Penalty(size, "points")
        case "seconds" | "minutes" | "hours" as scale:
            seconds = {"seconds": 1, "minutes": 60, "hours": 3600}[scale]
            return code, Penalty(round(size * seconds, 2), "seconds")
    return code, Penalty(size, None)
