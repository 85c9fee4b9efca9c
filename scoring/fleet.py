"""The boats of a race as arrays, and what a scoring method makes of them."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

import numpy as np

from scoring.boat import Boat, check_boat
from scoring.curve import Curves, Flags
from scoring.messages import unscored
from scoring.polars import FleetPolars
from scoring.result import RatingSource
from scoring.rounding import corrected_seconds, round_half_up
from vpp.polar import Floats


class Fleet:
    """Checked boats. Times are NaN for a boat that has not finished."""

    def __init__(self, boats: Sequence[Boat]) -> None:
        self.boats = tuple(boats)
        for index, boat in enumerate(self.boats):
            check_boat(boat, index)
        self.sailed_s = np.array([b.elapsed_s if b.finished else None for b in self.boats], float)
        self.finished: Flags = np.isfinite(self.sailed_s)
        self.elapsed_adjustment_s = np.array([b.elapsed_adjustment_s for b in self.boats], float)
        self.corrected_adjustment_s = np.array(
            [b.corrected_adjustment_s for b in self.boats], float
        )
        self.disqualified = np.array([boat.disqualified for boat in self.boats], dtype=bool)

    def __len__(self) -> int:
        return len(self.boats)

    @property
    def elapsed_s(self) -> Floats:
        """The time to correct: as sailed, with a jury's adjustment, clear of float noise."""
        adjusted_s: Floats = self.sailed_s + self.elapsed_adjustment_s
        return adjusted_s.round(6)

    @cached_property
    def polars(self) -> FleetPolars:
        return FleetPolars([boat.certificate for boat in self.boats])

    @cached_property
    def earlier_polars(self) -> tuple[list[int], FleetPolars] | None:
        """The boats that count for the scoring wind on another certificate, and those polars."""
        indices = [index for index, boat in enumerate(self.boats) if boat.wind_certificate]
        if not indices:
            return None
        return indices, FleetPolars([self.boats[index].wind_certificate for index in indices])

    @cached_property
    def sets_scoring_wind(self) -> Flags:
        return np.array([boat.sets_scoring_wind for boat in self.boats], dtype=bool)

    def had_she_sailed(self, index: int, sailed_s: float) -> Self:
        """The same fleet with another time for one finisher."""
        fleet = copy.copy(self)
        fleet.sailed_s = self.sailed_s.copy()
        fleet.sailed_s[index] = sailed_s
        return fleet

    def label(self, index: int) -> str:
        """What a warning calls the boat at this position."""
        return self.boats[index].label(index)

    def labels(self, chosen: Flags) -> list[str]:
        """What a warning calls each of the chosen boats."""
        return [self.label(index) for index in np.flatnonzero(chosen).tolist()]

    def blank(self) -> Floats:
        return np.full(len(self), np.nan)

    def without_polar(self) -> dict[int, str]:
        return dict.fromkeys(
            np.flatnonzero(~self.polars.has_polar).tolist(), unscored.unrated_without_polar()
        )


@dataclass
class Handicaps:
    """What a method gives each boat, NaN where it gives nothing.

    `corrected = factor x elapsed - allowance_s`, rounded once, is the form that every method takes.
    """

    factor: Floats
    allowance_s: Floats
    tod: Floats | None = None
    tot: Floats | None = None
    sources: Sequence[RatingSource | None] | RatingSource | None = None
    lacking: dict[int, str] = field(default_factory=dict)
    """Why a boat cannot be rated, whether or not she finished."""
    scratch: int | None = None
    scoring_wind_kt: float | None = None
    implied_wind_kt: Floats | None = None
    ranks_by_wind: bool = False
    read_at_kt: Floats | None = None
    """Under rule 402.10, the wind at which the curves are read for each boat."""
    curves: Curves | None = None
    bisection_missed: Flags | None = None
    tot_constant: float | None = None
    tot_divisor: Floats | None = None
    """For a derived ToT, the ToD or predicted time that `tot_constant` is divided by."""

    def corrected_s(self, fleet: Fleet) -> Floats:
        allowance_s = np.round(self.allowance_s - fleet.corrected_adjustment_s, 9)
        return corrected_seconds(fleet.elapsed_s, self.factor, allowance_s)


def separately_rounded_allowance_s(tod: Floats, scratch: int | None, distance_nm: float) -> Floats:
    """Each boat's `ToD x distance` less the scratch boat's, both in whole seconds."""
    course_s = round_half_up(tod * distance_nm)
    return course_s - (np.nan if scratch is None else course_s[scratch])


def lowest(values: Floats) -> int | None:
    """The position of the lowest value, None if all are NaN."""
    return None if np.isnan(values).all() else int(np.nanargmin(values))


def places(fleet: Fleet, handicaps: Handicaps, corrected_s: Floats) -> Floats:
    """Each boat's place, NaN if she has none. Tied boats share the better place."""
    placed = np.flatnonzero(np.isfinite(corrected_s) & ~fleet.disqualified)
    keys = corrected_s[None, placed]
    if handicaps.ranks_by_wind and handicaps.implied_wind_kt is not None:
        keys = np.stack([corrected_s[placed], -handicaps.implied_wind_kt[placed]])
    order = np.lexsort(keys)
    behind = np.diff(keys[:, order], axis=1, prepend=np.inf).any(axis=0)
    result = fleet.blank()
    result[placed[order]] = np.maximum.accumulate(behind * np.arange(1, len(placed) + 1))
    return result
