"""Whether free text, in a remark or a title, says something that could change a score."""

import re
from collections import Counter

from service.formats.finishes import column_words
from service.formats.finishes.codes import code_in, says_finished
from service.formats.finishes.headings import without_numbered
from service.formats.finishes.vocabulary import Vocabulary
from service.formats.sheets.prose import (
    BOAT,
    Context,
    Threshold,
    may_matter,
    phrases_of,
    threshold_for,
    with_boats_masked,
)
from service.formats.text.boat_keys import words

_MOST_CODES = 3  # A line with more only lists them.
_AMOUNT = re.compile(r"\d ?%|(?<![\w.])[+−-] ?\d|\d ?(?:mins?|minutes|secs?|seconds)\b", re.I)
_CLOCK = re.compile(r"\d[:.]\d\d[:.]\d\d|\d:\d\d")


def codes_mentioned(text: str, vocabulary: Vocabulary) -> list[str]:
    codes = (code_in(phrase, vocabulary.book) for phrase in phrases_of(words(text)))
    return [code for code in codes if code]


def may_change_her_score(
    text: str, code: str | None, vocabulary: Vocabulary, threshold: Threshold | None = None
) -> bool:
    """`code` is the one that she already has. Without a `threshold`, only a plain sign counts."""
    if code in vocabulary.book.unplaced:
        if code == "OCS" and is_put_right(text):
            return True
        return column_words.REVIVES.within(text) and code not in codes_mentioned(text, vocabulary)
    if vocabulary.fits(text) or vocabulary.is_class(text) or says_finished(text):
        return False
    if column_words.PUT_RIGHT.fill(text):
        return False
    has_words = re.search(r"[^\W\d]{2}", text) and not code_in(text, vocabulary.book)
    if _has_a_sign(text, code, vocabulary):
        return not has_words or _may_matter(text, Context.FINISHER, Threshold.LOW, vocabulary)
    if threshold and is_put_right(text) and not _CLOCK.search(text):
        threshold = max(threshold, Threshold.HIGH)
    # Beside a penalty's code, a remark gives its reason.
    return bool(
        threshold
        and has_words
        and not code
        and _may_matter(text, Context.FINISHER, threshold, vocabulary)
    )


def is_nearly_doubtful(text: str, code: str | None, vocabulary: Vocabulary) -> bool:
    if not may_change_her_score(text, code, vocabulary, Threshold.LOW):
        return False
    return not may_change_her_score(text, code, vocabulary, threshold_for(text))


def may_change_the_race(text: str, vocabulary: Vocabulary, threshold: Threshold) -> bool:
    """Whether a line that is no boat's row says that the rows do not stand as they are."""
    masked = _masked(text, vocabulary)
    is_of_boats = BOAT in masked or column_words.THE_OTHERS.within(text)
    has_sign = is_of_boats and _has_a_sign(masked, None, vocabulary)
    has_sign = has_sign or column_words.ABOUT_THE_RACE.within(text)
    return _may_matter(text, Context.SHEET, Threshold.LOW if has_sign else threshold, vocabulary)


def is_a_key(text: str, vocabulary: Vocabulary) -> bool:
    """`DNF = did not finish`, or a list of codes with their meanings, says nothing of any boat."""
    defined = re.findall(r"(\w+) ?= ?[^\W\d]", text)
    is_key = bool(defined) and all(code_in(each, vocabulary.book) for each in defined)
    # Without the sign, each code is named twice: by its letters and by its meaning.
    codes = Counter(codes_mentioned(text, vocabulary))
    is_key = is_key or sum(count > 1 for count in codes.values()) > 1 or len(codes) > _MOST_CODES
    return is_key and not names_a_boat(text, vocabulary)


def is_put_right(text: str) -> bool:
    return column_words.PUT_RIGHT.within(text) and not column_words.DENIED.within(text)


def names_a_boat(text: str, vocabulary: Vocabulary) -> bool:
    return BOAT in _masked(text, vocabulary)


def _may_matter(text: str, context: Context, threshold: Threshold, vocabulary: Vocabulary) -> bool:
    masked = _masked(text, vocabulary)
    # Outside a protest, there is seldom an innocent reason to name a boat.
    is_pointed = (
        threshold is Threshold.USUAL and BOAT in masked and not column_words.PROTEST.within(text)
    )
    return may_matter(masked, context, Threshold.LOW if is_pointed else threshold)


def _masked(text: str, vocabulary: Vocabulary) -> str:
    """The 2 of `Class 2` is no sail number."""
    plain = without_numbered(text)
    return with_boats_masked(text, lambda phrase: phrase in plain and vocabulary.fits(phrase))


def _has_a_sign(text: str, code: str | None, vocabulary: Vocabulary) -> bool:
    """Whether it has a code, an amount, a time, laps or a word of trouble, not put right."""
    if column_words.PROPULSION.within(text):
        return True
    if is_put_right(text):
        return False
    if set(codes_mentioned(text, vocabulary)) - {code} or _AMOUNT.search(text):
        return True
    if _CLOCK.search(text) and not column_words.STAMP.within(text):
        return True
    if column_words.LAPS.within(text) and re.search(r"\d", text):
        return True
    # Beside a penalty's code, the word "penalty" says nothing new.
    return column_words.CHANGES.within(column_words.PENALTY.removed_from(text) if code else text)
