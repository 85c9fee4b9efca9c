"""The time allowance at any true wind angle, at the tabulated wind speeds."""

import functools
import re
from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Rows: TypeAlias = Mapping[str, Floats]

WIND_ANGLES_DEG = (52, 60, 75, 90, 110, 120, 135, 150)
"""The angles that a monohull's certificate tabulates. A multihull's may have others."""

REACH_ROWS = tuple(f"R{angle}" for angle in WIND_ANGLES_DEG)
ALLOWANCE_ROWS = ("Beat", *REACH_ROWS, "Run")
ANGLE_ROWS = ("BeatAngle", "GybeAngle")

_REACH_ROW = re.compile(r"R[1-9][0-9]{0,2}")


def fold_angle(angle_deg: ArrayLike) -> Floats:
    """An angle off the bow, from 0 to 180 degrees on either side."""
    turned: Floats = np.mod(np.asarray(angle_deg, dtype=float), 360.0)
    return np.where(turned > 180.0, 360.0 - turned, turned)


def tabulated_angles(row_names: Iterable[object]) -> tuple[int, ...]:
    """The true wind angles, in degrees and rising, of the rows named like `R52`."""
    return _tabulated_angles(tuple(row_names))


@functools.lru_cache(maxsize=32)
def _tabulated_angles(names: tuple[object, ...]) -> tuple[int, ...]:
    reaches = (name for name in names if isinstance(name, str) and _REACH_ROW.fullmatch(name))
    return tuple(sorted(int(name[1:]) for name in reaches))


def with_usual_angles(rows: Rows) -> Rows:
    """The rows, with any of `WIND_ANGLES_DEG` that they lack read off the boat's own angles."""
    missing = [angle for angle in WIND_ANGLES_DEG if f"R{angle}" not in rows]
    if not missing:
        return rows
    allowances = np.moveaxis(leg_allowance(rows, missing), -2, 0)
    return {**rows, **{f"R{angle}": row for angle, row in zip(missing, allowances, strict=True)}}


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
        self._tabulated = np.array(tabulated_angles(rows), dtype=float)
        self._angle, speed = _nodes(rows, self._tabulated)
        self._differences = [speed]
        # Nodes outside a boat's beat and gybe angles may coincide; they are never used.
        with np.errstate(divide="ignore", invalid="ignore"):
            for order in (1, 2, 3):
                last, span = self._differences[-1], self._angle[order:] - self._angle[:-order]
                self._differences.append((last[1:] - last[:-1]) / span)

    def __call__(self, twa_deg: ArrayLike) -> Floats:
        """As `leg_allowance` for these rows."""
        rows, beat = self._rows, self._rows["Beat"]
        twa = np.array(twa_deg, dtype=float, ndmin=1)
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
        return allowance.transpose(*range(1, beat.ndim), 0, beat.ndim)

    def _reaching_speed_kt(self, twa: Floats) -> Floats:
        """The cubic through two nodes either side of each angle, in Newton's form."""
        window = self._tabulated.searchsorted(twa)
        axis = 0 if window.size == len(window) else None
        if axis is None:
            cells = self._angle[0].size
            window = window * cells + np.arange(cells).reshape(self._angle.shape[1:])
        else:
            window = window.ravel()
        speed: Floats = self._differences[3].take(window, axis)
        for order in (2, 1, 0):
            speed *= twa - self._angle[order:].take(window, axis)
            speed += self._differences[order].take(window, axis)
        return speed


def _nodes(rows: Rows, tabulated_deg: Floats) -> tuple[Floats, Floats]:
    """Angles and speeds of the nodes, along a new first axis.

    Each tabulated angle has a fixed slot, with two spare at each end. The two beat nodes and the
    two run nodes overwrite the slots just outside the angles that lie strictly between them.
    """
    beat_angle, gybe_angle = rows["BeatAngle"], rows["GybeAngle"]
    angle, speed = np.full((2, len(tabulated_deg) + 4, *beat_angle.shape), np.nan)
    angle[2:-2] = tabulated_deg.reshape(-1, *[1] * beat_angle.ndim)
    speed[2:-2] = 3600.0 / np.array([rows[f"R{each}"] for each in tabulated_angles(rows)])

    beat_slot = tabulated_deg.searchsorted(beat_angle, side="right")
    run_slot = tabulated_deg.searchsorted(gybe_angle, side="left")
    slots = np.array([beat_slot, beat_slot + 1, run_slot + 2, run_slot + 3])
    cells = slots * beat_angle.size + np.arange(beat_angle.size).reshape(beat_angle.shape)
    ends = np.array([beat_angle - 2, beat_angle, gybe_angle, gybe_angle + 2])
    vmg = 3600.0 / np.array([rows["Beat"], rows["Beat"], rows["Run"], rows["Run"]])
    angle.put(cells, ends)
    speed.put(cells, vmg / np.abs(np.cos(np.radians(ends))))
    return angle, speed
