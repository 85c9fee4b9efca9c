"""Robust regression of the physics' traits on a few terms, through its linearised response."""

from collections.abc import Iterable

import numpy as np
from scipy.linalg import solve

from calibration.fitting import predicted
from vpp.model import WIND_SPEEDS_KT, Columns, Model
from vpp.physics.yacht import TRAIT_LIMITS
from vpp.polar import Floats

# Older certificates have no 4 kt.
WINDS_KT = WIND_SPEEDS_KT[1:]
TRAITS = tuple(TRAIT_LIMITS)
_NUDGE = 0.01
_REWEIGHTINGS = 8


def figures(cells: Floats, aph: Floats) -> Floats:
    """What is fitted, a row a boat: 100 times the log of each cell at `WINDS_KT`, then of APH."""
    return np.asarray(100 * np.log(np.column_stack([cells.reshape(len(aph), -1), aph])))


def solved(given: Columns, model: Model, before: Columns | None = None) -> Floats:
    """The model's `figures`."""
    ours = predicted(given, model, before)
    return figures(ours.table[:, :-2, 1:], ours.aph)


def trait_slopes(
    names: Iterable[str], base: Floats, given: Columns, model: Model, before: Columns | None = None
) -> dict[str, Floats]:
    """By trait, the slope of the `figures`, which are `base` without a nudge."""
    nudged = {name: {**model, "nudge": _NUDGE * (np.array(TRAITS) == name)} for name in names}
    return {
        name: np.nan_to_num(solved(given, each, before) - base) / _NUDGE
        for name, each in nudged.items()
    }


def regress(
    slopes: Floats, target: Floats, weights: Floats, outliers: Floats, penalty: Floats
) -> Floats:
    """The coefficients that fit best, where an error beyond `outliers` counts linearly.

    `slopes` is shaped `(boats, figures, coefficients)`, and `target` `(boats, figures)`.
    """
    flat = slopes.reshape(-1, slopes.shape[-1])
    found: Floats = np.zeros(slopes.shape[-1])
    for _ in range(_REWEIGHTINGS):
        trust = weights / np.hypot(1, (target - slopes @ found) / outliers)
        weighted = flat.T * trust.ravel()
        found = solve(weighted @ flat + penalty, weighted @ target.ravel(), assume_a="pos")
    return found


def by_figure(cell: float, aph: float) -> Floats:
    """One value for every cell of the `figures`, and another for APH."""
    return np.append(np.full(10 * len(WINDS_KT), cell), aph)
