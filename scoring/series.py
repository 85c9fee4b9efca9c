"""A series: average redress, weights, discards and ranks (RRS A2, A8, A9, 90.3)."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import groupby
from math import lcm
from typing import Generic, NamedTuple, TypeVar

from scoring.messages.series_rules import race_weight_out_of_range
from scoring.points import BoatPoints
from scoring.rounding import Figure, as_fraction, is_within, round_fraction
from scoring.series_rules import SeriesRules, SeriesRulesError
from scoring.tiebreak import Scores, TieBreak, break_tie

__all__ = [
    "RaceScore",
    "SeriesRace",
    "Standing",
    "Standings",
    "TieBreak",
    "average_redress",
    "standings",
]

RaceKey = TypeVar("RaceKey", bound=Hashable)
BoatKey = TypeVar("BoatKey", bound=Hashable)


@dataclass(frozen=True)
class SeriesRace(Generic[RaceKey, BoatKey]):
    """One race as the series sees it. Give races in the order in which they were sailed.

    A race that is not `completed` (abandoned, or nobody finished) counts for nothing. A boat of
    the series that is missing from `boats` scores DNC (A2.2). `name` is for explanations.
    """

    key: RaceKey
    boats: Mapping[BoatKey, BoatPoints]
    weight: Figure = 1
    discardable: bool = True
    completed: bool = True
    name: str | None = None

    def __post_init__(self) -> None:
        if not is_within(self.weight, 0, 100) or self.weight == 0:
            raise SeriesRulesError(race_weight_out_of_range(str(self.weight)))


class RaceScore(NamedTuple, Generic[RaceKey]):
    """A boat's score in one race of the standings: weighted, and None while pending."""

    race: RaceKey
    points: Fraction | None
    code: str | None
    discarded: bool = False


@dataclass(frozen=True)
class Standing(Generic[RaceKey, BoatKey]):
    """One boat's line. With a score pending, or no race yet, she has no rank, total or net."""

    boat: BoatKey
    rank: int | None
    total: Fraction | None
    net: Fraction | None
    races: list[RaceScore[RaceKey]]
    tie_break: TieBreak[BoatKey] | None = None

    @property
    def pending(self) -> bool:
        """Whether one of her scores is still to be worked out."""
        return self.net is None and bool(self.races)


@dataclass(frozen=True)
class Standings(Generic[RaceKey, BoatKey]):
    """The boats by rank, those without one last, over the completed `races`."""

    boats: list[Standing[RaceKey, BoatKey]]
    races: list[RaceKey]
    discards: int
    minimum_reached: bool

    @property
    def provisional(self) -> bool:
        """Whether too few races are completed for a series (A1), or a score is pending."""
        return not self.minimum_reached or any(boat.pending for boat in self.boats)


def average_redress(
    races: Sequence[SeriesRace[RaceKey, BoatKey]], entries: Iterable[BoatKey] = ()
) -> dict[RaceKey, dict[BoatKey, Fraction | None]]:
    """Each A9(a) and A9(b) average, by race and boat, to give `race_points` as `redress_points`.

    The pool is her unweighted scores in completed races, discards too, without other averages.
    An average is None if its pool is empty or holds a pending score. Races that need no average
    are left out. `entries` names boats of the series that may be in none of the races.
    """
    absent = _absent(len(_series_boats(races, entries)))
    averages: dict[RaceKey, dict[BoatKey, Fraction | None]] = {}
    for index, race in enumerate(races):
        for boat, score in race.boats.items():
            if score.average is not None:
                others = races if score.average == "all_races" else races[:index]
                pool = [other.boats.get(boat, absent) for other in others if other.completed]
                mean = _mean([each.points for each in pool if each.average is None])
                averages.setdefault(race.key, {})[boat] = mean
    return averages


def _mean(pool: Sequence[Fraction | None]) -> Fraction | None:
    known = [points for points in pool if points is not None]
    if not pool or len(known) < len(pool):
        return None
    return round_fraction(sum(known, Fraction(0)) / len(known), 1)


