"""One race's places, codes and decisions turned into exact points (RRS A4 to A7, A9, 44.3)."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import floor
from typing import Any, Generic, NamedTuple, Self, TypeVar

from scoring import codes
from scoring.boat_finish import (
    BoatFinish,
    attendance,
    has_finished,
    recorded_codes,
    sailed_course,
    settle_code,
)
from scoring.code_scores import Attendance, CodeBook, count_boats
from scoring.decisions import (
    NO_DEFAULT_AMOUNT,
    Average,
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
from scoring.race_scale import RaceScale, Score, count_plus
from scoring.rounding import Figure, as_fraction, figure_text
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


class _PointsTuple(NamedTuple):
    points: Fraction | None
    code: str | None = None
    discardable: bool = True
    working: str = ""
    codes: tuple[str, ...] = ()
    average: RedressForm | Average | None = None


class BoatPoints(_PointsTuple):
    """One boat's score in one race. It unpacks into its first six attributes, as in release 1.0.

    Attributes:
        points: in the series' points system. None while pending; `working` then says why.
        code: the one to print; `codes` has all that were recorded for her.
        discardable: false for a DNE (90.3(b)), or as the sailing instructions say.
        working: how the points arose.
        average: the races to average for her redress or duty, which the series must supply.
        attendance: the counts that she is in, only where her `code` does not tell, as when a
            boat that never came is given redress.
        out_of: the winner's points, where the series score is a percentage of them.
    """

    attendance: Attendance | None = None
    out_of: int | None = None

    def __new__(
        cls,
        *figures: Any,
        attendance: Attendance | None = None,
        out_of: int | None = None,
        **named: Any,
    ) -> Self:
        self = super().__new__(cls, *figures, **named)
        if attendance is not None or out_of is not None:
            self.attendance, self.out_of = attendance, out_of
        return self

    def _replace(self, **changes: Any) -> Self:
        return type(self)(**self._asdict() | vars(self) | changes)

    def attended(self, book: CodeBook) -> Attendance:
        """Whether she came, started and finished, by the series' codes (`SeriesRules.codes`)."""
        return self.attendance or book.attendance(self.code)


@dataclass(frozen=True)
class RacePoints(Generic[BoatKey]):
    """A race's scores.

    Attributes:
        boats: in the order given.
        completed: a boat sailed the course, so the race counts (90.3(a)).
        dnf_points: the score for DNF; where the highest wins, its place.
        dnc_points: the score for DNC.
    """

    boats: dict[BoatKey, BoatPoints]
    completed: bool
    dnf_points: int | Fraction
    dnc_points: int | Fraction


def race_points(
    boats: Mapping[BoatKey, BoatFinish],
    rules: SeriesRules,
    entries: int | None = None,
    *,
    codes_as_decisions: bool = False,
) -> RacePoints[BoatKey]:
    """Score one race of one series (A4 to A7, A9, 44.3(c)).

    Args:
        boats: each boat's place, code and decisions.
        rules: the series' rules.
        entries: the series' number of entries, from `scoring.series.count_entries`. By default
            this race is taken for the whole series.
        codes_as_decisions: a code scores the same on the sheet and as a decision. She then has
            finished only if she has a place or is marked `finished`, and a DSQ on the sheet
            overrides redress. If false, as in release 1.0, a boat that has no code on the sheet
            and loses her place by a decision is taken to have finished.

    Raises:
        ValueError: a code or decision cannot be scored, or there are more boats than entries.
    """
    book = rules.codes
    read = {
        key: settle_code(boat, book, codes_as_decisions=codes_as_decisions)
        for key, boat in boats.items()
    }
    counts = count_boats((attendance(boat, out, book) for boat, out in read.values()), len(boats))
    if entries is None:
        entries = counts["came" if rules.count_entries == "raced" else "entries"]
    elif entries < len(boats) and rules.count_entries == "all":
        raise ValueError(more_boats_than_entries(len(boats), entries))
    scale = RaceScale(rules, counts | {"entries": entries})
    places = _places(list(read.values()), scale)
    scale.tle = _tle(list(read.values()), scale, places)
    return RacePoints(
        boats={key: _boat_points(boat, out, scale, places) for key, (boat, out) in read.items()},
        completed=_is_completed(list(read.values()), rules),
        dnf_points=_whole(scale.dnf_points),
        dnc_points=_whole(absent_points(scale).points or Fraction(0)),
    )


