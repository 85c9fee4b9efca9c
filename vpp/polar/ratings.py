"""The single-number ratings of a certificate, as weighted means of its allowances."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from vpp.polar.courses import COURSE_ROWS, course_rows
from vpp.polar.legs import Floats, Rows, with_usual_angles

TOT_CONSTANT = 600.0

_ALL_WINDS = {6: 0.05, 8: 0.10, 10: 0.20, 12: 0.30, 14: 0.20, 16: 0.10, 20: 0.05}
_BANDS = {
    "Low": {6: 1 / 2, 8: 1 / 2},
    "Medium": {8: 1 / 12, 10: 1 / 3, 12: 1 / 3, 14: 1 / 4},
    "High": {14: 1 / 4, 16: 3 / 8, 20: 3 / 8},
}
_WATERS = {"Inshore": "WL", "Offshore": "CR"}
_COASTAL = {
    "Beat": {8: 0.10, 12: 0.15, 16: 0.05},
    "R60": {8: 0.0125, 12: 0.075, 16: 0.05},
    "R90": {8: 0.0125, 12: 0.05, 16: 0.0375},
    "R120": {8: 0.0125, 12: 0.075, 16: 0.05},
    "R150": {8: 0.0125, 12: 0.075, 16: 0.0375},
    "Run": {8: 0.10, 12: 0.075, 16: 0.025},
}
_MOSTLY_UPWIND = {
    "Beat": {8: 0.10, 12: 0.15, 16: 0.07},
    "R52": {8: 0.10, 12: 0.15, 16: 0.09},
    "R90": {8: 0.05, 12: 0.07, 16: 0.03},
    "R135": {8: 0.04, 12: 0.05, 16: 0.02},
    "Run": {8: 0.03, 12: 0.04, 16: 0.01},
}
_MOSTLY_DOWNWIND = dict(zip(reversed(_MOSTLY_UPWIND), _MOSTLY_UPWIND.values(), strict=True))

# (ToD field, ToT field): weights by row and wind speed
_WEIGHTS: dict[tuple[str, str], Mapping[str, Mapping[int, float]]] = {
    ("APHD", "APHT"): {"CR": _ALL_WINDS},
    ("ILCWA", "TMF_Inshore"): {"WL": _ALL_WINDS},
    ("OSN", "TMF_Offshore"): _COASTAL,
    ("Pred_Up_TOD", "Pred_Up_TOT"): _MOSTLY_UPWIND,
    ("Pred_Down_TOD", "Pred_Down_TOT"): _MOSTLY_DOWNWIND,
    **{
        (f"TND_{waters}_{band}", f"TN_{waters}_{band}"): {row: weights}
        for waters, row in _WATERS.items()
        for band, weights in _BANDS.items()
    },
}

TOT_FIELDS: Mapping[str, str] = dict(_WEIGHTS.keys())
"""The ToT field that goes with each ToD field that can be derived."""


def single_numbers(
    rows: Rows, wind_speeds_kt: ArrayLike, imsl_m: ArrayLike | None = None
) -> dict[str, Floats]:
    """Every ToD (s/NM) and ToT by ORC's field name, unrounded, and `CDL` if `imsl_m` is given.

    Course rows are derived where `rows` lacks them. A number that needs a wind speed which the
    table does not have is left out.
    """
    if any(name not in rows for name in COURSE_ROWS):
        rows = {**course_rows(rows, wind_speeds_kt), **rows}
    rows = with_usual_angles(rows)
    column = {wind: index for index, wind in enumerate(np.asarray(wind_speeds_kt).tolist())}
    numbers: dict[str, Floats] = {}
    for (tod_field, tot_field), weights in _WEIGHTS.items():
        if all(wind in column for by_wind in weights.values() for wind in by_wind):
            terms = [
                rows[name][..., [column[wind] for wind in by_wind]] @ list(by_wind.values())
                for name, by_wind in weights.items()
            ]
            numbers[tod_field] = np.sum(terms, axis=0)
            numbers[tot_field] = TOT_CONSTANT / numbers[tod_field]
    if imsl_m is not None and 12 in column:
        numbers["CDL"] = class_division_length(rows["Beat"][..., column[12]], imsl_m)
    return numbers


def class_division_length(beat_at_12_kt: ArrayLike, imsl_m: ArrayLike) -> Floats:
    """CDL in metres: the mean of the sailing length and the rated length (ORC 401.5)."""
    vmg_m_per_s = 1852.0 / np.asarray(beat_at_12_kt, dtype=float)
    rated_length_m = vmg_m_per_s**2 / (0.28**2 * 9.81)
    length_m: Floats = (np.asarray(imsl_m, dtype=float) + rated_length_m) / 2
    return length_m