def standings(
    races: Sequence[SeriesRace[RaceKey, BoatKey]],
    rules: SeriesRules,
    entries: Iterable[BoatKey] = (),
) -> Standings[RaceKey, BoatKey]:
    """Rank every boat that is in `entries` or in any race. Boats that stay tied keep that order."""
    boats = _series_boats(races, entries)
    completed = [race for race in races if race.completed]
    discards = rules.discards_after(len(completed))
    columns = [_weighted(race, boats, rules) for race in completed]
    rows = {boat: [column[index] for column in columns] for index, boat in enumerate(boats)}
    # Whole numbers add and sort many times faster than fractions, and are as exact.
    scale = lcm(*{each.points.denominator for column in columns for each in column if each.points})
    tallies = {
        boat: tally
        for boat, row in rows.items()
        if (tally := _tally(row, discards, scale)) is not None
    }
    names = [race.name or f"race {n}" for n, race in enumerate(races, start=1) if race.completed]
    keys = [race.key for race in completed]
    lines = [
        Standing(
            boat=boat,
            rank=rank,
            total=Fraction(sum(tallies[boat].units), scale),
            net=Fraction(tallies[boat].net, scale),
            races=_race_scores(keys, rows[boat], tallies[boat].discarded),
            tie_break=tie_break,
        )
        for rank, boat, tie_break in _ranked(tallies, names, scale)
    ]
    lines += [
        Standing(boat, None, None, None, _race_scores(keys, rows[boat], set()))
        for boat in boats
        if boat not in tallies
    ]
    return Standings(lines, keys, discards, len(completed) >= max(1, rules.minimum_races))


def _series_boats(
    races: Sequence[SeriesRace[RaceKey, BoatKey]], entries: Iterable[BoatKey]
) -> list[BoatKey]:
    return list(dict.fromkeys([*entries, *(boat for race in races for boat in race.boats)]))


def _absent(entries: int) -> BoatPoints:
    return BoatPoints(Fraction(entries + 1), "DNC")


def _weighted(
    race: SeriesRace[RaceKey, BoatKey], boats: Sequence[BoatKey], rules: SeriesRules
) -> list[BoatPoints]:
    """Each boat's score with the race's weight, and its bar on discarding, applied."""
    absent = _absent(len(boats))
    scores = [race.boats.get(boat, absent) for boat in boats]
    if not race.discardable:
        scores = [BoatPoints(score.points, score.code, discardable=False) for score in scores]
    if race.weight == 1:
        return scores
    weight = as_fraction(race.weight)

    @cache
    def weigh(points: Fraction) -> Fraction:
        return round_fraction(points * weight, 1) if rules.round_weighted else points * weight

    return [
        BoatPoints(score.points and weigh(score.points), score.code, score.discardable)
        for score in scores
    ]


class _Tally(NamedTuple):
    net: int
    units: list[int]
    discarded: set[int]

    def scores(self) -> Scores:
        counted = (each for index, each in enumerate(self.units) if index not in self.discarded)
        return Scores(sorted(counted), self.units[::-1])


def _tally(row: Sequence[BoatPoints], discards: int, scale: int) -> _Tally | None:
    """Her net score in 1/scale points; None if she has no score or one is pending."""
    ratios = [score.points.as_integer_ratio() for score in row if score.points is not None]
    if not row or len(ratios) < len(row):
        return None
    units = [numerator * scale // denominator for numerator, denominator in ratios]
    discardable = [index for index, score in enumerate(row) if score.discardable]
    # The sort is stable, so of equal worst scores the earliest goes (A2.1).
    discarded = set(sorted(discardable, key=units.__getitem__, reverse=True)[:discards])
    return _Tally(sum(units) - sum(units[index] for index in discarded), units, discarded)


def _ranked(
    tallies: Mapping[BoatKey, _Tally], race_names: Sequence[str], scale: int
) -> list[tuple[int, BoatKey, TieBreak[BoatKey] | None]]:
    def net(boat: BoatKey) -> int:
        return tallies[boat].net

    ranked: list[tuple[int, BoatKey, TieBreak[BoatKey] | None]] = []
    for _, group in groupby(sorted(tallies, key=net), key=net):
        level, rank = list(group), len(ranked) + 1
        if len(level) == 1:
            ranked.append((rank, level[0], None))
        else:
            order = break_tie({boat: tallies[boat].scores() for boat in level}, race_names, scale)
            ranked += [(rank + ahead, boat, tie_break) for ahead, boat, tie_break in order]
    return ranked


def _race_scores(
    keys: Sequence[RaceKey], row: Sequence[BoatPoints], discarded: set[int]
) -> list[RaceScore[RaceKey]]:
    return [
        RaceScore(key, score.points, score.code, index in discarded)
        for index, (key, score) in enumerate(zip(keys, row, strict=True))
    ]
