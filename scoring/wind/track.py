"""When a boat rounded each mark, from her track."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from scoring.course import Leg
from scoring.wind.angles import Vectors, turn_deg, vectors
from vpp.polar import Floats

_MOST_POINTS = 6000
_LONGEST_SILENCE_S = 300.0
_FITS = 25
# Of two passes that are equally near a mark, the earlier is the rounding.
_LATENESS_NM_PER_S = 0.02 / 3600


@dataclass(frozen=True, eq=False)
class Track:
    """Miles north and east of any fixed point, in rising order of time. It holds no position."""

    time_s: Floats
    north_nm: Floats
    east_nm: Floats

    @classmethod
    def of_positions(cls, time_s: Floats, latitude_deg: Floats, longitude_deg: Floats) -> Self:
        """From positions in degrees, north and east positive."""
        scale = np.cos(np.radians((latitude_deg[1:] + latitude_deg[:-1]) / 2))
        east_deg = (turn_deg(longitude_deg[:-1], longitude_deg[1:]) * scale).cumsum()
        return cls(time_s, 60 * (latitude_deg - latitude_deg[0]), 60 * np.append(0.0, east_deg))


def roundings_from_track(
    track: Track, legs: Sequence[Leg], start_s: float, latest_s: float, variation_deg: float = 0.0
) -> list[float] | None:
    """The time at which she ended each leg, or None if her track does not go round the course.

    The marks are laid out from where she was at `start_s`, then moved together to fit her track,
    since she may have started anywhere on the line. A rounding is her nearest pass, in order.

    Args:
        latest_s: A time by which she had finished.
        variation_deg: What makes the legs' bearings true.
    """
    last_s = min(latest_s, float(track.time_s[-1]))
    if track.time_s[0] > start_s + _LONGEST_SILENCE_S or last_s - start_s <= len(legs):
        return None
    time_s = np.linspace(start_s, last_s, min(int(last_s - start_s) + 1, _MOST_POINTS))
    points = track.north_nm + 1j * track.east_nm
    sailed = np.asarray(np.interp(time_s, track.time_s, points), complex)
    following = np.searchsorted(track.time_s, time_s).clip(1, len(track.time_s) - 1)
    unseen = track.time_s[following] - track.time_s[following - 1] > _LONGEST_SILENCE_S
    penalty_nm = (time_s - start_s) * _LATENESS_NM_PER_S

    lengths_nm = np.array([leg.distance_nm for leg in legs])
    marks = vectors([leg.bearing_deg + variation_deg for leg in legs], lengths_nm).cumsum()
    origin = sailed[0]
    for _ in range(_FITS):
        passes = _nearest_passes(sailed, origin + marks, penalty_nm)
        origin = np.append(sailed[passes] - marks, sailed[0]).mean()
    longest_nm = lengths_nm.max()
    tolerance_nm = min(max(0.15, longest_nm / 10), longest_nm / 5)
    misses_nm = np.abs(sailed[passes] - origin - marks)
    if misses_nm.max() > tolerance_nm or abs(origin - sailed[0]) > 2 * tolerance_nm:
        return None
    return None if unseen[passes].any() else [float(round(each)) for each in time_s[passes]]


def _nearest_passes(sailed: Vectors, marks: Vectors, penalty_nm: Floats) -> list[int]:
    """A point of the track for each mark, in order, with the least sum of distances."""
    costs, best = [], np.zeros(len(sailed))
    for mark in marks:
        costs.append(np.abs(sailed - mark) + penalty_nm + np.append(np.inf, best[:-1]))
        best = np.minimum.accumulate(costs[-1])
    passes = [len(sailed)]
    for cost in reversed(costs):
        passes.append(int(cost[: passes[-1]].argmin()))
    return passes[:0:-1]
