"""Polar curve scoring of 1,000 boats on 20 legs, against a plain per-boat SciPy loop.

Run as `python -m benchmarks.polar_curve`. It fails unless the answers are the same, the library is
at least 30 times as fast, and ten times the boats cost it at most 12 times the time. Both sides
start from parsed certificates, and both check the curves. Times are CPU time, the best of several.
"""

import math
import random
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.interpolate import PPoly
from scipy.linalg import solve

from scoring import Boat, Certificate, Course, Leg, Method, score_race

Table = Mapping[str, Sequence[float]]

_ANGLES_DEG = (52, 60, 75, 90, 110, 120, 135, 150)
_WINDS_KT = (4, 6, 8, 10, 12, 14, 16, 20, 24)


class Answer(NamedTuple):
    implied_wind_kt: float | None
    corrected_s: int | None
    warning: str | None


def plain_leg_allowance(table: Table, column: int, twa: float) -> float:
    beat, run = table["Beat"][column], table["Run"][column]
    beat_angle, gybe_angle = table["BeatAngle"][column], table["GybeAngle"][column]
    if twa <= beat_angle:
        return beat * math.cos(math.radians(twa))
    if twa >= gybe_angle:
        return run * math.cos(math.radians(180 - twa))
    nodes = [(a, 3600 / beat / math.cos(math.radians(a))) for a in (beat_angle - 2, beat_angle)]
    nodes += [
        (a, 3600 / table[f"R{a}"][column]) for a in _ANGLES_DEG if beat_angle < a < gybe_angle
    ]
    nodes += [(a, 3600 / run / -math.cos(math.radians(a))) for a in (gybe_angle, gybe_angle + 2)]
    first = next(k for k, (angle, _) in enumerate(nodes) if angle >= twa)
    window = nodes[first - 2 : first + 2]
    return 3600 / sum(
        speed * math.prod((twa - other) / (angle - other) for other, _ in window if other != angle)
        for angle, speed in window
    )


def plain_spline(winds_kt: Sequence[float], speeds_kt: Sequence[float]) -> PPoly:
    x, y = np.array([0, *winds_kt, 10_000]), np.array([0, *speeds_kt, speeds_kt[-1]])
    width = np.diff(x)
    slope = np.diff(y) / width
    matrix = np.zeros((len(x), len(x)))
    matrix[0, :2] = matrix[-1, -2:] = (1, -1)
    for i in range(1, len(x) - 1):
        matrix[i, i - 1 : i + 2] = width[i - 1], 2 * (width[i - 1] + width[i]), width[i]
    second = solve(matrix, np.array([0, *(6 * np.diff(slope)), 0]))
    linear = slope - width * (2 * second[:-1] + second[1:]) / 6
    return PPoly(np.array([np.diff(second) / (6 * width), second[:-1] / 2, linear, y[:-1]]), x)


def plain_implied_wind(
    winds_kt: Sequence[float], speeds_kt: Sequence[float], spline: PPoly, speed_kt: float
) -> float | None:
    low, high = winds_kt[0], winds_kt[-1]
    if speed_kt <= min(speeds_kt):
        return low
    if speed_kt >= max(speeds_kt):
        return high
    for _ in range(100):
        wind = (low + high) / 2
        excess = float(spline(wind)) - speed_kt
        if abs(excess) <= 1e-5:
            return math.floor(wind * 1e5 + 0.5) / 1e5
        low, high = (low, wind) if excess > 0 else (wind, high)
    return None


def plain_warning(
    winds_kt: Sequence[float], speeds_kt: Sequence[float], spline: PPoly
) -> str | None:
    if any(later < earlier for earlier, later in pairwise(speeds_kt)):
        return "Curve is not monotonic"
    winds = np.arange(round(winds_kt[0] * 100), round(winds_kt[-1] * 100) + 1) / 100
    speeds = spline(winds)
    for step in np.flatnonzero(np.diff(speeds) <= 0) + 1:
        return f"Curve spline is not monotonic at W={winds[step]:.2f}, V={speeds[step]:.2f}"
    return None


