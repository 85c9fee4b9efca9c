"""The points systems: what a place earns in a race, and which races a mean or percentage keeps."""

from collections.abc import Collection, Mapping
from fractions import Fraction
from math import floor
from typing import Literal

PointsSystem = Literal["low_point", "average", "high_point", "high_point_percent", "cox_sprague"]

HIGHEST_WINS = frozenset({"high_point", "high_point_percent", "cox_sprague"})
"""In these a place is turned into points, and a boat that does not finish takes starters + 1."""

PERCENTAGES = frozenset({"high_point_percent", "cox_sprague"})
"""The series score is her points as a percentage of those that she could have won."""

RATIOS = PERCENTAGES | {"average"}
"""The series score is a quotient, which leaves out the races that she did not start."""

# Cox-Sprague: the winner's points with 2 to 20 starters, and what places 1 to 13 lose of them.
_FIRST = (10, 31, 43, 52, 60, 66, 72, 76, 80, 84, 87, 90, 92, 94, 96, 97, 98, 99, 100)
_DROP = (0, 6, 10, 14, 17, 20, 22, 24, 26, 28, 30, 32, 34)


def winners_points(system: PointsSystem, starters: int) -> int:
    """What first place earns under a system of `HIGHEST_WINS`.

    The Cox-Sprague table begins at two starters, so a lone starter is scored as one of two.
    """
    return _FIRST[min(max(starters, 2), 20) - 2] if system == "cox_sprague" else starters


def high_points(system: PointsSystem, place: Fraction, starters: int) -> Fraction:
    """What a place earns under a system of `HIGHEST_WINS`; never less than 0.

    Args:
        system: the series' points system.
        place: from 1. One between two places, as a penalty leaves it, earns in proportion.
        starters: the boats that started the race.
    """
    lost = place - 1
    if system == "cox_sprague":
        whole = max(1, floor(place))
        lost = _drop(whole) + (place - whole) * (_drop(whole + 1) - _drop(whole))
    return max(Fraction(0), winners_points(system, starters) - lost)


def _drop(place: int) -> int:
    return _DROP[min(place, len(_DROP)) - 1] + max(0, place - len(_DROP))


def most_helpful_discards(
    scores: Mapping[int, tuple[Fraction, Fraction]], discardable: Collection[int], most: int
) -> set[int]:
    """The races whose removal makes the sum of numerators over that of denominators lowest.

    Args:
        scores: by race, a numerator and a positive denominator. There is at least one.
        discardable: the races that may go, earliest first; of equals the earliest goes (A2.1).
        most: how many may go. One race always stays, and none goes whose removal would hurt.
    """

    def quotient(without: set[int]) -> Fraction:
        kept = [score for race, score in scores.items() if race not in without]
        return sum((top for top, _ in kept), Fraction(0)) / sum(bottom for _, bottom in kept)

    # Dinkelbach's method: drop what lies furthest above the quotient, until it stops falling.
    best = quotient(set())
    while True:
        excess = {race: scores[race][0] - best * scores[race][1] for race in discardable}
        worst = sorted(excess, key=excess.__getitem__, reverse=True)[: min(most, len(scores) - 1)]
        discarded = {race for race in worst if excess[race] >= 0}
        if (improved := quotient(discarded)) == best:
            return discarded
        best = improved
