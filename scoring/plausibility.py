"""Elapsed times that a boat could have sailed, for catching a mistyped finish or start."""

import statistics

import numpy as np

from scoring.boat import Boat
from scoring.course import LONGEST_COURSE_NM, SHORTEST_COURSE_NM, Course, CourseModel
from scoring.errors import check_number
from scoring.fleet import Fleet, Handicaps
from scoring.messages import race_warnings as words
from vpp.polar import TOT_CONSTANT, Floats

# Multiples of her best and worst allowance, which leave room for tide, surfing and calms.
_POLAR_MARGINS = (0.75, 2.0)
# Multiples of a single number, which stands for a middling wind.
_RATING_MARGINS = (0.4, 5.0)
_ANY_BOAT_S_PER_NM = (90.0, 12_000.0)  # 40 kt to 0.3 kt
# Multiples of the fleet's median corrected time, when the distance is not known.
_FLEET_MARGINS = (0.4, 3.0)


def plausible_elapsed_s(
    distance_nm: float, boat: Boat | None = None, model: CourseModel | None = None
) -> tuple[float, float]:
    """The shortest and longest time in which this boat, or any boat, could sail the distance."""
    check_number(distance_nm, "distance_nm", SHORTEST_COURSE_NM, LONGEST_COURSE_NM)
    fastest, slowest = _allowance_limits(boat or Boat(), model)
    return fastest * distance_nm, slowest * distance_nm


def implausible_times(
    fleet: Fleet, course: Course, handicaps: Handicaps, corrected_s: Floats
) -> list[str]:
    """A warning for each elapsed time that looks impossible."""
    if course.length_nm is None:
        return _far_from_the_fleet(fleet, corrected_s)
    if handicaps.curves is None:
        limits = np.array([_allowance_limits(boat, course.model) for boat in fleet.boats])
        fastest, slowest = limits.reshape(-1, 2).T
    else:
        fastest = np.fmin.reduce(handicaps.curves.allowances, axis=1) * _POLAR_MARGINS[0]
        slowest = np.fmax.reduce(handicaps.curves.allowances, axis=1) * _POLAR_MARGINS[1]
    pace = fleet.sailed_s / course.length_nm
    return [
        words.time_implausible_for_distance(
            fleet.label(index),
            float(fleet.sailed_s[index]),
            float(3600 / pace[index]),
            course.length_nm,
            too_fast=bool(pace[index] < fastest[index]),
        )
        for index in np.flatnonzero((pace < fastest) | (pace > slowest)).tolist()
    ]


def _allowance_limits(boat: Boat, model: CourseModel | None) -> tuple[float, float]:
    certificate = boat.certificate
    if certificate is not None and model in certificate.allowance_ranges:
        best, worst = certificate.allowance_ranges[model]
        return best * _POLAR_MARGINS[0], worst * _POLAR_MARGINS[1]
    rating = boat.rating
    if rating is None and certificate is not None:
        rating = certificate.ratings.get("APHD") or next(iter(certificate.ratings.values()), None)
    if not rating:
        return _ANY_BOAT_S_PER_NM
    tod = rating if rating >= 10 else TOT_CONSTANT / rating
    return tod * _RATING_MARGINS[0], tod * _RATING_MARGINS[1]


def _far_from_the_fleet(fleet: Fleet, corrected_s: Floats) -> list[str]:
    times_s = (corrected_s - fleet.corrected_adjustment_s) * (fleet.sailed_s / fleet.elapsed_s)
    known_s = times_s[np.isfinite(times_s)].tolist()
    if len(known_s) < 2:
        return []
    # Of two boats far apart, either may be the wrong one.
    short = times_s < statistics.median_high(known_s) * _FLEET_MARGINS[0]
    long = times_s > statistics.median_low(known_s) * _FLEET_MARGINS[1]
    return [
        words.time_implausible_beside_fleet(
            fleet.label(index), float(fleet.sailed_s[index]), too_fast=bool(short[index])
        )
        for index in np.flatnonzero(short | long).tolist()
    ]
