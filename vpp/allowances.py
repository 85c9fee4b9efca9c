"""From solved speeds to a certificate's rows: credits, the fitted correction, tacks and gybes."""

import numpy as np

from vpp.model import WIND_SPEEDS_KT, Columns, Model
from vpp.physics.sailing import Sailing
from vpp.polar import ALLOWANCE_ROWS, WIND_ANGLES_DEG, Floats, Rows, course_rows
from vpp.proportions import correction_terms

# The most that the correction may change an allowance (as a logarithm), a beat and a gybe angle.
CORRECTION_LIMITS = np.array([0.04] * len(ALLOWANCE_ROWS) + [4.0, 12.0])[:, None]
_EASING_DEG = 6.0


def correction(boats: Columns, model: Model) -> Floats:
    """What the physics leaves unexplained, shaped `(boats, rows and two angles, winds)`."""
    strengths = correction_terms(boats) @ model["correction_weights"]
    free = model["correction_mean"] + np.tensordot(strengths, model["correction_patterns"], 1)
    return np.asarray(CORRECTION_LIMITS * np.tanh(free / CORRECTION_LIMITS))


def certificate_rows(sailing: Sailing, credit: Floats, corrected_by: Floats) -> dict[str, Floats]:
    """Every row of `Allowances`, unrounded, each shaped `(boats, winds)`."""
    table = 3600 / sailing.speed_kt * credit[:, None, None] * np.exp(corrected_by[:, :-2])
    by_row = table.swapaxes(0, 1)
    rows = dict(zip(ALLOWANCE_ROWS, by_row, strict=True))
    rows["BeatAngle"] = sailing.beat_angle_deg + corrected_by[:, -2]
    rows["GybeAngle"] = np.minimum(sailing.gybe_angle_deg + corrected_by[:, -1], 180.0)
    # Beyond a best-VMG angle a cell is the time on two boards, which no straight course beats.
    boards, inside_deg = on_two_boards(rows)
    reaching = boards + np.maximum(by_row[1:-1] - boards, 0.0) * easing(inside_deg)
    reaching = np.where(np.isnan(boards), by_row[1:-1], np.where(inside_deg > 0, reaching, boards))
    rows |= dict(zip(ALLOWANCE_ROWS[1:-1], reaching, strict=True))
    return rows | course_rows(rows, WIND_SPEEDS_KT)


def on_two_boards(rows: Rows) -> tuple[Floats, Floats]:
    """By tabulated angle: the time tacking or gybing, and how far inside the best angle it lies."""
    angle = np.reshape(WIND_ANGLES_DEG, (-1, *[1] * rows["Beat"].ndim))
    upwind = angle < 90
    allowance = np.where(upwind, rows["Beat"], rows["Run"]) * np.abs(np.cos(np.radians(angle)))
    return allowance, np.where(upwind, angle - rows["BeatAngle"], rows["GybeAngle"] - angle)


def easing(inside_deg: Floats) -> Floats:
    """From 0 at the best angle to 1 a few degrees inside it, without a corner."""
    share = np.clip(inside_deg / _EASING_DEG, 0, 1)
    return share * share * (3 - 2 * share)
