"""The polar: one boat's checked table of time allowances."""

import reprlib
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from numbers import Real
from typing import Any, Self

import numpy as np

import vpp.polar.messages as words
from vpp.polar.courses import COURSE_ROWS, course_rows
from vpp.polar.legs import ALLOWANCE_ROWS, ANGLE_ROWS, WIND_ANGLES_DEG, Floats
from vpp.polar.printing import printed_decimals, round_as_printed
from vpp.polar.ratings import single_numbers

ROW_NAMES = (*ALLOWANCE_ROWS, *ANGLE_ROWS, *COURSE_ROWS)

_MOST_WIND_SPEEDS = 30
_ALLOWANCE_LIMITS = (36.0, 36000.0, "s/NM")  # 100 kt to 0.1 kt
_LIMITS = {
    "WindSpeeds": (1.0, 60.0, "kt"),
    "WindAngles": (0.0, 180.0, "degrees"),
    "BeatAngle": (10.0, 80.0, "degrees"),
    "GybeAngle": (100.0, 180.0, "degrees"),
}


class PolarError(ValueError):
    """A table of allowances that cannot be used. The message names the row."""


@dataclass(frozen=True, eq=False)
class Polar:
    """Allowances in s/NM, and best angles, at the boat's own wind speeds.

    Make one with `from_allowances`. `table` has a row for each of `ROW_NAMES`.
    """

    wind_speeds_kt: tuple[float, ...]
    table: Floats

    @classmethod
    def from_allowances(cls, allowances: object) -> Self:
        """Read a certificate's `Allowances`, deriving `WL`, `CR` and `OC` where they are absent."""
        if not isinstance(allowances, Mapping):
            raise PolarError(words.polar_not_an_object())
        winds = _wind_speeds(allowances)
        _check_wind_angles(allowances)
        printed = [name for name in COURSE_ROWS if allowances.get(name) is not None]
        rows = {
            name: _row(allowances, name, len(winds))
            for name in (*ALLOWANCE_ROWS, *ANGLE_ROWS, *printed)
        }
        if len(printed) < len(COURSE_ROWS):
            rows = _derived_course_rows(rows, winds) | rows
        table = np.array([rows[name] for name in ROW_NAMES])
        table.flags.writeable = False
        return cls(tuple(winds), table)

    def to_allowances(self) -> dict[str, list[float]]:
        """The table as a certificate's `Allowances`."""
        return {
            "WindSpeeds": [int(wind) if wind % 1 == 0 else wind for wind in self.wind_speeds_kt],
            "WindAngles": list(WIND_ANGLES_DEG),
            **dict(zip(ROW_NAMES, self.table.tolist(), strict=True)),
        }

    @property
    def rows(self) -> dict[str, Floats]:
        """Each row by ORC's name, as the array functions take them."""
        return dict(zip(ROW_NAMES, self.table, strict=True))

    def single_numbers(self, imsl_m: float | None = None) -> dict[str, float]:
        """Her single numbers by ORC's field name, rounded as a certificate prints them."""
        numbers = single_numbers(self.rows, self.wind_speeds_kt, imsl_m)
        return {
            name: float(round_as_printed(value, printed_decimals(name)))
            for name, value in numbers.items()
        }

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Polar)
            and self.wind_speeds_kt == other.wind_speeds_kt
            and np.array_equal(self.table, other.table)
        )

    def __hash__(self) -> int:
        return hash((self.wind_speeds_kt, self.table.tobytes()))


def _derived_course_rows(
    rows: dict[str, list[float]], winds: list[float]
) -> dict[str, list[float]]:
    derived = course_rows({name: np.array(row) for name, row in rows.items()}, winds)
    if not np.all((derived["CR"] >= 1) & (derived["CR"] <= _ALLOWANCE_LIMITS[1])):
        raise PolarError(words.polar_rows_too_uneven())
    return {name: round_as_printed(row, 1).tolist() for name, row in derived.items()}


def _wind_speeds(allowances: Mapping[Any, object]) -> list[float]:
    winds = _row(allowances, "WindSpeeds")
    if not 2 <= len(winds) <= _MOST_WIND_SPEEDS:
        raise PolarError(words.polar_wind_count_wrong(len(winds), _MOST_WIND_SPEEDS))
    if any(stronger - lighter < 0.1 for lighter, stronger in pairwise(winds)):
        raise PolarError(words.polar_winds_do_not_rise())
    return winds


def _check_wind_angles(allowances: Mapping[Any, object]) -> None:
    if allowances.get("WindAngles") is None:
        return
    if tuple(_row(allowances, "WindAngles")) != WIND_ANGLES_DEG:
        raise PolarError(words.polar_angles_wrong(WIND_ANGLES_DEG))


def _row(allowances: Mapping[Any, object], name: str, length: int | None = None) -> list[float]:
    row: Any = allowances.get(name)
    if row is None:
        raise PolarError(words.polar_row_missing(name))
    if isinstance(row, np.ndarray):
        row = row.tolist()
    if not isinstance(row, list | tuple):
        raise PolarError(words.polar_row_not_a_list(name))
    if length is not None and len(row) != length:
        raise PolarError(words.polar_row_length_wrong(name, len(row), length))
    low, high, unit = _LIMITS.get(name, _ALLOWANCE_LIMITS)
    for position, value in enumerate(row, start=1):
        is_number = isinstance(value, float | int | Real) and not isinstance(value, bool)
        if not (is_number and low <= value <= high):
            raise PolarError(
                words.polar_value_out_of_range(name, position, _shown(value), low, high, unit)
            )
    return [float(value) for value in row]


def _shown(value: object) -> str:
    if isinstance(value, int) and abs(value) > 10**15:
        return "far too large"
    return reprlib.repr(value)
