"""The rows of the three preset courses, from the rows by wind angle."""

import numpy as np
from numpy.typing import ArrayLike

from vpp.polar.legs import Floats, Rows, leg_allowance, with_usual_angles

COURSE_ROWS = ("WL", "CR", "OC")

_OCEAN_WINDS_KT = (6, 8, 10, 12, 14, 16, 20)
_OCEAN_PERCENT = {
    "Beat": (45, 40, 35, 30, 25, 20, 10),
    "R60": (0, 5, 10, 15, 17.5, 20, 25),
    "R90": (0, 5, 7.5, 10, 12.5, 15, 20),
    "R120": (0, 5, 10, 15, 17.5, 20, 25),
    "R150": (0, 5, 10, 15, 15, 15, 10),
    "Run": (55, 40, 27.5, 15, 12.5, 10, 10),
}
_ALL_ANGLES_DEG = np.arange(1.0, 180.0, 2.0)


def course_rows(rows: Rows, wind_speeds_kt: ArrayLike) -> dict[str, Floats]:
    """Windward/leeward `WL`, all-purpose `CR` and ocean `OC`, unrounded, in s/NM (ORC 402.4)."""
    winds = np.asarray(wind_speeds_kt, dtype=float)
    usual = with_usual_angles(rows)
    ocean = [
        usual[name] * np.interp(winds, _OCEAN_WINDS_KT, percent) / 100
        for name, percent in _OCEAN_PERCENT.items()
    ]
    return {
        "WL": (rows["Beat"] + rows["Run"]) / 2,
        "CR": leg_allowance(rows, _ALL_ANGLES_DEG).mean(axis=-2),
        "OC": np.sum(ocean, axis=0),
    }
