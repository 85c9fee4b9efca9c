"""Newton's method for the speed and heel that balance, at the trim and angle that are fastest.

Nothing is scanned and no step branches, so the answer is a smooth function of the boat. A cell's
steps depend on that cell alone, never on which other boats are solved with her.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations_with_replacement

import numpy as np

from vpp.model import Flags, Indices
from vpp.physics.aero import Air
from vpp.physics.hydro import Water
from vpp.polar import Floats

# The rows of a `point`. The first two are the state; the rest are controls.
LOG_SPEED, SIN_HEEL, FLATTENING, REEFING, TWA = range(5)

_NUDGE = 1e-7
_PROBE = 0.001
_TOLERANCE = 1e-4
_STEEPEST = 0.85  # sine of the heel
_LONGEST_STEP = np.array([[0.25], [0.15]])
_REACH = np.array([[0.3], [0.2], [0.12]])
_HEEL_REACH = 0.06
# The share of `_REACH` by which the controls may move, round by round. After each stage the cells
# that have settled drop out.
_STAGES = ((1.0, 1.0, 0.8), (0.7, 0.6), (0.5, 0.4, 0.35, 0.3), (0.25, 0.2, 0.15, 0.1, 0.05, 0.02))
_SETTLED = 1e-5  # in log speed, over the last round
_SWEEPS = 2
_LEAST_FIRMNESS = 0.01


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


def solve(
    cells_at: Callable[[Indices], Cells], twa: Floats, limits: Floats | None = None
) -> tuple[Floats, Flags]:
    """The fastest point of each cell, and whether its forces balance.

    `cells_at` gives the forces in the cells with these indices. With `limits`, the least and
    greatest angle in radians, the angle too is chosen, for the best VMG.
    """
    low, high = np.zeros((2, len(twa))), np.ones((2, len(twa)))
    if limits is not None:
        low, high = np.vstack([low, limits[0]]), np.vstack([high, limits[1]])
    busy = np.arange(len(twa))
    cells = every_cell = cells_at(busy)
    with np.errstate(all="ignore"):
        point = _first_guess(cells, twa)
        # Trimmed badly, a tender boat stalls. She is towed along while her trim is being found.
        towed = np.log(np.minimum(0.24 * cells.air.wind, 0.27 * cells.water.wave_speed))
        _balance(cells, point)
        for shares in _STAGES:
            part = point[:, busy]
            for share in shares:
                part[LOG_SPEED] = np.maximum(part[LOG_SPEED], towed[busy])
                gain = _improve(
                    cells, part, low[:, busy], high[:, busy], share * _REACH[: len(low)]
                )
            point[:, busy] = part
            busy = busy[gain > _SETTLED]
            if not busy.size:
                break
            cells = cells_at(busy)
        _balance(every_cell, point)
        return point, np.abs(every_cell.imbalance(point)).max(axis=0) < _TOLERANCE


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
    # Close-hauled she flattens first; off the wind she reefs.
    reaching = np.clip((twa - 0.7) / 1.1, 0.0, 1.0)
    flattening = np.minimum(excess, 0.65) * (1 - reaching)
    reefing = np.minimum(excess * (excess**2 + reaching), 1.0)
    return np.array([np.log(speed), sin_heel * np.minimum(load, 1.0), flattening, reefing, twa])


def _balance(cells: Cells, point: Floats) -> None:
    for _ in range(2):
        imbalance, cure, _ = cells.linearise(point)
        _move(point, (cure * imbalance).sum(axis=1))


def _move(point: Floats, step: Floats) -> None:
    point[:2] += step / np.maximum((np.abs(step) / _LONGEST_STEP).max(axis=0), 1.0)
    point[SIN_HEEL] = np.minimum(np.maximum(point[SIN_HEEL], 0.0), _STEEPEST)


def _improve(cells: Cells, point: Floats, low: Floats, high: Floats, reach: Floats) -> Floats:
    """Move the controls to the top of a quadratic model of log speed; return how much changed."""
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
    # Where the righting curve is nearly level, a little more power brings a lot more heel.
    step /= np.maximum(np.abs((tangent[SIN_HEEL] * step).sum(axis=0)) / _HEEL_REACH, 1.0)
    controls += step
    _move(point, (cure * imbalance).sum(axis=1) + (tangent * step).sum(axis=1))
    left = (cure * cells.imbalance(point)).sum(axis=1)
    _move(point, left)
    return np.asarray(np.abs((slope * step).sum(axis=0)) + np.abs(left).sum(axis=0))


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
    """The step within a box that climbs a quadratic highest, by exact searches along lines.

    Flattening and reefing nearly stand in for each other, which makes a narrow ridge. One line
    runs along it; each of the others moves a single control.
    """
    step, rise = np.zeros_like(slope), slope.copy()
    firmness = np.maximum(-np.einsum("iin->in", curvature), _LEAST_FIRMNESS)
    ridge = np.zeros_like(slope)
    ridge[0], ridge[1] = np.minimum(curvature[0, 1] / firmness[0], -1e-3), 1.0
    ridge_bend = (curvature * ridge).sum(axis=1)
    ridge_firmness = np.maximum(-(ridge_bend * ridge).sum(axis=0), _LEAST_FIRMNESS)
    for sweep in range(_SWEEPS):
        if sweep:
            wanted = (rise * ridge).sum(axis=0) / ridge_firmness
            least = np.maximum(low[1] - step[1], (high[0] - step[0]) / ridge[0])
            most = np.minimum(high[1] - step[1], (low[0] - step[0]) / ridge[0])
            length = np.minimum(np.maximum(wanted, least), most)
            step += length * ridge
            rise += length * ridge_bend
        for control in range(len(step)):
            wanted = step[control] + rise[control] / firmness[control]
            reached = np.minimum(np.maximum(wanted, low[control]), high[control])
            rise += (reached - step[control]) * curvature[control]
            step[control] = reached
    return step
