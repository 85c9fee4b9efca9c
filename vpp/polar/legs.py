"""The time allowance at any true wind angle, at the tabulated wind speeds."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Rows: TypeAlias = Mapping[str, Floats]

WIND_ANGLES_DEG = (52, 60, 75, 90, 110, 120, 135, 150)
REACH_ROWS = tuple(f"R{angle}" for angle in WIND_ANGLES_DEG)
ALLOWANCE_ROWS = ("Beat", *REACH_ROWS, "Run")
ANGLE_ROWS = ("BeatAngle", "GybeAngle")


def fold_angle(angle_deg: ArrayLike) -> Floats:
    """An angle off the bow, from 0 to 180 degrees on either side."""
    turned: Floats = np.mod(np.asarray(angle_deg, dtype=float), 360.0)
    return np.where(turned > 180.0, 360.0 - turned, turned)


def leg_allowance(rows: Rows, twa_deg: ArrayLike) -> Floats:
    """Seconds per mile along legs at these true wind angles, shaped `(..., legs, winds)`.

    `twa_deg`, from 0 to 180, is one angle a leg, or an array that broadcasts to the result's shape.
    Inside the beat angle and beyond the gybe angle the boat tacks or gybes at her best VMG; in
    between, her speed is read from a cubic through the four nearest angles, as ORC's scorer does.
    """
    return AllowanceByAngle(rows)(twa_deg)


class AllowanceByAngle:
    """`leg_allowance` with the cubics fitted once, for reading the same rows many times."""

    def __init__(self, rows: Rows) -> None:
        self._rows = rows
        self._angle, speed = _nodes(rows)
        self._differences = [speed]
        # Nodes outside a boat's beat and gybe angles may coincide; they are never used.
        with np.errstate(divide="ignore", invalid="ignore"):
            for order in (1, 2, 3):
                span = self._angle[order:] - self._angle[:-order]
                self._differences.append(np.diff(self._differences[-1], axis=0) / span)

    def __call__(self, twa_deg: ArrayLike) -> Floats:
        rows, beat = self._rows, self._rows["Beat"]
        twa = np.atleast_1d(np.asarray(twa_deg, dtype=float))
        # Legs go first while we work, so that the long runs of memory lie across the fleet.
        if twa.ndim == 1:
            twa = twa.reshape(len(twa), *[1] * beat.ndim)
        else:
            shape = (*beat.shape[:-1], twa.shape[-2], beat.shape[-1])
            twa = np.moveaxis(np.broadcast_to(twa, shape), -2, 0)
        with np.errstate(divide="ignore", invalid="ignore"):
            allowance = 3600.0 / self._reaching_speed_kt(twa)
        cosine = np.cos(np.radians(twa))
        allowance = np.where(twa >= rows["GybeAngle"], rows["Run"] * -cosine, allowance)
        allowance = np.where(twa <= rows["BeatAngle"], beat * cosine, allowance)
        return np.moveaxis(allowance, 0, -2)

    def _reaching_speed_kt(self, twa: Floats) -> Floats:
        """The cubic through two nodes either side of each angle, in Newton's form."""
        window = np.searchsorted(WIND_ANGLES_DEG, twa)
        same_for_all = window.size == len(window)
        if not same_for_all:
            cells = self._angle[0].size
            window = window * cells + np.arange(cells).reshape(self._angle.shape[1:])

        def pick(nodes: Floats) -> Floats:
            return nodes[window.ravel()] if same_for_all else nodes.take(window)

        speed = pick(self._differences[3])
        for order in (2, 1, 0):
            speed *= twa - pick(self._angle[order:])
            speed += pick(self._differences[order])
        return speed


def _nodes(rows: Rows) -> tuple[Floats, Floats]:
    """Angles and speeds of the nodes, along a new first axis.

    Each tabulated angle has a fixed slot, with two spare at each end. The two beat nodes and the
    two run nodes overwrite the slots just outside the angles that lie strictly between them.
    """
    beat_angle, gybe_angle = rows["BeatAngle"], rows["GybeAngle"]
    angle = np.full((len(WIND_ANGLES_DEG) + 4, *beat_angle.shape), np.nan)
    speed = angle.copy()
    angle[2:-2] = np.reshape(WIND_ANGLES_DEG, (-1, *[1] * beat_angle.ndim))
    speed[2:-2] = 3600.0 / np.stack([rows[name] for name in REACH_ROWS])

    beat_slot = np.searchsorted(WIND_ANGLES_DEG, beat_angle, side="right")
    run_slot = np.searchsorted(WIND_ANGLES_DEG, gybe_angle, side="left") + 2
    slots = np.stack([beat_slot, beat_slot + 1, run_slot, run_slot + 1])
    ends = np.stack([beat_angle - 2, beat_angle, gybe_angle, gybe_angle + 2])
    vmg = 3600.0 / np.stack([rows["Beat"], rows["Beat"], rows["Run"], rows["Run"]])
    np.put_along_axis(angle, slots, ends, axis=0)
    np.put_along_axis(speed, slots, vmg / np.abs(np.cos(np.radians(ends))), axis=0)
    return angle, speed
