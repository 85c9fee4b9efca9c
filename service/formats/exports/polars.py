"""A polar as the text files that routing programs read: boat speed in knots by angle and wind."""

import numpy as np

from service.formats.exports.report import printable
from vpp.polar import WIND_ANGLES_DEG, Floats, Polar, leg_allowance

_GRID_DEG = {*range(30, 50, 2), *WIND_ANGLES_DEG, *range(135, 181, 5)}


def to_expedition(polar: Polar, name: str = "") -> bytes:
    """A line for each wind speed: the speed, then pairs of true wind angle and boat speed.

    Every line has as many pairs, with the best beat second and the best run last but one.
    """
    beat, gybe = polar.rows["BeatAngle"], np.minimum(polar.rows["GybeAngle"], 179.0)
    lines = ["!Expedition polar", *([f"!{printable(name)}"] if name else [])]
    reach = [angle for angle in polar.wind_angles_deg if beat.max() < angle < gybe.min()]
    fixed = np.broadcast_to(np.array([0.0, *reach, 180.0])[:, None], (len(reach) + 2, len(beat)))
    angles = np.sort(np.vstack([fixed, beat, gybe]), axis=0)
    speeds = _speeds_kt(polar, angles)
    for wind_kt, its_angles, its_speeds in zip(
        polar.wind_speeds_kt, angles.T, speeds.T, strict=True
    ):
        pairs = (f"{a:g}\t{v:.2f}" for a, v in zip(its_angles, its_speeds, strict=True))
        lines.append("\t".join([f"{wind_kt:g}", *pairs]))
    return _file(lines)


def to_opencpn(polar: Polar) -> bytes:
    """The `.pol` grid of OpenCPN's weather routing and of qtVlm: angles down, winds across."""
    grid = np.array(sorted(_GRID_DEG.union(polar.wind_angles_deg)), dtype=float)
    speeds = _speeds_kt(polar, np.repeat(grid[:, None], len(polar.wind_speeds_kt), axis=1))
    lines = [";".join(["TWA\\TWS", *(f"{wind_kt:g}" for wind_kt in polar.wind_speeds_kt)])]
    for angle, row in zip(grid, speeds, strict=True):
        lines.append(";".join([f"{angle:g}", *(f"{speed:.2f}" for speed in row)]))
    return _file(lines)


def _speeds_kt(polar: Polar, angles_deg: Floats) -> Floats:
    """Speeds at angles shaped (angles, winds).

    A certificate gives none closer than the best beat or deeper than the best run. Scoring holds
    the VMG level there, which would leave a router no best angle. So speed falls to nothing head
    to wind, and VMG eases by 1% for each 10 degrees beyond the best run.
    """
    speeds = 3600.0 / leg_allowance(polar.rows, angles_deg)
    pinching = np.minimum(angles_deg / polar.rows["BeatAngle"], 1.0)
    too_deep_deg = np.maximum(angles_deg - polar.rows["GybeAngle"], 0.0)
    eased: Floats = speeds * pinching * (1 - too_deep_deg / 1000)
    return eased


def _file(lines: list[str]) -> bytes:
    return "".join(f"{line}\r\n" for line in lines).encode()