def absent_points(scale: RaceScale) -> BoatPoints:
    """The score of a boat of the series that is not in a race: DNC (A2.2)."""
    return _boat_points(BoatFinish(code="DNC"), "DNC", scale, {})


def _whole(points: Fraction) -> int | Fraction:
    return points.numerator if points.denominator == 1 else points


_Settled = Sequence[tuple[BoatFinish, str | None]]


def _is_completed(read: _Settled, rules: SeriesRules) -> bool:
    if rules.race_counts_if == "finished":
        return any(sailed_course(boat, rules.codes) for boat, _ in read)
    return any(rules.race_counts_if == "held" or out != "DNC" for _, out in read)


def _places(read: _Settled, scale: RaceScale) -> dict[int, Score]:
    """The low points for each place given, once boats have moved up (A6.1)."""
    placed = Counter(boat.place for boat, out in read if boat.place is not None and not out)
    vacated = sorted(boat.place for boat, out in read if boat.place is not None and out)
    scores = {}
    for place, tied in placed.items():
        moved_up = place - bisect_left(vacated, place)
        scores[place] = _place_points(moved_up, tied)
        scale.share(moved_up, tied)
    return scores


@lru_cache(maxsize=4096)
def _place_points(place: int, tied: int) -> Score:
    """A4, and A7 for boats that tie."""
    if place < 1:
        raise ValueError(place_below_first(place))
    if tied == 1:
        return Score(Fraction(place), say.points_for_place(place))
    points = place + Fraction(tied - 1, 2)
    return Score(points, say.points_for_shared_places(place, place + tied - 1, figure_text(points)))


def _tle(read: _Settled, scale: RaceScale, places: Mapping[int, Score]) -> Score | None:
    """The score for TLE, or None where it is that for DNF."""
    rules = scale.rules
    late = {code for code in rules.codes.unplaced if rules.codes[code].source == "TLE"}
    if rules.tle_basis == "dnf" or not any(out in late for _, out in read):
        return None
    finishers = [
        boat.place is not None and not out
        for boat, out in read
        if has_finished(boat) and (not out or (rules.tle_counts_disqualified and out not in late))
    ]
    if rules.tle_basis == "finishers":
        score = count_plus("finishers", len(finishers), rules.tle_plus)
    else:
        last = Fraction(places[max(places)].points or 0 if places else 0) + finishers.count(False)
        points = last + rules.tle_plus
        working = say.points_after_last_finisher(
            figure_text(last), rules.tle_plus, figure_text(points)
        )
        score = Score(points, working)
    return score if finishers and (score.points or 0) <= scale.dnf_points else None


def _boat_points(
    boat: BoatFinish, out: str | None, scale: RaceScale, places: Mapping[int, Score]
) -> BoatPoints:
    if boat.place is not None and boat.code is None and not boat.decisions:
        placed = scale.in_system(places[boat.place])
        return BoatPoints(placed.points, working=placed.working, out_of=scale.out_of)
    book = scale.rules.codes
    attended = attendance(boat, out, book)
    redress = redress_in_force(boat.decisions)
    if redress and redress.seconds is not None and out and boat.redress_place is None:
        redress = None  # She has no time to take the seconds from.
    score, code = _actual_score(boat, out, attended, scale, places), out
    average: Average | None = _average_of(out, book)
    if redress:
        # One figure is supplied for a boat, so the average of her duty cannot be compared.
        actual = score._replace(points=None) if average else score
        score = _redress_score(boat, redress, actual, scale)
        code, average = codes.REDRESS, redress.average
    elif boat.code == codes.REDRESS and not out:
        code, average = codes.REDRESS, _average_of(codes.REDRESS, book)
        score = Score(None, say.points_await_redress())
        if book[code].score or book[code].source != code:
            score = scale.for_code(code, boat.redress_points)
    elif any(decision.code == codes.REDRESS for decision in boat.decisions):
        score = score._replace(working=say.points_without_redress(score.working))
    if code in (None, "TLE", codes.REDRESS) and (penalties := _penalties(boat, book)):
        score, code = _with_penalties(score, penalties, scale), code or penalties[-1].code
    score = scale.in_system(score)
    return BoatPoints(
        points=score.points,
        code=code,
        discardable=code is None or book[code].discardable,
        working=score.working,
        codes=tuple(recorded_codes(boat)),
        average=average,
        attendance=None if attended == book.attendance(code) else attended,
        out_of=scale.out_of,
    )


