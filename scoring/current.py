"""Leg allowances in a current, by ORC's model or by adding the vectors."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from scoring.course import Leg
from scoring.curve import SLOWEST_KT, Curves, Flags
from vpp.polar import ANGLE_ROWS, COURSE_ROWS, AllowanceByAngle, Floats, Rows, fold_angle

_TRIAL_OFFSETS_RAD = np.radians(np.arange(0.0, 151.0, 15.0))
_REFINEMENTS = 8


@dataclass(frozen=True)
class Stream:
    """Wind angle and current of each leg, taken from its bearing and shaped `(legs, 1)`."""

    wind_deg: Floats
    along_kt: Floats
    cross_kt: Floats

    @classmethod
    def of(cls, legs: Sequence[Leg]) -> Self:
        """From legs that each have a wind direction and a current."""
        fields = [
            (
                leg.bearing_deg,
                leg.wind_direction_deg,
                leg.current_direction_deg,
                leg.current_speed_kt,
            )
            for leg in legs
        ]
        bearing, wind, direction, speed = np.array(fields, dtype=float).T[..., None]
        set_rad = np.radians(direction - bearing)
        return cls(wind - bearing, speed * np.cos(set_rad), speed * np.sin(set_rad))


def orc_allowance(rows: Rows, stream: Stream) -> Floats:
    """ORC's model, shaped `(boats, legs, winds)`; NaN where she cannot make the leg good.

    Current across the leg turns the wind angle. Current along it counts on beats and runs only.
    """
    by_angle = AllowanceByAngle(rows)
    still_water_kt = 3600.0 / by_angle(fold_angle(stream.wind_deg[:, 0]))
    twa = fold_angle(stream.wind_deg - 2 * np.degrees(np.arctan2(stream.cross_kt, still_water_kt)))
    row = {name: rows[name][:, None] for name in ("Beat", "Run", *ANGLE_ROWS)}
    cosine = np.cos(np.radians(twa))
    speed_kt = np.select(
        [twa <= row["BeatAngle"], twa >= row["GybeAngle"]],
        [
            (3600.0 / row["Beat"] + stream.along_kt) / cosine,
            (3600.0 / row["Run"] + stream.along_kt) / -cosine,
        ],
        3600.0 / by_angle(twa),
    )
    return _allowance(speed_kt)


def vector_allowance(rows: Rows, winds_kt: Floats, stream: Stream) -> Floats:
    """The physical model, shaped `(boats, legs, winds)`; NaN where she cannot make the leg good.

    She sails in the wind over the water, and points up-tide just enough to hold the bearing.
    """
    ground_kt = np.nan_to_num(winds_kt, nan=10.0)[:, None]
    wind_rad = np.radians(stream.wind_deg)
    # Wind is named for where it comes from and current for where it goes, so here they add.
    ahead = ground_kt * np.cos(wind_rad) + stream.along_kt
    abeam = ground_kt * np.sin(wind_rad) + stream.cross_kt

    def flat(values: Floats) -> Floats:
        return np.broadcast_to(values, ahead.shape).reshape(len(ahead), 1, -1)

    by_angle = AllowanceByAngle(_rows_at(rows, winds_kt, flat(np.hypot(ahead, abeam))[:, 0]))
    water_wind_rad, cross_kt = flat(np.arctan2(abeam, ahead)), flat(stream.cross_kt)

    def speed_kt(offset_rad: Floats) -> Floats:
        twa_rad = water_wind_rad + np.sign(cross_kt) * offset_rad
        return 3600.0 / by_angle(fold_angle(np.degrees(twa_rad)))

    offset_rad, holds = _steer(lambda offset: speed_kt(offset) * np.sin(offset) - np.abs(cross_kt))
    made_good_kt = speed_kt(offset_rad) * np.cos(offset_rad) + flat(stream.along_kt)
    return _allowance(np.where(holds, made_good_kt, 0.0)).reshape(ahead.shape)


def _steer(gain_kt: Callable[[Floats], Floats]) -> tuple[Floats, Flags]:
    """The least angle up-tide at which she gains what she is set, and whether there is one."""
    trials = gain_kt(_TRIAL_OFFSETS_RAD[:, None])
    enough = trials[:, 1:] >= 0
    holds = np.asarray(enough.any(axis=1, keepdims=True))
    step = enough.argmax(axis=1, keepdims=True)
    old, new = _TRIAL_OFFSETS_RAD[step], _TRIAL_OFFSETS_RAD[step + 1]
    old_gain = np.take_along_axis(trials, step, axis=1)
    new_gain = np.take_along_axis(trials, step + 1, axis=1)
    for _ in range(_REFINEMENTS):  # False position, in the Illinois form.
        rise = new_gain - old_gain
        share = np.divide(new_gain, rise, out=np.zeros_like(rise), where=holds & (rise != 0))
        guess = new - share * (new - old)
        gain = gain_kt(guess)
        crossed = gain * new_gain < 0
        old, old_gain = np.where(crossed, new, old), np.where(crossed, new_gain, old_gain / 2)
        new, new_gain = guess, gain
    return new, holds


def _rows_at(rows: Rows, winds_kt: Floats, wanted_kt: Floats) -> Rows:
    """Each boat's polar at other winds: speeds by the scoring spline, angles by straight lines."""
    names = [name for name in rows if name not in (*ANGLE_ROWS, *COURSE_ROWS)]
    count = len(names)
    allowances = np.concatenate([rows[name] for name in names])
    curves = Curves(np.tile(winds_kt, (count, 1)), allowances)
    speed_kt = np.maximum(curves.speed_kt(np.tile(wanted_kt, (count, 1))), SLOWEST_KT / 10)
    result = dict(zip(names, np.split(3600.0 / speed_kt, count), strict=True))

    lighter, stronger = winds_kt[:, None, :-1], winds_kt[:, None, 1:]
    passed = np.nan_to_num(np.clip((wanted_kt[..., None] - lighter) / (stronger - lighter), 0, 1))
    for name in ANGLE_ROWS:
        result[name] = rows[name][:, :1] + (passed * np.diff(rows[name])[:, None]).sum(axis=-1)
    return result


def _allowance(speed_kt: Floats) -> Floats:
    return 3600.0 / np.where(speed_kt >= SLOWEST_KT, speed_kt, np.nan)
