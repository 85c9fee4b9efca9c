"""Least squares for the physical coefficients, by Levenberg-Marquardt steps on a robust loss.

At the best trim a small change of trim changes no speed. So the derivative of a speed by a
coefficient needs no new solve: one evaluation of the forces at the solved point gives it.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solve

from calibration.coefficients import COUNT, SHARED_COUNT, TRAIT_SPREADS, assemble
from calibration.fleet import Certificates
from vpp.model import Model
from vpp.physics.equilibrium import LOG_SPEED
from vpp.physics.sailing import Fleet
from vpp.physics.yacht import estimate_yacht
from vpp.polar import WIND_ANGLES_DEG, Floats
from vpp.proportions import trait_terms

Slopes = NDArray[np.float32]

_ANGLES_DEG = (*WIND_ANGLES_DEG, 165, 179)
_NUDGE = 1e-4
_BOATS_AT_ONCE = 100

# Rows are Beat, the angles and Run. The share of the circle that each row stands for, and the
# all-purpose wind weights, make a linear stand-in for APH.
_CIRCLE = np.array([0.29, 0.055, 0.06, 0.075, 0.09, 0.075, 0.06, 0.075, 0, 0, 0, 0.22])
_APH_SHARES = np.outer(_CIRCLE, [0, 0.07, 0.115, 0.205, 0.285, 0.19, 0.09, 0.045, 0])
_CELL_WEIGHTS = np.outer([1.4, *[1] * 8, 0.5, 0.5, 1.4], [0.4, 1, 1, 1, 1, 1, 1, 0.8, 0.4])

# The errors that count as one unit: in a cell (generous, for a boat's cells err together), in
# APH, and in APH against her sisters. Beyond `_OUTLIER` an error counts linearly.
_CELL_ERROR, _APH_ERROR, _SISTER_ERROR = 0.035, 0.008, 0.006
_OUTLIER = 0.01
# Changing one input also changes the estimated traits. Left free, that side effect grows large on
# unusual boats. By input: a factor on it, the side effect on log APH to hold to, and how tightly.
_RESTRAINTS = {
    "design_year": (1.001, -0.00044, 0.0002),
    "Area_Jib": (1.05, 0.0, 0.004),
}


@dataclass(frozen=True)
class _Batch:
    """Whole designs, few enough to stay in the processor's cache."""

    certificates: Certificates
    features: Floats
    official: Floats
    against_sisters: Slopes


def fit_physics(certificates: Certificates, start: Floats, steps: int) -> Floats:
    """The departures from the published model that fit best. Dimensions must be complete."""
    batches = list(_batches(certificates))
    best, damping = start, 3.0
    loss, normal, gradient = _normal_equations(batches, best)
    for _ in range(steps):
        trial = best - solve(normal + damping * np.eye(COUNT), gradient, assume_a="pos")
        outcome = _normal_equations(batches, trial)
        if outcome[0] < loss:
            best, (loss, normal, gradient), damping = trial, outcome, damping / 3
        else:
            damping = max(damping, 1.0) * 8
    return best


def _batches(certificates: Certificates) -> Iterator[_Batch]:
    batch_number = np.searchsorted(certificates.design, certificates.design) // _BOATS_AT_ONCE
    for number in np.unique(batch_number):
        some = certificates[batch_number == number]
        official = np.concatenate([some.table[:, :9], some.deep, some.table[:, 9:10]], axis=1)
        sisters = some.design[:, None] == some.design
        yield _Batch(
            certificates=some,
            features=trait_terms(some.boats),
            official=np.log(official / some.boats["credit"][:, None, None]),
            against_sisters=(np.eye(len(some)) - sisters / sisters.sum(axis=0)).astype(np.float32),
        )


def _normal_equations(batches: list[_Batch], departures: Floats) -> tuple[float, Floats, Floats]:
    model = assemble(departures)
    nudged = [assemble(departures + step) for step in _NUDGE * np.eye(SHARED_COUNT, COUNT)]
    loss, normal, gradient = float(departures @ departures), np.eye(COUNT), departures.copy()
    for batch in batches:
        errors, slopes = _cell_errors(batch, model, nudged)
        for error, slope, weight, outlier in _terms_of_loss(batch, errors, slopes, departures):
            softening = np.hypot(1, error / outlier)
            loss += float(np.sum(weight * 2 * outlier**2 * (softening - 1)))
            root = np.sqrt(weight / softening)
            scaled = slope * root[:, None].astype(slope.dtype)
            normal += scaled.T @ scaled
            gradient += (error * root).astype(slope.dtype) @ scaled
    return loss, normal, gradient


