"""What a class's notice of race and sailing instructions choose within RRS Appendix A."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from scoring.messages import series_rules as say
from scoring.rounding import Figure, is_within

PenaltyBasis = Literal["entries", "starting_area"]
TleBasis = Literal["last_finisher", "finishers", "dnf"]

MOST_POINTS = 100_000
"""No fleet is this large, so a greater figure is a typing slip."""


class SeriesRulesError(ValueError):
    """The options contradict each other, or one is out of range."""


@dataclass(frozen=True, kw_only=True)
class SeriesRules:
    """A class's scoring options. The defaults are Appendix A's, but with no discard.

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

    def __post_init__(self) -> None:
        object.__setattr__(self, "discards", tuple(sorted({(a, b) for a, b in self.discards})))
        self._check_discards()
        for name, choices in (("penalty_basis", PenaltyBasis), ("tle_basis", TleBasis)):
            if getattr(self, name) not in get_args(choices):
                raise SeriesRulesError(say.scoring_option_not_a_choice(name, get_args(choices)))
        for name, highest in (
            ("minimum_races", 1000),
            ("penalty_percent", 100),
            ("penalty_points", MOST_POINTS),
            ("tle_plus", MOST_POINTS),
        ):
            value = getattr(self, name)
            if value is not None and not is_within(value, 0, highest):
                raise SeriesRulesError(
                    say.scoring_option_out_of_range(name, 0, highest, str(value))
                )

    def _check_discards(self) -> None:
        if self.discard_every is not None and self.discards:
            raise SeriesRulesError(say.discards_given_twice())
        if self.discard_every is not None and self.discard_every < 2:
            raise SeriesRulesError(say.discard_every_too_small())
        if any(from_races < 0 or count < 0 for from_races, count in self.discards):
            raise SeriesRulesError(say.discard_row_negative())
        if len(dict(self.discards)) < len(self.discards):
            raise SeriesRulesError(say.discard_rows_clash())

    def discards_after(self, completed_races: int) -> int:
        """How many scores each boat may discard. One race always counts."""
        if self.discard_every is not None:
            return completed_races // self.discard_every
        reached = [count for from_races, count in self.discards if from_races <= completed_races]
        return max(0, min(reached[-1], completed_races - 1)) if reached else 0
