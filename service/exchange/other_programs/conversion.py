"""What comes of converting another program's event, and the parts that all conversions share."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from service.base.documents import Document
from service.base.messages import import_report as words

UNREAD = "UNREAD"
"""The code of a result that could not be read. It is pending."""

_LONGEST_LABEL = 60
_LONGEST_NAME = 190


class Figure(NamedTuple):
    """A boat's result in a race or, with no race, her series score. Ids are the event file's.

    With no series it is that of her class.
    """

    series_id: int | None
    race_id: int | None
    entry_id: int


class OtherRating(NamedTuple):
    """A race was scored with a rating that is not on the boat's latest certificate."""

    race_id: int
    entry_id: int
    field: str
    used: float
    printed: float


@dataclass
class Conversion:
    """An event file, and what its report has to say.

    Attributes:
        document: The event file, not yet validated.
        assumptions: What was chosen where the file does not say.
        causes: Why a figure would not come out as the file has it.
        series_causes: By series, the same for any of its figures that has no cause of its own.
    """

    program: str
    document: Document = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    causes: dict[Figure, str] = field(default_factory=dict)
    series_causes: dict[int, str] = field(default_factory=dict)
    other_ratings: list[OtherRating] = field(default_factory=list)

    def decision(self, entry_id: int, terms: Document, now: datetime) -> Document:
        return {
            "entry_id": entry_id,
            "terms": terms,
            "reason": words.decision_from_program(self.program),
            "by_jury": False,
            "decided_by": self.program,
            "decided_at": now,
        }


def as_label(text: str | None) -> str | None:
    return (text or "")[:_LONGEST_LABEL].strip() or None


def as_name(text: str | None) -> str | None:
    return (text or "")[:_LONGEST_NAME].strip() or None


def distinct_names(names: Iterable[str]) -> list[str]:
    """A name that is already taken gets its number in the list."""
    taken: dict[str, str] = {}
    for number, given in enumerate(names, start=1):
        name = given[:_LONGEST_NAME].strip()
        while name.casefold() in taken:
            name = f"{name} ({number})"
        taken[name.casefold()] = name
    return list(taken.values())


def stated(figures: Document) -> Document:
    """Only what the file states is compared."""
    return {name: value for name, value in figures.items() if value is not None}
