"""Where the wind shifted and stayed shifted, which is where a leg is split (ORC 402.5)."""

import numpy as np

from scoring.wind.angles import directions_deg, turn_deg, vectors
from scoring.wind.series import WindSeries

SHIFT_DEG = 10.0
_SHORTEST_PART_S = 180.0
_SHORTEST_PART_SHARE = 0.1
# An oscillation keeps crossing back. A lasting shift leaves this share of each side on its own.
_STAYING_SHARE = 0.9
_SMOOTHING_S = 60.0


def find_shifts(
    series: WindSeries, from_s: float, to_s: float, shift_deg: float = SHIFT_DEG
) -> list[float]:
    """The times at which the mean direction changed by more than `shift_deg` and stayed so.

    The period is cut where its two sides differ most, and each side is then tried in the same way.
    A side lasts at least three minutes, and a tenth of the period.
    """
    shortest_s = max(_SHORTEST_PART_S, _SHORTEST_PART_SHARE * (to_s - from_s))

    def shifts(first_s: float, last_s: float) -> list[float]:
        at_s = _shift(series, first_s, last_s, shift_deg, shortest_s)
        return [] if at_s is None else [*shifts(first_s, at_s), at_s, *shifts(at_s, last_s)]

    return shifts(from_s, to_s)


def _shift(
    series: WindSeries, from_s: float, to_s: float, shift_deg: float, shortest_s: float
) -> float | None:
    rows, seconds = series.within(from_s, to_s)
    known = np.isfinite(series.direction_deg[rows])
    time_s, seconds = series.time_s[rows][known], seconds[known]
    sums = np.append(0, vectors(series.direction_deg[rows][known], seconds).cumsum())
    passed_s = np.append(0, seconds.cumsum())
    # Two readings to a side, so that one odd line of a committee's notes is no shift.
    cuts = np.arange(2, len(time_s) - 1)
    if not len(cuts):
        return None
    cut = int(cuts[(np.abs(sums[cuts]) + np.abs(sums[-1] - sums[cuts])).argmax()])
    if min(passed_s[cut], passed_s[-1] - passed_s[cut]) < shortest_s:
        return None
    at_s = float(time_s[cut])
    old, new = series.mean(from_s, at_s).direction_deg, series.mean(at_s, to_s).direction_deg
    if old is None or new is None or abs(turn_deg(old, new)) <= shift_deg:
        return None
    first = np.searchsorted(time_s, time_s - _SMOOTHING_S / 2, "right")
    last = np.searchsorted(time_s, time_s + _SMOOTHING_S / 2)
    smooth_deg = directions_deg(sums[last] - sums[first])
    is_new = np.abs(turn_deg(smooth_deg, new)) < np.abs(turn_deg(smooth_deg, old))
    stayed = min(
        np.average(~is_new[:cut], weights=seconds[:cut]),
        np.average(is_new[cut:], weights=seconds[cut:]),
    )
    return at_s if stayed >= _STAYING_SHARE else None
