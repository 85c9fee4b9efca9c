"""Elapsed times that a boat could have sailed, for catching a mistyped finish or start."""

import math

import numpy as np

from scoring.boat import Boat
from scoring.course import LONGEST_COURSE_NM, SHORTEST_COURSE_NM, Course, CourseModel
from scoring.errors import check_number
from scoring.fleet import Fleet, Handicaps, indices_of
from scoring.messages import race_warnings as words
from vpp.deprecation import renamed
from vpp.polar import TOT_CONSTANT, Floats

# Multiples of her best and worst allowance, which leave room for tide, surfing and calms.
_POLAR_MARGINS = (0.75, 2.0)
# Multiples of a single number, which stands for a middling wind.
_RATING_MARGINS = (0.4, 5.0)
_ANY_BOAT_S_PER_NM = (90.0, 12_000.0)  # 40 kt to 0.3 kt
# Multiples of the fleet's median corrected time, when the distance is not known.
_FLEET_MARGINS = (0.4, 3.0)
# A time stands apart if it is off the median by both this ratio and this many median deviations.
_APART_RATIO, _APART_DEVIATIONS = 1.35, 6
_FEWEST_TO_COMPARE = 3
# Of three times, the median deviation is the whole gap between the nearer two, and not half of it.
_APART_DEVIATIONS_OF_THREE = _APART_DEVIATIONS / 2


def plausible_elapsed_s(
    distance_nm: float, boat: Boat | None = None, model: CourseModel | None = None
) -> tuple[float, float]:
    """The shortest and longest time, in seconds, in which a boat could sail the distance.

    Args:
        distance_nm: From 0.01 to 50,000.
        boat: Her polar or ORC rating narrows the range, which is otherwise 40 kt to 0.3 kt.
        model: The course, if it is a preset one.
    """
    check_number(distance_nm, "distance_nm", SHORTEST_COURSE_NM, LONGEST_COURSE_NM)
    fastest, slowest = _allowance_limits(boat or Boat(), model)
    return fastest * distance_nm, slowest * distance_nm


def doubts_about_times(
    fleet: Fleet, course: Course, handicaps: Handicaps, corrected_s: Floats
) -> dict[int, str]:
    """A warning for each time that looks impossible or is far from the fleet's, by boat."""
    # Corrected times as they would be without a jury's changes.
    times_s = (corrected_s - fleet.corrected_adjustment_s) * (fleet.course_s / fleet.elapsed_s)
    known_s = np.sort(times_s[np.isfinite(times_s)])
    if course.length_nm is None:
        impossible = _impossible_beside_the_fleet(fleet, times_s, known_s)
    else:
        impossible = _impossible_speeds(fleet, course, course.length_nm, handicaps)
    return dict(sorted((_apart_from_the_fleet(fleet, times_s, known_s) | impossible).items()))


def _impossible_speeds(
    fleet: Fleet, course: Course, length_nm: float, handicaps: Handicaps
) -> dict[int, str]:
    if handicaps.curves is not None:
        fastest = np.fmin.reduce(handicaps.curves.allowances, axis=1) * _POLAR_MARGINS[0]
        slowest = np.fmax.reduce(handicaps.curves.allowances, axis=1) * _POLAR_MARGINS[1]
    elif handicaps.pace is not None:
        fastest, slowest = (handicaps.pace * margin for margin in _RATING_MARGINS)
    else:
        limits = np.array([_allowance_limits(boat, course.model) for boat in fleet.boats])
        fastest, slowest = limits.reshape(-1, 2).T
    pace = fleet.course_s / length_nm
    return {
        index: words.time_implausible_for_distance(
            fleet.label(index),
            float(fleet.sailed_s[index]),
            float(3600 / pace[index]),
            length_nm,
            too_fast=bool(pace[index] < fastest[index]),
        )
        for index in indices_of((pace < fastest) | (pace > slowest))
    }


def _allowance_limits(boat: Boat, model: CourseModel | None) -> tuple[float, float]:
    certificate = boat.certificate
    if certificate is not None and model in certificate.allowance_ranges:
        best, worst = certificate.allowance_ranges[model]
        return best * _POLAR_MARGINS[0], worst * _POLAR_MARGINS[1]
    rating = boat.rating_in("tod") or boat.rating_in("tot") or boat.rating_in("aph")
    if rating is None and certificate is not None:
        rating = certificate.ratings.get("APHD") or next(iter(certificate.ratings.values()), None)
    if not rating:
        return _ANY_BOAT_S_PER_NM
    tod = rating if rating >= 10 else TOT_CONSTANT / rating
    return tod * _RATING_MARGINS[0], tod * _RATING_MARGINS[1]


def _impossible_beside_the_fleet(fleet: Fleet, times_s: Floats, known_s: Floats) -> dict[int, str]:
    if len(known_s) < 2:
        return {}
    # Of two boats far apart, either may be the wrong one: hence the upper and the lower median.
    short = times_s < known_s[len(known_s) // 2] * _FLEET_MARGINS[0]
    long = times_s > known_s[(len(known_s) - 1) // 2] * _FLEET_MARGINS[1]
    return {
        index: words.time_implausible_beside_fleet(
            fleet.label(index), float(fleet.sailed_s[index]), too_fast=bool(short[index])
        )
        for index in indices_of(short | long)
    }


def _apart_from_the_fleet(fleet: Fleet, times_s: Floats, known_s: Floats) -> dict[int, str]:
    if len(known_s) < _FEWEST_TO_COMPARE or known_s[-1] < known_s[0] * _APART_RATIO:
        return {}
    logs = np.log(np.maximum(times_s, 1.0))
    off = logs - _median(logs, len(known_s))
    deviations = _APART_DEVIATIONS_OF_THREE if len(known_s) == 3 else _APART_DEVIATIONS
    limit = max(math.log(_APART_RATIO), deviations * _median(np.abs(off), len(known_s)))
    others_s = fleet.sailed_s[np.abs(off) <= limit]
    return {
        index: words.time_far_from_fleet(
            fleet.label(index),
            float(fleet.sailed_s[index]),
            float(others_s.min()),
            float(others_s.max()),
            percent=round(100 * math.expm1(off[index])),
        )
        for index in indices_of(np.abs(off) > limit)
    }


def _median(values: Floats, known: int) -> float:
    """The median of the `known` values that are not NaN, far sooner than `np.nanmedian` has it."""
    ordered = np.sort(values)
    return float(ordered[(known - 1) // 2] + ordered[known // 2]) / 2


__getattr__ = renamed(__name__, "1.1", {"implausible_times": "scoring.retired.implausible_times"})
