"""Time on distance or on time from a constructed course whose legs have wind speeds."""

import numpy as np

from scoring.course import Course
from scoring.curve import Curves
from scoring.fleet import Fleet, Handicaps, lowest, separately_rounded_allowance_s
from scoring.method import Method
from scoring.polars import mean_by_distance
from scoring.single_number import on_time_from_tod
from vpp.polar import Floats


def by_leg_winds(fleet: Fleet, course: Course, method: Method) -> Handicaps:
    """A boat's ToD is the mean of her leg allowances, each read at that leg's wind speed."""
    by_leg = allowances_at_leg_winds(fleet, course, method)
    tod = mean_by_distance(course, by_leg)
    mean_wind_kt = round(float(mean_by_distance(course, _leg_winds_kt(course))), 9)
    if method.name == "constructed_tot":
        race = on_time_from_tod(tod, method)
    else:
        scratch = lowest(tod)
        race = Handicaps(
            factor=np.ones(len(fleet)),
            allowance_s=separately_rounded_allowance_s(tod, scratch, course.length_nm or 0.0),
            scratch=scratch,
            # ORC's service reports the given wind as everyone's implied wind, and a flat curve.
            implied_wind_kt=np.where(fleet.finished & np.isfinite(tod), mean_wind_kt, np.nan),
        )
    race.tod, race.sources, race.scoring_wind_kt = tod, "polar", mean_wind_kt
    for index in np.flatnonzero(np.isnan(tod)).tolist():
        leg = int(np.isnan(by_leg[:, index]).argmax())
        race.lacking[index] = (
            f"by her polar she cannot make leg {leg + 1} good in "
            f"{course.legs[leg].wind_speed_kt:g} kt of wind; check its wind and current"
        )
    race.lacking |= fleet.without_polar()
    return race


def allowances_at_leg_winds(fleet: Fleet, course: Course, method: Method) -> Floats:
    """Shaped `(legs, boats)`. A wind outside a boat's table is moved to its nearer end."""
    rows = fleet.polars.leg_rows(course.legs, method.current_model)
    winds_kt = fleet.polars.winds_kt
    read_at_kt = np.clip(
        _leg_winds_kt(course)[:, None], winds_kt[:, 0], np.fmax.reduce(winds_kt, axis=1)
    )
    curves = Curves(np.tile(winds_kt, (len(rows), 1)), np.concatenate(rows))
    return curves.allowance(read_at_kt.ravel()).reshape(read_at_kt.shape)


def _leg_winds_kt(course: Course) -> Floats:
    return np.array([leg.wind_speed_kt for leg in course.legs], dtype=float)
