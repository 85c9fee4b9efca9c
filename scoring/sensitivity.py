"""How firm a result is: which places would change if the course were recorded slightly wrong."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from scoring.boat import Boat
from scoring.course import SHORTEST_COURSE_NM, Course, Leg
from scoring.errors import check_number
from scoring.fleet import indices_of
from scoring.handicap import Handicap
from scoring.messages.race_input import field_of_tolerance
from scoring.messages.race_working import course_variation
from scoring.method import Method
from scoring.race import ScoredRace, plain
from vpp.polar import Floats

CourseInput: TypeAlias = Literal["distance_nm", "bearing_deg", "wind_direction_deg"]

_MOST_LEGS = 24


@dataclass(frozen=True)
class PlaceChange:
    """`index` is her position in the boats given. `new_place` is None if she would be unscored."""

    index: int
    sail_number: str | None
    name: str | None
    place: int | None
    new_place: int | None


@dataclass(frozen=True)
class Variation:
    """The race scored again with one input off by `change`.

    Attributes:
        leg: The leg's number, from 1; None for the whole course.
        largest_shift_s: The most that any boat's corrected time moves against the winner's.
    """

    leg: int | None
    input: CourseInput
    change: float
    description: str
    place_changes: tuple[PlaceChange, ...]
    changes_winner: bool
    largest_shift_s: int


@dataclass(frozen=True)
class PlaceRange:
    """A boat's place, and the best and worst that she takes in any variation."""

    sail_number: str | None
    name: str | None
    place: int | None
    best_place: int | None
    worst_place: int | None


@dataclass(frozen=True)
class Firmness:
    """Inputs are varied one at a time. The boats are in the order given.

    Attributes:
        variations: All that were tried, the weightiest first: by places changed, then by seconds.
        matters_most: The first of them, unless none moves any boat by a second.
        legs_not_varied: On a course of over 24 legs, the shorter ones. They still turn with the
            wind of the whole course.
    """

    distance_nm: float
    angle_deg: float
    is_firm: bool
    winner_is_firm: bool
    matters_most: Variation | None
    variations: tuple[Variation, ...]
    boats: tuple[PlaceRange, ...]
    legs_not_varied: tuple[int, ...]


class _Trial(NamedTuple):
    leg: int | None
    input: CourseInput
    change: float
    course: Course


def firmness(
    boats: Sequence[Boat],
    course: Course | None,
    method: Method | Handicap,
    distance_nm: float = 0.05,
    angle_deg: float = 5,
) -> Firmness:
    """Score the race again with each leg's length, bearing and wind off either way.

    Only inputs that the method uses are varied, so a time on time result is always firm.
    The first three arguments are `score_race`'s.

    Args:
        distance_nm: How far off a length may be, from 0 to 100.
        angle_deg: How far off a bearing or a wind direction may be, from 0 to 90.
    """
    check_number(distance_nm, field_of_tolerance("distance_nm"), 0, 100)
    check_number(angle_deg, field_of_tolerance("angle_deg"), 0, 90)
    race = ScoredRace.of(boats, course, method)
    method = race.method
    legs = race.course.legs if method.uses_polars else ()
    longest_first = sorted(range(len(legs)), key=lambda index: -legs[index].distance_nm)
    trials = list(_trials(race, sorted(longest_first[:_MOST_LEGS]), distance_nm, angle_deg))
    if legs and trials:  # Work out every varied leg in one pass; the fleet remembers them.
        varied = {leg for trial in trials for leg in trial.course.legs}
        race.fleet.polars.leg_rows(list(varied), method.current_model)

    variations, places = [], [race.place]
    for trial in trials:
        other = ScoredRace.of_checked(race.fleet, trial.course, method)
        variations.append(_variation(trial, race, other))
        places.append(other.place)
    variations.sort(key=lambda each: (-len(each.place_changes), -each.largest_shift_s))
    moves = variations and (variations[0].place_changes or variations[0].largest_shift_s)
    return Firmness(
        distance_nm=distance_nm,
        angle_deg=angle_deg,
        is_firm=not any(each.place_changes for each in variations),
        winner_is_firm=not any(each.changes_winner for each in variations),
        matters_most=variations[0] if moves else None,
        variations=tuple(variations),
        boats=_place_ranges(boats, np.array(places)),
        legs_not_varied=tuple(sorted(index + 1 for index in longest_first[_MOST_LEGS:])),
    )


def _trials(
    race: ScoredRace, varied: Sequence[int], distance_nm: float, angle_deg: float
) -> Iterator[_Trial]:
    course, legs = race.course, race.course.legs
    if not varied and race.method.kind == "tod" and course.length_nm is not None:
        for change in _either_way(distance_nm):
            if (length_nm := round(course.length_nm + change, 9)) >= SHORTEST_COURSE_NM:
                yield _Trial(None, "distance_nm", change, Course(length_nm, course.model))
    tolerances: dict[CourseInput, float] = {
        "distance_nm": distance_nm,
        "bearing_deg": angle_deg,
        "wind_direction_deg": angle_deg,
    }
    for index in varied:
        for name, tolerance in tolerances.items():
            for change in _either_way(tolerance):
                leg = _off_by(legs[index], name, change)
                other = Course(legs=(*legs[:index], leg, *legs[index + 1 :]))
                if (other.length_nm or 0) >= SHORTEST_COURSE_NM:
                    yield _Trial(index + 1, name, change, other)
    if len(varied) > 1:
        for change in _either_way(angle_deg):
            turned = tuple(_off_by(leg, "wind_direction_deg", change) for leg in legs)
            yield _Trial(None, "wind_direction_deg", change, Course(legs=turned))


def _either_way(tolerance: float) -> tuple[float, ...]:
    return (-tolerance, tolerance) if tolerance else ()


def _off_by(leg: Leg, name: CourseInput, change: float) -> Leg:
    value = round(getattr(leg, name) + change, 9)
    return replace(leg, **{name: max(value, 0.0) if name == "distance_nm" else value})


def _variation(trial: _Trial, race: ScoredRace, other: ScoredRace) -> Variation:
    count = len(race.fleet)
    moved = indices_of(np.nan_to_num(race.place) != np.nan_to_num(other.place))
    before, after = plain(race.place, count, int), plain(other.place, count, int)
    shift_s = other.corrected_s - race.corrected_s
    shift_s -= np.fmin.reduce(shift_s[race.place == 1], initial=np.nan)
    return Variation(
        leg=trial.leg,
        input=trial.input,
        change=trial.change,
        description=course_variation(trial.leg, trial.input, trial.change),
        place_changes=tuple(
            PlaceChange(index, *race.fleet.boats[index].identity, before[index], after[index])
            for index in moved
        ),
        changes_winner=any(1 in (before[index], after[index]) for index in moved),
        largest_shift_s=int(np.fmax.reduce(np.abs(shift_s), initial=0)),
    )


def _place_ranges(boats: Sequence[Boat], places: Floats) -> tuple[PlaceRange, ...]:
    columns = places[0], np.fmin.reduce(places), np.fmax.reduce(places)
    place, best, worst = (plain(column, len(boats), int) for column in columns)
    return tuple(
        PlaceRange(*boat.identity, place[index], best[index], worst[index])
        for index, boat in enumerate(boats)
    )
