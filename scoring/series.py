"""A series: entries, averages, weights, discards and ranks (RRS A2, A8, A9, 90.3)."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import groupby
from math import lcm
from typing import Generic, NamedTuple, TypeVar

from scoring.code_scores import count_boats
from scoring.messages import points as say
from scoring.messages.series_rules import race_weight_out_of_range
from scoring.points import BoatPoints, absent_points
from scoring.points_systems import HIGHEST_WINS, PERCENTAGES, RATIOS
from scoring.race_scale import RaceScale
from scoring.rounding import Figure, as_fraction, is_within, round_fraction
from scoring.series_rules import SeriesRules, SeriesRulesError, SeriesTies
from scoring.tally import Tally, counts_in_quotient, points_out_of, quotient_tally, sum_tally
from scoring.tiebreak import TieBreak, break_tie

__all__ = [
    "RaceScore",
    "SeriesRace",
    "Standing",
    "Standings",
    "TieBreak",
    "average_redress",
    "count_entries",
    "standings",
]

RaceKey = TypeVar("RaceKey", bound=Hashable)
BoatKey = TypeVar("BoatKey", bound=Hashable)


@dataclass(frozen=True)
class SeriesRace(Generic[RaceKey, BoatKey]):
    """One race as the series sees it. Give races in the order in which they were sailed.

    Attributes:
        key: identifies the race, also where a jury names the races to average.
        boats: from `race_points`. A boat of the series that is missing scores DNC (A2.2).
        weight: multiplies every score; above 0 and at most 100.
        discardable: if false, no boat may discard it.
        completed: if false (abandoned, or nobody finished), it counts for nothing (90.3(a)).
        name: for explanations.
        offshore: it counts towards the minimum of offshore races, and not of inshore ones.
    """

    key: RaceKey
    boats: Mapping[BoatKey, BoatPoints]
    weight: Figure = 1
    discardable: bool = True
    completed: bool = True
    name: str | None = None
    offshore: bool = False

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
    """One boat's line. With a score pending, or no race yet, she has no rank, total or net.

    Attributes:
        rank: from 1; boats that stay tied share it. None too if she has not `qualified`.
        total: her series score with nothing discarded.
        net: her series score, exact: a sum, a mean or a percentage (A2.1).
        races: her score in each completed race.
        tie_break: how she was set apart from boats on the same score (A8).
        qualified: she has started enough races to be ranked.
        notes: how a mean or percentage arose, and why she has not qualified.
        left_out: the races that a mean or percentage does not take, since she did not start.
    """

    boat: BoatKey
    rank: int | None
    total: Fraction | None
    net: Fraction | None
    races: list[RaceScore[RaceKey]]
    tie_break: TieBreak[BoatKey] | None = None
    qualified: bool = True
    notes: tuple[str, ...] = ()
    left_out: tuple[RaceKey, ...] = ()

    @property
    def pending(self) -> bool:
        """Whether her rank waits for a score that is still to be worked out."""
        return self.qualified and self.net is None and bool(self.races)


@dataclass(frozen=True)
class Standings(Generic[RaceKey, BoatKey]):
    """The table of a series.

    Attributes:
        boats: by rank; then those that have not qualified, by score; then those without a score.
        races: the completed races.
        discards: how many scores each boat may discard.
        minimum_reached: enough races, inshore and offshore too, are completed (A1).
        notes: which races are still lacking, and our reading of a mean or percentage.
    """

    boats: list[Standing[RaceKey, BoatKey]]
    races: list[RaceKey]
    discards: int
    minimum_reached: bool
    notes: tuple[str, ...] = ()

    @property
    def provisional(self) -> bool:
        """Whether too few races are completed for a series (A1), or a score is pending."""
        return not self.minimum_reached or any(boat.pending for boat in self.boats)


def count_entries(
    races: Sequence[SeriesRace[RaceKey, BoatKey]],
    rules: SeriesRules,
    entries: Iterable[BoatKey] = (),
) -> int:
    """The series' number of entries, to give `race_points` (A5.2, or the rule `count_entries`).

    Args:
        races: scored with any number of entries, since only their codes are read.
        rules: the series' rules.
        entries: boats of the series that may be in none of the races.
    """
    if rules.count_entries == "all":
        return len(_series_boats(races, entries))
    scores = (each for race in races if race.completed for each in race.boats.items())
    return len({boat for boat, score in scores if score.attended(rules.codes).came})


def average_redress(
    races: Sequence[SeriesRace[RaceKey, BoatKey]],
    entries: Iterable[BoatKey] = (),
    rules: SeriesRules | None = None,
) -> dict[RaceKey, dict[BoatKey, Fraction | None]]:
    """Each average for redress (A9(a), (b)) or duty, to give `race_points` as `redress_points`.

    It takes her unweighted scores in completed races, never another average, and is rounded to a
    tenth. In a series of percentages it is her percentage of that race's winning points.

    Args:
        races: in the order sailed, each scored without its averages.
        entries: boats of the series that may be in none of the races.
        rules: the series' rules; by default Appendix A's, with no discard.

    Returns:
        By race and boat; None where there is nothing to average, or a score to take is pending.
        Races that need no average are left out.
    """
    rules = rules or SeriesRules()
    size = count_entries(races, rules, entries)
    discards = _discards(races, rules)
    absent = cache(lambda index: _absent(races[index], rules, size))

    def pool(boat: BoatKey, at: int, form: object) -> list[BoatPoints]:
        scores = []
        for index, race in enumerate(races[:at] if form == "earlier_races" else races):
            if race.completed and (not isinstance(form, tuple) or race.key in form):
                score = race.boats.get(boat) or absent(index)
                scores.append(score if race.discardable else score._replace(discardable=False))
        return [score for score in scores if _is_averaged(score, form, rules)]

    averages: dict[RaceKey, dict[BoatKey, Fraction | None]] = {}
    for at, race in enumerate(races):
        for boat, score in race.boats.items():
            if score.average is not None:
                dropped = discards if score.average == "without_discards" else 0
                mean = _mean(pool(boat, at, score.average), dropped, score, rules)
                averages.setdefault(race.key, {})[boat] = mean
    return averages


def _is_averaged(score: BoatPoints, form: object, rules: SeriesRules) -> bool:
    if score.average is not None:
        return False
    if rules.points_system in RATIOS and not counts_in_quotient(score, rules):
        return False
    return form != "without_dnc" or score.attended(rules.codes).came


def _mean(
    pool: Sequence[BoatPoints], discards: int, wanted: BoatPoints, rules: SeriesRules
) -> Fraction | None:
    if rules.points_system in PERCENTAGES:
        tally = quotient_tally(pool, [Fraction(1)] * len(pool), discards, rules)
        return tally and round_fraction(Fraction(tally.net, -100) * points_out_of(wanted), 1)
    scale = _scale([pool], rules)
    tally = sum_tally(pool, min(discards, len(pool) - 1), scale)
    return tally and round_fraction(
        Fraction(tally.net, scale * (len(pool) - len(tally.discarded))), 1
    )


def standings(
    races: Sequence[SeriesRace[RaceKey, BoatKey]],
    rules: SeriesRules,
    entries: Iterable[BoatKey] = (),
) -> Standings[RaceKey, BoatKey]:
    """Total and rank a series (A2, A8).

    Args:
        races: in the order sailed, scored with the same `rules` and with their averages.
        rules: the series' rules.
        entries: boats of the series that may be in none of the races. Boats that stay tied
            keep this order.
    """
    boats = _series_boats(races, entries)
    completed = [race for race in races if race.completed]
    discards, size = _discards(races, rules), count_entries(races, rules, boats)
    columns = [_weighted(race, boats, rules, size) for race in completed]
    rows = {boat: [column[index] for column in columns] for index, boat in enumerate(boats)}
    quotient = rules.points_system in RATIOS
    if quotient:
        scale = -1 if rules.points_system in HIGHEST_WINS else 1
        weights = [as_fraction(race.weight) for race in completed]
        tallied = {
            boat: quotient_tally(row, weights, discards, rules) for boat, row in rows.items()
        }
    else:
        scale = _scale(columns, rules)
        tallied = {boat: sum_tally(row, discards, scale) for boat, row in rows.items()}
    tallies = {boat: tally for boat, tally in tallied.items() if tally}
    short = {boat: why for boat, row in rows.items() if (why := _not_qualified(row, rules))}
    keys = [race.key for race in completed]

    def line(
        boat: BoatKey, rank: int | None = None, tie_break: TieBreak[BoatKey] | None = None
    ) -> Standing[RaceKey, BoatKey]:
        tally, scores = tallied[boat], list(zip(keys, rows[boat], strict=True))
        discarded = tally.discarded if tally else ()
        left_out = (key for key, score in scores if not counts_in_quotient(score, rules))
        return Standing(
            boat=boat,
            rank=rank,
            total=tally and Fraction(tally.total, scale),
            net=tally and Fraction(tally.net, scale),
            races=[
                RaceScore(key, score.points, score.code, index in discarded)
                for index, (key, score) in enumerate(scores)
            ],
            tie_break=tie_break,
            qualified=boat not in short,
            notes=tuple(filter(None, [tally.working if tally else None, short.get(boat)])),
            left_out=tuple(left_out) if quotient else (),
        )

    names = [race.name or f"race {n}" for n, race in enumerate(races, start=1) if race.completed]
    qualified = {boat: tally for boat, tally in tallies.items() if boat not in short}
    lines = [line(*each) for each in _ranked(qualified, names, scale, rules.series_ties)]
    unranked = [boat for boat in tallies if boat in short]
    lines += map(line, sorted(unranked, key=lambda boat: tallies[boat].net))
    lines += [line(boat) for boat in boats if boat not in tallies]
    lacking = _lacking(completed, rules)
    notes = [*lacking, say.series_quotient_reading()] if quotient else lacking
    return Standings(lines, keys, discards, bool(completed) and not lacking, tuple(notes))


def _series_boats(
    races: Sequence[SeriesRace[RaceKey, BoatKey]], entries: Iterable[BoatKey]
) -> list[BoatKey]:
    return list(dict.fromkeys([*entries, *(boat for race in races for boat in race.boats)]))


def _discards(races: Sequence[SeriesRace[RaceKey, BoatKey]], rules: SeriesRules) -> int:
    discardable = [race.discardable for race in races if race.completed]
    return rules.discards_after(len(discardable), sum(discardable))


def _scale(columns: Iterable[Iterable[BoatPoints]], rules: SeriesRules) -> int:
    """Whole numbers add and sort many times faster than fractions, and are as exact."""
    scale = lcm(*{each.points.denominator for column in columns for each in column if each.points})
    return -scale if rules.points_system in HIGHEST_WINS else scale


def _absent(race: SeriesRace[RaceKey, BoatKey], rules: SeriesRules, entries: int) -> BoatPoints:
    counts = count_boats((score.attended(rules.codes) for score in race.boats.values()), entries)
    return absent_points(RaceScale(rules, counts))


def _weighted(
    race: SeriesRace[RaceKey, BoatKey], boats: Sequence[BoatKey], rules: SeriesRules, entries: int
) -> list[BoatPoints]:
    """Each boat's score with the race's weight, and its bar on discarding, applied."""
    known = race.boats
    if len(known) < len(boats):
        known = dict.fromkeys(boats, _absent(race, rules, entries)) | dict(known)
    scores = [known[boat] for boat in boats]
    if not race.discardable:
        scores = [score._replace(discardable=False) for score in scores]
    if race.weight == 1:
        return scores
    weight = as_fraction(race.weight)
    rounded = rules.round_weighted and rules.points_system not in RATIOS

    @cache
    def weigh(points: Fraction) -> Fraction:
        return round_fraction(points * weight, 1) if rounded else points * weight

    return [score._replace(points=score.points and weigh(score.points)) for score in scores]


def _not_qualified(row: Sequence[BoatPoints], rules: SeriesRules) -> str | None:
    needed = rules.qualifying_races or 0
    if rules.points_system in RATIOS and not any(counts_in_quotient(each, rules) for each in row):
        needed = max(1, needed)
    started = sum(score.attended(rules.codes).started for score in row) if needed else 0
    return say.series_boat_not_qualified(started, needed) if started < needed else None


def _lacking(completed: Sequence[SeriesRace[RaceKey, BoatKey]], rules: SeriesRules) -> list[str]:
    offshore = sum(race.offshore for race in completed)
    return [
        say.series_lacks_races(kind, needed, sailed)
        for kind, needed, sailed in (
            (None, rules.minimum_races, len(completed)),
            ("inshore", rules.minimum_inshore_races, len(completed) - offshore),
            ("offshore", rules.minimum_offshore_races, offshore),
        )
        if sailed < needed
    ]


def _ranked(
    tallies: Mapping[BoatKey, Tally], race_names: Sequence[str], scale: int, ties: SeriesTies
) -> list[tuple[BoatKey, int, TieBreak[BoatKey] | None]]:
    def net(boat: BoatKey) -> int | Fraction:
        return tallies[boat].net

    ranked: list[tuple[BoatKey, int, TieBreak[BoatKey] | None]] = []
    for _, group in groupby(sorted(tallies, key=net), key=net):
        level, rank = list(group), len(ranked) + 1
        if len(level) == 1:
            ranked.append((level[0], rank, None))
        else:
            tied = {boat: tallies[boat].scores(ties) for boat in level}
            order = break_tie(tied, race_names, scale, ties)
            ranked += [(boat, rank + ahead, tie_break) for ahead, boat, tie_break in order]
    return ranked
