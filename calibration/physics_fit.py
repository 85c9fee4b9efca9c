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
from vpp.proportions import proportions

Slopes = NDArray[np.float32]

_ANGLES_DEG = (*WIND_ANGLES_DEG, 165, 179)
_NUDGE = 1e-4
_BOATS_AT_ONCE = 100

# Rows are Beat, the angles and Run. The share of the circle that each row stands for, and the
# all-purpose wind weights, make a linear stand-in for APH.
_CIRCLE = np.array([0.29, 0.055, 0.06, 0.075, 0.09, 0.075, 0.06, 0.075, 0, 0, 0, 0.22])
APH_SHARES = np.outer(_CIRCLE, [0, 0.07, 0.115, 0.205, 0.285, 0.19, 0.09, 0.045, 0])
_CELL_WEIGHTS = np.outer([1.4, *[1] * 8, 0.5, 0.5, 1.4], [0.4, 1, 1, 1, 1, 1, 1, 0.8, 0.4])

# The errors that count as one unit: in a cell (generous, for a boat's cells err together), in
# APH, and in APH against her sisters. Beyond `_OUTLIER` an error counts linearly.
_CELL_ERROR, _APH_ERROR, _SISTER_ERROR = 0.045, 0.011, 0.006
_OUTLIER = 0.01


@dataclass(frozen=True)
class _Batch:
    """Whole designs, few enough to stay in the processor's cache."""

    certificates: Certificates
    features: Floats
    official: Floats
    against_sisters: Floats
    weight: Floats


def design_weights(certificates: Certificates) -> Floats:
    """A design with many boats counts for more than a one-off, but not in proportion."""
    return np.asarray(np.bincount(certificates.design)[certificates.design] ** -0.5)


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
    weight = design_weights(certificates)
    batch_number = np.searchsorted(certificates.design, certificates.design) // _BOATS_AT_ONCE
    for number in np.unique(batch_number):
        some = certificates[batch_number == number]
        official = np.concatenate([some.table[:, :9], some.deep, some.table[:, 9:10]], axis=1)
        sisters = some.design[:, None] == some.design
        yield _Batch(
            certificates=some,
            features=proportions(some.boats),
            official=np.log(official / some.boats["credit"][:, None, None]),
            against_sisters=np.eye(len(some)) - sisters / sisters.sum(axis=1, keepdims=True),
            weight=weight[batch_number == number],
        )


def _normal_equations(batches: list[_Batch], departures: Floats) -> tuple[float, Floats, Floats]:
    model = assemble(departures)
    nudged = [assemble(departures + step) for step in _NUDGE * np.eye(SHARED_COUNT, COUNT)]
    loss, normal, gradient = float(departures @ departures), np.eye(COUNT), departures.copy()
    for batch in batches:
        errors, slopes = _cell_errors(batch, model, nudged)
        aph_errors = errors @ APH_SHARES.ravel()
        aph_slopes = np.einsum("bcp,c->bp", slopes, APH_SHARES.ravel())
        cell_weight = batch.weight[:, None] * _CELL_WEIGHTS.ravel() / _CELL_ERROR**2
        sisters = batch.against_sisters
        for error, slope, weight, outlier in (
            (errors.ravel(), slopes.reshape(-1, COUNT), cell_weight.ravel(), _OUTLIER),
            (aph_errors, aph_slopes, batch.weight / _APH_ERROR**2, _OUTLIER),
            (sisters @ aph_errors, sisters @ aph_slopes, 1 / _SISTER_ERROR**2, _OUTLIER / 3),
        ):
            softening = np.hypot(1, error / outlier)
            loss += float(np.sum(weight * 2 * outlier**2 * (softening - 1)))
            root = np.sqrt(weight / softening)
            scaled = slope * root[:, None].astype(slope.dtype)
            normal += scaled.T @ scaled
            gradient += (error * root).astype(slope.dtype) @ scaled
    return loss, normal, gradient


def _cell_errors(
    batch: _Batch, model: Model, nudged: list[dict[str, Floats]]
) -> tuple[Floats, Slopes]:
    """The log of our allowance over ORC's in each cell, and its derivative by each departure."""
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

    slopes = slopes.reshape(len(ours), -1, len(variants))
    by_weight = (
        batch.features.astype(np.float32)[:, None, :, None] * slopes[:, :, None, SHARED_COUNT:]
    )
    slopes = np.concatenate(
        [slopes[..., :SHARED_COUNT], by_weight.reshape(*slopes.shape[:2], -1)], 2
    )
    # A cell that fails to solve counts as a large error, so that no step gains by breaking it.
    return np.nan_to_num(ours - batch.official, nan=0.2).reshape(len(ours), -1), slopes


def _gybe_where_orc_does(batch: _Batch, ours: Floats, slopes: Slopes) -> None:
    """Beyond ORC's gybe angle the printed cell is the run's time, so compare it with our run."""
    gybe_angle = batch.certificates.table[:, -1]
    for angle in (135, 150):
        row, gybing = 1 + _ANGLES_DEG.index(angle), gybe_angle < angle
        ours[:, row][gybing] = ours[:, -1][gybing] + np.log(-np.cos(np.radians(angle)))
        slopes[:, row][gybing] = slopes[:, -1][gybing]
