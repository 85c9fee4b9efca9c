"""Scoring codes (RRS A10, and those usual in sailing instructions) and what each does."""

from collections.abc import Collection, Mapping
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
        "OOD": "Race duty",
    }
)
"""Every code, with its meaning for a legend."""

CODES = frozenset(MEANINGS)

UNPLACED = frozenset(
    {"DNC", "DNS", "OCS", "UFD", "BFD", "NSC", "DNF", "TLE", "RET", "DSQ", "DNE", "OOD"}
)
"""She takes no place, and the boats behind her move up (A6.1)."""

PENALTIES = frozenset({"ZFP", "SCP", "DPI", "STP", "PRP"})
"""She keeps her place, and a penalty comes on top of it (44.3(c))."""

REDRESS = "RDG"

DUTY = "OOD"
"""Officer of the day: she ran the race, and by default scores her average."""

ABSENT = frozenset({"DNC", DUTY})
"""She did not come to the starting area (A5.3)."""

NOT_STARTED = ABSENT | {"DNS", "OCS"}
"""She is not among the starters (A10)."""

WITHOUT_HEARING = CODES - {"DSQ", "DNE", "RDG", "DPI"}
"""A race committee may apply these itself: A5.1's, and TLE, STP, PRP and OOD."""

NOT_DISCARDABLE = frozenset({"DNE"})
"""Rule 90.3(b)."""

COURSE_NOT_SAILED = NOT_STARTED | {"NSC", "DNF", "TLE"}
"""Even if she crossed the line, she did not sail the course in time (90.3(a))."""

OBSOLETE: Mapping[str, str] = MappingProxyType({"RAF": "RET", "DGM": "DNE"})
"""Codes of earlier rule books, and today's for each."""


class UnknownCodeError(ValueError):
    """The text is no scoring code."""


def spelling(text: str) -> str:
    """Typed text as a code is written today: "d.n.f." is "DNF", and "RAF" is "RET"."""
    letters = "".join(text.replace(".", "").split()).upper()
    return OBSOLETE.get(letters, letters)


def read_code(text: str, known: Collection[str] = CODES) -> str | None:
    """Today's code for typed text such as "dnf", "D.N.F." or "RAF"; None if it is no code.

    Args:
        text: as typed, in any case, with or without points and spaces.
        known: the codes to accept, for a series that has some of its own.
    """
    code = spelling(text)
    return code if code in known else None


def normalise_code(text: str, known: Collection[str] = CODES) -> str:
    """As `read_code`, but text that is no code raises `UnknownCodeError`."""
    code = read_code(text, known)
    if code is None:
        raise UnknownCodeError(not_a_scoring_code(text[:40], sorted(known)))
    return code
