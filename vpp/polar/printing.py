"""Figures rounded as a certificate prints them."""

import numpy as np

from vpp.polar.legs import Floats
from vpp.polar.ratings import TOT_FIELDS


def printed_decimals(field: str) -> int:
    """The decimals of one of `single_numbers`."""
    return 3 if field == "CDL" else 4 if field in TOT_FIELDS.values() else 1


def round_as_printed(value: Floats, decimals: int) -> Floats:
    """Halves up; the small extra keeps float noise from sending an exact half down."""
    scale = 10.0**decimals
    return np.floor(value * scale + 0.5 + 1e-7) / scale
