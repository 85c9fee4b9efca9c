"""When each leg was sailed, where no one timed it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from scoring.certificate import Certificate
from scoring.course import Leg
from scoring.errors import ScoringError
from scoring.messages import wind as words
from scoring.polars import FleetPolars
from scoring.wind.series import MeanWind, WindSeries
from vpp.polar import Floats

_ROUNDS = 6
_TRIAL_WINDS_KT = range(4, 25, 2)


def check_roundings(legs: Sequence[Leg], start_s: float, ends_s: Sequence[float | None]) -> None:
    """Refuse all but one time or None for each leg, each later than the last."""
    if len(ends_s) != len(legs):
        raise ScoringError(words.roundings_miscounted(len(ends_s), len(legs)))
    known = [(0, start_s), *((n, end) for n, end in enumerate(ends_s, 1) if end is not None)]
    for (earlier, earlier_s), (later, later_s) in pairwise(known):
        if later_s <= earlier_s:
            raise ScoringError(words.rounding_out_of_order(later, earlier))


def share_time(
    series: WindSeries,
    legs: Sequence[Leg],
    start_s: float,
    ends_s: Sequence[float | None],
    certificate: Certificate | None = None,
) -> list[float]:
    """The time at which each leg ended, with those that are None filled in. The last is needed.

    The time between two known ends is shared among the legs as the boat's polar has it, in the wind
    measured on each. That wind depends on the times in turn, so the two are refined together.
    Without a polar the time is shared by distance.
    """
    check_roundings(legs, start_s, ends_s)
    if ends_s[-1] is None:
        raise ScoringError(words.roundings_lack_finish())
    known = [0, *(number for number, end in enumerate(ends_s, 1) if end is not None)]
    known_s = [start_s, *(end for end in ends_s if end is not None)]
    lengths_nm = np.array([leg.distance_nm for leg in legs])

    def shared(allowances: Floats) -> list[float]:
        due_s = np.append(0, (allowances * lengths_nm).cumsum())
        return [float(each) for each in np.interp(due_s, due_s[known], known_s)]

    times_s = shared(np.ones(len(legs)))
    for _ in range(_ROUNDS if None in ends_s else 0):
        winds = [series.mean(*period, least_coverage=0) for period in pairwise(times_s)]
        times_s = shared(allowances_in(legs, winds, certificate, known_s[-1] - start_s))
    return times_s[1:]


def allowances_in(
    legs: Sequence[Leg], winds: Sequence[MeanWind], certificate: Certificate | None, time_s: float
) -> Floats:
    """Her s/NM on each leg in its measured wind, or one figure for all if that cannot be known.

    Where a speed was not measured, the wind is that in which she takes `time_s` for the legs.
    """
    even = np.ones(len(legs))
    measured = [wind.direction_deg for wind in winds if wind.direction_deg is not None]
    if certificate is None or certificate.polar is None or not measured:
        return even
    blown = []
    for leg, wind in zip(legs, winds, strict=True):
        choices = (wind.direction_deg, leg.wind_direction_deg, measured[0])
        direction_deg = next(each for each in choices if each is not None)
        blown.append(replace(leg, wind_direction_deg=direction_deg, wind_speed_kt=wind.speed_kt))
    trials = [blown]
    if any(wind.speed_kt is None for wind in winds):
        trials = [[replace(leg, wind_speed_kt=kt) for leg in blown] for kt in _TRIAL_WINDS_KT]
    polars = FleetPolars([certificate])
    rows = [polars.at_leg_winds(trial, "orc")[:, 0] for trial in trials]
    lengths_nm = np.array([leg.distance_nm for leg in legs])
    sailable = [row for row in rows if np.isfinite(row).all()]
    return min(sailable, key=lambda row: abs(float(row @ lengths_nm) - time_s), default=even)
