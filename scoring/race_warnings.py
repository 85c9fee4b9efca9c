"""What a race committee should look at before it publishes a result."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from scoring.course import Course
from scoring.fleet import Fleet, Handicaps
from scoring.method import CONSTRUCTED_METHODS, OPTION_METHODS, POLAR_CURVE_METHODS, Method
from vpp.polar import Floats

_MOST_NAMED = 10


def named(fleet: Fleet, indices: Iterable[int]) -> str:
    """The boats' labels in an order that does not depend on the fleet's, cut short if many."""
    labels = sorted(fleet.boats[index].label(index) for index in indices)
    more = f" and {len(labels) - _MOST_NAMED} more" if len(labels) > _MOST_NAMED else ""
    return ", ".join(labels[:_MOST_NAMED]) + more


def about_the_options(method: Method) -> Iterator[str]:
    for option in method.unused:
        yield (
            f"{option} is not used: it goes with the method {' or '.join(OPTION_METHODS[option])}, "
            f"and this race is scored by {method.name}."
        )


def about_the_course(fleet: Fleet, course: Course, method: Method) -> Iterator[str]:
    stated_nm, length_nm = course.distance_nm, course.length_nm
    if stated_nm and length_nm and abs(stated_nm - length_nm) > 0.00501:
        yield f"The legs add up to {length_nm:g} NM, which is scored, not the stated {stated_nm:g}."
    if method.name in POLAR_CURVE_METHODS and course.has_wind_speeds:
        yield (
            "Polar curve scoring does not use the wind speeds on the legs. "
            "To score on them, choose constructed_tod or constructed_tot."
        )
    if method.name in CONSTRUCTED_METHODS:
        for wind_kt in sorted({leg.wind_speed_kt or 0.0 for leg in course.legs}):
            if outside := _outside_their_tables(fleet, wind_kt):
                yield (
                    f"A leg's wind of {wind_kt:g} kt is outside the table of {outside}, "
                    "and is held at the end of the table."
                )


def about_the_certificates(fleet: Fleet, method: Method, handicaps: Handicaps) -> Iterator[str]:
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
        others = [f"{y} for {named(fleet, by_year[y])}" for y in sorted(by_year) if y != usual]
        yield (
            f"The certificates are of mixed VPP years (ORC 303.4): {'; '.join(others)}; "
            f"{usual} for the rest."
            + (" Years are guessed from dates of issue." if guessed else "")
        )
    if estimates:
        yield f"Rated on a VPP estimate, not on an ORC certificate: {named(fleet, estimates)}."


def about_the_curves(fleet: Fleet, handicaps: Handicaps, turning: dict[int, str]) -> Iterator[str]:
    curves, implied_kt = handicaps.curves, handicaps.implied_wind_kt
    if curves is None or implied_kt is None or handicaps.bisection_missed is None:
        return

    def her(index: int) -> str:
        return fleet.boats[index].label(index)

    for index in sorted(turning):
        yield f"{her(index)}: {turning[index]}"
    for end_kt, side in ((curves.lightest_kt, "lightest"), (curves.strongest_kt, "strongest")):
        for index in np.flatnonzero(implied_kt == end_kt).tolist():
            yield (
                f"{her(index)}: her implied wind is held at {end_kt[index]:g} kt, "
                f"the {side} wind at the end of her table (ORC 402.8)."
            )
    for index in np.flatnonzero(handicaps.bisection_missed).tolist():
        yield (
            f"{her(index)}: her curve turns back, and ORC's search finds no implied wind on it. "
            f"She is given {implied_kt[index]:.2f} kt, where the curve first reaches her speed."
        )
    for index in np.flatnonzero(curves.left_out.any(axis=1)).tolist():
        winds = ", ".join(f"{wind:g}" for wind in curves.winds_kt[index, curves.left_out[index]])
        yield (
            f"{her(index)}: she cannot make every leg good against the current in {winds} kt of "
            "wind, which is left out of her curve."
        )
    wind_kt = handicaps.scoring_wind_kt
    if wind_kt is not None and (outside := _outside_their_tables(fleet, wind_kt)):
        yield (
            f"The scoring wind of {wind_kt:.2f} kt is outside the table of {outside}; "
            "the curve is read beyond the end of the table."
        )


def about_the_order(handicaps: Handicaps, place: Floats, corrected_s: Floats) -> Iterator[str]:
    placed = np.isfinite(place)
    in_order_s = corrected_s[placed][np.argsort(place[placed])]
    if handicaps.ranks_by_wind and (np.diff(in_order_s) < 0).any():
        yield (
            "Places go by implied wind (ORC 402.10), and the corrected times are in another order."
        )


def _outside_their_tables(fleet: Fleet, wind_kt: float) -> str:
    winds_kt = fleet.polars.winds_kt
    outside = (wind_kt < winds_kt[:, 0]) | (wind_kt > np.fmax.reduce(winds_kt, axis=1))
    return named(fleet, np.flatnonzero(outside).tolist())
