"""Each boat's race scores totalled to a series score, with her discards (RRS A2.1, 90.3(b))."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from scoring.messages import points as say
from scoring.points import BoatPoints
from scoring.points_systems import PERCENTAGES, most_helpful_discards
from scoring.rounding import figure_text
from scoring.series_rules import SeriesRules, SeriesTies
from scoring.tiebreak import NO_SCORE, Scores, Units


class Tally(NamedTuple):
    """One boat's series, in units that are lower for a better score.

    Attributes:
        total: her series score with nothing discarded.
        net: her series score.
        units: her score in each race.
        discarded: indexes into `units`.
        working: how a mean or a percentage arose.
    """

    total: int | Fraction
    net: int | Fraction
    units: Sequence[Units]
    discarded: set[int]
    working: str | None = None

    def scores(self, ties: SeriesTies) -> Scores:
        """What the series' rule for ties compares (A8)."""
        left_out = set() if ties == "a8_with_discards" else self.discarded
        counted = sorted(each for index, each in enumerate(self.units) if index not in left_out)
        if self.working:
            # In a quotient, boats count different numbers of races.
            counted += [NO_SCORE] * len(left_out)
        return Scores(
            [] if ties in ("last_race", "unbroken") else counted,
            [] if ties in ("best_scores", "unbroken") else self.units[::-1],
        )


def counts_in_quotient(score: BoatPoints, rules: SeriesRules) -> bool:
    """Whether a mean or a percentage takes the race: she started it, or was given redress."""
    return score.code == "RDG" or score.attended(rules.codes).started


def sum_tally(row: Sequence[BoatPoints], discards: int, scale: int) -> Tally | None:
    """A boat's scores added up; None if she has none, or one is pending.

    Args:
        row: her weighted score in each completed race.
        discards: how many she may discard.
        scale: the units in a point, which make every score whole; negative if the highest wins.
    """
    ratios = [score.points.as_integer_ratio() for score in row if score.points is not None]
    if not row or len(ratios) < len(row):
        return None
    units = [numerator * scale // denominator for numerator, denominator in ratios]
    discardable = [index for index, score in enumerate(row) if score.discardable]
    # The sort is stable, so of equal worst scores the earliest goes (A2.1).
    discarded = set(sorted(discardable, key=units.__getitem__, reverse=True)[:discards])
    total = sum(units)
    return Tally(total, total - sum(units[index] for index in discarded), units, discarded)


def quotient_tally(
    row: Sequence[BoatPoints], weights: Sequence[Fraction], discards: int, rules: SeriesRules
) -> Tally | None:
    """A boat's mean, or minus her percentage; None if no race counts for her, or one is pending.

    Args:
        row: her weighted score in each completed race.
        weights: of those races.
        discards: how many she may discard.
        rules: of a series whose points system is a mean or a percentage.
    """
    percent = rules.points_system in PERCENTAGES
    factor = -100 if percent else 1
    scores: dict[int, tuple[Fraction, Fraction]] = {}
    for index, (score, weight) in enumerate(zip(row, weights, strict=True)):
        if counts_in_quotient(score, rules):
            if score.points is None:
                return None
            scores[index] = factor * score.points, weight * (points_out_of(score) if percent else 1)
    if not scores:
        return None
    discardable = [index for index in scores if row[index].discardable]
    discarded = most_helpful_discards(scores, discardable, discards)

    def sums(without: set[int]) -> tuple[Fraction, Fraction]:
        tops, bottoms = zip(*(scores[index] for index in scores.keys() - without), strict=True)
        return sum(tops, Fraction(0)), sum(bottoms, Fraction(0))

    (all_points, all_out_of), (points, out_of) = sums(set()), sums(discarded)
    wording = say.series_score_as_percentage if percent else say.series_score_as_mean
    return Tally(
        total=all_points / all_out_of,
        net=points / out_of,
        units=[
            scores[index][0] / scores[index][1] if index in scores else NO_SCORE
            for index in range(len(row))
        ],
        discarded=discarded,
        working=wording(
            figure_text(points / factor), figure_text(out_of), figure_text(abs(points / out_of), 2)
        ),
    )


def points_out_of(score: BoatPoints) -> int:
    """The winner's points in the score's race. ValueError if it was not scored for a percentage."""
    if score.out_of is None:
        raise ValueError(say.series_score_lacks_out_of())
    return max(1, score.out_of)
