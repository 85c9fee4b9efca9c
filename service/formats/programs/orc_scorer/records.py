"""What an ORC Scorer event holds. Every `key` is the file's own."""

from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any, Literal

from scoring import CourseModel, MethodName


@dataclass(frozen=True)
class ScorerClass:
    key: str
    name: str
    discards: int = 0
    penalty_basis: Literal["entries", "starting_area"] = "entries"
    uses_boat_wind: bool = False


@dataclass(frozen=True)
class ScorerBoat:
    """`certificate` is her latest, which may be newer than a race. It may lack a `RefNo`."""

    key: str
    class_key: str
    sail_number: str | None
    name: str | None
    bow_number: str | None
    division: str | None
    reference: str | None
    certificate: dict[str, Any] | None
    own_tot: float | None
    own_tod: float | None


@dataclass(frozen=True)
class ScorerResult:
    """One boat in one race. With neither `elapsed_s` nor `code`, the file's finish is unread.

    Attributes:
        rating: The ToT or ToD that the race was scored with; None under polar curve scoring.
        certificate_rating: The same field on her latest certificate.
        corrected_s: As the file has it, like `implied_wind_kt`, `place` and `points`. ORC Scorer
            gives a place to a boat that did not finish too.
    """

    boat_key: str
    finish_time: datetime | None
    elapsed_s: float | None
    code: str | None
    rating: float | None
    certificate_rating: float | None
    implied_wind_kt: float | None
    corrected_s: float | None
    place: int | None
    points: float | None


@dataclass(frozen=True)
class ScorerRace:
    """One class's start in one race.

    `method` is None if `scoring_type` cannot be followed. `rating_field` is None where boats sail
    on ratings of their own.
    """

    key: str
    class_key: str
    name: str
    number: int | None
    start_time: datetime | None
    scoring_type: str
    method: MethodName | None
    rating_field: str | None
    course_model: CourseModel | None
    distance_nm: float | None
    coefficient: float
    discardable: bool
    provisional: bool
    results: list[ScorerResult] = field(default_factory=list)


@dataclass(frozen=True)
class ScorerEvent:
    """`timezone` is an IANA zone with the file's offset. `unread` is sentences for the scorer."""

    name: str
    venue: str | None
    start_date: date | None
    end_date: date | None
    timezone: str
    classes: list[ScorerClass]
    boats: list[ScorerBoat]
    races: list[ScorerRace]
    unread: list[str]
