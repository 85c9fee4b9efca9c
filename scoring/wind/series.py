"""Readings of wind and current against time, and their means over a period."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from scoring.messages import wind as words
from scoring.wind.angles import directions_deg, vectors
from vpp.polar import Floats

LEAST_COVERAGE = 0.5
# Below this length of the mean unit vector, the wind has gone right round the compass.
_LEAST_STEADINESS = 0.3
# A silence is a gap if it lasts three of the log's usual intervals, within these bounds.
_GAP_BOUNDS_S = (30.0, 1800.0)
_LONGEST_INTERVAL_S = 900.0


@dataclass(frozen=True)
class MeanWind:
    """Means over a period. A figure is None if the readings do not support it.

    Attributes:
        coverage: The share of the period, from 0 to 1, for which there is a direction.
        spread_deg: The circular standard deviation of the direction.
        cause: Why there is no direction.
    """

    samples: int
    coverage: float
    direction_deg: float | None = None
    spread_deg: float | None = None
    speed_kt: float | None = None
    current_direction_deg: float | None = None
    current_speed_kt: float | None = None
    cause: str | None = None


@dataclass(frozen=True, eq=False)
class WindSeries:
    """Arrays of one length, in rising order of time, with NaN for what was not measured.

    The wind's direction is where it blows from, and the current's is where it flows to.
    A reading stands until the next one, unless a gap follows it.
    """

    time_s: Floats
    direction_deg: Floats
    speed_kt: Floats
    current_direction_deg: Floats
    current_speed_kt: Floats

    @cached_property
    def until_s(self) -> Floats:
        """The time until which each reading stands."""
        steps = np.diff(self.time_s)
        usual = min(float(np.median(steps)), _LONGEST_INTERVAL_S) if len(steps) else 1.0
        steps = np.where(steps > np.clip(3 * usual, *_GAP_BOUNDS_S), usual, steps)
        return np.asarray(self.time_s + np.append(steps, usual))

    def turned(self, by_deg: float) -> Self:
        """With `by_deg` added to every direction: the variation, to go from magnetic to true."""
        return replace(
            self,
            direction_deg=(self.direction_deg + by_deg) % 360,
            current_direction_deg=(self.current_direction_deg + by_deg) % 360,
        )

    def within(self, from_s: float, to_s: float) -> tuple[slice, Floats]:
        """The readings that stand during a period, and for how many of its seconds each does."""
        rows = slice(
            int(np.searchsorted(self.until_s, from_s, "right")),
            int(np.searchsorted(self.time_s, to_s)),
        )
        return rows, np.minimum(self.until_s[rows], to_s) - np.maximum(self.time_s[rows], from_s)

    def mean(self, from_s: float, to_s: float, least_coverage: float = LEAST_COVERAGE) -> MeanWind:
        """Means weighted by time. Each needs readings for `least_coverage` of the period.

        The wind's direction is a mean of angles, so a gust counts no more than a lull.
        The current is a mean of vectors, since that is how far it carries a boat.
        """
        rows, seconds = self.within(from_s, to_s)
        period_s = max(to_s - from_s, 1e-9)

        def mean_of(values: np.ndarray) -> tuple[complex | None, float]:
            known = np.isfinite(values)
            share = float(seconds[known].sum() / period_s)
            if share <= 0 or share < least_coverage:
                return None, share
            return complex(np.average(values[known], weights=seconds[known])), share

        wind, coverage = mean_of(vectors(self.direction_deg[rows]))
        speed, _ = mean_of(self.speed_kt[rows])
        current, _ = mean_of(vectors(self.current_direction_deg[rows], self.current_speed_kt[rows]))
        mean = MeanWind(
            len(seconds),
            min(coverage, 1.0),
            speed_kt=None if speed is None else speed.real,
            current_direction_deg=None if current is None else float(directions_deg(current)),
            current_speed_kt=None if current is None else abs(current),
        )
        if wind is None:
            return replace(mean, cause=words.wind_covers_too_little(coverage, least_coverage))
        if abs(wind) < _LEAST_STEADINESS:
            return replace(mean, cause=words.wind_has_no_mean_direction())
        spread_deg = float(np.degrees(np.sqrt(abs(2 * np.log(abs(wind))))))
        return replace(mean, direction_deg=float(directions_deg(wind)), spread_deg=spread_deg)

    def gaps(self, from_s: float, to_s: float) -> list[tuple[float, float]]:
        """The start and end of each part of a period for which there is no reading."""
        rows, _ = self.within(from_s, to_s)
        starts, ends = np.append(from_s, self.until_s[rows]), np.append(self.time_s[rows], to_s)
        empty = ends - starts > 1
        return list(zip(starts[empty].tolist(), ends[empty].tolist(), strict=True))
