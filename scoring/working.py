"""A boat's result as steps of arithmetic that a sailor can check with a calculator."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from scoring.club_working import correction_step, next_rating_steps, rating_steps
from scoring.fleet import value_of
from scoring.messages import race_working as words
from scoring.method import CONSTRUCTED_METHODS, POLAR_CURVE_METHODS, rating_field_for, wind_weights
from scoring.race import ScoredRace
from scoring.step import Step as Step
from vpp.polar import Floats


def working(race: ScoredRace, index: int) -> tuple[Step, ...]:
    """The steps from a boat's elapsed time to her place, as far as they go for her."""
    steps, handicap = list(_finish(race, index)), race.method.club_handicap
    if reason := race.handicaps.lacking.get(index):
        return (*steps, Step("No rating", words.step_no_rating(reason)))
    if reason := race.unscored.get(index):
        return (*steps, Step("No result", words.step_no_rating(reason)))
    if race.method.name in POLAR_CURVE_METHODS:
        steps += _winds(race, index)
    if handicap and race.handicaps.ranks_by_position:
        handicap = None  # Her rating has no part in a race that was recorded as places.
    else:
        steps += rating_steps(race, handicap, index) if handicap else _rating(race, index)
    if not race.fleet.finished[index]:
        steps.append(Step("No result", words.step_no_result(race.fleet.boats[index].code)))
    else:
        if not race.handicaps.ranks_by_position:
            steps += (
                [correction_step(race, handicap, index)] if handicap else _correction(race, index)
            )
        steps.append(_place(race, index))
    return (*steps, *next_rating_steps(race, handicap, index)) if handicap else tuple(steps)


def _finish(race: ScoredRace, index: int) -> Iterator[Step]:
    fleet, position = race.fleet, race.fleet.boats[index].position
    if position and fleet.finished[index]:
        yield Step("Position", words.step_position(position))
    if math.isnan(sailed_s := value_of(fleet.sailed_s, index)):
        return
    adjustment_s, adjusted_s = (
        value_of(fleet.elapsed_adjustment_s, index),
        value_of(fleet.adjusted_s, index),
    )
    yield Step("Elapsed time", words.step_elapsed_time(sailed_s, adjustment_s, adjusted_s))
    if laps := fleet.laps.get(index):
        scored_s = value_of(fleet.elapsed_s, index)
        yield Step("Average laps", words.step_average_laps(adjusted_s, *laps, scored_s))


def _winds(race: ScoredRace, index: int) -> Iterator[Step]:
    handicaps, distance_nm = race.handicaps, race.course.length_nm or 0.0
    if race.fleet.finished[index]:
        times_s = race.fleet.elapsed_s if handicaps.ranks_by_wind else race.fleet.course_s
        yield Step("Speed", words.step_speed(distance_nm, value_of(times_s, index)))
        yield Step("Implied wind", _implied_wind(race, index), "402.8")
    wind_kt = handicaps.scoring_wind_kt
    if (given_kt := race.method.wind_override_kt) is not None:
        text = words.step_committee_wind(given_kt)
        if wind_kt is not None and wind_kt != given_kt:
            text = words.step_committee_wind_held(given_kt, wind_kt)
        yield Step("Scoring wind", text, "402.12")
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
    curves, wind_kt = race.handicaps.curves, value_of(race.handicaps.implied_wind_kt, index)
    if race.handicaps.ranks_by_wind and race.fleet.corrected_adjustment_s[index]:
        return words.step_implied_wind_adjusted(wind_kt)
    if curves and wind_kt in (curves.lightest_kt[index], curves.strongest_kt[index]):
        return words.step_implied_wind_held(wind_kt)
    return words.step_implied_wind(wind_kt)


def _rating(race: ScoredRace, index: int) -> Iterator[Step]:
    handicaps, is_routed = race.handicaps, race.method.name == "weather_routing"
    tod, tot = value_of(handicaps.tod, index), value_of(handicaps.tot, index)
    divisor = value_of(handicaps.tot_divisor, index)
    if math.isfinite(tod):
        yield Step("Time on distance", words.step_time_on_distance(tod, _origin(race, index)))
    elif math.isfinite(divisor) and not is_routed:
        origin = _origin(race, index, of_tot=True)
        yield Step("Time on distance", words.step_time_on_distance(divisor, origin))
    if math.isfinite(divisor):
        quotient: Callable[[float, float, float], str] = words.step_tot_from_tod
        if is_routed:
            is_fastest = handicaps.tot_constant == value_of(
                handicaps.tot_divisor, handicaps.scratch
            )
            quotient = (
                words.step_tot_from_predicted_time
                if is_fastest
                else words.step_tot_from_scratch_time
            )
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
    if method.name == "weather_routing":
        return words.rating_from_routing()
    own = race.handicaps.own
    if own is not None and own[index] and race.fleet.boats[index].rating_in("aph"):
        return words.rating_is_her_aph()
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
        value_of(each, index)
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
        corrected_s=value_of(race.corrected_s, index),
    )
    rules = {"tot": "403.3", "tod": "403.2" if factor else "402.10", None: None}
    yield Step("Corrected time", text, rules[kind])


def _allowance(race: ScoredRace, index: int) -> Iterator[Step]:
    handicaps, distance_nm, scratch = race.handicaps, race.course.length_nm, race.handicaps.scratch
    if scratch is None or distance_nm is None:
        return
    her_tod, scratch_tod, wind_kt = _tods(race, index, scratch)
    name = race.fleet.label(scratch)
    text = words.step_scratch_boat(name, scratch_tod, wind_kt)
    if race.method.scratch_boat == "lowest_gph" and math.isfinite(race.fleet.gph[scratch]):
        text = words.step_scratch_boat_by_gph(text, value_of(race.fleet.gph, scratch))
    yield Step("Scratch boat", text)
    is_single = race.method.name in ("tod", "triple_number")
    figures = her_tod, scratch_tod, distance_nm, value_of(handicaps.allowance_s, index)
    if not handicaps.factor[index]:
        text = words.step_scratch_boat_time(scratch_tod, distance_nm)
        yield Step("Scratch boat's time", text, "402.10")
    elif index == scratch:
        yield Step("Allowance", words.step_no_allowance(), "403.2")
    elif race.method.rounding == "once" or (is_single and race.method.rounding == "rule"):
        yield Step("Allowance", words.step_allowance(*figures), "403.2")
    else:
        yield Step("Allowance", words.step_allowance_rounded_separately(*figures), "403.2")


def _tods(race: ScoredRace, index: int, scratch: int) -> tuple[float, float, float | None]:
    """Her ToD and the scratch boat's and, under rule 402.10, the wind they are read at."""
    handicaps = race.handicaps
    if not handicaps.ranks_by_wind or handicaps.curves is None:
        return value_of(handicaps.tod, index), value_of(handicaps.tod, scratch), None
    wind_kt = value_of(handicaps.read_at_kt, index)
    hers, scratchs = handicaps.curves.allowance(wind_kt, np.array([index, scratch])).tolist()
    return hers, scratchs, wind_kt


def _place(race: ScoredRace, index: int) -> Step:
    place = race.place[index]
    if math.isnan(place):
        return Step("Place", words.step_disqualified())
    tied = race.fleet.labels((race.place == place) & (np.arange(len(race.fleet)) != index))
    placed = int(np.isfinite(race.place).sum())
    if race.handicaps.ranks_by_position:
        return Step("Place", words.step_place_by_position(int(place), placed, tied))
    return Step("Place", words.step_place(int(place), placed, race.handicaps.ranks_by_wind, tied))
