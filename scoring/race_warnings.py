"""What a race committee should look at before it publishes a result."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from scoring.boat import Boat
from scoring.course import Course
from scoring.fleet import Fleet, Handicaps, indices_of
from scoring.messages import race_warnings as words
from scoring.messages.handicaps import next_rating_held
from scoring.method import (
    CONSTRUCTED_METHODS,
    OPTION_METHODS,
    POLAR_CURVE_METHODS,
    Method,
    rating_field_for,
)
from scoring.progressive import RatingUpdate
from vpp.deprecation import renamed
from vpp.polar import TOT_CONSTANT, Floats

# Scales that differ by less than this cost a boat no more than the doubt in her rating does.
_SAME_SCALE = 0.025


def about_the_finishes(fleet: Fleet, handicaps: Handicaps) -> Iterator[str]:
    """Laps or positions that are recorded for only some of the finishers."""
    if any(boat.laps for boat in fleet.boats):
        no_laps = np.array([boat.laps is None for boat in fleet.boats])
        if without := fleet.labels(no_laps & np.isfinite(fleet.sailed_s)):
            yield words.laps_not_recorded(without)
    if handicaps.ranks_by_position:
        has_position = np.array([boat.position is not None for boat in fleet.boats])
        if timed := fleet.labels(fleet.finished & ~has_position):
            yield words.positions_mixed_with_times(timed)
        adjusted = (fleet.elapsed_adjustment_s != 0) | (fleet.corrected_adjustment_s != 0)
        if unmoved := fleet.labels(adjusted & has_position):
            yield words.seconds_without_effect(unmoved)


def about_own_ratings(
    fleet: Fleet, course: Course, method: Method, handicaps: Handicaps
) -> Iterator[str]:
    """Own ratings that seem to be all-purpose, among certificates read on another scale.

    A bare number does not state its scale. It passes only if both its size and her time fit the
    certificates' scale better than the all-purpose one.
    """
    own = handicaps.own
    if own is None or not own.any():
        return
    if method.kind == "tot":
        as_aph = [b.own_rating_kind == "tod" and not b.rating_in("aph") for b in fleet.boats]
        if converted := fleet.labels(own & np.array(as_aph)):
            yield words.own_tod_taken_as_aph(converted)
    if method.kind == "tod" and handicaps.tod is not None:
        tod = handicaps.tod
    else:
        tod = (handicaps.tot_constant or TOT_CONSTANT) / handicaps.factor
    aph = np.array([_certified_aph(boat) for boat in fleet.boats], dtype=float)
    certified = ~own & np.isfinite(tod + aph)
    if not certified.any():
        return
    scale = float(np.median(np.log(tod / aph)[certified]))
    if abs(scale) < _SAME_SCALE:
        return
    doubtful = np.array([boat.rating_in("aph") is not None for boat in fleet.boats])
    for logs in (np.log(tod), np.log(tod / fleet.course_s)):
        if np.isfinite(logs[certified]).any():
            doubtful |= (np.nanmedian(logs[certified]) - logs) / scale > 0.5
    if boats := fleet.labels(own & doubtful):
        field, usual = rating_field_for(course, method), "APHD" if method.kind == "tod" else "APHT"
        yield words.own_ratings_on_other_scale(boats, field, usual, round(100 * np.expm1(scale)))


def about_the_next_ratings(fleet: Fleet, update: RatingUpdate | None) -> Iterator[str]:
    """Next ratings that would leave the system's range."""
    if update is not None:
        for index in indices_of(update.held):
            yield next_rating_held(fleet.label(index), float(update.next_rating[index]))


def about_the_scratch_boat(fleet: Fleet, method: Method, handicaps: Handicaps) -> Iterator[str]:
    """Boats that have no GPH, where the lowest GPH is to be scratch."""
    if method.scratch_boat == "lowest_gph" and method.kind == "tod":
        without = indices_of(np.isnan(fleet.gph))
        if boats := [fleet.label(index) for index in without if index not in handicaps.lacking]:
            yield words.scratch_boat_without_gph(boats)


def about_the_committee_wind(method: Method, handicaps: Handicaps) -> Iterator[str]:
    """A committee's wind (ORC 402.12) that was moved to the end of the tables."""
    given_kt, used_kt = method.wind_override_kt, handicaps.scoring_wind_kt
    if given_kt is not None and used_kt is not None and given_kt != used_kt:
        yield words.committee_wind_held(given_kt, used_kt)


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
    if method.name in ("scratch", "weather_routing") or method.handicap is not None:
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
        for index in indices_of(implied_kt == end_kt):
            yield words.implied_wind_held(her(index), float(end_kt[index]), is_lightest)
    for index in indices_of(handicaps.bisection_missed):
        yield words.implied_wind_not_found(her(index), float(implied_kt[index]))
    for index in sorted(set(curves.left_out.nonzero()[0].tolist())):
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


def _certified_aph(boat: Boat) -> float | None:
    if (certificate := boat.certificate) is None:
        return None
    if tot := certificate.ratings.get("APHT"):
        return TOT_CONSTANT / tot
    return certificate.ratings.get("APHD") or certificate.derived_ratings.get("APHD")


def _outside_their_tables(fleet: Fleet, wind_kt: float) -> list[str]:
    winds_kt = fleet.polars.winds_kt
    return fleet.labels((wind_kt < winds_kt[:, 0]) | (wind_kt > np.fmax.reduce(winds_kt, axis=1)))


__getattr__ = renamed(__name__, "1.1", {"named": "scoring.retired.named"})
