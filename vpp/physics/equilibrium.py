"""Newton's method for the speed and heel that balance, at the trim and angle that are fastest.

Every cell takes the same number of steps and none branches, so the answer is a smooth function of
the boat and does not depend on which other boats are solved with her.
"""

from dataclasses import dataclass
from itertools import combinations_with_replacement

import numpy as np

from vpp.model import Flags
from vpp.physics.aero import Air
from vpp.physics.hydro import Water
from vpp.polar import Floats

# The rows of a `point`. The first two are the state; the rest are controls.
LOG_SPEED, SIN_HEEL, FLATTENING, REEFING, TWA = range(5)

_NUDGE = 1e-6
_PROBE = 0.01
_TOLERANCE = 1e-4
_STEEPEST = 0.85  # sine of the heel
_LONGEST_STEP = np.array([[0.25], [0.15]])
_REACH = np.array([[0.3], [0.2], [0.12]])
# The share of `_REACH` by which the controls may move in each round.
_ROUNDS = (1.0, 1.0, 0.8, 0.6, 0.4, 0.25, 0.12, 0.05)
_SWEEPS = 4


@dataclass(frozen=True)
class Cells:
    """Sailing conditions to solve, in one flat list."""

    air: Air
    water: Water

    def imbalance(self, point: Floats | list[Floats]) -> Floats:
        """Surplus of drive and of heeling moment, each scaled to be of order one."""
        log_speed, sin_heel, flattening, reefing, twa = point
        speed, cos_heel = np.exp(log_speed), np.sqrt(1 - sin_heel * sin_heel)
        drive, side, heeling = self.air.forces(speed, cos_heel, twa, flattening, reefing)
        resistance, righting = self.water.forces(speed, sin_heel, cos_heel, twa, side)
        surge = (drive - resistance) / np.sqrt(drive * drive + resistance * resistance)
        return np.array([surge, (np.abs(heeling) - righting) / self.water.stiffness])

    def linearise(self, point: Floats, count: int = 2) -> tuple[Floats, Floats, Floats]:
        """The imbalance, the matrix that turns one into the state's cure, and the controls' effect.

        `count` is how many rows of the point vary.
        """
        values = self.around(point, _NUDGE * np.eye(count, count + 1, 1)[..., None])
        slopes = (values[:, 1:] - values[:, :1]) / _NUDGE
        (a, b), (c, d) = slopes[:, :2]
        # More speed must cost drive and more heel must right her, or a step seeks a false root.
        a, d = np.minimum(a, -0.1), np.minimum(d, -0.2)
        determinant = np.maximum(a * d - b * c, 0.2 * a * d)
        return values[:, 0], np.array([[-d, b], [c, -a]]) / determinant, slopes[:, 2:]

    def around(self, point: Floats, offsets: Floats) -> Floats:
        """The imbalance at several offsets, shaped `(rows, offsets, cells)`, from each point."""
        count = len(offsets)
        return self.imbalance([*(point[:count, None] + offsets), *point[count:]])


def solve(cells: Cells, twa: Floats, limits: Floats | None = None) -> tuple[Floats, Flags]:
    """The fastest point of each cell, and whether its forces balance.

    With `limits`, the least and greatest angle in radians, the angle is chosen for the best VMG.
    """
    low, high = np.zeros((2, len(twa))), np.ones((2, len(twa)))
    if limits is not None:
        low, high = np.vstack([low, limits[0]]), np.vstack([high, limits[1]])
    with np.errstate(all="ignore"):
        point = _first_guess(cells, twa)
        _balance(cells, point, steps=3)
        for share in _ROUNDS:
            _improve(cells, point, low, high, share * _REACH[: len(low)])
        _balance(cells, point, steps=3)
        return point, np.abs(cells.imbalance(point)).max(axis=0) < _TOLERANCE