def _average_of(code: str | None, book: CodeBook) -> Average | None:
    given = book[code].score if code else None
    return given.average if given else None


def _penalties(boat: BoatFinish, book: CodeBook) -> list[Decision]:
    """A sheet's DPI or STP and a decision of that code are one penalty; other codes make two."""
    decided = [decision for decision in boat.decisions if decision.code in book.penalties]
    sized = boat.code in NO_DEFAULT_AMOUNT and any(each.code == boat.code for each in decided)
    return [Decision(boat.code), *decided] if boat.code in book.penalties and not sized else decided


def _actual_score(
    boat: BoatFinish,
    out: str | None,
    attended: Attendance,
    scale: RaceScale,
    places: Mapping[int, Score],
) -> Score:
    """Her score before redress and penalties."""
    if out in ("DSQ", "DNE") and not attended.came and scale.rules.codes[out].attendance.came:
        absent = scale.bare("DNC")
        return absent._replace(working=say.points_for_code(out, absent.working))
    if out:
        return scale.for_code(out, boat.redress_points)
    if boat.place is not None:
        return places[boat.place]
    return Score(None, say.points_lack_rating() if boat.unscored else say.points_lack_place())


def _redress_score(boat: BoatFinish, redress: Decision, actual: Score, scale: RaceScale) -> Score:
    given: Figure | None
    if redress.average:
        named = isinstance(redress.average, tuple)
        given, form = boat.redress_points, "named_races" if named else str(redress.average)
    elif redress.seconds is not None:
        given, form = boat.redress_place, "seconds"
    elif redress.place is not None:
        given, form = redress.place, "position"
    else:
        given, form = redress.points, "points"
    credit_s = figure_text(time_redress_s(boat.decisions))
    if given is None:
        return Score(None, say.points_as_redress(form, credit_s, None))
    working = say.points_as_redress(form, credit_s, figure_text(given))
    score = Score(as_fraction(given), working, is_place=form in ("seconds", "position"))
    if redress.no_worse_than_finish and actual.points is not None:
        own, redressed = (scale.in_system(each).points or 0 for each in (actual, score))
        if own > redressed if scale.highest_wins else own < redressed:
            kept = say.points_better_than_redress(working, figure_text(actual.points))
            return actual._replace(working=kept)
    return score


def _with_penalties(score: Score, penalties: Sequence[Decision], scale: RaceScale) -> Score:
    """44.3(c): each is worked from the DNF score and rounded; their sum is capped once."""
    if score.points is None:
        return score
    working = score.working
    if seconds := time_penalty_s(penalties):
        working = say.points_with_time_penalty(working, figure_text(seconds))
    terms = [scale.penalty(penalty) for penalty in penalties if penalty.seconds is None]
    if not terms:
        return score._replace(working=working)
    added = Fraction(0)
    for term in terms:
        if term.points is None:
            return term
        added += term.points
    if scale.highest_wins and not score.is_place:
        left = max(Fraction(0), score.points - added)
        working = say.points_less_penalties(
            working, [term.working for term in terms], figure_text(left)
        )
        return Score(left, working, is_place=False)
    total, cap = score.points + added, max(scale.dnf_points, score.points)
    stated = [given for each in penalties if (given := scale.rules.codes[each.code].score)]
    if any(given.capped is False for given in stated):
        cap = total
    working = say.points_with_penalties(
        None if code_of(working) == "points_for_place" else working,
        figure_text(score.points),
        [term.working for term in terms],
        figure_text(total),
        figure_text(cap) if total > cap else None,
    )
    total = min(total, cap)
    if total.denominator > 1 and any(given.round_down for given in stated):
        return Score(Fraction(floor(total)), say.points_rounded_down(working, floor(total)))
    return Score(total, working)
