"""Judge how likely a remark, title or footnote is to change a score.

No list could hold every way to say that a boat used her engine, or to wish her well. So this is a
logistic regression on words, pairs of words and parts of words, which `calibration.remarks` fits.
It decides only whether the scorer is asked: no score is ever taken from it.
"""

import functools
import math
import re
import zlib
from collections.abc import Callable
from enum import Enum, StrEnum
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from service.formats.sheets.own_notes import OWN_NOTES
from service.formats.text.boat_keys import without_accents

BOAT = "{boat}"  # Stands for any boat of the race.
WEIGHTS_FILE = Path(__file__).with_name("prose_weights.npz")
BUCKETS = 2**21
WEIGHT_STEP = 0.125

_LONGEST_TEXT = 500
_MOST_WORDS = 60
_PAIR_REACH = 3  # words
_STEM_LETTERS = 5
_LENGTH_DISCOUNT = 0.35  # At 0 the features add up, and at 1 they are averaged.
_CLOCK = re.compile(r"\d+[:.h]\d\d(?:[:.]\d\d)?")
_TOKEN = re.compile(r"[^\W\d_]+|\d+|[%?+=@]")
_CLAUSES = re.compile(r"[;,.!] | [-–—] |\b(?:but|aber|mais|pero|maar|но)\b")
_FEWEST_CLAUSE_WORDS = 3
_MOST_TYPE_WORDS = 3
_PARTICLES = {"de", "van", "von", "der", "den", "di", "da", "del", "la", "le", "du"}
_PARTICLES |= {"and", "of", "et", "und", "en", "y", "e"}


class Context(StrEnum):
    """Where a text stands. "Gone home" is harmless beside an entry, but not beside a finish."""

    FINISHER = "finisher"  # beside a boat that has a time
    SHEET = "sheet"  # above or below the boats of a finish sheet
    COLUMN = "column"  # the header of a finish sheet's column
    ENTRY = "entry"
    LIST = "list"  # above or below the boats of an entry list


class Threshold(float, Enum):
    """How likely a text must be to matter before it is asked about."""

    LOW = 0.15  # It has a sign of its own, such as a code, or is in unknown words.
    USUAL = 0.5
    HIGH = 0.9  # It stands where names and titles do.
    NEVER = 1.0


def may_matter(text: str, context: Context, threshold: Threshold = Threshold.USUAL) -> bool:
    """One harmless clause does not excuse another, but a clause alone has the high threshold."""
    if threshold is Threshold.NEVER or is_own_note(text):
        return False
    text = text[:_LONGEST_TEXT]
    # Unknown words are a name where names stand, or in mid-sentence. Elsewhere they are a doubt.
    if threshold is Threshold.HIGH and _is_in_unknown_words(text):
        return False
    first, *rest = text.split() or [""]
    if _is_in_unknown_words(" ".join([first, *(word for word in rest if not word.istitle())])):
        threshold = Threshold.LOW if threshold is Threshold.USUAL else threshold
    clauses = (x for x in _CLAUSES.split(text) if len(x.split()) >= _FEWEST_CLAUSE_WORDS)
    return probability(text, context) > threshold or any(
        probability(x, context) > Threshold.HIGH for x in clauses
    )


@functools.lru_cache(maxsize=1024)
def probability(text: str, context: Context) -> float:
    """From 0 to 1. There is no intercept, so a text in unknown words comes out near a half."""
    buckets, values = features_of(text, context)
    return (1 + math.tanh(WEIGHT_STEP * float(_weights()[buckets] @ values) / 2)) / 2


def features_of(text: str, context: Context) -> tuple[list[int], NDArray[np.float64]]:
    """The buckets of a text's features, and their values. A change here needs a new fit."""
    words = _words(text)
    stems = [word[:_STEM_LETTERS] for word in words]
    of_entries = context in (Context.ENTRY, Context.LIST)
    found = {f"{a} {b}" for a, b in zip(["^", *words], [*words, "$"], strict=True)}
    for at, word in enumerate(words):
        found |= {f"={word}", f"{context}={word}", f"{of_entries}~{stems[at]}"}
        found |= {f"{stems[at]}>{later}" for later in stems[at + 1 : at + 1 + _PAIR_REACH]}
        found |= {f"<{word}>"[start : start + 4] for start in range(len(word) - 1)}
    buckets = [_bucket(each) for each in sorted(found)]
    return buckets, np.full(len(buckets), len(buckets) ** -_LENGTH_DISCOUNT)


def _words(text: str) -> list[str]:
    plain = without_accents(_CLOCK.sub(" clocktime ", text.replace(BOAT, " someboat ")))
    return [re.sub(r"\d", "0", word[:20]) for word in _TOKEN.findall(plain)]


def _bucket(feature: str) -> int:
    return zlib.crc32(feature.encode()) % BUCKETS


def _is_in_unknown_words(text: str) -> bool:
    """Short words are left out, since they recur in other languages by chance."""
    known = [bool(_weights()[_bucket(f"={word}")]) for word in _words(text) if len(word) > 3]
    return 2 * sum(known) < len(known)


@functools.cache
def _weights() -> NDArray[np.int8]:
    with np.load(WEIGHTS_FILE) as stored:
        return np.asarray(stored["weights"])


def with_boats_masked(text: str, is_boat: Callable[[str], object]) -> str:
    """A boat's name must not be judged as words: Black Sun is no remark on the weather."""
    tokens = [token.strip(":.!?") for token in re.findall(r"[^\s,;()]+", text)]
    for phrase in phrases_of(tokens):
        if len(phrase) > 1 and not re.search(r"\d[:./]\d", phrase) and is_boat(phrase):
            text = re.sub(rf"(?<!\w){re.escape(phrase)}(?!\w)", BOAT, text)
    return re.sub(r"(\{boat})(?: \1)+", BOAT, text)


def phrases_of(words: list[str]) -> list[str]:
    """Each run of up to three words, the longest first."""
    words = words[:_MOST_WORDS]
    return [" ".join(words[at : at + n]) for n in (3, 2, 1) for at in range(len(words) - n + 1)]


def is_own_note(text: str) -> bool:
    return OWN_NOTES.issuperset(text.split("; "))


def is_sentence(text: str) -> bool:
    """Whether a text is prose, and not a name, an address or a type of boat."""
    return sum(word.islower() and word not in _PARTICLES for word in text.split()) > 2


def threshold_for(text: str) -> Threshold:
    """A name may be in any words. Initials, an address or a type (`First 31.7`) say nothing."""
    parts = [each for each in text.split() if each not in _PARTICLES]
    is_capitalised = not any(each[0].islower() for each in parts)
    if not re.search(r"[^\W\d_]{3}|[^\x00-\u2e7f]{2}", text) or (len(parts) == 1 and "@" in text):
        return Threshold.NEVER
    if is_capitalised and len(parts) <= _MOST_TYPE_WORDS and re.search(r"\d\d", text):
        return Threshold.NEVER
    if text.isupper():
        is_name = len(parts) <= 2 and not re.search(r"[^\W\d_]{6}", text)
    else:
        is_name = is_capitalised and len(parts) > 1
    return Threshold.HIGH if is_name else Threshold.USUAL