def _first_guess(cells: Cells, twa: Floats) -> Floats:
    """A speed from the wind and the length, and sails depowered to suit 20 degrees of heel."""
    in_light_air = cells.air.wind * (0.55 + 0.45 * np.sin(twa))
    hull_speed = cells.water.wave_speed * (0.33 + 0.05 * twa)
    speed = (in_light_air**-3 + hull_speed**-3) ** (-1 / 3)
    sin_heel, cos_heel = np.full_like(twa, 0.34), np.full_like(twa, 0.94)
    full = np.zeros_like(twa)
    _, side, heeling = cells.air.forces(speed, cos_heel, twa, full, full)
    load = np.abs(heeling) / cells.water.forces(speed, sin_heel, cos_heel, twa, side)[1]
    excess = 1 - 1 / np.maximum(load, 1.0)
    return np.array([np.log(speed), sin_heel * np.minimum(load, 1.0), excess, excess**2 / 2, twa])


def _balance(cells: Cells, point: Floats, steps: int) -> None:
    for _ in range(steps):
        imbalance, cure, _ = cells.linearise(point)
        _move(point, (cure * imbalance).sum(axis=1))


def _move(point: Floats, step: Floats) -> None:
    point[:2] += step / np.maximum((np.abs(step) / _LONGEST_STEP).max(axis=0), 1.0)
    point[SIN_HEEL] = np.minimum(np.maximum(point[SIN_HEEL], 0.0), _STEEPEST)


def _improve(cells: Cells, point: Floats, low: Floats, high: Floats, reach: Floats) -> None:
    """Move the controls to the top of a quadratic model of log speed, keeping the balance."""
    count = len(low)
    imbalance, cure, effect = cells.linearise(point, 2 + count)
    tangent = (cure[:, :, None] * effect).sum(axis=1)
    slope = tangent[LOG_SPEED].copy()
    curvature = _curvature(cells, point, imbalance, cure, tangent)
    if count > TWA - 2:
        tan_twa = np.tan(point[TWA])
        slope[-1] -= tan_twa
        curvature[-1, -1] -= 1 + tan_twa**2
    controls = point[2 : 2 + count]
    step = _summit(
        slope, curvature, np.maximum(low - controls, -reach), np.minimum(high - controls, reach)
    )
    controls += step
    _move(point, (cure * imbalance).sum(axis=1) + (tangent * step).sum(axis=1))
    _move(point, (cure * cells.imbalance(point)).sum(axis=1))


def _curvature(
    cells: Cells, point: Floats, imbalance: Floats, cure: Floats, tangent: Floats
) -> Floats:
    """Second derivatives of log speed, from what is left unbalanced a little way up a tangent."""
    count = tangent.shape[1]
    first, second = np.array(list(combinations_with_replacement(range(count), 2))).T
    unit = np.broadcast_to(np.eye(count)[..., None], (count, *tangent.shape[1:]))
    along = np.concatenate([tangent, unit])
    left = cells.around(point, _PROBE / 2 * (along[:, first] + along[:, second]))
    bend = (cure[LOG_SPEED][:, None] * (left - imbalance[:, None])).sum(axis=0) * (2 / _PROBE**2)
    own = bend[first == second]
    curvature = np.empty((count, count, point.shape[1]))
    curvature[first, second] = curvature[second, first] = 2 * bend - (own[first] + own[second]) / 2
    return curvature


def _summit(slope: Floats, curvature: Floats, low: Floats, high: Floats) -> Floats:
    """The step within a box that climbs a quadratic highest, one control at a time."""
    step = np.zeros_like(slope)
    firmness = np.maximum(-np.einsum("iin->in", curvature), 0.01)
    for _ in range(_SWEEPS):
        for control in range(len(step)):
            rise = slope[control] + (curvature[control] * step).sum(axis=0)
            wanted = step[control] + rise / firmness[control]
            step[control] = np.minimum(np.maximum(wanted, low[control]), high[control])
    return step
