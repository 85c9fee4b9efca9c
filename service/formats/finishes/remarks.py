"""Whether free text, in a remark or a title, says something that could change a score."""

import re

from service.formats.finishes import column_words
from service.formats.finishes.codes import code_in, says_finished
from service.formats.finishes.vocabulary import Vocabulary
from service.formats.sheets.remark_words import is_harmless
from service.formats.text.boat_keys import words

_MOST_WORDS = 60
_AMOUNT = re.compile(r"\d ?%|(?<![\w.])[+−-] ?\d|\d ?(?:mins?|minutes|secs?|seconds)\b", re.I)
_CLOCK = re.compile(r"\d[:.]\d\d[:.]\d\d|\d:\d\d")


def codes_mentioned(text: str, vocabulary: Vocabulary) -> list[str]:
    phrases = _phrases(words(text), 3)
    return [code for phrase in phrases if (code := code_in(phrase, vocabulary.book))]


def may_change_her_score(text: str, code: str | None, vocabulary: Vocabulary) -> bool:
    """`code` is the one that she already has."""
    if code in vocabulary.book.unplaced:
        return column_words.REVIVES.within(text) and code not in codes_mentioned(text, vocabulary)
    if is_put_right(text):
        return False
    if set(codes_mentioned(text, vocabulary)) - {code} or _AMOUNT.search(text):
        return True
    if _CLOCK.search(text) and not column_words.STAMP.within(text):
        return True
    if column_words.LAPS.within(text) and re.search(r"\d", text):
        return True
    # Beside a penalty's code, the word "penalty" says nothing new.
    rest = column_words.PENALTY.removed_from(text) if code else text
    return column_words.CHANGES.within(rest)


def is_understood(text: str, code: str | None, vocabulary: Vocabulary) -> bool:
    """Whether free text names something of the race, explains her code, or is harmless."""
    if is_put_right(text) or vocabulary.fits(text) or vocabulary.is_class(text):
        return True
    return bool(code) or says_finished(text) or is_harmless(text)


def is_put_right(text: str) -> bool:
    return column_words.PUT_RIGHT.within(text) and not column_words.DENIED.within(text)


def without_boats(text: str, vocabulary: Vocabulary) -> str | None:
    """The text less the boats that it names; None if it names none."""
    tokens = re.findall(r"[^\s,;()]+", text)[:_MOST_WORDS]
    named = [
        phrase
        for phrase in _phrases([token.strip(":.") for token in tokens], 3)
        if len(phrase) > 1 and not re.search(r"\d[:./]\d", phrase) and vocabulary.fits(phrase)
    ]
    for phrase in named:
        text = text.replace(phrase, " ")
    return text if named else None


def _phrases(parts: list[str], longest: int) -> list[str]:
    parts = parts[:_MOST_WORDS]
    return [
        " ".join(parts[at : at + length])
        for length in range(longest, 0, -1)
        for at in range(len(parts) - length + 1)
    ]
