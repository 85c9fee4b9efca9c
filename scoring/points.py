"""One race's places, codes and decisions turned into exact low points (RRS A4 to A7, A9, 44.3)."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from scoring import codes
from scoring.boat_finish import (
    BoatFinish,
    has_finished,
    recorded_codes,
    sailed_course,
    settle_code,
    stayed_away,
)
from scoring.decisions import (
    AVERAGED,
    NO_DEFAULT_AMOUNT,
    Decision,
    DecisionError,
    RedressForm,
    check_decision,
    redress_in_force,
    takes_out_of_places,
    time_penalty_s,
    time_redress_s,
)
from scoring.messages import points as say
from scoring.messages.series_rules import more_boats_than_entries, place_below_first
from scoring.rounding import Figure, as_fraction, figure_text, round_fraction
from scoring.series_rules import SeriesRules, SeriesRulesError
from vpp.message import code_of

__all__ = [
    "BoatFinish",
    "BoatPoints",
    "Decision",
    "DecisionError",
    "RacePoints",
    "SeriesRules",
    "SeriesRulesError",
    "check_decision",
    "race_points",
    "takes_out_of_places",
    "time_penalty_s",
    "time_redress_s",
]

BoatKey = TypeVar("BoatKey", bound=Hashable)

_FIXED_PERCENT = {"ZFP": 20, "PRP": 30}  # Rule 30.2; Appendix T.


class BoatPoints(NamedTuple):
    """One boat's score in one race.

    Attributes:
        points: None while pending; `working` then says what is missing.
        code: the one to print; `codes` has all that were recorded for her.
        average: the form of her redress, if it is an average that the series must supply.
    """

    points: Fraction | None
    code: str | None = None
    discardable: bool = True
    working: str = ""
    codes: tuple[str, ...] = ()
    average: RedressForm | None = None


@dataclass(frozen=True)
class RacePoints(Generic[BoatKey]):
    """A race's scores, in the order given. It is `completed` if a boat sailed it (90.3(a))."""

    boats: dict[BoatKey, BoatPoints]
    completed: bool
    dnf_points: int
    dnc_points: int


class _Score(NamedTuple):
    points: Fraction | None
    working: str


@dataclass(frozen=True)
class _Fleet:
    """The figures that the whole fleet sets for each boat's score."""

    rules: SeriesRules
    dnc: _Score
    dnf: _Score
    tle: _Score
    dnf_points: int
    by_place: Mapping[int, BoatPoints]


def race_points(
    boats: Mapping[BoatKey, BoatFinish], rules: SeriesRules, entries: int | None = None
) -> RacePoints[BoatKey]:
    """Score one race of one class. `entries` is the series' N, by default the boats given."""
    entries = len(boats) if entries is None else entries
    if entries < len(boats):
        raise ValueError(more_boats_than_entries(len(boats), entries))
    read = {key: settle_code(boat) for key, boat in boats.items()}
    fleet = _fleet(list(read.values()), rules, entries)
    return RacePoints(
        boats={key: _boat_points(boat, out, fleet) for key, (boat, out) in read.items()},
        completed=any(sailed_course(boat) for boat, _ in read.values()),
        dnf_points=fleet.dnf_points,
        dnc_points=entries + 1,
    )


def _fleet(
    read: Sequence[tuple[BoatFinish, str | None]], rules: SeriesRules, entries: int
) -> _Fleet:
    dnc = _count_plus("entries", entries, 1)
    dnf, dnf_points = dnc, entries + 1
    if rules.penalty_basis == "starting_area":
        came = sum(not stayed_away(boat, out) for boat, out in read)
        dnf_points = came + 1
        dnf = _count_plus("came", came, 1)
    placed = Counter(boat.place for boat, out in read if boat.place is not None and not out)
    vacated = sorted(boat.place for boat, out in read if boat.place is not None and out)
    by_place = {
        place: _place_points(place - bisect_left(vacated, place), tied)
        for place, tied in placed.items()
    }
    last = by_place[max(by_place)].points if by_place else None
    return _Fleet(rules, dnc, dnf, _tle(read, rules, last, dnf_points) or dnf, dnf_points, by_place)


def _count_plus(basis: str, count: int, plus: Figure) -> _Score:
    points = count + as_fraction(plus)
    return _Score(
        points, say.points_from_count(basis, count, figure_text(plus), figure_text(points))
    )


@lru_cache(maxsize=4096)
def _place_points(place: int, tied: int) -> BoatPoints:
    """A4, and A7 for boats that tie."""
    if place < 1:
        raise ValueError(place_below_first(place))
    if tied == 1:
        return BoatPoints(Fraction(place), working=say.points_for_place(place))
    points = place + Fraction(tied - 1, 2)
    shared = say.points_for_shared_places(place, place + tied - 1, figure_text(points))
    return BoatPoints(points, working=shared)


def _tle(
    read: Sequence[tuple[BoatFinish, str | None]],
    rules: SeriesRules,
    last_points: Fraction | None,
    dnf_points: int,
) -> _Score | None:
    """The score for TLE, or None where it is that for DNF."""
    if rules.tle_basis == "dnf" or not any(out == "TLE" for _, out in read):
        return None
    finishers = [
        boat.place is not None and not out
        for boat, out in read
        if has_finished(boat) and (not out or (rules.tle_counts_disqualified and out != "TLE"))
    ]
    if rules.tle_basis == "finishers":
        score = _count_plus("finishers", len(finishers), rules.tle_plus)
    else:
        last = (last_points or Fraction(0)) + finishers.count(False)
        points = last + rules.tle_plus
        working = say.points_after_last_finisher(
            figure_text(last), rules.tle_plus, figure_text(points)
        )
        score = _Score(points, working)
    return score if finishers and (score.points or 0) <= dnf_points else None


