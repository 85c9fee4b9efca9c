"""A whole series scored in one call, from each race's places, codes and decisions."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, TypeVar

from scoring.points import BoatFinish, race_points
from scoring.rounding import Figure
from scoring.series import SeriesRace, Standings, average_redress, count_entries, standings
from scoring.series_rules import SeriesRules

RaceKey = TypeVar("RaceKey", bound=Hashable)
BoatKey = TypeVar("BoatKey", bound=Hashable)


@dataclass(frozen=True)
class SailedRace(Generic[RaceKey, BoatKey]):
    """One race before it is given points. The other attributes are those of `SeriesRace`.

    Attributes:
        boats: each boat's place, code and decisions. A boat that is missing is DNC (A2.2).
        abandoned: the race counts for nothing (90.3(a)).
    """

    key: RaceKey
    boats: Mapping[BoatKey, BoatFinish]
    weight: Figure = 1
    discardable: bool = True
    abandoned: bool = False
    name: str | None = None
    offshore: bool = False


@dataclass(frozen=True)
class ScoredSeries(Generic[RaceKey, BoatKey]):
    """Every boat's unweighted score and its working in each race, and the standings."""

    races: list[SeriesRace[RaceKey, BoatKey]]
    standings: Standings[RaceKey, BoatKey]


def score_series(
    races: Sequence[SailedRace[RaceKey, BoatKey]],
    rules: SeriesRules,
    entries: Iterable[BoatKey] = (),
) -> ScoredSeries[RaceKey, BoatKey]:
    """Count the entries, score each race, fill in the averages, and rank the boats (Appendix A).

    A code scores the same on the sheet and as a decision, so mark a boat that crossed the line
    and has no place as `finished`.

    Args:
        races: in the order sailed.
        rules: the series' rules.
        entries: boats of the series that may be in none of the races.
    """
    boats = list(dict.fromkeys([*entries, *(boat for race in races for boat in race.boats)]))
    absent = dict.fromkeys(boats, BoatFinish(code="DNC"))

    def score(
        race: SailedRace[RaceKey, BoatKey], size: int, averages: Mapping[BoatKey, Fraction | None]
    ) -> SeriesRace[RaceKey, BoatKey]:
        finishes = absent | dict(race.boats)
        for boat, average in averages.items():
            finishes[boat] = finishes[boat]._replace(redress_points=average)
        points = race_points(finishes, rules, size, codes_as_decisions=True)
        completed = points.completed and not race.abandoned
        return SeriesRace(
            race.key,
            points.boats,
            race.weight,
            race.discardable,
            completed,
            race.name,
            race.offshore,
        )

    scored = [score(race, len(boats), {}) for race in races]
    if (size := count_entries(scored, rules)) < len(boats):
        scored = [score(race, size, {}) for race in races]
    averages = average_redress(scored, rules=rules)
    scored = [
        score(race, size, averages[race.key]) if race.key in averages else first
        for race, first in zip(races, scored, strict=True)
    ]
    return ScoredSeries(scored, standings(scored, rules, boats))
