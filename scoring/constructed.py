"""Time on distance or on time from a constructed course whose legs have wind speeds."""

import numpy as np

from scoring.course import Course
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
from scoring.polars import mean_by_distance
from scoring.single_number import on_time_from_tod


def by_leg_winds(fleet: Fleet, course: Course, method: Method) -> Handicaps:
    """A boat's ToD is the mean of her leg allowances, each read at that leg's wind speed."""
    by_leg = fleet.polars.at_leg_winds(course.legs, method.current_model)
    tod = mean_by_distance(course, by_leg)
    winds_kt = np.array([leg.wind_speed_kt for leg in course.legs], dtype=float)
    mean_wind_kt = round(float(mean_by_distance(course, winds_kt)), 9)
    if method.name == "constructed_tot":
        race = on_time_from_tod(tod, method)
    else:
        scratch = lowest(eligible_for_scratch(fleet, method, tod))
        distance_nm, once = course.length_nm or 0.0, method.rounding == "once"
        race = Handicaps(
            factor=np.ones(len(fleet)),
            allowance_s=allowances_s(tod, value_of(tod, scratch), distance_nm, once=once),
            scratch=scratch,
            # ORC's service reports the given wind as everyone's implied wind, and a flat curve.
            implied_wind_kt=np.where(np.isfinite(fleet.sailed_s + tod), mean_wind_kt, np.nan),
        )
    race.tod, race.sources, race.scoring_wind_kt = tod, "polar", mean_wind_kt
    for index in indices_of(np.isnan(tod)):
        leg = int(np.isnan(by_leg[:, index]).argmax())
        race.lacking[index] = unscored.unrated_on_leg(leg + 1, float(winds_kt[leg]))
    race.lacking |= fleet.without_polar()
    return race