def _boat_points(boat: BoatFinish, out: str | None, fleet: _Fleet) -> BoatPoints:
    if boat.place is not None and boat.code is None and not boat.decisions:
        return fleet.by_place[boat.place]
    redress = redress_in_force(boat.decisions)
    penalties = [decision for decision in boat.decisions if decision.code in codes.PENALTIES]
    if boat.code in codes.PENALTIES and not _awaits_only_its_size(boat.code, penalties):
        penalties.insert(0, Decision(boat.code))
    score, code = _actual_score(boat, out, fleet), out
    if redress and redress.seconds is not None and out and boat.redress_place is None:
        redress = None  # She has no time to take the seconds from.
    if redress:
        score, code = _redress_score(boat, redress, score), codes.REDRESS
    elif boat.code == codes.REDRESS and not out:
        score, code = _Score(None, say.points_await_redress()), codes.REDRESS
    elif any(decision.code == codes.REDRESS for decision in boat.decisions):
        score = _Score(score.points, say.points_without_redress(score.working))
    if penalties and code in (None, "TLE", codes.REDRESS):
        score, code = _with_penalties(score, penalties, fleet), code or penalties[-1].code
    return BoatPoints(
        points=score.points,
        code=code,
        discardable=code not in codes.NOT_DISCARDABLE,
        working=score.working,
        codes=tuple(recorded_codes(boat)),
        average=redress.redress if redress and redress.redress in AVERAGED else None,
    )


def _awaits_only_its_size(code: str, penalties: Sequence[Decision]) -> bool:
    """A sheet's DPI or STP and a decision of that code are one penalty, not two."""
    return code in NO_DEFAULT_AMOUNT and any(penalty.code == code for penalty in penalties)


def _actual_score(boat: BoatFinish, out: str | None, fleet: _Fleet) -> _Score:
    """Her score before redress and penalties."""
    if out:
        score = fleet.dnc if stayed_away(boat, out) else fleet.tle if out == "TLE" else fleet.dnf
        return _Score(score.points, say.points_for_code(out, score.working))
    if boat.place is not None:
        placed = fleet.by_place[boat.place]
        return _Score(placed.points, placed.working)
    return _Score(None, say.points_lack_rating() if boat.unscored else say.points_lack_place())


def _redress_score(boat: BoatFinish, redress: Decision, actual: _Score) -> _Score:
    given: Figure | None
    if redress.redress in AVERAGED:
        given, form = boat.redress_points, str(redress.redress)
    elif redress.seconds is not None:
        given, form = boat.redress_place, "seconds"
    elif redress.place is not None:
        given, form = redress.place, "position"
    else:
        given, form = redress.points, "points"
    credit_s = figure_text(time_redress_s(boat.decisions))
    if given is None:
        return _Score(None, say.points_as_redress(form, credit_s, None))
    points, working = as_fraction(given), say.points_as_redress(form, credit_s, figure_text(given))
    if redress.no_worse_than_finish and actual.points is not None and actual.points < points:
        return _Score(
            actual.points, say.points_better_than_redress(working, figure_text(actual.points))
        )
    return _Score(points, working)


def _with_penalties(score: _Score, penalties: Sequence[Decision], fleet: _Fleet) -> _Score:
    """44.3(c): each is worked from the DNF score and rounded; their sum is capped once."""
    if score.points is None:
        return score
    working = score.working
    if seconds := time_penalty_s(penalties):
        working = say.points_with_time_penalty(working, figure_text(seconds))
    terms = [_penalty(penalty, fleet) for penalty in penalties if penalty.seconds is None]
    if not terms:
        return _Score(score.points, working)
    total = score.points
    for term in terms:
        if term.points is None:
            return term
        total += term.points
    cap = max(Fraction(fleet.dnf_points), score.points)
    working = say.points_with_penalties(
        None if code_of(working) == "points_for_place" else working,
        figure_text(score.points),
        [term.working for term in terms],
        figure_text(total),
        figure_text(cap) if total > cap else None,
    )
    return _Score(min(total, cap), working)


def _penalty(penalty: Decision, fleet: _Fleet) -> _Score:
    percent, points = penalty.percent, penalty.points
    if percent is None and points is None:
        if penalty.code in NO_DEFAULT_AMOUNT:
            return _Score(None, say.points_await_penalty(penalty.code))
        percent = _FIXED_PERCENT.get(penalty.code, fleet.rules.penalty_percent)
        points = fleet.rules.penalty_points if penalty.code == "SCP" else None
    if points is not None:
        return _Score(as_fraction(points), figure_text(points))
    share = as_fraction(percent or 0) * fleet.dnf_points / 100
    rounded = round_fraction(share, 0 if penalty.whole_points else 1)
    shown = None if rounded == share else figure_text(rounded)
    return _Score(
        rounded,
        say.points_penalty_share(figure_text(percent or 0), figure_text(fleet.dnf_points), shown),
    )
