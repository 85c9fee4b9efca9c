"""A run of races under ECHO or NHC, each scored on the ratings that the one before left."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from scoring.boat import Boat
from scoring.handicap import Handicap
from scoring.race import score_race
from scoring.result import RaceResult

Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True)
class ProgressiveRace(Generic[Key]):
    """One race of the run.

    Attributes:
        boats: By a key that names each boat from race to race. Their own `rating` is not used.
        set_by_hand: Ratings that the committee set for this race. Later ones move on from them.
        moves_ratings: False leaves the whole race out of the update.
    """

    boats: Mapping[Key, Boat]
    set_by_hand: Mapping[Key, float] = field(default_factory=dict)
    moves_ratings: bool = True


def score_progressive_series(
    first_ratings: Mapping[Key, float], races: Sequence[ProgressiveRace[Key]], handicap: Handicap
) -> tuple[RaceResult, ...]:
    """Score the races in order, carrying each boat's next rating on.

    Args:
        first_ratings: At the start of the series. A boat with none is unscored until one is set
            by hand, which then counts as her first.
        races: In the order in which they were sailed.
        handicap: Under a system whose ratings are fixed, they change only by hand.

    Returns:
        A result for each race, with its boats in the order of that race's mapping.
    """
    base, ratings, results = dict(first_ratings), dict(first_ratings), []
    for race in races:
        ratings |= race.set_by_hand
        base = ratings | base
        boats = [
            replace(
                boat,
                rating=ratings.get(key),
                base_rating=base.get(key) if handicap.is_progressive else None,
                rating_set_by_hand=key in race.set_by_hand,
                moves_rating=boat.moves_rating and race.moves_ratings,
            )
            for key, boat in race.boats.items()
        ]
        results.append(score_race(boats, None, handicap, strict=False))
        for key, row in zip(race.boats, results[-1].boats, strict=True):
            if row.next_rating is not None:
                ratings[key] = row.next_rating
    return tuple(results)
