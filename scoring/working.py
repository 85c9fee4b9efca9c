"""A boat's result as steps of arithmetic that a sailor can check with a calculator."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from scoring.method import CONSTRUCTED_METHODS, POLAR_CURVE_METHODS, rating_field_for, wind_weights
from scoring.race import ScoredRace
from scoring.race_warnings import named
from scoring.rounding import format_duration, round_half_up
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
    steps = [Step("Elapsed time", _elapsed(race, index))] if boat.finished else []
    if reason := race.handicaps.lacking.get(index):
        return (*steps, Step("No rating", f"She cannot be scored: {reason}."))
    if race.method.name in POLAR_CURVE_METHODS:
        steps += _winds(race, index)
    steps += _rating(race, index)
    if not boat.finished:
        why = f"She is scored {boat.code}" if boat.code else "She has not finished"
        return (*steps, Step("No result", f"{why}, so there is no time to correct."))
    return (*steps, *_correction(race, index), _place(race, index))


def _elapsed(race: ScoredRace, index: int) -> str:
    fleet = race.fleet
    text = f"She sailed for {_time(fleet.sailed_s[index])}."
    if adjustment_s := fleet.elapsed_adjustment_s[index]:
        text += (
            f" With {_adjustment(adjustment_s)} she is scored on {_time(fleet.elapsed_s[index])}."
        )
    return text


def _winds(race: ScoredRace, index: int) -> Iterator[Step]:
    handicaps, distance_nm = race.handicaps, race.course.length_nm or 0.0
    if race.fleet.finished[index]:
        times_s = race.fleet.elapsed_s if handicaps.ranks_by_wind else race.fleet.sailed_s
        yield Step(
            "Speed",
            f"3600 × {_n(distance_nm)} NM ÷ {_n(times_s[index])} s = "
            f"{_n(3600 * distance_nm / times_s[index], 5)} kt over the course.",
        )
        yield Step("Implied wind", _implied_wind(race, index), "402.8")
    wind_kt = handicaps.scoring_wind_kt
    if race.method.wind_override_kt is not None:
        yield Step("Scoring wind", f"The race committee set it at {_n(wind_kt)} kt.", "402.12")
    elif wind_kt is not None and handicaps.implied_wind_kt is not None:
        yield _scoring_wind(race, wind_kt, handicaps.implied_wind_kt)


def _scoring_wind(race: ScoredRace, wind_kt: float, implied_kt: Floats) -> Step:
    fleet = race.fleet
    rescored = np.array([boat.wind_certificate is not None for boat in fleet.boats])
    setters = np.flatnonzero(implied_kt == wind_kt).tolist()
    if not setters:
        text = f"It stays at {_n(wind_kt)} kt, as it was before a certificate was replaced."
        return Step("Scoring wind", text, "402.11")
    whose = named(fleet, setters)
    text = f"{_n(wind_kt)} kt, the implied wind of {whose}, is the highest that counts."
    higher = implied_kt > wind_kt
    if held := np.flatnonzero(higher & rescored & fleet.sets_scoring_wind).tolist():
        text += f" The new certificate of {named(fleet, held)} does not move it."
    if out := np.flatnonzero(higher & ~fleet.sets_scoring_wind).tolist():
        text += f" After the protest, that of {named(fleet, out)} is left out."
    return Step("Scoring wind", text, "402.11" if held or out else "402.9")


def _implied_wind(race: ScoredRace, index: int) -> str:
    curves, wind_kt = race.handicaps.curves, _of(race.handicaps.implied_wind_kt, index)
    if race.handicaps.ranks_by_wind and race.fleet.corrected_adjustment_s[index]:
        return f"With the jury's change to her corrected time it counts as {_n(wind_kt)} kt."
    if curves and wind_kt in (curves.lightest_kt[index], curves.strongest_kt[index]):
        return f"That speed is off her course curve, so it is held at the end: {_n(wind_kt)} kt."
    return f"Her course curve gives that speed in {_n(wind_kt)} kt of wind."


def _rating(race: ScoredRace, index: int) -> Iterator[Step]:
    handicaps, method = race.handicaps, race.method
    tod, tot = _of(handicaps.tod, index), _of(handicaps.tot, index)
    divisor = _of(handicaps.tot_divisor, index)
    if math.isfinite(tod):
        yield Step("Time on distance", f"{_n(tod)} s/NM: {_origin(race, index)}.")
    elif math.isfinite(divisor) and method.name != "weather_routing":
        yield Step("Time on distance", f"{_n(divisor)} s/NM: {_origin(race, index, of_tot=True)}.")
    if math.isfinite(divisor):
        if method.name == "weather_routing":
            formula = "The fastest predicted time ÷ hers"
        else:
            formula = (
                "600 ÷ ToD" if handicaps.tot_constant == 600 else "The fleet's mean ToD ÷ hers"
            )
        text = f"{formula}: {_n(handicaps.tot_constant)} ÷ {_n(divisor)} = {tot:.4f}"
        yield Step("Time on time", f"{text}, to four decimals.", "403.3")
    elif math.isfinite(tot):
        yield Step("Time on time", f"{_n(tot)}: {_origin(race, index)}.")


def _origin(race: ScoredRace, index: int, *, of_tot: bool = False) -> str:
    method, sources = race.method, race.handicaps.sources
    source = sources if sources is None or isinstance(sources, str) else sources[index]
    field = rating_field_for(race.course, method)
    if method.name in POLAR_CURVE_METHODS:
        return "her course curve at the scoring wind"
    if method.name in CONSTRUCTED_METHODS:
        return "the mean, by distance, of her allowance on each leg in that leg's wind"
    if source == "own":
        return "her own rating"
    if of_tot and race.fleet.boats[index].own_rating_kind == "tot" and method.name == "tot":
        return "600 ÷ her own rating"
    if field is None:
        weights = wind_weights(method).items()
        return "her course allowances, weighted " + ", ".join(
            f"{weight * 100:.4g}% at {wind_kt:g} kt" for wind_kt, weight in weights
        )
    if source == "printed":
        return f"{field} as printed on her certificate"
    return f"the ToD that goes with {field}" if of_tot else f"{field}, derived from her polar"


def _correction(race: ScoredRace, index: int) -> Iterator[Step]:
    handicaps, elapsed_s = race.handicaps, race.fleet.elapsed_s[index]
    factor, allowance_s = handicaps.factor[index], handicaps.allowance_s[index]
    adjustment_s = race.fleet.corrected_adjustment_s[index]
    terms = [_n(elapsed_s)]
    rule: str | None = None
    if race.method.kind == "tot":
        terms, rule = [_n(factor), "×", *terms], "403.3"
    elif race.method.kind == "tod":
        yield from _allowance(race, index)
        terms = [*terms, _added(-allowance_s)] if factor else [_n(-allowance_s)]
        rule = "403.2" if factor else "402.10"
    if adjustment_s:
        terms.append(f"{_added(adjustment_s)} ({'penalty' if adjustment_s > 0 else 'redress'})")
    text = f"{' '.join(terms)} = " if len(terms) > 1 else ""
    unrounded = _n(factor * elapsed_s - allowance_s + adjustment_s)
    if unrounded != _n(race.corrected_s[index]):
        text += f"{unrounded}, which rounds to "
    yield Step("Corrected time", f"{text}{_time(race.corrected_s[index])}.", rule)


def _allowance(race: ScoredRace, index: int) -> Iterator[Step]:
    handicaps, distance_nm, scratch = race.handicaps, race.course.length_nm, race.handicaps.scratch
    if scratch is None or distance_nm is None:
        return
    her_tod, scratch_tod, where = _tods(race, index, scratch)
    name = race.fleet.boats[scratch].label(scratch)
    yield Step("Scratch boat", f"{name}, with {_n(scratch_tod)} s/NM{where}.")

    def over_the_course(tod: float) -> str:
        product = f"{_n(tod)} × {_n(distance_nm)} NM = {_n(tod * distance_nm, 3)}"
        return f"{product}, or {_n(round_half_up(tod * distance_nm))} s"

    allowance = f"{_n(handicaps.allowance_s[index])} s"
    if not handicaps.factor[index]:
        text = f"In her implied wind it would be {over_the_course(scratch_tod)}."
        yield Step("Scratch boat's time", text, "402.10")
    elif index == scratch:
        yield Step("Allowance", "She is the scratch boat, so she has none.", "403.2")
    elif race.method.name in ("tod", "triple_number") and race.method.rounding == "rule":
        text = f"({_n(her_tod)} − {_n(scratch_tod)}) × {_n(distance_nm)} NM = {allowance}."
        yield Step("Allowance", text, "403.2")
    else:
        yield Step(
            "Allowance",
            f"Hers: {over_the_course(her_tod)}. The scratch boat's: "
            f"{over_the_course(scratch_tod)}. The difference is {allowance}.",
            "403.2",
        )


def _tods(race: ScoredRace, index: int, scratch: int) -> tuple[float, float, str]:
    """Her ToD and the scratch boat's and, under rule 402.10, the wind they are read at."""
    handicaps = race.handicaps
    if not handicaps.ranks_by_wind or handicaps.curves is None:
        return _of(handicaps.tod, index), _of(handicaps.tod, scratch), ""
    wind_kt = _of(handicaps.read_at_kt, index)
    hers, scratchs = handicaps.curves.allowance(wind_kt, np.array([index, scratch])).tolist()
    return hers, scratchs, f" in {_n(wind_kt)} kt"


def _place(race: ScoredRace, index: int) -> Step:
    place = race.place[index]
    if math.isnan(place):
        return Step("Place", "She is disqualified and takes no place.")
    others = [other for other in np.flatnonzero(race.place == place).tolist() if other != index]
    tie = f", tied with {named(race.fleet, others)}" if others else ""
    by = "implied wind, highest first" if race.handicaps.ranks_by_wind else "corrected time"
    return Step("Place", f"{place:.0f} of {np.isfinite(race.place).sum()} by {by}{tie}.")


def _adjustment(seconds: float) -> str:
    return f"a penalty of {_n(seconds)} s" if seconds > 0 else f"redress of {_n(-seconds)} s"


def _added(seconds: float) -> str:
    return f"{'+' if seconds > 0 else '−'} {_n(abs(seconds))}"


def _of(values: Floats | None, index: int) -> float:
    return math.nan if values is None else float(values[index])


def _time(seconds: float) -> str:
    return f"{_n(seconds)} s ({format_duration(seconds)})"


def _n(value: float | Floats | None, decimals: int = 6) -> str:
    """A number without trailing zeros."""
    return f"{float(value or 0):z.{decimals}f}".rstrip("0").rstrip(".")
