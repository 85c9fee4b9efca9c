"""Finding the scoring options that give an ORC Scorer file's own corrected times.

The file does not say which version wrote it, and the versions round differently.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product

from scoring import (
    Boat,
    BoatResult,
    Certificate,
    Course,
    Method,
    MethodName,
    Rounding,
    ScoringError,
    ScratchBoat,
    score_race,
)
from scoring.codes import UNPLACED
from scoring.method import POLAR_CURVE_METHODS
from service.formats.programs.orc_scorer import ScorerRace, ScorerResult

Options = tuple[Rounding, ScratchBoat]

_ROUNDINGS: tuple[Rounding, ...] = ("orc_scorer", "once")
_SCRATCH_BOATS: tuple[ScratchBoat, ...] = ("lowest_tod", "lowest_gph")
_OPTIONS: list[Options] = list(product(_ROUNDINGS, _SCRATCH_BOATS))  # Today's program is first.


@dataclass(frozen=True)
class Trial:
    """One start scored in one way.

    Attributes:
        penalties_s: By boat, the seconds that her `Penalty_ET` was taken for.
        results: By boat. There are none if the course is not enough for the method.
        agreeing: The boats whose corrected times are the file's.
    """

    method: Method
    penalties_s: Mapping[str, float]
    results: Mapping[str, BoatResult] = field(default_factory=dict)
    agreeing: frozenset[str] = frozenset()


def best_trials(
    starts: Sequence[ScorerRace], certificates: Mapping[str, Certificate]
) -> dict[str, Trial]:
    """By start. It leaves the options that suit the whole event only for more of its own times."""
    trials = {
        start.key: {options: _best(start, options, certificates) for options in _OPTIONS}
        for start in starts
        if start.method
    }
    ranked = sorted(
        _OPTIONS, key=lambda options: -sum(len(each[options].agreeing) for each in trials.values())
    )
    return {
        key: max((each[options] for options in ranked), key=lambda trial: len(trial.agreeing))
        for key, each in trials.items()
    }


def whole_s(seconds: float | None) -> int | None:
    return None if seconds is None else int(seconds + 0.5)


def _best(start: ScorerRace, options: Options, certificates: Mapping[str, Certificate]) -> Trial:
    trials = (
        _scored(start, Trial(_method(start, name, options), penalties_s), certificates)
        for name in _method_names(start)
        for penalties_s in _time_penalties(start.results)
    )
    return max(trials, key=lambda trial: len(trial.agreeing))


def _method_names(start: ScorerRace) -> list[MethodName]:
    """The one that the file states comes first. Its class's setting may have changed since."""
    names: list[MethodName] = [start.method] if start.method else []
    if start.method in POLAR_CURVE_METHODS:
        names.append("pcs_implied_wind" if start.method == "pcs" else "pcs")
        if Course(legs=start.legs).has_wind_speeds:
            names[:0] = ["constructed_tod", "constructed_tot"]
    return names


def _method(start: ScorerRace, name: MethodName, options: Options) -> Method:
    method = Method(name, rating_field=start.rating_field)
    if method.kind != "tod":
        return method
    rounding, scratch_boat = options
    # The rule's own rounding is once for a single number, and by each product for a polar.
    if rounding != ("once" if name == "tod" else "orc_scorer"):
        method = replace(method, rounding=rounding)
    if name in POLAR_CURVE_METHODS:
        method = replace(method, scoring_wind_from="placed")
    return replace(method, scratch_boat=scratch_boat)


def _time_penalties(results: Sequence[ScorerResult]) -> Iterator[dict[str, float]]:
    """As seconds and, if there are any, as percentages of the elapsed time."""
    given = [(each, each.time_penalty) for each in results if each.time_penalty and each.elapsed_s]
    yield {each.boat_key: amount for each, amount in given}
    if given and all(amount <= 100 for _, amount in given):
        shares = {each.boat_key: amount * (each.elapsed_s or 0) / 100 for each, amount in given}
        yield {key: round(seconds, 3) for key, seconds in shares.items()}
        yield {key: whole_s(seconds) or 0 for key, seconds in shares.items()}


def _scored(start: ScorerRace, trial: Trial, certificates: Mapping[str, Certificate]) -> Trial:
    boats = [
        Boat(
            certificate=certificates.get(each.boat_key),
            rating=each.rating,
            elapsed_s=each.elapsed_s,
            code=each.code if each.code in UNPLACED else None if has_place(each) else "DNF",
            elapsed_adjustment_s=trial.penalties_s.get(each.boat_key, 0),
        )
        for each in start.results
    ]
    course = Course(start.distance_nm, start.course_model, start.legs)
    try:
        scored = score_race(boats, course, trial.method, strict=False).boats if boats else ()
    except ScoringError:
        return trial
    results = {each.boat_key: ours for each, ours in zip(start.results, scored, strict=True)}
    agreeing = frozenset(
        each.boat_key
        for each in start.results
        if each.corrected_s and whole_s(each.corrected_s) == results[each.boat_key].corrected_s
    )
    return replace(trial, results=results, agreeing=agreeing)


def has_place(result: ScorerResult) -> bool:
    """A boat with redress has one only if the file corrected her time."""
    if result.elapsed_s is None or result.unknown_code or result.code in UNPLACED:
        return False
    return result.code != "RDG" or result.corrected_s is not None
