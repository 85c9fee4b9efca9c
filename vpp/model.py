"""The fitted model: its version, its grid and its coefficients."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from vpp import fitted
from vpp.polar import Floats

Model: TypeAlias = Mapping[str, Floats]
"""Coefficients and tables by name; `calibration/coefficients.py` says what each one is."""

Columns: TypeAlias = Mapping[str, Floats]
"""A fleet: by name, an array with one value a boat."""

Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]

RATING_YEAR = 2026
WIND_SPEEDS_KT = (4, 6, 8, 10, 12, 14, 16, 20, 24)

MODEL_VERSION: str = fitted.VERSION
MODEL: Model = {
    name: np.array(numbers.split(), dtype=float).reshape(shape)
    for name, (shape, numbers) in fitted.COEFFICIENTS.items()
}


def some(fleet: Columns, which: slice | Indices | Flags) -> dict[str, Floats]:
    """These rows of a fleet."""
    return {name: column[which] for name, column in fleet.items()}


def joined(fleets: Sequence[Columns]) -> dict[str, Floats]:
    """These fleets, one after another."""
    return {name: np.concatenate([fleet[name] for fleet in fleets]) for name in fleets[0]}
