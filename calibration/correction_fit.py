"""Ridge regression for the small correction that follows the physics."""

import numpy as np
from scipy.linalg import solve, svd

from calibration.fleet import Certificates
from vpp.allowances import CORRECTION_LIMITS
from vpp.model import WIND_SPEEDS_KT, Columns
from vpp.polar import Floats
from vpp.proportions import PROPORTIONS, correction_terms
from vpp.sisters import table_errors

_PATTERNS = 10
_RIDGE_ON_LINEAR, _RIDGE_ON_PRODUCTS = 30.0, 150.0
_SISTERS = 1.0
_REWEIGHTINGS = 4
# The correction pays this much for its slope along the inputs whose effect physics must decide.
_RESTRAINT = 4.0
_RESTRAINED = (("Area_Main",), ("Area_Jib",), ("Area_Sym", "Area_Asym"), ("mass_kg",), ("WSS",))


def fit_correction(certificates: Certificates, physics: Floats) -> dict[str, Floats]:
    """The coefficients that `vpp.allowances.correction` reads; `physics` is the table without."""
    missed = table_errors(certificates.table, physics)
    target = np.nan_to_num(missed / CORRECTION_LIMITS).clip(-1.5, 1.5).reshape(len(missed), -1)
    terms = correction_terms(certificates.boats)
    penalty = _penalty(certificates, terms)
    terms_apart, target_apart = (_less_sisters(each, certificates) for each in (terms, target))
    trust = np.ones(len(terms))
    for _ in range(_REWEIGHTINGS):
        between, within = terms.T * trust, terms_apart.T * trust * _SISTERS
        slopes = solve(
            between @ terms + within @ terms_apart + penalty,
            between @ target + within @ target_apart,
            assume_a="pos",
        )
        trust = 1 / np.hypot(1, np.sqrt(np.mean((target - terms @ slopes) ** 2, axis=1)) / 0.2)
    patterns = svd(terms[:, 1:] @ slopes[1:], full_matrices=False)[2][:_PATTERNS]
    weights = np.vstack([np.zeros(_PATTERNS), slopes[1:] @ patterns.T])
    mean = np.average(target - terms @ weights @ patterns, axis=0, weights=trust)
    return {
        "correction_mean": mean.reshape(missed.shape[1:]) * CORRECTION_LIMITS,
        "correction_weights": weights,
        "correction_patterns": patterns.reshape(-1, *missed.shape[1:]) * CORRECTION_LIMITS,
    }


def no_correction(boats: Columns) -> dict[str, Floats]:
    """The coefficients that leave the physics as it is."""
    nothing = np.zeros((len(CORRECTION_LIMITS), len(WIND_SPEEDS_KT)))
    return {
        "correction_mean": nothing,
        "correction_weights": np.zeros((correction_terms(boats).shape[1], 1)),
        "correction_patterns": nothing[None],
    }


def _penalty(certificates: Certificates, terms: Floats) -> Floats:
    ridge = np.full(terms.shape[1], _RIDGE_ON_PRODUCTS)
    ridge[0], ridge[1 : len(PROPORTIONS)] = 0.0, _RIDGE_ON_LINEAR
    penalty, boats = np.diag(ridge), certificates.boats
    for names in _RESTRAINED:
        moved = correction_terms({**boats, **{name: 1.05 * boats[name] for name in names}}) - terms
        penalty += _RESTRAINT * moved.T @ moved
    return penalty


def _less_sisters(values: Floats, certificates: Certificates) -> Floats:
    """Each boat's values less the mean of her design's."""
    _, design, count = np.unique(certificates.design, return_inverse=True, return_counts=True)
    totals = np.zeros((len(count), values.shape[1]))
    np.add.at(totals, design, values)
    return np.asarray(values - (totals / count[:, None])[design])