def plain_scoring(
    tables: Sequence[Table], elapsed_s: Sequence[float], legs: Sequence[Leg]
) -> list[Answer]:
    """Rule 402.9 one boat at a time, sharing no code with the library."""
    distance_nm = sum(leg.distance_nm for leg in legs)
    angles = [
        abs(((leg.wind_direction_deg or 0) - leg.bearing_deg + 180) % 360 - 180) for leg in legs
    ]
    splines, implied_kt, warnings = [], [], []
    for table, seconds in zip(tables, elapsed_s, strict=True):
        winds_kt, speeds_kt = table["WindSpeeds"], []
        for column in range(len(winds_kt)):
            course_s = sum(
                leg.distance_nm * plain_leg_allowance(table, column, twa)
                for leg, twa in zip(legs, angles, strict=True)
            )
            speeds_kt.append(3600 * distance_nm / course_s)
        spline = plain_spline(winds_kt, speeds_kt)
        splines.append(spline)
        speed_kt = 3600 * distance_nm / seconds
        implied_kt.append(plain_implied_wind(winds_kt, speeds_kt, spline, speed_kt))
        warnings.append(plain_warning(winds_kt, speeds_kt, spline))
    wind_kt = max(wind for wind in implied_kt if wind is not None)
    course_times_s = [math.floor(3600 * distance_nm / s(wind_kt) + 0.5 + 1e-6) for s in splines]
    scratch_s = min(course_times_s)
    return [
        Answer(wind, round(seconds - course_s + scratch_s), warning)
        for wind, seconds, course_s, warning in zip(
            implied_kt, elapsed_s, course_times_s, warnings, strict=True
        )
    ]


def invented_table(chance: random.Random) -> Table:
    """A polar of 7, 8 or 9 winds, with the shape of a keelboat's."""
    winds = chance.choice([_WINDS_KT, _WINDS_KT[1:], _WINDS_KT[1:-1]])
    top_kt, lively_kt = chance.uniform(6.5, 9.5), chance.uniform(4.5, 6.5)

    def row(share: float, lateness: float) -> list[float]:
        speeds = [top_kt * share * -math.expm1(-wind / lively_kt / lateness) for wind in winds]
        return [round(3600 / speed, 1) for speed in speeds]

    return {
        "WindSpeeds": winds,
        "Beat": row(0.68, 1.0),
        "Run": row(1.1, 2.2),
        **{f"R{a}": row(0.8 + a / 400, 0.85 + max(0, a - 100) ** 2 / 2200) for a in _ANGLES_DEG},
        "BeatAngle": [round(chance.uniform(36, 39) + 28 / wind, 1) for wind in winds],
        "GybeAngle": [round(chance.uniform(130, 140) + 1.6 * wind, 1) for wind in winds],
    }


def best_times_s(jobs: Sequence[Callable[[], object]], rounds: int) -> list[float]:
    """The jobs take turns, so that a busy spell on the machine falls on all of them."""
    best_s = [math.inf] * len(jobs)
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            start = time.process_time()
            job()
            best_s[index] = min(best_s[index], time.process_time() - start)
    return best_s


def main() -> int:
    chance = random.Random(402)
    legs = tuple(
        Leg(round(chance.uniform(0.3, 2), 2), chance.randrange(360), chance.randrange(200, 230))
        for _ in range(20)
    )
    course, method = Course(legs=legs), Method("pcs")
    tables = [invented_table(chance) for _ in range(10_000)]
    elapsed_s = [
        round((course.length_nm or 0) * table["R90"][3] * chance.uniform(1.15, 1.35))
        for table in tables
    ]
    boats = [
        Boat(certificate=Certificate.from_orc({"Allowances": table}), elapsed_s=seconds)
        for table, seconds in zip(tables, elapsed_s, strict=True)
    ]

    def plain() -> list[Answer]:
        return plain_scoring(tables[:1000], elapsed_s[:1000], legs)

    def library(count: int) -> Callable[[], object]:
        return lambda: score_race(boats[:count], course, method)

    results = score_race(boats[:1000], course, method).boats
    same = [Answer(b.implied_wind_kt, b.corrected_s, b.warning) for b in results] == plain()
    hundred_s, thousand_s, ten_thousand_s = best_times_s(
        [library(100), library(1000), library(10_000)], rounds=9
    )
    (plain_s,) = best_times_s([plain], rounds=3)
    growth = thousand_s / hundred_s, ten_thousand_s / thousand_s
    print(f"Same implied winds, corrected times and warnings: {'yes' if same else 'NO'}")
    print(f"Plain SciPy loop, 1,000 boats: {plain_s * 1000:7.1f} ms")
    print(f"score_race, 1,000 boats:       {thousand_s * 1000:7.1f} ms")
    print(f"Times as fast (at least 30):   {plain_s / thousand_s:7.1f}")
    print(f"100 to 1,000 boats (at most 12):    {growth[0]:.1f} times the time")
    print(f"1,000 to 10,000 boats (at most 12): {growth[1]:.1f} times the time")
    return 0 if same and plain_s / thousand_s >= 30 and max(growth) <= 12 else 1


if __name__ == "__main__":
    sys.exit(main())
