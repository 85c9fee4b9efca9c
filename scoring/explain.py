"""The working behind one boat's result."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from scoring.boat import Boat
from scoring.course import Course, CourseModel
from scoring.curve import Curves
from scoring.errors import ScoringError, shown
from scoring.handicap import Handicap
from scoring.messages import race_input as words
from scoring.method import CONSTRUCTED_METHODS, Method
from scoring.polars import wind_angles_deg
from scoring.race import ScoredRace, plain
from scoring.result import BoatResult
from scoring.step import Step
from scoring.working import working
from vpp.polar import Floats


@dataclass(frozen=True)
class LegWorking:
    """One leg for one boat. Allowances are in s/NM, and None where she cannot make the leg good.

    Attributes:
        wind_angle_deg: The true wind angle off the leg's bearing, before any current.
        allowances: At each of the explanation's `wind_speeds_kt`.
        allowance: At `wind_kt`: the leg's own wind, the scoring wind or her implied wind. Polar
            curve scoring fits its spline to the whole course, so there this is a guide only.
        model: The preset course that the leg is rated as. Its angles then rate nothing.
    """

    number: int
    name: str | None
    distance_nm: float
    bearing_deg: float
    wind_direction_deg: float | None
    wind_angle_deg: float
    allowances: tuple[float | None, ...]
    wind_kt: float | None
    allowance: float | None
    model: CourseModel | None = None


@dataclass(frozen=True)
class Explanation:
    """How a boat's result arose. Her course curve and implied wind are in `boat`.

    Attributes:
        method: The method's name, or the handicap's system.
        allowance_s: Under time on distance, the time that the scratch boat gives her.
        seconds_to_gain_a_place: How much sooner she had to finish for a better place, found by
            scoring the race again. None for the winner, and where no time would have done.
        gains_by_a_tie: Whether that better place would be shared.
    """

    boat: BoatResult
    method: str
    distance_nm: float | None
    rating_field: str | None
    scoring_wind_kt: float | None
    scratch_index: int | None
    scratch_boat: str | None
    allowance_s: float | None
    wind_speeds_kt: tuple[float, ...]
    legs: tuple[LegWorking, ...]
    steps: tuple[Step, ...]
    seconds_to_gain_a_place: int | None
    gains_by_a_tie: bool


def explain_boat(
    boats: Sequence[Boat], course: Course | None, method: Method | Handicap, index: int
) -> Explanation:
    """How one boat's result arose, under any method or handicap.

    `index` is her position in `boats`, from 0. The other arguments are `score_race`'s; a boat that
    cannot be scored is explained, not refused.
    """
    if type(index) is not int or index not in range(len(boats)):
        raise ScoringError(words.no_boat_at_index(shown(index), len(boats)))
    race = ScoredRace.of(boats, course, method)
    result, scratch, method = race.result(), race.handicaps.scratch, race.method
    allowance_s = float(race.handicaps.allowance_s[index])
    on_distance = method.kind == "tod" and race.handicaps.factor[index] == 1
    certificate = boats[index].certificate
    polar = certificate.polar if certificate and method.uses_polars else None
    seconds, by_a_tie = _time_to_gain_a_place(race, index)
    return Explanation(
        boat=result.boats[index],
        method=method.handicap.system if method.handicap else method.name,
        distance_nm=result.distance_nm,
        rating_field=result.rating_field,
        scoring_wind_kt=result.scoring_wind_kt,
        scratch_index=scratch,
        scratch_boat=None if scratch is None else boats[scratch].label(scratch),
        allowance_s=round(allowance_s, 9) if on_distance and math.isfinite(allowance_s) else None,
        wind_speeds_kt=polar.wind_speeds_kt if polar else (),
        legs=_legs(race, index) if polar and race.course.legs else (),
        steps=working(race, index),
        seconds_to_gain_a_place=seconds,
        gains_by_a_tie=by_a_tie,
    )


def _legs(race: ScoredRace, index: int) -> tuple[LegWorking, ...]:
    legs, polars = race.course.legs, race.fleet.polars
    rows = polars.leg_rows(legs, race.method.current_model)[:, index]
    tabulated = np.isfinite(polars.winds_kt[index]).tolist()
    winds_kt, allowances = (plain(values, len(legs)) for values in _as_scored(race, index, rows))
    return tuple(
        LegWorking(
            number=position + 1,
            name=leg.name,
            distance_nm=leg.distance_nm,
            bearing_deg=leg.bearing_deg,
            wind_direction_deg=leg.wind_direction_deg,
            wind_angle_deg=round(angle_deg, 9),
            allowances=tuple(compress(plain(rows[position], len(tabulated)), tabulated)),
            wind_kt=winds_kt[position],
            allowance=allowances[position],
            model=leg.model,
        )
        for position, (leg, angle_deg) in enumerate(
            zip(legs, wind_angles_deg(legs).tolist(), strict=True)
        )
    )


def _as_scored(race: ScoredRace, index: int, rows: Floats) -> tuple[Floats | None, Floats | None]:
    """The wind in which each leg counts for her, and her allowance in it."""
    handicaps = race.handicaps
    if race.method.name in CONSTRUCTED_METHODS:
        given_kt = np.array([leg.wind_speed_kt for leg in race.course.legs], dtype=float)
        by_leg = race.fleet.polars.at_leg_winds(race.course.legs, race.method.current_model)
        return given_kt, by_leg[:, index]
    wind_kt = handicaps.scoring_wind_kt
    if handicaps.ranks_by_wind and handicaps.implied_wind_kt is not None:
        wind_kt = handicaps.implied_wind_kt[index]
    if wind_kt is None:
        return None, None
    curves = Curves(np.tile(race.fleet.polars.winds_kt[index], (len(rows), 1)), rows)
    return np.full(len(rows), wind_kt), curves.allowance(wind_kt)


def _time_to_gain_a_place(race: ScoredRace, index: int) -> tuple[int | None, bool]:
    """Rescore, since a faster finish can move the scoring wind and so everyone's allowance."""
    place, sailed_s = race.place[index], float(race.fleet.sailed_s[index])
    if not place > 1 or race.handicaps.ranks_by_position:
        return None, False
    most_s = math.ceil(min(sailed_s, race.fleet.adjusted_s[index])) - 1

    def places_if_sooner(seconds: int) -> Floats:
        fleet = race.fleet.had_she_sailed(index, sailed_s - seconds)
        return ScoredRace.of_checked(fleet, race.course, race.method).place

    too_few, enough = 0, min(1, most_s)
    while not places_if_sooner(enough)[index] < place:
        if enough == most_s:
            return None, False
        too_few, enough = enough, min(4 * enough, most_s)
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        if places_if_sooner(middle)[index] < place:
            enough = middle
        else:
            too_few = middle
    then = places_if_sooner(enough)
    return enough, bool((then == then[index]).sum() > 1)
