"""One race under every method, side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from scoring.boat import Boat
from scoring.course import Course, check_course
from scoring.errors import ScoringError
from scoring.fleet import Fleet
from scoring.handicap import Handicap
from scoring.messages.race_input import no_finisher_can_be_scored
from scoring.messages.race_working import compared_method_title
from scoring.method import METHOD_NAMES, Method, WindBand, check_setup
from scoring.race import ScoredRace
from scoring.result import RaceResult
from vpp.message import message_of

_BANDS: tuple[WindBand, ...] = ("low", "medium", "high")


@dataclass(frozen=True)
class MethodResult:
    """The race under one method: a `result`, or the reason that it is `unavailable`."""

    title: str
    method: Method
    result: RaceResult | None
    unavailable: str | None
    is_as_scored: bool


def compare_methods(
    boats: Sequence[Boat], course: Course | None, method: Method | Handicap | None = None
) -> tuple[MethodResult, ...]:
    """Every method, the triple number once for each band.

    `method`, the race's own, keeps its options and lends the others its current model and rounding.
    A method that can rate only some of the finishers leaves the others unscored. A club
    handicap comes first, before ORC's methods.
    """
    course = course or Course()
    check_course(course)
    own = None if method is None else Method.of(method)
    fleet = Fleet(boats, own or Method("scratch"))
    return tuple(
        MethodResult(_title(each), each, *_attempt(fleet, course, each), each == own)
        for each in _methods(own)
    )


def _methods(own: Method | None) -> Iterator[Method]:
    base = Method("scratch")
    if own is not None:
        base = replace(
            base,
            current_model=own.current_model,
            rounding=own.rounding,
            first_release_rules=own.first_release_rules,
        )
        if own.club_handicap:
            yield own
            own = None
    for name in METHOD_NAMES:
        is_own = own is not None and own.name == name
        if name == "triple_number":
            start = own if own and is_own else replace(base, name=name)
            yield from (replace(start, wind_band=band) for band in _BANDS)
        else:
            yield own if own and is_own else replace(base, name=name)


def _title(method: Method) -> str:
    if method.handicap is not None:
        return method.handicap.title
    return compared_method_title(
        method.name,
        method.rating_field,
        method.wind_band,
        has_distribution=method.wind_distribution is not None,
        has_committee_wind=method.wind_override_kt is not None,
    )


def _attempt(fleet: Fleet, course: Course, method: Method) -> tuple[RaceResult | None, str | None]:
    try:
        check_setup(course, method)
    except ScoringError as error:
        return None, message_of(error)
    race = ScoredRace.of_checked(fleet, course, method)
    if race.unscored and len(race.unscored) == fleet.finished.sum():
        index, reason = next(iter(race.unscored.items()))
        return None, no_finisher_can_be_scored(fleet.label(index), reason)
    return race.result(), None
