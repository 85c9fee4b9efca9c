"""The boats of a race as arrays, and what a scoring method makes of them."""

import copy
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from scoring.boat import Boat, check_boat, rated_in
from scoring.curve import Curves, Flags
from scoring.messages import unscored
from scoring.method import Method
from scoring.polars import FleetPolars
from scoring.result import RatingSource
from scoring.rounding import as_fraction, round_half_up, whole_seconds
from vpp.deprecation import renamed
from vpp.polar import Floats


class Fleet:
    """Checked boats, as a method reads them. Times are NaN for a boat that has not finished."""

    def __init__(self, boats: Sequence[Boat], method: Method | None = None) -> None:
        method = method or Method("scratch")
        if method.handicap is not None:
            system = method.handicap.rating_system
            boats = [rated_in(system, boat, index) for index, boat in enumerate(boats)]
        self.boats = boats = tuple(boats)
        for index, boat in enumerate(boats):
            check_boat(boat, index)
        if method.first_release_rules:
            finished = [boat.finished_in_first_release for boat in boats]
        else:
            finished = [boat.finished for boat in boats]
        self.finished: Flags = np.array(finished, dtype=bool)
        recorded_s = np.array([boat.elapsed_s for boat in boats], dtype=float)
        self.sailed_s: Floats = np.where(self.finished, recorded_s, np.nan)
        self.elapsed_adjustment_s = np.array([b.elapsed_adjustment_s for b in boats], float)
        self.corrected_adjustment_s = np.array([b.corrected_adjustment_s for b in boats], float)
        self.disqualified = np.array([boat.is_disqualified for boat in boats], dtype=bool)
        self.laps = _laps(boats, finished)
        """For each finisher who sailed fewer: the most laps in her class, and hers."""
        self._lap_factor = np.ones(len(boats))
        for index, (most, hers) in self.laps.items():
            self._lap_factor[index] = most / hers

    def __len__(self) -> int:
        return len(self.boats)

    @property
    def course_s(self) -> Floats:
        """Her time for the whole course: as sailed, scaled up to the most laps."""
        return self.sailed_s * self._lap_factor

    @property
    def adjusted_s(self) -> Floats:
        """Her time as sailed with a jury's adjustment, clear of float noise."""
        adjusted_s: Floats = self.sailed_s + self.elapsed_adjustment_s
        return adjusted_s.round(6)

    @property
    def elapsed_s(self) -> Floats:
        """The time to correct: with a jury's adjustment, and then scaled up to the most laps."""
        return self.adjusted_s * self._lap_factor

    @property
    def untimed(self) -> Flags:
        """The finishers that have only a position."""
        return self.finished & np.isnan(self.sailed_s)

    def exact_elapsed_s(self, index: int) -> Fraction:
        """One boat's `elapsed_s` without rounding."""
        return as_fraction(float(self.adjusted_s[index])) * Fraction(*self.laps.get(index, (1, 1)))

    @cached_property
    def polars(self) -> FleetPolars:
        """The polars of the boats' certificates."""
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
        """The boats whose implied winds count for the scoring wind (ORC 402.11)."""
        return np.array([boat.sets_scoring_wind for boat in self.boats], dtype=bool)

    @cached_property
    def gph(self) -> Floats:
        """Each certificate's GPH in s/NM, NaN where none is printed."""
        printed = [b.certificate.ratings.get("GPH") if b.certificate else None for b in self.boats]
        return np.array(printed, dtype=float)

    def had_they_sailed(self, sailed_s: Floats) -> Self:
        """The same fleet with other times."""
        fleet = copy.copy(self)
        fleet.sailed_s = sailed_s
        return fleet

    def had_she_sailed(self, index: int, sailed_s: float) -> Self:
        """The same fleet with another time for one finisher."""
        return self.had_they_sailed(
            np.where(np.arange(len(self)) == index, sailed_s, self.sailed_s)
        )

    def label(self, index: int) -> str:
        """What a warning calls the boat at this position."""
        return self.boats[index].label(index)

    def labels(self, chosen: Flags) -> list[str]:
        """What a warning calls each of the chosen boats."""
        return [self.label(index) for index in indices_of(chosen)]

    def blank(self) -> Floats:
        """A NaN for each boat."""
        return np.full(len(self), np.nan)

    def without_polar(self) -> dict[int, str]:
        """The boats that a method which needs a polar cannot rate, and why."""
        return dict.fromkeys(indices_of(~self.polars.has_polar), unscored.unrated_without_polar())


