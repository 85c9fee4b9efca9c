"""Find the scoring code in a cell, alone or beside a time."""

import re

from scoring.codes import read_code
from service.formats.sheets.header_words import CODE_WORDS
from service.formats.text.boat_keys import name_key

_WORDS = {name_key(word): code for code, text in CODE_WORDS.items() for word in text.split(",")}
_BESIDE_TIME = re.compile(
    r"(?P<time>.*\d.*?)[\s,/(+-]+(?P<code>[^\W\d][^\d()]*)\)?"
    r"|\(?(?P<first>[^\W\d][^\d()]*?)[\s,/():+-]+(?P<then>\d[^()]*)\)?"
)
_BLANKS = {"", "na", "none", "null", "nan"}
_FINISHED = {"ok", "fin", "finish", "finished", "f", "0", "no", "false", "финиш"}


def code_in(text: str) -> str | None:
    """The code that a whole cell is: `dnf`, `(D.N.F.)`, `retired`."""
    key = name_key(text) if len(text) < 30 else ""
    return read_code(key) or _WORDS.get(key)


def split_code(text: str) -> tuple[str, str | None]:
    """A cell's time and its code: `13:43:27 (ZFP)` gives both, a dash neither."""
    if len(text) > 80:
        return text, None
    if name_key(text) in _BLANKS and "#" not in text and "?" not in text:
        return "", None
    if code := code_in(text):
        return "", code
    both = _BESIDE_TIME.fullmatch(text)
    if both and (code := code_in(both["code"] or both["first"])):
        return both["time"] or both["then"], code
    return text, None


def says_finished(text: str) -> bool:
    """Whether a code column's cell just says that there is no code."""
    return name_key(text) in _FINISHED | _BLANKS
