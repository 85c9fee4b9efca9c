"""The measured wind of each leg, and the parts into which a shift would split it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from scoring.certificate import Certificate
from scoring.course import Leg
from scoring.messages import wind as words
from scoring.wind.series import MeanWind, WindSeries
from scoring.wind.shifts import SHIFT_DEG, find_shifts
from scoring.wind.timing import allowances_in, check_roundings

# A scoring wind cannot leave the certificates' range, however calm or stormy the day (402.8).
_RATED_WINDS_KT = (4.0, 24.0)
_FAR_APART_KT, _FAR_APART_SHARE = 2.5, 0.25


@dataclass(frozen=True)
class Part:
    """A leg or a part of one, the time in which it was sailed, and the wind in that time."""

    distance_nm: float
    from_s: float
    to_s: float
    wind: MeanWind


@dataclass(frozen=True)
class LegWind:
    """`parts` is the proposed split. It is empty if the wind did not shift."""

    whole: Part
    parts: tuple[Part, ...]


def measure_legs(
    series: WindSeries,
    legs: Sequence[Leg],
    start_s: float,
    ends_s: Sequence[float],
    certificate: Certificate | None = None,
    shift_deg: float = SHIFT_DEG,
) -> list[LegWind]:
    """The mean wind of each leg, and a split wherever it shifted by more than `shift_deg`.

    Args:
        ends_s: The time at which each leg ended.
        certificate: The timed boat's. Its polar says how far she had come when the wind shifted;
            without it she is taken to have kept one speed.
    """
    check_roundings(legs, start_s, ends_s)
    measured = []
    for leg, (from_s, to_s) in zip(legs, pairwise([start_s, *ends_s]), strict=True):
        whole = Part(leg.distance_nm, from_s, to_s, series.mean(from_s, to_s))
        times_s = [from_s, *find_shifts(series, from_s, to_s, shift_deg), to_s]
        parts = _parts(series, leg, times_s, certificate) if len(times_s) > 2 else ()
        measured.append(LegWind(whole, parts))
    return measured


def _parts(
    series: WindSeries, leg: Leg, times_s: Sequence[float], certificate: Certificate | None
) -> tuple[Part, ...]:
    periods = list(pairwise(times_s))
    winds = [series.mean(*period) for period in periods]
    pieces = [replace(leg, distance_nm=leg.distance_nm / len(periods))] * len(periods)
    made_good = np.diff(times_s) / allowances_in(
        pieces, winds, certificate, times_s[-1] - times_s[0]
    )
    cuts_nm = (leg.distance_nm * made_good.cumsum()[:-1] / made_good.sum()).round(2)
    lengths_nm = np.diff([0, *cuts_nm, leg.distance_nm]).round(9)
    if lengths_nm.min() <= 0:
        return ()
    return tuple(
        Part(float(length_nm), *period, wind)
        for length_nm, period, wind in zip(lengths_nm, periods, winds, strict=True)
    )


def scoring_wind_doubt(scoring_wind_kt: float | None, measured_kt: float | None) -> str | None:
    """A warning if the two differ by more than 2.5 kt and a quarter of the measured speed."""
    if scoring_wind_kt is None or measured_kt is None:
        return None
    scoring_kt, rated_kt = np.clip([scoring_wind_kt, measured_kt], *_RATED_WINDS_KT)
    if abs(scoring_kt - rated_kt) <= max(_FAR_APART_KT, _FAR_APART_SHARE * rated_kt):
        return None
    return words.scoring_wind_far_from_measured(scoring_wind_kt, measured_kt)
