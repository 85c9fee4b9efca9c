"""What a place, a code or a penalty is worth in one race, given the size of its fleet."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from scoring.code_scores import CodeScore, Count
from scoring.decisions import NO_DEFAULT_AMOUNT, Decision
from scoring.messages import points as say
from scoring.points_systems import HIGHEST_WINS, PERCENTAGES, high_points, winners_points
from scoring.rounding import Figure, as_fraction, figure_text, round_fraction
from scoring.series_rules import SeriesRules

_FIXED_PERCENT = {"ZFP": 20, "PRP": 30}  # Rule 30.2; Appendix T.


class Score(NamedTuple):
    """Points, or None while pending, and how they arose.

    Attributes:
        is_place: they are low points, which a system where the highest wins must still convert.
    """

    points: Fraction | None
    working: str
    is_place: bool = True


class RaceScale:
    """The scores that one race offers under a series' rules.

    Args:
        rules: the series' rules.
        counts: the series' entries, and the boats that came, started and finished.

    Attributes:
        dnf_points: the DNF score, on which penalties are worked and capped (44.3(c)).
        out_of: the winner's points, where the series score is a percentage of them.
        tle: the score for TLE, where it is not that for DNF. The caller sets it.
    """

    def __init__(self, rules: SeriesRules, counts: Mapping[Count, int]) -> None:
        self.rules, self.counts = rules, counts
        self.highest_wins = rules.points_system in HIGHEST_WINS
        self.tle: Score | None = None
        self._coded: dict[tuple[str, Figure | None], Score] = {}
        self._ties: dict[Fraction, Fraction] = {}
        self.dnf_points = Fraction(counts["starters"] + 1)
        if not self.highest_wins:
            self.dnf_points = self.bare("DNF").points or Fraction(0)
        most = winners_points(rules.points_system, counts["starters"])
        self.out_of = most if rules.points_system in PERCENTAGES else None

    def for_code(self, code: str, average: Figure | None = None) -> Score:
        """The score for a code that replaces a place. `average` is hers, if the code takes one."""
        if (code, average) not in self._coded:
            source, score = self.rules.codes[code].source, self.bare(code, average)
            working = say.points_for_code(code, score.working)
            if source != code:
                working = say.points_like_code(code, source, score.working)
            self._coded[code, average] = score._replace(working=working)
        return self._coded[code, average]

    def bare(self, code: str, average: Figure | None = None) -> Score:
        """As `for_code`, with a working that does not name the code."""
        rule = self.rules.codes[code]
        return self._stated(rule.score, average) if rule.score else self._usual(rule.source)

    def _stated(self, given: CodeScore, average: Figure | None) -> Score:
        if given.basis:
            plus = 1 if given.plus is None else given.plus
            return count_plus(given.basis, self.counts[given.basis], plus)
        if given.by_hand:
            return Score(None, say.points_await_hand(), is_place=False)
        if given.average:
            points = None if average is None else as_fraction(average)
            text = None if points is None else figure_text(points)
            return Score(points, say.points_as_average(given.average, text), is_place=False)
        points = as_fraction(given.points or 0)
        return Score(points, say.points_fixed(figure_text(points)), is_place=False)

    def _usual(self, code: str) -> Score:
        """A5.2 and A5.3, or their like where the highest wins."""
        if code == "TLE" and self.rules.codes["DNF"].source != code:
            return self.tle or self.bare("DNF")
        basis: Count = "entries"
        if self.highest_wins:
            if not self.rules.codes[code].attendance.started:
                return Score(Fraction(0), say.points_for_race_missed(), is_place=False)
            basis = "starters"
        elif code != "DNC" and self.rules.penalty_basis == "starting_area":
            basis = "came"
        return count_plus(basis, self.counts[basis], 1)

    def penalty(self, decision: Decision) -> Score:
        """The points that a penalty adds: its own amount, or else that of its code (44.3(c))."""
        given = self._amount(decision)
        if given is None:
            return Score(None, say.points_await_penalty(decision.code))
        if given.penalty_points is not None:
            return Score(as_fraction(given.penalty_points), figure_text(given.penalty_points))
        percent = as_fraction(given.penalty_percent or 0)
        base = self.counts[given.percent_of] if given.percent_of else self.dnf_points
        share = percent * base / 100
        rounded = round_fraction(share, 0 if given.whole_points else 1)
        shown = None if rounded == share else figure_text(rounded)
        return Score(
            rounded, say.points_penalty_share(figure_text(percent), figure_text(base), shown)
        )

    def _amount(self, decision: Decision) -> CodeScore | None:
        if decision.points is not None:
            return CodeScore(penalty_points=decision.points)
        if decision.percent is not None:
            return CodeScore(penalty_percent=decision.percent, whole_points=decision.whole_points)
        rule = self.rules.codes[decision.code]
        if rule.score or rule.source in NO_DEFAULT_AMOUNT:
            return rule.score
        if rule.source == "SCP" and self.rules.penalty_points is not None:
            return CodeScore(penalty_points=self.rules.penalty_points)
        return CodeScore(
            penalty_percent=_FIXED_PERCENT.get(rule.source, self.rules.penalty_percent)
        )

    def share(self, place: int, tied: int) -> None:
        """Note that boats tie at a place: they share the points, which need not be linear (A7)."""
        if self.highest_wins and tied > 1:
            shared = sum(self._earned(Fraction(each)) for each in range(place, place + tied))
            self._ties[place + Fraction(tied - 1, 2)] = Fraction(shared) / tied

    def in_system(self, score: Score) -> Score:
        """The score in the series' points system."""
        if not (self.highest_wins and score.is_place) or score.points is None:
            return score
        points = self._ties.get(score.points) or self._earned(score.points)
        working = say.points_earned(
            score.working, self.counts["starters"], figure_text(points), self.out_of
        )
        return Score(points, working, is_place=False)

    def _earned(self, place: Fraction) -> Fraction:
        return high_points(self.rules.points_system, place, self.counts["starters"])


def count_plus(basis: Count, count: int, plus: Figure) -> Score:
    """The score of so many more points than one of a race's counts."""
    points = count + as_fraction(plus)
    return Score(
        points, say.points_from_count(basis, count, figure_text(plus), figure_text(points))
    )
