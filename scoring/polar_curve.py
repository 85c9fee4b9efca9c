"""Polar curve scoring: by the scoring wind (ORC 402.9) or by each boat's own (402.10)."""

import math
from dataclasses import replace

import numpy as np

from scoring.course import Course
from scoring.curve import Curves
from scoring.fleet import (
    Fleet,
    Handicaps,
    allowances_s,
    eligible_for_scratch,
    indices_of,
    lowest,
    value_of,
)
from scoring.messages import unscored
from scoring.method import Method
from vpp.polar import Floats

_SAME_TOD = 1e-9
_AT_END_KT = 1e-5 + 1e-9


def by_scoring_wind(fleet: Fleet, course: Course, method: Method) -> Handicaps:
    """Every boat's ToD is her allowance at the best boat's implied wind, or the committee's."""
    distance_nm = course.length_nm or 0.0
    curves = fleet.polars.course_curves(course, method.current_model)
    implied_kt, missed = curves.implied_wind(3600.0 * distance_nm / fleet.course_s)
    wind_kt = _committee_wind_kt(fleet, method) or _scoring_wind_kt(
        fleet, course, method, implied_kt
    )
    tod = fleet.blank() if wind_kt is None else curves.allowance(wind_kt)
    scratch = scratch_boat(eligible_for_scratch(fleet, method, tod), curves)
    once = method.rounding == "once"
    return Handicaps(
        factor=np.ones(len(fleet)),
        allowance_s=allowances_s(tod, value_of(tod, scratch), distance_nm, once=once),
        tod=tod,
        sources="polar",
        lacking=_lacking(fleet, curves, tod, wind_kt),
        scratch=scratch,
        scoring_wind_kt=None if wind_kt is None else float(wind_kt),
        implied_wind_kt=implied_kt,
        curves=curves,
        bisection_missed=missed,
    )


def by_implied_wind(fleet: Fleet, course: Course, method: Method) -> Handicaps:
    """A boat's corrected time is the scratch boat's time in the wind that she herself implies."""
    race = by_scoring_wind(fleet, course, method)
    curves, scratch, distance_nm = race.curves, race.scratch, course.length_nm or 0.0
    if curves is None or scratch is None or race.implied_wind_kt is None:
        return replace(race, tod=None, scoring_wind_kt=None)
    wind_kt = race.implied_wind_kt
    if fleet.elapsed_adjustment_s.any():
        wind_kt, _ = curves.implied_wind(3600.0 * distance_nm / fleet.elapsed_s)
    end_kt = table_end_kt(curves, wind_kt)
    at_end = np.isfinite(end_kt)
    scratch_boats = np.full(len(fleet), scratch)
    read_at_kt = np.where(at_end, end_kt, wind_kt)
    scratch_tod = curves.allowance(read_at_kt, scratch_boats)
    own_tod = np.where(at_end, curves.allowance(end_kt), 0.0)
    allowance_s = allowances_s(own_tod, scratch_tod, distance_nm, once=method.rounding == "once")

    stranded = indices_of(np.isfinite(wind_kt) & np.isnan(allowance_s))
    lacking: dict[int, str] = dict.fromkeys(stranded, unscored.unrated_beside_scratch_boat())
    allowance_s[list(race.lacking)] = np.nan
    race = replace(
        race,
        factor=at_end.astype(float),
        allowance_s=allowance_s,
        tod=None,
        lacking=lacking | race.lacking,
        scoring_wind_kt=None,
        implied_wind_kt=wind_kt,
        ranks_by_wind=True,
        read_at_kt=read_at_kt,
    )
    if fleet.corrected_adjustment_s.any():
        # Places go by wind, so time added to her corrected time must take her wind with it.
        speed_kt = 3600.0 * distance_nm / np.maximum(race.corrected_s(fleet), 1.0)
        moved_kt, _ = curves.implied_wind(speed_kt, scratch_boats)
        race.implied_wind_kt = np.select(
            [fleet.corrected_adjustment_s > 0, fleet.corrected_adjustment_s < 0],
            [np.minimum(wind_kt, moved_kt), np.maximum(wind_kt, moved_kt)],
            wind_kt,
        )
    return race


def table_end_kt(curves: Curves, wind_kt: Floats) -> Floats:
    """The fleet's lightest or strongest tabulated wind where `wind_kt` is at it, else NaN."""
    ends = np.nanmin(curves.lightest_kt), np.nanmax(curves.strongest_kt)
    return np.select([np.abs(wind_kt - end) <= _AT_END_KT for end in ends], ends, np.nan)


def scratch_boat(tod: Floats, curves: Curves) -> int | None:
    """The lowest ToD; of equals, the faster curve from the lightest wind up, in any boat order."""
    first = lowest(tod)
    if first is None:
        return None
    equals = (tod <= tod[first] + _SAME_TOD).nonzero()[0]
    if len(equals) == 1:
        return first
    winds_kt = np.unique(curves.winds_kt[equals][curves.kept[equals]])
    speeds_kt = curves.speed_kt(np.tile(winds_kt, (len(equals), 1)), equals)
    return int(equals[np.lexsort(-speeds_kt.round(10).T[::-1])[0]])


def _committee_wind_kt(fleet: Fleet, method: Method) -> float | None:
    """Rule 402.12. One wind serves all boats, so it is held within the whole fleet's tables."""
    wind_kt, polars = method.wind_override_kt, fleet.polars
    if wind_kt is None or method.first_release_rules or not polars.has_polar.any():
        return wind_kt
    return float(np.clip(wind_kt, np.nanmin(polars.winds_kt), np.nanmax(polars.winds_kt)))


def _scoring_wind_kt(
    fleet: Fleet, course: Course, method: Method, implied_kt: Floats
) -> float | None:
    counted_kt = implied_kt.copy()
    if fleet.earlier_polars is not None:
        indices, polars = fleet.earlier_polars
        speed_kt = 3600.0 * (course.length_nm or 0.0) / fleet.course_s[indices]
        curves = polars.course_curves(course, method.current_model)
        counted_kt[indices], _ = curves.implied_wind(speed_kt)
    # If no finisher is left to set it, the wind she showed is still the only one there is.
    for winds_kt in (counted_kt[fleet.sets_scoring_wind], implied_kt):
        if math.isfinite(highest_kt := float(np.fmax.reduce(winds_kt, initial=np.nan))):
            return highest_kt
    return None


def _lacking(fleet: Fleet, curves: Curves, tod: Floats, wind_kt: float | None) -> dict[int, str]:
    lacking: dict[int, str] = {}
    for index in indices_of(~curves.exists if wind_kt is None else np.isnan(tod)):
        lacking[index] = unscored.unrated_on_course(
            wind_kt if curves.exists[index] else None, bool(curves.left_out[index].any())
        )
    return lacking | fleet.without_polar()
