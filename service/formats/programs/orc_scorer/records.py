"""What an ORC Scorer event holds. Every `key` is the file's own."""

from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any, Literal

from scoring import CourseModel, Leg, MethodName


@dataclass(frozen=True)
class ScorerClass:
    key: str
    name: str
    discards: int = 0
    penalty_basis: Literal["entries", "starting_area"] = "entries"
    uses_boat_wind: bool = False
    rescores_divisions: bool = False


@dataclass(frozen=True)
class ScorerBoat:
    """`certificate` is her latest, which may be newer than a race. It may lack a `RefNo`.

    `net` is her series score, where the file has it.
    """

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
    boat_type: str | None = None
    skipper: str | None = None
    owner: str | None = None
    club: str | None = None
    nation: str | None = None
    net: float | None = None

    @property
    def label(self) -> str:
        return " ".join(filter(None, [self.sail_number, self.name])) or f"Boat {self.key}"


@dataclass(frozen=True)
class ScorerResult:
    """One boat in one race. With neither `elapsed_s` nor `code`, the file's finish is unread.

    Attributes:
        code: She may have an `elapsed_s` beside it.
        unknown_code: The file's `Finish`, where it stands for no code that we know.
        penalty_percent: Of the DNF score.
        time_penalty: On her elapsed time. The file does not say if in seconds or percent.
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
    discarded: bool | None = None
    unknown_code: str | None = None
    penalty_percent: float | None = None
    time_penalty: float | None = None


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
    legs: tuple[Leg, ...] = ()


@dataclass(frozen=True)
class ScorerEvent:
    """`unread` is sentences for the scorer.

    `timezone` is an IANA zone with the file's offset. Unless the file `states_offset`, it is the
    one that the reader was given, or UTC.
    """

    name: str
    venue: str | None
    start_date: date | None
    end_date: date | None
    timezone: str
    classes: list[ScorerClass]
    boats: list[ScorerBoat]
    races: list[ScorerRace]
    unread: list[str]
    states_offset: bool = True
