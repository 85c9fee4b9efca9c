"""Righting moment, stability index and BLRI (ORC 106, 107).

A righting moment is in kg m for each degree of heel.
"""

import numpy as np
from numpy.typing import ArrayLike

from vpp.measurement.hull import SEA_WATER_KG_PER_M3
from vpp.measurement.values import Value, or_default

_FOOT_M = 0.3048
_POUND_KG = 0.45359237
_RADIANS_PER_DEGREE = 0.0175  # as the rule rounds it


def stability_index(lps_deg: Value, mb: Value, dspm_kg: Value, lsm0: Value) -> Value:
    """The limit of positive stability, adjusted for beam and size (ORC 106.1)."""
    side_ft = np.cbrt(dspm_kg / _POUND_KG / 64)
    capsize = 18.75 * (2 - mb / _FOOT_M / side_ft)
    size = ((12 * side_ft + lsm0 / _FOOT_M) / 3 - 30) / 3
    increments: Value = np.minimum(capsize, 5.0) + np.minimum(size, 10.0)
    return lps_deg + increments


def minimum_displacement_kg(dspm_kg: Value, sails_and_gear_kg: Value, loa: Value) -> Value:
    """DSPLmin: the boat with main, jib, gear and the smallest crew (ORC 106.2)."""
    crew_kg = np.where(loa <= 8, 75.0, np.where(loa <= 16, 150.0, 225.0))
    return dspm_kg + sails_and_gear_kg + crew_kg


def knockdown_sail_area_m2(
    *,
    main_m2: Value,
    p: Value,
    bas: Value,
    tl: Value,
    mdl1: Value,
    mdl2: Value,
    ig: Value,
    j: Value,
    mizzen_m2: Value = 0.0,
) -> Value:
    """The SA of the BLRI: mainsail, mast, foretriangle and mizzen (ORC 106.2)."""
    mast_m2 = (p + bas - tl) * mdl1 + tl * (mdl1 + mdl2) / 2
    return main_m2 + mast_m2 + ig * j / 2 + mizzen_m2


def ballast_leeward_recovery_index(
    ra90_lee_m: Value, dspl_min_kg: Value, sail_area_m2: Value, ceh_m: Value, lps_deg: Value
) -> Value:
    """BLRI: how well she comes back from a knockdown with her ballast to leeward (ORC 106.2)."""
    ratio = ra90_lee_m * dspl_min_kg / (2 * sail_area_m2 * ceh_m)
    index = np.where(ratio > 1.5, 0.875 + 0.083 * ratio, 0.5 + 0.333 * ratio)
    return np.where(lps_deg < 90, 0.5, index)


def righting_moment_by_mean(
    w_kg: ArrayLike, pd_mm: ArrayLike, wd: Value, plm_mm: Value, gsa: Value, rsa: Value
) -> Value:
    """From an inclining test in which all the weight crosses at once (ORC 107.1).

    The four readings lie along the last axis of `pd_mm`, and of `w_kg` unless it is one number.
    """
    kg_per_mm = np.mean(np.asarray(w_kg, dtype=float) / np.asarray(pd_mm, dtype=float), axis=-1)
    return _inclined(kg_per_mm, wd, plm_mm, gsa, rsa)


def righting_moment_by_slope(
    w_kg: ArrayLike, pd_mm: ArrayLike, wd: Value, plm_mm: Value, gsa: Value, rsa: Value
) -> Value:
    """From an inclining test in which the weights cross one by one (ORC 107.2).

    The last axes hold the four running totals of weight and deflection. With the start they make
    five points; each serves as origin for the other four, and the straightest four give the slope.
    """
    points = np.stack(np.broadcast_arrays(w_kg, pd_mm)).astype(float)
    points = np.concatenate([np.zeros_like(points[..., :1]), points], axis=-1)
    others = np.nonzero(~np.eye(points.shape[-1], dtype=bool))[1].reshape(points.shape[-1], -1)
    w, pd = points[..., others] - points[..., others].mean(axis=-1, keepdims=True)
    covariance, spread = (w * pd).sum(axis=-1), (w * w).sum(axis=-1)
    correlation = covariance / np.sqrt(spread * (pd * pd).sum(axis=-1))
    best = np.argmax(correlation, axis=-1, keepdims=True)
    kg_per_mm = np.take_along_axis(spread / covariance, best, axis=-1)[..., 0]
    return _inclined(kg_per_mm, wd, plm_mm, gsa, rsa)


def board_righting_moment(
    wcba_kg: Value, cbda: Value, wcbb_kg: Value = 0.0, cbdb: Value = 0.0
) -> Value:
    """What lowering the centreboards adds to the inclined moment (ORC 107.3)."""
    return _RADIANS_PER_DEGREE * (wcba_kg * cbda + wcbb_kg * cbdb)


def default_righting_moment(
    *, dspm_kg: Value, imsl: Value, beam_m: Value, btr: Value, sail_area_m2: Value, arm_m: Value
) -> Value:
    """The moment that the rule expects of such a boat (ORC 107.4).

    `beam_m` is the effective beam at the waterline, `btr` its ratio to the hull's depth, and
    `arm_m` the heeling arm of the upwind sails.
    """
    side_m = np.cbrt(dspm_kg / SEA_WATER_KG_PER_M3)
    shape = (
        -0.00410481856369339
        - 0.0000399900056441 * btr
        - 0.0001700878169134 * side_m / imsl
        + 0.00001918314177143 * sail_area_m2 * arm_m / beam_m**3
        + 0.00360273975568493 * beam_m / side_m
    )
    return 1.025 * shape * dspm_kg * imsl


def rated_righting_moment(
    measured: Value, default: Value, movable_ballast: ArrayLike = False
) -> Value:
    """The moment that she is rated with; `measured` is NaN if she was not inclined (ORC 107.4)."""
    low, high = np.where(movable_ballast, 0.9, 0.7), np.where(movable_ballast, 1.0, 1.3)
    held = np.clip(default, low * measured, high * measured)
    return or_default(2 / 3 * measured + held / 3, 1.03 * default)


def _inclined(kg_per_mm: Value, wd: Value, plm_mm: Value, gsa: Value, rsa: Value) -> Value:
    return _RADIANS_PER_DEGREE * wd * plm_mm / (1 + gsa / rsa) * kg_per_mm
