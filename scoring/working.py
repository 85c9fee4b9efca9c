"""A boat's result as steps of arithmetic that a sailor can check with a calculator."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from scoring.messages import race_working as words
from scoring.method import CONSTRUCTED_METHODS, POLAR_CURVE_METHODS, rating_field_for, wind_weights
from scoring.race import ScoredRace
from vpp.polar import Floats


@dataclass(frozen=True)
class Step:
    """One line of the working: what it finds, how, and the ORC rule if one applies."""

    title: str
    text: str
    rule: str | None = None


def working(race: ScoredRace, index: int) -> tuple[Step, ...]:
    """The steps from a boat's elapsed time to her place, as far as they go for her."""
    boat = race.fleet.boats[index]
    steps = [_elapsed(race, index)] if boat.finished else []
    if reason := race.handicaps.lacking.get(index):
        return (*steps, Step("No rating", words.step_no_rating(reason)))
    if race.method.name in POLAR_CURVE_METHODS:
        steps += _winds(race, index)
    steps += _rating(race, index)
    if not boat.finished:
        return (*steps, Step("No result", words.step_no_result(boat.code)))
    return (*steps, *_correction(race, index), _place(race, index))


def _elapsed(race: ScoredRace, index: int) -> Step:
    fleet = race.fleet
    times_s = (fleet.sailed_s, fleet.elapsed_adjustment_s, fleet.elapsed_s)
    return Step("Elapsed time", words.step_elapsed_time(*(_of(each, index) for each in times_s)))


def _winds(race: ScoredRace, index: int) -> Iterator[Step]:
    handicaps, distance_nm = race.handicaps, race.course.length_nm or 0.0
    if race.fleet.finished[index]:
        times_s = race.fleet.elapsed_s if handicaps.ranks_by_wind else race.fleet.sailed_s
        yield Step("Speed", words.step_speed(distance_nm, _of(times_s, index)))
        yield Step("Implied wind", _implied_wind(race, index), "402.8")
    wind_kt = handicaps.scoring_wind_kt
    if race.method.wind_override_kt is not None:
        yield Step("Scoring wind", words.step_committee_wind(wind_kt or 0.0), "402.12")
    elif wind_kt is not None and handicaps.implied_wind_kt is not None:
        yield _scoring_wind(race, wind_kt, handicaps.implied_wind_kt)


def _scoring_wind(race: ScoredRace, wind_kt: float, implied_kt: Floats) -> Step:
    fleet = race.fleet
    setters = fleet.labels(implied_kt == wind_kt)
    if not setters:
        return Step("Scoring wind", words.step_scoring_wind_stays(wind_kt), "402.11")
    rescored = np.array([boat.wind_certificate is not None for boat in fleet.boats])
    higher = implied_kt > wind_kt
    held = fleet.labels(higher & rescored & fleet.sets_scoring_wind)
    out = fleet.labels(higher & ~fleet.sets_scoring_wind)
    text = words.step_scoring_wind(wind_kt, setters, held, out)
    return Step("Scoring wind", text, "402.11" if held or out else "402.9")


def _implied_wind(race: ScoredRace, index: int) -> str:
    curves, wind_kt = race.handicaps.curves, _of(race.handicaps.implied_wind_kt, index)
    if race.handicaps.ranks_by_wind and race.fleet.corrected_adjustment_s[index]:
        return words.step_implied_wind_adjusted(wind_kt)
    if curves and wind_kt in (curves.lightest_kt[index], curves.strongest_kt[index]):
        return words.step_implied_wind_held(wind_kt)
    return words.step_implied_wind(wind_kt)


def _rating(race: ScoredRace, index: int) -> Iterator[Step]:
    handicaps, is_routed = race.handicaps, race.method.name == "weather_routing"
    tod, tot = _of(handicaps.tod, index), _of(handicaps.tot, index)
    divisor = _of(handicaps.tot_divisor, index)
    if math.isfinite(tod):
        yield Step("Time on distance", words.step_time_on_distance(tod, _origin(race, index)))
    elif math.isfinite(divisor) and not is_routed:
        origin = _origin(race, index, of_tot=True)
        yield Step("Time on distance", words.step_time_on_distance(divisor, origin))
    if math.isfinite(divisor):
        quotient = words.step_tot_from_predicted_time if is_routed else words.step_tot_from_tod
        yield Step("Time on time", quotient(handicaps.tot_constant or 0.0, divisor, tot), "403.3")
    elif math.isfinite(tot):
        yield Step("Time on time", words.step_time_on_time(tot, _origin(race, index)))


