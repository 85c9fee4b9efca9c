"""Order boats on equal series scores, and say which rule did it (RRS A8)."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import inf
from typing import Generic, Literal, NamedTuple, TypeVar

from scoring.messages import points as say
from scoring.rounding import figure_text
from scoring.series_rules import SeriesTies

BoatKey = TypeVar("BoatKey", bound=Hashable)
TieRule = Literal["A8.1", "A8.2", "tie"]

Units = int | Fraction | float
"""An exact score. The only float is `NO_SCORE`."""

NO_SCORE = inf
"""Stands for a race that is left out of her series score, and is worse than any score."""

_DEPTH = {"A8.1": 1, "A8.2": 2, "tie": 3}


@dataclass(frozen=True)
class TieBreak(Generic[BoatKey]):
    """How a boat was set apart from others on the same series score.

    Attributes:
        rule: "A8.1", "A8.2", or "tie" if it stands.
        against: the tied boat hardest to separate from her.
        explanation: the scores that were compared.
    """

    rule: TieRule
    against: BoatKey
    explanation: str


class Scores(NamedTuple):
    """One boat's scores, in units of a fraction of a point. Lower sorts first.

    Attributes:
        best_first: for A8.1, without discards; empty if that rule is not used.
        last_first: for A8.2, with discards; empty if that rule is not used.
    """

    best_first: Sequence[Units]
    last_first: Sequence[Units]


def break_tie(
    tied: Mapping[BoatKey, Scores],
    race_names: Sequence[str],
    units_per_point: int,
    ties: SeriesTies = "a8",
) -> list[tuple[int, BoatKey, TieBreak[BoatKey]]]:
    """Two or more tied boats in order, each with the number of them that rank ahead of her (A8).

    Args:
        tied: the boats on one series score.
        race_names: of the completed races, in the order sailed.
        units_per_point: negative where the highest wins, so that lower units are always better.
        ties: the series' rule, for the explanation.
    """
    order = sorted(tied, key=tied.__getitem__)
    ahead = {order[0]: 0}
    breaks: dict[BoatKey, TieBreak[BoatKey]] = {}
    for position, (better, worse) in enumerate(pairwise(order), start=1):
        ahead[worse] = ahead[better] if tied[better] == tied[worse] else position
        for boat, other in ((better, worse), (worse, better)):
            rule, explanation = _separate(
                tied[boat], tied[other], race_names, units_per_point, ties
            )
            if boat not in breaks or _DEPTH[rule] > _DEPTH[breaks[boat].rule]:
                breaks[boat] = TieBreak(rule, other, explanation)
    return [(ahead[boat], boat, breaks[boat]) for boat in order]


def _separate(
    hers: Scores, other: Scores, race_names: Sequence[str], units_per_point: int, ties: SeriesTies
) -> tuple[TieRule, str]:
    def text(units: Units) -> str:
        if isinstance(units, float):
            return say.series_no_score()
        return figure_text(Fraction(units, units_per_point))

    if hers == other:
        return "tie", say.series_tie_stands() if hers.last_first else say.series_tie_not_broken()
    if hers.best_first != other.best_first:
        shown = _first_difference(hers.best_first, other.best_first) + 1
        own, others = (list(map(text, each.best_first[:shown])) for each in (hers, other))
        wording = (
            say.series_tie_on_all_scores
            if ties == "a8_with_discards"
            else say.series_tie_on_best_scores
        )
        return "A8.1", wording(hers < other, own, others)
    back = _first_difference(hers.last_first, other.last_first)
    return "A8.2", say.series_tie_on_last_race(
        hers < other,
        race_names[-1 - back],
        text(hers.last_first[back]),
        text(other.last_first[back]),
    )


def _first_difference(hers: Sequence[Units], other: Sequence[Units]) -> int:
    pairs = enumerate(zip(hers, other, strict=False))
    return next((index for index, (a, b) in pairs if a != b), min(len(hers), len(other)))
