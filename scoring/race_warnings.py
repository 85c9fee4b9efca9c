"""What a race committee should look at before it publishes a result."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from scoring.course import Course
from scoring.fleet import Fleet, Handicaps
from scoring.messages import race_warnings as words
from scoring.method import CONSTRUCTED_METHODS, OPTION_METHODS, POLAR_CURVE_METHODS, Method
from vpp.polar import Floats


def about_the_options(method: Method) -> Iterator[str]:
    """Options that belong to other methods."""
    for option in method.unused:
        yield words.method_option_unused(option, OPTION_METHODS[option], method.name)


def about_the_course(fleet: Fleet, course: Course, method: Method) -> Iterator[str]:
    """What the course states that is not scored as it stands."""
    stated_nm, length_nm = course.distance_nm, course.length_nm
    if stated_nm and length_nm and abs(stated_nm - length_nm) > 0.00501:
        yield words.legs_differ_from_stated_distance(length_nm, stated_nm)
    if method.name in POLAR_CURVE_METHODS and course.has_wind_speeds:
        yield words.leg_wind_speeds_unused()
    if method.name in CONSTRUCTED_METHODS:
        for wind_kt in sorted({leg.wind_speed_kt or 0.0 for leg in course.legs}):
            if outside := _outside_their_tables(fleet, wind_kt):
                yield words.leg_wind_outside_tables(wind_kt, outside)


def about_the_certificates(fleet: Fleet, method: Method, handicaps: Handicaps) -> Iterator[str]:
    """Mixed VPP years (ORC 303.4), and boats rated on estimates."""
    if method.name in ("scratch", "weather_routing"):
        return
    by_year, estimates, guessed = defaultdict(list), [], False
    for index, boat in enumerate(fleet.boats):
        certificate = boat.certificate
        if certificate is None or index in handicaps.lacking:
            continue
        if isinstance(handicaps.sources, list) and handicaps.sources[index] == "own":
            continue
        if certificate.is_estimate:
            estimates.append(index)
        elif certificate.vpp_year is not None:
            by_year[certificate.vpp_year].append(index)
            guessed |= certificate.vpp_year_is_guessed
    if len(by_year) > 1:
        usual = max(by_year, key=lambda year: (len(by_year[year]), year))
        others = [(y, list(map(fleet.label, by_year[y]))) for y in sorted(by_year) if y != usual]
        yield words.race_has_mixed_vpp_years(others, usual, guessed)
    if estimates:
        yield words.boats_rated_on_estimates(list(map(fleet.label, estimates)))


def about_the_curves(fleet: Fleet, handicaps: Handicaps, turning: dict[int, str]) -> Iterator[str]:
    """Course curves that turn back, end too soon, or have winds left out."""
    curves, implied_kt, her = handicaps.curves, handicaps.implied_wind_kt, fleet.label
    if curves is None or implied_kt is None or handicaps.bisection_missed is None:
        return
    for index in sorted(turning):
        yield words.boat_curve_turns_back(her(index), turning[index])
    for end_kt, is_lightest in ((curves.lightest_kt, True), (curves.strongest_kt, False)):
        for index in np.flatnonzero(implied_kt == end_kt).tolist():
            yield words.implied_wind_held(her(index), float(end_kt[index]), is_lightest)
    for index in np.flatnonzero(handicaps.bisection_missed).tolist():
        yield words.implied_wind_not_found(her(index), float(implied_kt[index]))
    for index in np.flatnonzero(curves.left_out.any(axis=1)).tolist():
        winds_kt = curves.winds_kt[index, curves.left_out[index]].tolist()
        yield words.winds_left_out_of_curve(her(index), winds_kt)
    wind_kt = handicaps.scoring_wind_kt
    if wind_kt is not None and (outside := _outside_their_tables(fleet, wind_kt)):
        yield words.scoring_wind_outside_tables(wind_kt, outside)


def about_the_order(handicaps: Handicaps, place: Floats, corrected_s: Floats) -> Iterator[str]:
    """Under rule 402.10, corrected times that are not in the order of the places."""
    if not handicaps.ranks_by_wind:
        return
    placed = np.isfinite(place)
    if (np.diff(corrected_s[placed][np.argsort(place[placed])]) < 0).any():
        yield words.corrected_times_in_other_order()


def _outside_their_tables(fleet: Fleet, wind_kt: float) -> list[str]:
    winds_kt = fleet.polars.winds_kt
    return fleet.labels((wind_kt < winds_kt[:, 0]) | (wind_kt > np.fmax.reduce(winds_kt, axis=1)))