def _terms_of_loss(
    batch: _Batch, errors: Floats, slopes: Slopes, departures: Floats
) -> Iterator[tuple[Floats, Slopes, Floats | float, float]]:
    """Errors, their derivatives by every departure, their weight and where outliers begin."""
    weight = np.tile(_CELL_WEIGHTS.ravel(), len(errors)) / _CELL_ERROR**2
    yield errors.ravel(), _by_departure(slopes, batch.features), weight, _OUTLIER

    aph_error = errors @ _APH_SHARES.ravel()
    aph_slopes = _APH_SHARES.reshape(1, -1).astype(np.float32) @ slopes
    aph_slope = _by_departure(aph_slopes, batch.features)
    yield aph_error, aph_slope, _APH_ERROR**-2, _OUTLIER
    sisters = batch.against_sisters
    yield sisters @ aph_error, sisters @ aph_slope, _SISTER_ERROR**-2, _OUTLIER / 3

    boats = batch.certificates.boats
    aph_slopes[..., :SHARED_COUNT] = 0
    for name, (factor, expected, tolerance) in _RESTRAINTS.items():
        moved = trait_terms({**boats, name: boats[name] * factor}) - batch.features
        slope = _by_departure(aph_slopes, moved)
        yield slope @ departures - expected * moved.any(axis=1), slope, tolerance**-2, 1.0


def _by_departure(slopes: Slopes, features: Floats) -> Slopes:
    """The chain rule, from each boat's traits to the weights that make them from her features."""
    by_weight = features.astype(np.float32)[:, None, :, None] * slopes[:, :, None, SHARED_COUNT:]
    parts = [slopes[..., :SHARED_COUNT], by_weight.reshape(*slopes.shape[:2], -1)]
    return np.concatenate(parts, axis=2).reshape(-1, COUNT)


def _cell_errors(
    batch: _Batch, model: Model, nudged: list[dict[str, Floats]]
) -> tuple[Floats, Slopes]:
    """The log of each allowance over ORC's, and its slope by shared departure and trait."""
    boats, leanings = batch.certificates.boats, batch.features @ model["traits"]
    yacht = estimate_yacht(boats, leanings)
    fleet = Fleet(yacht, model)
    sailing = fleet.sail(_ANGLES_DEG)
    solved = ~np.isnan(sailing.speed_kt)
    plan, point = sailing.plan[solved], sailing.point[:, solved]
    wind = np.nonzero(solved)[2]
    imbalance, cure, _ = fleet.cells(plan, wind).linearise(point)

    variants = [(yacht, other) for other in nudged] + [
        (estimate_yacht(boats, leanings + step), model) for step in _NUDGE * np.diag(TRAIT_SPREADS)
    ]
    slopes: Slopes = np.zeros((*solved.shape, len(variants)), dtype=np.float32)
    upset = [Fleet(*variant).cells(plan, wind).imbalance(point) - imbalance for variant in variants]
    slopes[solved] = np.einsum("vrc,rc->cv", np.array(upset), cure[LOG_SPEED]) / -_NUDGE
    ours = np.log(3600 / sailing.speed_kt)
    _gybe_where_orc_does(batch, ours, slopes)

    # A cell that fails to solve counts as a large error, so that no step gains by breaking it.
    errors = np.nan_to_num(ours - batch.official, nan=0.2).reshape(len(ours), -1)
    return errors, slopes.reshape(*errors.shape, -1)


def _gybe_where_orc_does(batch: _Batch, ours: Floats, slopes: Slopes) -> None:
    """Beyond ORC's gybe angle the printed cell is the run's time, so compare it with our run."""
    gybe_angle = batch.certificates.table[:, -1]
    for angle in (135, 150):
        row, gybing = 1 + _ANGLES_DEG.index(angle), gybe_angle < angle
        ours[:, row][gybing] = ours[:, -1][gybing] + np.log(-np.cos(np.radians(angle)))
        slopes[:, row][gybing] = slopes[:, -1][gybing]
