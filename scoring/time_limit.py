"""A time limit for each boat from her rating, as championships set them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from scoring.boat import LONGEST_TIME_S, Boat
from scoring.certificate import rating_kind
from scoring.course import Course, check_course
from scoring.errors import IncompleteCourse, ScoringError, check_choice, check_number, shown
from scoring.fleet import Fleet
from scoring.messages import time_limits as words
from scoring.method import Method
from scoring.rounding import as_fraction, round_fraction
from scoring.single_number import by_single_number


@dataclass(frozen=True)
class TimeLimit:
    """Her limit is `(multiplier x ToD + added_s_per_nm) x distance + added_s`, to the second.

    A bad figure raises `ScoringError`.

    Attributes:
        rating_field: The certificate's ToD to use. A boat's own ToD, APH or PHRF rating serves
            as it does in scoring.
        code: What a boat that finishes later is scored: DNF (RRS 35), or TLE if the sailing
            instructions say so.
    """

    rating_field: str = "OSN"
    multiplier: float = 1
    added_s_per_nm: float = 0
    added_s: float = 0
    code: str = "DNF"

    def __post_init__(self) -> None:
        if rating_kind(self.rating_field) != "tod":
            raise ScoringError(words.time_limit_field_not_tod(shown(self.rating_field)))
        for name, low, high in (
            ("multiplier", 0.1, 100),
            ("added_s_per_nm", 0, 36_000),
            ("added_s", 0, LONGEST_TIME_S),
        ):
            check_number(getattr(self, name), words.field_of_time_limit(name), low, high)
        check_choice(self.code, words.field_of_time_limit("code"), ("DNF", "TLE"))


@dataclass(frozen=True)
class BoatTimeLimit:
    """One boat's limit.

    Attributes:
        limit_s: The longest elapsed time that counts as a finish; None if she has no ToD.
        expired: She sailed for longer, before any time that a jury adds or takes off.
        working: The arithmetic, or why she has no limit.
        unrated: Why she has no ToD.
    """

    limit_s: int | None
    expired: bool
    working: str
    unrated: str | None = None


def time_limits(
    boats: Sequence[Boat], course: Course | None, limit: TimeLimit
) -> tuple[BoatTimeLimit, ...]:
    """Each boat's limit, in the order given. Raises `IncompleteCourse` without a distance."""
    course = course or Course()
    check_course(course)
    if course.length_nm is None:
        raise IncompleteCourse(words.time_limit_needs_distance())
    method = Method("tod", rating_field=limit.rating_field)
    rated = by_single_number(Fleet(boats, method), course, method)
    tods = [] if rated.tod is None else rated.tod.tolist()
    limits = []
    for index, (boat, tod) in enumerate(zip(boats, tods, strict=True)):
        phrf = boat.rating_in("phrf")
        if phrf is None and (reason := rated.lacking.get(index)):
            limits.append(BoatTimeLimit(None, False, words.no_time_limit(reason), reason))
        else:
            limits.append(_limit_of(boat, tod if phrf is None else phrf, course.length_nm, limit))
    return tuple(limits)


def apply_time_limits(
    boats: Sequence[Boat], course: Course | None, limit: TimeLimit
) -> tuple[Boat, ...]:
    """The boats to score, with the limit's code on each that would have a place but is too late."""
    return tuple(
        replace(boat, code=limit.code) if hers.expired and not boat.is_disqualified else boat
        for boat, hers in zip(boats, time_limits(boats, course, limit), strict=True)
    )


def _limit_of(boat: Boat, tod: float, distance_nm: float, limit: TimeLimit) -> BoatTimeLimit:
    pace = as_fraction(limit.multiplier) * as_fraction(tod) + as_fraction(limit.added_s_per_nm)
    limit_s = int(round_fraction(pace * as_fraction(distance_nm) + as_fraction(limit.added_s), 0))
    expired = boat.finished and boat.elapsed_s is not None and boat.elapsed_s > limit_s
    working = words.step_time_limit(
        tod, limit.multiplier, limit.added_s_per_nm, distance_nm, limit.added_s, limit_s
    )
    return BoatTimeLimit(limit_s, bool(expired), working)
