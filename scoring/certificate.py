"""What scoring needs of an ORC certificate, read once."""

import functools
import re
from collections.abc import Mapping
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

from scoring.course import MODEL_ROWS
from scoring.errors import ScoringError, is_number
from scoring.messages import race_input as words
from scoring.printed_ratings import RATING_LIMITS as RATING_LIMITS
from scoring.printed_ratings import PrintedRatings, UnreadableRatings
from scoring.printed_ratings import RatingKind as RatingKind
from scoring.printed_ratings import rating_kind as rating_kind
from vpp.message import message_of
from vpp.polar import Polar, PolarError, single_numbers

_ISSUE_DATE = re.compile(r"(\d{4})-(\d\d)-(\d\d)")
_FIRST_YEAR, _LAST_YEAR = 1980, 2200
_AUSTRALIAN_NEW_YEAR = (5, 15)
_MAPPINGS = (dict, Mapping)  # A dict is recognised without the slow abstract check.


@dataclass(frozen=True, eq=False)
class Certificate:
    """A boat's polar and printed ratings. Make one with `from_orc`, and reuse it across races.

    Attributes:
        polar: Her table of time allowances, if the record has one.
        ratings: By ORC's field name: ToDs in s/NM, and ToTs.
        vpp_year: For rule 303.4; guessed from the date of issue where the record has none.
        is_estimate: The record is a VPP estimate, not a certificate that ORC issued.
        unreadable: The rating fields that hold something other than a rating. They stand in the
            way only of a race scored on them.
    """

    polar: Polar | None = None
    ratings: Mapping[str, float] = field(default_factory=dict, repr=False)
    sail_number: str | None = None
    name: str | None = None
    vpp_year: int | None = None
    vpp_year_is_guessed: bool = False
    is_estimate: bool = False
    unreadable: AbstractSet[str] = frozenset()

    @classmethod
    def from_orc(cls, record: object) -> Self:
        """Read a certificate in ORC's JSON field names. Raises `ScoringError` for a bad polar."""
        if not isinstance(record, _MAPPINGS):
            raise ScoringError(words.certificate_not_an_object())
        fields = dict(record)  # The caller may go on to change the record.
        polar = _polar(fields.pop("Allowances", None))
        stated_year = _stated_year(fields["VPPYEAR"]) if "VPPYEAR" in fields else None
        year = stated_year or _guessed_year(fields)
        return cls(
            polar,
            PrintedRatings(fields),
            _text(fields.get("SailNo")),
            _text(fields.get("YachtName")),
            year,
            year != stated_year,
            fields.get("Estimate") is True,
            UnreadableRatings(fields),
        )

    @cached_property
    def derived_ratings(self) -> Mapping[str, float]:
        """The single numbers that follow from her polar, unrounded."""
        if self.polar is None:
            return {}
        numbers = single_numbers(self.polar.rows, self.polar.wind_speeds_kt)
        return {name: float(value) for name, value in numbers.items()}

    @cached_property
    def allowance_ranges(self) -> Mapping[str | None, tuple[float, float]]:
        """Her lowest and highest allowance on each course model and, under None, on any leg."""
        if self.polar is None:
            return {}
        rows = self.polar.rows
        parts = {None: self.polar.table[: len(self.polar.wind_angles_deg) + 2]}
        by_model = {model: rows[name] for model, name in MODEL_ROWS.items()}
        return {
            model: (float(part.min()), float(part.max()))
            for model, part in (*parts.items(), *by_model.items())
        }


def _polar(allowances: object) -> Polar | None:
    if allowances is None or (isinstance(allowances, _MAPPINGS) and not allowances):
        return None
    try:
        return Polar.from_allowances(allowances)
    except PolarError as error:
        raise ScoringError(message_of(error)) from error


def _stated_year(value: Any) -> int | None:
    if isinstance(value, str) and re.fullmatch(r"\s*\d{4}(\.0*)?\s*", value):
        value = float(value)
    return int(value) if is_number(value, _FIRST_YEAR, _LAST_YEAR) else None


def _guessed_year(record: Mapping[Any, object]) -> int | None:
    issued = record.get("IssueDate")
    if not isinstance(issued, str):
        return None
    return _year_of_date(issued.lstrip()[:10], record.get("NatAuth") == "AUS")


@functools.lru_cache(maxsize=1024)
def _year_of_date(date: str, australian: bool) -> int | None:
    if (match := _ISSUE_DATE.match(date)) is None:
        return None
    year = year_of_issue(int(match[1]), int(match[2]), int(match[3]), australian=australian)
    return year if _FIRST_YEAR <= year <= _LAST_YEAR else None


def year_of_issue(year: int, month: int, day: int, *, australian: bool) -> int:
    """The likely VPP year of a certificate issued on this day. Australia's begins in mid-May."""
    return year - (australian and (month, day) < _AUSTRALIAN_NEW_YEAR)


def _text(value: object) -> str | None:
    if isinstance(value, str):
        return value.strip() or None
    return str(value) if is_number(value, 0, 1e15) else None
