"""A measurement: one number, or one for each boat of a fleet, with NaN where it was not taken."""

from typing import TypeAlias

import numpy as np

from vpp.polar import Floats

Value: TypeAlias = float | Floats
UNMEASURED = float("nan")


def or_default(measured: Value, default: Value) -> Floats:
    """The measurement where there is one, else the default."""
    return np.where(np.isnan(measured), default, measured)
