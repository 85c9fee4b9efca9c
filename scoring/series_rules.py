"""What a series' notice of race and sailing instructions choose or change in RRS Appendix A."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from scoring.code_scores import USUAL_CODES, CodeBook, CodeScore, read_code_scores
from scoring.messages import series_rules as say
from scoring.points_systems import PointsSystem
from scoring.rounding import Figure
from scoring.rule_checks import MOST_POINTS, SeriesRulesError, check_choice, check_range

__all__ = [
    "MOST_POINTS",
    "CodeScore",
    "CountEntries",
    "DiscardBasis",
    "PenaltyBasis",
    "PointsSystem",
    "RaceCountsIf",
    "SeriesRules",
    "SeriesRulesError",
    "SeriesTies",
    "TleBasis",
]

PenaltyBasis = Literal["entries", "starting_area"]
TleBasis = Literal["last_finisher", "finishers", "dnf"]
CountEntries = Literal["all", "raced"]
DiscardBasis = Literal["all_races", "discardable_races"]
RaceCountsIf = Literal["finished", "attended", "held"]
SeriesTies = Literal["a8", "a8_with_discards", "best_scores", "last_race", "unbroken"]

_CHOICES = {
    "penalty_basis": PenaltyBasis,
    "tle_basis": TleBasis,
    "count_entries": CountEntries,
    "points_system": PointsSystem,
    "discard_basis": DiscardBasis,
    "series_ties": SeriesTies,
    "race_counts_if": RaceCountsIf,
}
_HIGHEST = {
    "minimum_races": 1000,
    "penalty_percent": 100,
    "penalty_points": MOST_POINTS,
    "tle_plus": MOST_POINTS,
    "qualifying_races": 1000,
    "minimum_inshore_races": 1000,
    "minimum_offshore_races": 1000,
}


@dataclass(frozen=True, kw_only=True)
class SeriesRules:
    """A series' scoring options. The defaults are Appendix A's, but with no discard.

    Attributes:
        penalty_basis: a DNF scores one more than the "entries" (A5.2), or than the boats that
            came to the "starting_area" (A5.3).
        discards: rows of (from_races, count); the last row that the completed races reach holds.
        discard_every: in place of the table, one discard for each so many completed races.
        minimum_races: completed races that make a series (A1).
        penalty_percent: of the DNF score, for an SCP that states no amount (44.3(c)).
        penalty_points: in place of that percentage, where the sailing instructions state points.
        tle_basis: TLE scores `tle_plus` more than the "last_finisher" or than the number of
            "finishers", and never more than DNF; or it scores as "dnf".
        tle_counts_disqualified: a boat that finished but lost her place is a finisher for TLE.
        round_weighted: a weighted score is rounded to a tenth, 0.05 up.
        code_scores: by code, a `CodeScore` or its fields, such as `{"DNC": {"basis": "came"}}`.
            A code that is not a usual one is thereby added. Codes not named stay as they are.
        count_entries: the entries are "all" boats of the series, or those that have "raced",
            which is to have come to the starting area of a completed race.
        qualifying_races: the races that a boat must start to be ranked.
        points_system: "low_point" (Appendix A), its "average", "high_point",
            "high_point_percent" or "cox_sprague".
        discard_basis: the completed races that count towards a discard: "all_races", or only
            the "discardable_races".
        minimum_inshore_races: completed races that are not offshore, to make a series.
        minimum_offshore_races: completed offshore races, to make a series.
        series_ties: broken by "a8"; by "a8_with_discards", where A8.1 takes discarded scores too;
            by "best_scores" (A8.1) or the "last_race" (A8.2) alone; or left "unbroken".
        race_counts_if: a boat "finished" it (90.3(a)); or, as in Sailwave, it was "attended" by
            a boat with any result but DNC; or it was "held", even if none of the series came.

    Raises:
        SeriesRulesError: naming the option or code that cannot be used.
    """

    penalty_basis: PenaltyBasis = "entries"
    discards: Sequence[tuple[int, int]] = ()
    discard_every: int | None = None
    minimum_races: int = 1
    penalty_percent: Figure = 20
    penalty_points: Figure | None = None
    tle_basis: TleBasis = "last_finisher"
    tle_plus: int = 1
    tle_counts_disqualified: bool = False
    round_weighted: bool = True
    code_scores: Mapping[str, CodeScore | Mapping[str, Any]] = field(
        default_factory=dict, hash=False
    )
    count_entries: CountEntries = "all"
    qualifying_races: int | None = None
    points_system: PointsSystem = "low_point"
    discard_basis: DiscardBasis = "all_races"
    minimum_inshore_races: int = 0
    minimum_offshore_races: int = 0
    series_ties: SeriesTies = "a8"
    race_counts_if: RaceCountsIf = "finished"

    def __post_init__(self) -> None:
        object.__setattr__(self, "discards", tuple(sorted({(a, b) for a, b in self.discards})))
        self._check_discards()
        for name, choices in _CHOICES.items():
            check_choice(name, getattr(self, name), choices)
        for name, highest in _HIGHEST.items():
            check_range(name, getattr(self, name), highest)
        object.__setattr__(self, "code_scores", read_code_scores(self.code_scores or {}))
        _ = self.codes  # Building it refuses a circle of codes.

    @cached_property
    def codes(self) -> CodeBook:
        """Every code of the series, the club's own too, with what it does."""
        return CodeBook(read_code_scores(self.code_scores)) if self.code_scores else USUAL_CODES

    def _check_discards(self) -> None:
        if self.discard_every is not None and self.discards:
            raise SeriesRulesError(say.discards_given_twice())
        if self.discard_every is not None and self.discard_every < 2:
            raise SeriesRulesError(say.discard_every_too_small())
        if any(from_races < 0 or count < 0 for from_races, count in self.discards):
            raise SeriesRulesError(say.discard_row_negative())
        if len(dict(self.discards)) < len(self.discards):
            raise SeriesRulesError(say.discard_rows_clash())

    def discards_after(self, completed_races: int, discardable_races: int | None = None) -> int:
        """How many scores each boat may discard (A2.1). One race always counts.

        Args:
            completed_races: the races that count in the series so far.
            discardable_races: those of them that may be discarded; by default all.
        """
        races = completed_races
        if self.discard_basis == "discardable_races" and discardable_races is not None:
            races = discardable_races
        if self.discard_every is not None:
            return races // self.discard_every
        reached = [count for from_races, count in self.discards if from_races <= races]
        return max(0, min(reached[-1], races, completed_races - 1)) if reached else 0