def _origin(race: ScoredRace, index: int, *, of_tot: bool = False) -> str:
    method, sources = race.method, race.handicaps.sources
    source = sources if sources is None or isinstance(sources, str) else sources[index]
    field = rating_field_for(race.course, method)
    if method.name in POLAR_CURVE_METHODS:
        return words.rating_from_course_curve()
    if method.name in CONSTRUCTED_METHODS:
        return words.rating_from_leg_winds()
    if source == "own":
        return words.rating_is_her_own()
    if of_tot and race.fleet.boats[index].own_rating_kind == "tot" and method.name == "tot":
        return words.rating_from_own_tot()
    if field is None:
        return words.rating_from_wind_distribution(list(wind_weights(method).items()))
    if source == "printed":
        return words.rating_as_printed(field)
    return words.rating_from_twin_field(field) if of_tot else words.rating_from_polar(field)


def _correction(race: ScoredRace, index: int) -> Iterator[Step]:
    handicaps, kind = race.handicaps, race.method.kind
    elapsed_s, adjustment_s, factor, allowance_s = (
        _of(each, index)
        for each in (
            race.fleet.elapsed_s,
            race.fleet.corrected_adjustment_s,
            handicaps.factor,
            handicaps.allowance_s,
        )
    )
    if kind == "tod":
        yield from _allowance(race, index)
    text = words.step_corrected_time(
        elapsed_s=elapsed_s if factor else None,
        factor=factor if kind == "tot" else None,
        allowance_s=allowance_s if kind == "tod" else None,
        adjustment_s=adjustment_s,
        unrounded_s=factor * elapsed_s - allowance_s + adjustment_s,
        corrected_s=_of(race.corrected_s, index),
    )
    rules = {"tot": "403.3", "tod": "403.2" if factor else "402.10", None: None}
    yield Step("Corrected time", text, rules[kind])


def _allowance(race: ScoredRace, index: int) -> Iterator[Step]:
    handicaps, distance_nm, scratch = race.handicaps, race.course.length_nm, race.handicaps.scratch
    if scratch is None or distance_nm is None:
        return
    her_tod, scratch_tod, wind_kt = _tods(race, index, scratch)
    name = race.fleet.label(scratch)
    yield Step("Scratch boat", words.step_scratch_boat(name, scratch_tod, wind_kt))
    figures = her_tod, scratch_tod, distance_nm, _of(handicaps.allowance_s, index)
    if not handicaps.factor[index]:
        text = words.step_scratch_boat_time(scratch_tod, distance_nm)
        yield Step("Scratch boat's time", text, "402.10")
    elif index == scratch:
        yield Step("Allowance", words.step_no_allowance(), "403.2")
    elif race.method.name in ("tod", "triple_number") and race.method.rounding == "rule":
        yield Step("Allowance", words.step_allowance(*figures), "403.2")
    else:
        yield Step("Allowance", words.step_allowance_rounded_separately(*figures), "403.2")


def _tods(race: ScoredRace, index: int, scratch: int) -> tuple[float, float, float | None]:
    """Her ToD and the scratch boat's and, under rule 402.10, the wind they are read at."""
    handicaps = race.handicaps
    if not handicaps.ranks_by_wind or handicaps.curves is None:
        return _of(handicaps.tod, index), _of(handicaps.tod, scratch), None
    wind_kt = _of(handicaps.read_at_kt, index)
    hers, scratchs = handicaps.curves.allowance(wind_kt, np.array([index, scratch])).tolist()
    return hers, scratchs, wind_kt


def _place(race: ScoredRace, index: int) -> Step:
    place = race.place[index]
    if math.isnan(place):
        return Step("Place", words.step_disqualified())
    tied = race.fleet.labels((race.place == place) & (np.arange(len(race.fleet)) != index))
    placed = int(np.isfinite(race.place).sum())
    return Step("Place", words.step_place(int(place), placed, race.handicaps.ranks_by_wind, tied))


def _of(values: Floats | None, index: int) -> float:
    return math.nan if values is None else float(values[index])
