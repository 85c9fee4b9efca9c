"""What scoring needs of an ORC certificate, read once."""

import functools
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, Self, TypeAlias

from scoring.course import MODEL_ROWS
from scoring.errors import ScoringError, is_number
from scoring.messages import race_input as words
from vpp.message import message_of
from vpp.polar import ALLOWANCE_ROWS, Polar, PolarError, single_numbers

RatingKind: TypeAlias = Literal["tod", "tot"]

RATING_LIMITS: Mapping[RatingKind, tuple[float, float]] = {
    "tot": (0.01, 10.0),
    "tod": (10.0, 36_000.0),
}

_TOD_FIELD = re.compile(r"APHD|ILCWA|OSN|GPH|MHRD|SY_D[A-Z]+|([A-Z]+_)?TND_\w+|\w+_TOD(_\w+)?")
_TOT_FIELD = re.compile(r"APHT|TMF_\w+|MHRT|SY_T[A-Z]+|([A-Z]+_)?TN_\w+|\w+_TOT(_\w+)?")
_ISSUE_DATE = re.compile(r"\s*(\d{4})-(\d\d)-(\d\d)")
_AUSTRALIAN_NEW_YEAR = (5, 15)


def rating_kind(rating_field: str) -> RatingKind | None:
    """Whether a certificate's field is a time on distance, a time on time, or neither."""
    if not isinstance(rating_field, str) or len(rating_field) > 64:
        return None
    return _kind(rating_field)


@functools.lru_cache(maxsize=2048)
def _kind(name: str) -> RatingKind | None:
    # The suffix decides first: IRL_TN_WL_L_TOD is a triple number on distance.
    if not name.endswith("_TOT") and _TOD_FIELD.fullmatch(name):
        return "tod"
    return "tot" if _TOT_FIELD.fullmatch(name) else None


@dataclass(frozen=True, eq=False)
class Certificate:
    """A boat's polar and printed ratings. Make one with `from_orc`, and reuse it across races.

    `unreadable` names the rating fields that hold something other than a rating. They stand in the
    way only of a race scored on them.
    """

    polar: Polar | None = None
    ratings: Mapping[str, float] = field(default_factory=dict, repr=False)
    sail_number: str | None = None
    name: str | None = None
    vpp_year: int | None = None
    vpp_year_is_guessed: bool = False
    is_estimate: bool = False
    unreadable: frozenset[str] = frozenset()

    @classmethod
    def from_orc(cls, record: object) -> Self:
        """Read a certificate in ORC's JSON field names. Raises `ScoringError` for a bad polar."""
        if not isinstance(record, Mapping):
            raise ScoringError(words.certificate_not_an_object())
        ratings, unreadable = _printed_ratings(record)
        stated_year = _stated_year(record.get("VPPYEAR"))
        year = stated_year or _guessed_year(record)
        return cls(
            polar=_polar(record.get("Allowances")),
            ratings=ratings,
            sail_number=_text(record.get("SailNo")),
            name=_text(record.get("YachtName")),
            vpp_year=year,
            vpp_year_is_guessed=year != stated_year,
            is_estimate=record.get("Estimate") is True,
            unreadable=unreadable,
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
        parts = {None: self.polar.table[: len(ALLOWANCE_ROWS)]}
        by_model = {model: rows[name] for model, name in MODEL_ROWS.items()}
        return {
            model: (float(part.min()), float(part.max()))
            for model, part in (*parts.items(), *by_model.items())
        }


def _polar(allowances: object) -> Polar | None:
    if allowances is None or (isinstance(allowances, Mapping) and not allowances):
        return None
    try:
        return Polar.from_allowances(allowances)
    except PolarError as error:
        raise ScoringError(message_of(error)) from error


def _printed_ratings(record: Mapping[Any, Any]) -> tuple[dict[str, float], frozenset[str]]:
    ratings, unreadable = {}, set()
    for name, value in record.items():
        kind = rating_kind(name)
        if kind is None or value is None:
            continue
        if is_number(value, *RATING_LIMITS[kind]):
            ratings[name] = float(value)
        elif not is_number(value, 0, 0):  # ORC's files write 0 for none.
            unreadable.add(name)
    return ratings, frozenset(unreadable)


def _stated_year(value: Any) -> int | None:
    if isinstance(value, str) and re.fullmatch(r"\s*\d{4}(\.0*)?\s*", value):
        value = float(value)
    return int(value) if is_number(value, 1980, 2200) else None


def _guessed_year(record: Mapping[Any, object]) -> int | None:
    issued = record.get("IssueDate")
    match = _ISSUE_DATE.match(issued) if isinstance(issued, str) else None
    if match is None:
        return None
    year, month, day = map(int, match.groups())
    return _stated_year(year_of_issue(year, month, day, australian=record.get("NatAuth") == "AUS"))


def year_of_issue(year: int, month: int, day: int, *, australian: bool) -> int:
    """The likely VPP year of a certificate issued on this day. Australia's begins in mid-May."""
    return year - (australian and (month, day) < _AUSTRALIAN_NEW_YEAR)


def _text(value: object) -> str | None:
    if is_number(value, 0, 1e15):
        return str(value)
    return (value.strip() or None) if isinstance(value, str) else None
