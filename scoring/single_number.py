"""Scoring with one number a boat: time on distance (ORC 403.2) and time on time (403.3)."""

import math
from typing import NamedTuple

import numpy as np

from scoring.boat import Boat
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
from scoring.method import Method, rating_field_for, wind_weights
from scoring.rating import RATING_SYSTEMS
from scoring.result import RatingSource
from scoring.rounding import round_half_up
from vpp.deprecation import renamed
from vpp.polar import TOT_CONSTANT, TOT_FIELDS, Floats

_TOD_FIELDS = {tot_field: tod_field for tod_field, tot_field in TOT_FIELDS.items()}


class _Rating(NamedTuple):
    """A figure to use as it stands, or a ToD to derive one from, or why there is neither."""

    source: RatingSource | None = None
    given: float | None = None
    tod: float | None = None
    lacking: str | None = None


def by_single_number(fleet: Fleet, course: Course, method: Method) -> Handicaps:
    """The methods `tod`, `tot` and `triple_number`: printed figures first, else derived ones."""
    ratings = _ratings(fleet, course, method)
    given = np.array([rating.given for rating in ratings], dtype=float)
    tod = np.array([rating.tod for rating in ratings], dtype=float)
    sources = [rating.source for rating in ratings]
    if method.kind == "tod":
        tod = np.where(np.isnan(given), round_half_up(tod, 1), given)
        race = _on_distance(fleet, tod, course.length_nm or 0.0, method)
    elif method.tot_constant == "fleet_mean" and np.isfinite(tod).any():
        # One constant for all, or the boats would be on different scales.
        race = on_time_from_tod(np.where(np.isnan(tod), TOT_CONSTANT / given, tod), method)
        sources = ["derived" if source else None for source in sources]
    else:
        race = on_time_from_tod(np.where(np.isnan(given), tod, np.nan), method)
        race.tot = race.factor = np.where(np.isnan(given), race.factor, given)
    race.sources, race.own = sources, np.array([each.source == "own" for each in ratings], bool)
    race.lacking = {index: each.lacking for index, each in enumerate(ratings) if each.lacking}
    return race


def by_elapsed_time(fleet: Fleet, course: Course, method: Method) -> Handicaps:
    """Scratch racing: no correction. Positions decide if any finisher has no time."""
    return Handicaps(
        factor=np.ones(len(fleet)),
        allowance_s=np.zeros(len(fleet)),
        ranks_by_position=bool(fleet.untimed.any()),
    )


def aph_replaces(rating: float, method: Method) -> bool:
    """Whether a boat's APH is used, since her own rating is not of the kind that is needed."""
    takes_aph = method.name in ("tod", "tot", "triple_number")
    return takes_aph and Boat(rating=rating).own_rating_kind != method.kind


def on_time_from_tod(tod: Floats, method: Method) -> Handicaps:
    """`ToT = 600 / ToD`, or the fleet's mean ToD in place of 600."""
    rated = tod[np.isfinite(tod)]
    by_mean = method.tot_constant == "fleet_mean" and len(rated)
    return on_time(math.fsum(rated) / len(rated) if by_mean else TOT_CONSTANT, tod)


def on_time(constant: float, divisor: Floats) -> Handicaps:
    """`ToT = constant / divisor`, to four decimals (ORC 403.3)."""
    tot = np.maximum(round_half_up(constant / divisor, 4), 0.0001)
    return Handicaps(
        factor=tot,
        allowance_s=np.zeros(len(tot)),
        tot=tot,
        tot_constant=constant,
        tot_divisor=divisor,
    )


def _on_distance(fleet: Fleet, tod: Floats, distance_nm: float, method: Method) -> Handicaps:
    once = method.rounding != "orc_scorer"
    has_finishers = np.isfinite(tod[fleet.finished]).any()
    candidates = np.where(fleet.finished, tod, np.nan) if has_finishers and not once else tod
    scratch = lowest(eligible_for_scratch(fleet, method, candidates))
    allowance_s = allowances_s(tod, value_of(tod, scratch), distance_nm, once=once)
    return Handicaps(factor=np.ones(len(fleet)), allowance_s=allowance_s, tod=tod, scratch=scratch)


def _ratings(fleet: Fleet, course: Course, method: Method) -> list[_Rating]:
    field = rating_field_for(course, method)
    if field is None:
        certified = _from_wind_distribution(fleet, course, method)
    else:
        certified = [_from_certificate(boat, field, method) for boat in fleet.boats]
    return [
        _own_or_certified(boat, rating, method)
        for boat, rating in zip(fleet.boats, certified, strict=True)
    ]


def _own_or_certified(boat: Boat, certified: _Rating, method: Method) -> _Rating:
    if certified.lacking and (aph := boat.rating_in("aph")):
        return _Rating("own", given=aph) if method.kind == "tod" else _Rating("own", tod=aph)
    kind = boat.own_rating_kind
    # One club number knows no wind bands, so there a certificate comes first.
    if kind is None or (method.name == "triple_number" and not certified.lacking):
        return certified
    if kind == method.kind:
        return _Rating("own", given=boat.rating_in(kind))
    own, limits = boat.rating_in(kind) or 0.0, RATING_SYSTEMS["aph"]
    if (
        certified.lacking
        and limits.lowest <= own <= limits.highest
        and not method.first_release_rules
    ):
        return _Rating("own", tod=own)  # Taken as her APH, with a warning.
    if certified.lacking:
        return _Rating(lacking=unscored.unrated_on_other_kind(own, kind, method.kind or kind))
    return certified


def _from_certificate(boat: Boat, field: str, method: Method) -> _Rating:
    certificate = boat.certificate
    if certificate is None:
        return _Rating(lacking=unscored.unrated_without_certificate())
    if field in certificate.unreadable:
        return _Rating(lacking=unscored.unrated_on_unreadable_field(field))
    printed = certificate.ratings.get(field)
    # A national ToT is not always 600 / ToD, so only ORC's own pairs stand in for each other.
    tod_field = field if method.kind == "tod" else _TOD_FIELDS.get(field, "")
    if method.kind == "tot" and method.tot_constant == "fleet_mean":
        twin = certificate.ratings.get(tod_field or field.removesuffix("_TOT") + "_TOD")
        if tod := twin or certificate.derived_ratings.get(tod_field):
            return _Rating("derived", tod=tod)
    if printed is not None:
        return _Rating("printed", given=printed)
    if tod := certificate.derived_ratings.get(tod_field) or certificate.ratings.get(tod_field):
        return _Rating("derived", tod=tod)
    return _Rating(lacking=unscored.unrated_without_field(field))


def _from_wind_distribution(fleet: Fleet, course: Course, method: Method) -> list[_Rating]:
    weights = wind_weights(method)
    curves = fleet.polars.course_curves(course, method.current_model)
    matches = (curves.winds_kt[..., None] == list(weights)) & curves.kept[..., None]
    at_winds = np.where(matches, curves.allowances[..., None], 0.0).sum(axis=1)
    tods = (at_winds * list(weights.values())).sum(axis=1)
    missing = ~matches.any(axis=1)
    ratings = [_Rating("derived", tod=tod) for tod in tods.tolist()]
    for index in indices_of(missing.any(axis=1)):
        wind_kt = list(weights)[missing[index].argmax()]
        reason = unscored.unrated_at_distribution_wind(wind_kt)
        ratings[index] = _Rating(
            lacking=reason if fleet.polars.has_polar[index] else unscored.unrated_without_polar()
        )
    return ratings


__getattr__ = renamed(
    __name__, "1.1", {"by_predicted_time": "scoring.weather_routing.by_weather_routing"}
)
