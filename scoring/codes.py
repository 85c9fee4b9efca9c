"""Scoring codes (RRS A10, and those usual in sailing instructions) and what each does."""

from collections.abc import Mapping
from types import MappingProxyType

from scoring.messages.series_rules import not_a_scoring_code

MEANINGS: Mapping[str, str] = MappingProxyType(
    {
        "DNC": "Did not come to the starting area",
        "DNS": "Came to the starting area but did not start",
        "OCS": "On the course side at the start, or broke rule 30.1",
        "ZFP": "Z flag penalty (rule 30.2)",
        "UFD": "U flag disqualification (rule 30.3)",
        "BFD": "Black flag disqualification (rule 30.4)",
        "SCP": "Scoring penalty imposed",
        "NSC": "Did not sail the course",
        "DNF": "Did not finish",
        "TLE": "Time limit expired",
        "RET": "Retired",
        "DSQ": "Disqualified",
        "DNE": "Disqualified, and the score cannot be discarded",
        "RDG": "Redress given",
        "DPI": "Discretionary penalty imposed",
        "STP": "Standard penalty of the sailing instructions",
        "PRP": "Post-race penalty taken",
    }
)
"""Every code, with its meaning for a legend."""

CODES = frozenset(MEANINGS)

UNPLACED = frozenset({"DNC", "DNS", "OCS", "UFD", "BFD", "NSC", "DNF", "TLE", "RET", "DSQ", "DNE"})
"""She takes no place, and the boats behind her move up (A6.1)."""

PENALTIES = frozenset({"ZFP", "SCP", "DPI", "STP", "PRP"})
"""She keeps her place, and a penalty comes on top of it (44.3(c))."""

REDRESS = "RDG"

WITHOUT_HEARING = CODES - {"DSQ", "DNE", "RDG", "DPI"}
"""A race committee may apply these itself: A5.1's, and TLE, STP and PRP, which need no hearing."""

NOT_DISCARDABLE = frozenset({"DNE"})
"""Rule 90.3(b)."""

COURSE_NOT_SAILED = frozenset({"DNC", "DNS", "OCS", "NSC", "DNF", "TLE"})
"""Even if she crossed the line, she did not sail the course in time (90.3(a))."""

OBSOLETE: Mapping[str, str] = MappingProxyType({"RAF": "RET", "DGM": "DNE"})
"""Codes of earlier rule books, and today's for each."""


class UnknownCodeError(ValueError):
    """The text is no scoring code."""


def read_code(text: str) -> str | None:
    """Today's code for typed text such as "dnf", "D.N.F." or "RAF"; None if it is no code."""
    letters = "".join(text.replace(".", "").split()).upper()
    code = OBSOLETE.get(letters, letters)
    return code if code in CODES else None


def normalise_code(text: str) -> str:
    """As `read_code`, but text that is no code raises `UnknownCodeError`."""
    code = read_code(text)
    if code is None:
        raise UnknownCodeError(not_a_scoring_code(text[:40], sorted(CODES)))
    return code
