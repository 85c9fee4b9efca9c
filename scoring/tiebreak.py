"""Order boats on equal series scores, and say which rule did it (RRS A8)."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Generic, Literal, NamedTuple, TypeVar

from scoring.messages import points as say
from scoring.rounding import figure_text

BoatKey = TypeVar("BoatKey", bound=Hashable)
TieRule = Literal["A8.1", "A8.2", "tie"]

_DEPTH = {"A8.1": 1, "A8.2": 2, "tie": 3}


@dataclass(frozen=True)
class TieBreak(Generic[BoatKey]):
    """The rule that set her apart from `against`, the tied boat hardest to separate from her."""

    rule: TieRule
    against: BoatKey
    explanation: str


class Scores(NamedTuple):
    """One boat's scores, in whole units of a fraction of a point. Lower sorts first under A8."""

    best_first: list[int]  # Without discards.
    last_first: list[int]  # With them.


def break_tie(
    tied: Mapping[BoatKey, Scores], race_names: Sequence[str], units_per_point: int
) -> list[tuple[int, BoatKey, TieBreak[BoatKey]]]:
    """Two or more tied boats in order, each with the number of them that rank ahead of her."""
    order = sorted(tied, key=tied.__getitem__)
    ahead = {order[0]: 0}
    breaks: dict[BoatKey, TieBreak[BoatKey]] = {}
    for position, (better, worse) in enumerate(pairwise(order), start=1):
        ahead[worse] = ahead[better] if tied[better] == tied[worse] else position
        for boat, other in ((better, worse), (worse, better)):
            rule, explanation = _separate(tied[boat], tied[other], race_names, units_per_point)
            if boat not in breaks or _DEPTH[rule] > _DEPTH[breaks[boat].rule]:
                breaks[boat] = TieBreak(rule, other, explanation)
    return [(ahead[boat], boat, breaks[boat]) for boat in order]


def _separate(
    hers: Scores, other: Scores, race_names: Sequence[str], units_per_point: int
) -> tuple[TieRule, str]:
    def text(units: int) -> str:
        return figure_text(Fraction(units, units_per_point))

    if hers == other:
        return "tie", say.series_tie_stands()
    if hers.best_first != other.best_first:
        shown = _first_difference(hers.best_first, other.best_first) + 1
        own, others = (list(map(text, each.best_first[:shown])) for each in (hers, other))
        return "A8.1", say.series_tie_on_best_scores(hers < other, own, others)
    back = _first_difference(hers.last_first, other.last_first)
    return "A8.2", say.series_tie_on_last_race(
        hers < other,
        race_names[-1 - back],
        text(hers.last_first[back]),
        text(other.last_first[back]),
    )


def _first_difference(hers: Sequence[int], other: Sequence[int]) -> int:
    pairs = enumerate(zip(hers, other, strict=False))
    return next((index for index, (a, b) in pairs if a != b), min(len(hers), len(other)))