def _laps(boats: Sequence[Boat], finished: Sequence[bool]) -> dict[int, tuple[int, int]]:
    sailed = {i: int(boat.laps) for i, boat in enumerate(boats) if boat.laps and finished[i]}
    most = max(sailed.values(), default=1)
    pairs = {index: (int(boats[index].most_laps or most), laps) for index, laps in sailed.items()}
    return {index: pair for index, pair in pairs.items() if pair[0] != pair[1]}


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
    factor_ratio: tuple[float, Floats] | None = None
    """A factor that is not rounded, as its numerator and denominators."""
    rating: Floats | None = None
    """Her rating in a club handicap's system."""
    pace: Floats | None = None
    """Under a club handicap, roughly the seconds that she needs for a mile."""
    own: Flags | None = None
    """Under a single number, the boats scored on a rating of their own."""
    ranks_by_position: bool = False

    def corrected_s(self, fleet: Fleet) -> Floats:
        """Each boat's corrected time in whole seconds, with halves decided exactly."""
        allowance_s = (self.allowance_s - fleet.corrected_adjustment_s).round(9)

        def exactly(index: int) -> Fraction:
            allowance = as_fraction(float(allowance_s[index]))
            return self._exact_factor(index) * fleet.exact_elapsed_s(index) - allowance

        return whole_seconds(self.factor * fleet.elapsed_s - allowance_s, exactly)

    def _exact_factor(self, index: int) -> Fraction:
        if self.factor_ratio is None:
            return as_fraction(float(self.factor[index]))
        numerator, denominators = self.factor_ratio
        return as_fraction(numerator) / as_fraction(float(denominators[index]))


def allowances_s(tod: Floats, scratch_tod: ArrayLike, distance_nm: float, *, once: bool) -> Floats:
    """Each `ToD x distance` less the scratch boat's: in whole seconds each, unless `once`."""
    scratch = np.asarray(scratch_tod, dtype=float)
    if once:
        # Rounding the difference clears the float noise, which the distance would multiply.
        slower: Floats = (tod - scratch).round(11)
        return slower * distance_nm
    return round_half_up(tod * distance_nm) - round_half_up(scratch * distance_nm)


def eligible_for_scratch(fleet: Fleet, method: Method, tod: Floats) -> Floats:
    """The ToDs, with NaN for the boats that `method.scratch_boat` rules out."""
    if method.scratch_boat == "lowest_gph":
        gph = np.where(np.isfinite(tod), fleet.gph, np.nan)
        if (best := lowest(gph)) is not None:
            return np.where(gph == gph[best], tod, np.nan)
    return tod


def indices_of(chosen: Flags) -> list[int]:
    """The positions of the chosen boats."""
    indices: list[int] = chosen.nonzero()[0].tolist()
    return indices


def lowest(values: Floats) -> int | None:
    """The position of the lowest value, None if all are NaN."""
    known = (values == values).nonzero()[0]
    return int(known[values[known].argmin()]) if len(known) else None


def value_of(values: Floats | None, index: int | None) -> float:
    """One boat's figure; NaN if there are no figures, or no such boat."""
    return math.nan if values is None or index is None else float(values[index])


__getattr__ = renamed(
    __name__,
    "1.1",
    {
        "NO_POLAR": "scoring.retired.NO_POLAR",
        "places": "scoring.places.places",
        "separately_rounded_allowance_s": "scoring.retired.separately_rounded_allowance_s",
    },
)
