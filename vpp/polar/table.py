"""The polar: one boat's checked table of time allowances."""

import functools
import reprlib
import struct
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from numbers import Real
from operator import itemgetter
from typing import Any, Self

import numpy as np

import vpp.polar.messages as words
from vpp.polar.courses import COURSE_ROWS, course_rows
from vpp.polar.legs import ALLOWANCE_ROWS, ANGLE_ROWS, WIND_ANGLES_DEG, Floats, tabulated_angles
from vpp.polar.printing import printed_decimals, round_as_printed
from vpp.polar.ratings import single_numbers

ROW_NAMES = (*ALLOWANCE_ROWS, *ANGLE_ROWS, *COURSE_ROWS)
"""The rows of a polar on the usual angles; `Polar.row_names` has a boat's own."""

_MOST_WIND_SPEEDS = 30
_MOST_WIND_ANGLES = 30
_USUAL_ANGLES = list(WIND_ANGLES_DEG)
_usual_rows = itemgetter(*ROW_NAMES)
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

    Make one with `from_allowances`. `table` has a row for each of `row_names`.
    """

    wind_speeds_kt: tuple[float, ...]
    table: Floats
    wind_angles_deg: tuple[int, ...] = WIND_ANGLES_DEG

    @classmethod
    def from_allowances(cls, allowances: object) -> Self:
        """Read a certificate's `Allowances`, deriving `WL`, `CR` and `OC` where they are absent.

        Raises `PolarError`, naming the row, for a table that cannot be used.
        """
        if usual := _usual_table(allowances):
            return cls(*usual)
        if not isinstance(allowances, Mapping):
            raise PolarError(words.polar_not_an_object())
        winds, angles = _wind_speeds(allowances), _wind_angles(allowances)
        names = _row_names(angles)
        rows = {
            name: _row(allowances, name, len(winds))
            for name in names
            if name not in COURSE_ROWS or allowances.get(name) is not None
        }
        if len(rows) < len(names):
            rows = _derived_course_rows(rows, winds) | rows
        table = np.array([rows[name] for name in names])
        table.flags.writeable = False
        return cls(tuple(winds), table, angles)

    def to_allowances(self) -> dict[str, list[float]]:
        """The table as a certificate's `Allowances`."""
        return {
            "WindSpeeds": [int(wind) if wind % 1 == 0 else wind for wind in self.wind_speeds_kt],
            "WindAngles": list(self.wind_angles_deg),
            **dict(zip(self.row_names, self.table.tolist(), strict=True)),
        }

    @property
    def row_names(self) -> tuple[str, ...]:
        """ORC's names of the table's rows: `Beat`, her angles, `Run`, best angles and courses."""
        return _row_names(self.wind_angles_deg)

    @property
    def rows(self) -> dict[str, Floats]:
        """Each row by ORC's name, as the array functions take them."""
        return dict(zip(self.row_names, self.table, strict=True))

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
            and self.wind_angles_deg == other.wind_angles_deg
            and np.array_equal(self.table, other.table)
        )

    def __hash__(self) -> int:
        return hash((self.wind_speeds_kt, self.table.tobytes()))


@functools.lru_cache(maxsize=32)
def _row_names(angles_deg: tuple[int, ...]) -> tuple[str, ...]:
    return ("Beat", *(f"R{angle}" for angle in angles_deg), "Run", *ANGLE_ROWS, *COURSE_ROWS)


def _usual_table(allowances: object) -> tuple[tuple[float, ...], Floats] | None:
    """The winds and table of a sound record as ORC's files have it, checked as one array.

    None leaves any other record to the check of each value, which says what is wrong.
    """
    if type(allowances) is not dict:
        return None
    values: list[Any] = []
    try:
        winds = allowances["WindSpeeds"]
        # Of all the values, only the first wind could be a boolean and still be in range.
        if type(winds) is not list or winds[0] is True:
            return None
        winds_kt, layout, low, high = _usual_layout(*winds)
        count = len(winds)
        for row in _usual_rows(allowances):
            if type(row) is not list or len(row) != count:
                return None
            values += row
        table = np.ndarray(low.shape, float, layout.pack(*values))
        if allowances.get("WindAngles", _USUAL_ANGLES) != _USUAL_ANGLES:
            return None
    except (LookupError, TypeError, ValueError, OverflowError, struct.error):
        return None
    # Searching the flags' bytes for a False costs a fraction of `all` on so small an array.
    if 0 in (table >= low).tobytes() or 0 in (table <= high).tobytes():
        return None
    return winds_kt, table


@functools.lru_cache(maxsize=32)
def _usual_layout(*winds: Any) -> tuple[tuple[float, ...], struct.Struct, Floats, Floats]:
    """The checked winds, and how a table at those winds is packed and bounded."""
    winds_kt = tuple(_wind_speeds({"WindSpeeds": winds}))
    limits = np.array([_LIMITS.get(name, _ALLOWANCE_LIMITS)[:2] for name in ROW_NAMES])
    low, high = limits.T[..., None].repeat(len(winds), axis=2)
    return winds_kt, struct.Struct(f"{low.size}d"), low, high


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


def _wind_angles(allowances: Mapping[Any, object]) -> tuple[int, ...]:
    if allowances.get("WindAngles") is None:
        return WIND_ANGLES_DEG
    angles = _row(allowances, "WindAngles")
    if tuple(angles) == WIND_ANGLES_DEG:
        return WIND_ANGLES_DEG
    rises = all(lower < higher for lower, higher in pairwise([0, *angles, 180]))
    if not (rises and 2 <= len(angles) <= _MOST_WIND_ANGLES) or any(each % 1 for each in angles):
        raise PolarError(words.polar_angles_wrong(_MOST_WIND_ANGLES))
    for angle in tabulated_angles(allowances):
        if angle not in angles and allowances[f"R{angle}"]:
            raise PolarError(words.polar_angle_not_listed(angle))
    return tuple(map(int, angles))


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
