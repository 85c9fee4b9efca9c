"""A boat's table of time allowances, and the figures that follow from it.

The array functions take `rows`: a mapping from ORC's row names (`Beat`, `R52` to `R150`, `Run`,
`BeatAngle`, `GybeAngle`) to arrays of shape `(..., winds)`, the leading axes being the fleet's.
The rows named `R` and an angle may be others than those, as a multihull's are.
"""

from vpp.polar.courses import COURSE_ROWS, course_rows
from vpp.polar.legs import (
    ALLOWANCE_ROWS,
    ANGLE_ROWS,
    WIND_ANGLES_DEG,
    AllowanceByAngle,
    Floats,
    Rows,
    fold_angle,
    leg_allowance,
    tabulated_angles,
    with_usual_angles,
)
from vpp.polar.ratings import (
    TOT_CONSTANT,
    TOT_FIELDS,
    class_division_length,
    single_numbers,
)
from vpp.polar.table import ROW_NAMES, Polar, PolarError

__all__ = [
    "ALLOWANCE_ROWS",
    "ANGLE_ROWS",
    "COURSE_ROWS",
    "ROW_NAMES",
    "TOT_CONSTANT",
    "TOT_FIELDS",
    "WIND_ANGLES_DEG",
    "AllowanceByAngle",
    "Floats",
    "Polar",
    "PolarError",
    "Rows",
    "class_division_length",
    "course_rows",
    "fold_angle",
    "leg_allowance",
    "single_numbers",
    "tabulated_angles",
    "with_usual_angles",
]
