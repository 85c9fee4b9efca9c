"""For each boat still racing, the time she must finish within to take the lead."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from scoring.boat import Boat
from scoring.course import Course
from scoring.curve import Curves
from scoring.fleet import Handicaps, allowances_s
from scoring.handicap import Handicap
from scoring.method import POLAR_CURVE_METHODS, Method
from scoring.polar_curve import table_end_kt
from scoring.race import ScoredRace, plain
from vpp.polar import Floats


@dataclass(frozen=True)
class TimeToLead:
    """`index` is her position in the boats given.

    Attributes:
        elapsed_s: The last whole second at which she leads outright; None if no time would do.
        is_provisional: Under polar curve scoring a later finish can move the scoring wind.
    """

    index: int
    sail_number: str | None
    name: str | None
    elapsed_s: int | None
    is_provisional: bool


def times_to_lead(
    boats: Sequence[Boat], course: Course | None, method: Method | Handicap
) -> tuple[TimeToLead, ...]:
    """The time within which each boat that is still racing must finish, over all the laps, to lead.

    The arguments are `score_race`'s. There are none until a boat has a place and a time.
    """
    race = ScoredRace.of(boats, course, method)
    leaders = np.flatnonzero(race.place == 1)
    if not len(leaders) or race.handicaps.ranks_by_position:
        return ()
    handicaps, leader = race.handicaps, int(leaders[0])
    if handicaps.ranks_by_wind and handicaps.curves is not None:
        last_s = _to_imply_more_wind(race, handicaps.curves, leader)
    else:
        last_s = _to_correct_lower(race, leader, handicaps)
    elapsed_s = plain(np.where(last_s >= 1, last_s, np.nan), len(boats), int)
    provisional = race.method.name in POLAR_CURVE_METHODS and race.method.wind_override_kt is None
    return tuple(
        TimeToLead(index, *boat.identity, elapsed_s[index], provisional)
        for index, boat in enumerate(boats)
        if boat.is_racing
    )


def _to_correct_lower(race: ScoredRace, leader: int, handicaps: Handicaps) -> Floats:
    fleet, to_beat_s = race.fleet, race.corrected_s[leader]
    allowance_s = handicaps.allowance_s - fleet.corrected_adjustment_s
    # The second nearest to where the rounding tips; the exact arithmetic says which side it is on.
    near_s = np.rint(
        (to_beat_s - 0.5 + allowance_s) / handicaps.factor - fleet.elapsed_adjustment_s
    )
    corrected_s = handicaps.corrected_s(fleet.had_they_sailed(near_s))
    last_s: Floats = near_s - (corrected_s >= to_beat_s)
    return last_s


def _to_imply_more_wind(race: ScoredRace, curves: Curves, leader: int) -> Floats:
    """Rule 402.10: beat the leader's wind or, where both are held at a table's end, her time."""
    fleet, handicaps, distance_nm = race.fleet, race.handicaps, race.course.length_nm or 0.0
    if handicaps.implied_wind_kt is None or handicaps.scratch is None:
        return fleet.blank()
    wind_kt = handicaps.implied_wind_kt[leader]
    course_s = curves.allowance(wind_kt) * distance_nm
    # Beating the best speed in her table gives her its strongest wind, even if the curve falls.
    best_s = np.fmin.reduce(curves.allowances, axis=1) * distance_nm
    adjustment_s = fleet.elapsed_adjustment_s + fleet.corrected_adjustment_s
    by_wind_s = np.ceil(course_s - adjustment_s - 1e-6) - 1
    last_s = np.where(wind_kt < curves.strongest_kt, by_wind_s, np.nan)
    if np.isfinite(table_end_kt(curves, np.array([wind_kt]))).all():
        tod, once = curves.allowance(wind_kt), race.method.rounding == "once"
        allowance_s = allowances_s(tod, tod[handicaps.scratch], distance_nm, once=once)
        by_time_s = _to_correct_lower(race, leader, Handicaps(np.ones(len(fleet)), allowance_s))
        at_the_top_s = np.minimum(by_time_s, np.floor(best_s - adjustment_s))
        last_s = np.where(wind_kt == curves.strongest_kt, at_the_top_s, last_s)
        last_s = np.where(wind_kt == curves.lightest_kt, np.fmax(by_time_s, last_s), last_s)
    return last_s
