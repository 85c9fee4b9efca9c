"""Whether free text, in a remark or a title, says something that could change a score."""

import re

from service.formats.finishes import column_words
from service.formats.finishes.codes import code_in, says_finished
from service.formats.finishes.vocabulary import Vocabulary
from service.formats.sheets.remark_words import (
    LONGEST_PHRASE,
    is_harmless,
    is_own_note,
    is_sentence,
    tells_of_trouble,
)
from service.formats.text.boat_keys import words

_MOST_WORDS = 60
_AMOUNT = re.compile(r"\d ?%|(?<![\w.])[+−-] ?\d|\d ?(?:mins?|minutes|secs?|seconds)\b", re.I)
_LOCAL_TIME = re.compile(r"\btimes (?:are )?(?:in )?local\b", re.I)
_CLOCK = re.compile(r"\d[:.]\d\d[:.]\d\d|\d:\d\d")


def codes_mentioned(text: str, vocabulary: Vocabulary) -> list[str]:
    phrases = _phrases(words(text), 3)
    return [code for phrase in phrases if (code := code_in(phrase, vocabulary.book))]


def may_change_her_score(text: str, code: str | None, vocabulary: Vocabulary) -> bool:
    """`code` is the one that she already has."""
    if code in vocabulary.book.unplaced:
        if code == "OCS" and is_put_right(text):
            return True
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
    # A boat's name may be harmless words, as Black Sun is.
    rest = without_boats(text, vocabulary) if is_sentence(text) else None
    return bool(code) or says_finished(text) or is_harmless(rest or text)


def is_harmless_remark(text: str, code: str | None, vocabulary: Vocabulary) -> bool:
    """A long remark must pass as a footnote too, but for a protest or a breach put right."""
    if not is_understood(text, code, vocabulary):
        return False
    if len(text.split()) <= LONGEST_PHRASE or code or is_own_note(text):
        return True
    is_exempt = is_put_right(text) or column_words.PROTEST.within(text)
    return is_exempt or is_harmless_footnote(text, vocabulary)


def is_harmless_footnote(text: str, vocabulary: Vocabulary) -> bool:
    """A harmless word excuses a short line. A long one must keep off all that is scored."""
    is_known = is_understood(text, None, vocabulary)
    if is_known and len(text.split()) <= LONGEST_PHRASE:
        return not may_change_her_score(text, None, vocabulary) or is_denied(text)
    if without_boats(text, vocabulary) is not None or tells_of_trouble(text):
        return False
    is_telling = column_words.RACE_WIDE.within(_LOCAL_TIME.sub("", text))
    is_telling = is_telling or may_change_her_score(text, None, vocabulary)
    return (is_known or column_words.KNOWN_LANGUAGE.within(text)) and not is_telling


def shifts_a_time(text: str) -> bool:
    """Whether a line says that something was minutes early, late, fast or slow."""
    is_shift = column_words.SPANS.within(text) and column_words.SHIFTS.within(text)
    return is_shift and not (column_words.STAMP.within(text) or is_put_right(text))


def is_denied(text: str) -> bool:
    return column_words.DENIED.within(text) or "no" in words(text)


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
