"""One cell of a course sheet: a number, perhaps with its unit or its north."""

import re
from dataclasses import dataclass

from service.base.file_errors import FormatError
from service.base.messages import course_files as messages
from service.formats.courses.headings import Heading, fold, narrow_digits, north_of, unit_of
from service.formats.courses.legs import DIRECTIONS, RANGES, Draft
from service.formats.courses.marks import METRES_A_MILE
from service.formats.text.numbers import DecimalMark, NumberCell, parse_number

_DEGREES = r"(?:[°º˚]|deg(?:rees)?|grad)? ?\(?(?:[mtм]|mag(?:netic)?|true|mw|rw)?\)?"
_LENGTHS = r"nmi?|sm|mn|miles?|km|m|км|м|миль|мили|cables?"
_SPEEDS = r"kts?|kn|knots?|nds|уз|m/s|м/с|km/h"
_UNIT = re.compile(rf"(?:{_LENGTHS}|{_SPEEDS}|{_DEGREES})\.?", re.IGNORECASE)
_FIGURE = re.compile(r"('?[-+−]?[.,]?\d(?:[\d.,' ]*\d)?\.?(?:[eE][-+]?\d+)?) ?(.{0,12})")
_NO_VALUE = frozenset({"", "-", "–", "—", "?", "n/a", "na", "#n/a", "null", "none", "tbd", "tba"})
_POINTS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW"
_COMPASS = {point: 22.5 * number for number, point in enumerate(_POINTS.split())}
_IN_MILES = {"km": 1000 / METRES_A_MILE, "metres": 1 / METRES_A_MILE, "cables": 0.1}
_IN_KNOTS = {"mps": 3600 / METRES_A_MILE, "kmh": 1000 / METRES_A_MILE}
_LEAST_METRES = 50


def is_empty(cell: str) -> bool:
    return cell.lower() in _NO_VALUE


def is_unit(cell: str) -> bool:
    return bool(cell and _UNIT.fullmatch(cell))


def split_figure(cell: str) -> tuple[str, str] | None:
    """The number's text and its unit, or None if the cell is no figure."""
    if isinstance(cell, NumberCell):
        return cell, ""
    match = _FIGURE.fullmatch(narrow_digits(cell)) if len(cell) < 80 else None
    return (match[1], match[2]) if match and _UNIT.fullmatch(match[2]) else None


@dataclass(frozen=True)
class Column:
    """A column of figures. `largest` is its largest, which tells metres from miles."""

    place: int
    field: str
    heading: Heading
    decimal: DecimalMark | None = None
    largest: float = 0.0

    def read_into(self, leg: Draft, cell: str) -> None:
        if is_empty(cell):
            return
        if self.field in DIRECTIONS and cell.upper() in _COMPASS:
            value, unit = _COMPASS[cell.upper()], ""
        elif figure := split_figure(cell):
            value, unit = self._number(*figure), figure[1]
        else:
            raise FormatError(messages.course_cell_not_a_number(self.field, cell))
        if self.field not in DIRECTIONS:
            value = self._converted(value, unit)
        elif not re.fullmatch(_DEGREES + r"\.?", unit, re.IGNORECASE):
            raise FormatError(messages.course_cell_not_a_direction(self.field, cell))
        elif north := north_of(fold(unit)) or self.heading.north:
            leg.norths[self.field] = north
        leg.figures[self.field] = value

    def _number(self, text: str, unit: str) -> float:
        # No leg is a thousand miles in a sheet that groups its digits, but many are 1,852 m.
        in_metres = (unit_of(unit) or self.heading.unit) in ("m", "metres")
        within = None if in_metres else (0.0, min(RANGES[self.field][1], 999.0))
        return parse_number(text, decimal=self.decimal, within=within)

    def _converted(self, value: float, own_unit: str) -> float:
        if re.search("[°º˚]", own_unit):
            raise FormatError(messages.course_cell_in_degrees(self.field))
        unit = unit_of(own_unit) if own_unit else self.heading.unit
        if unit == "beaufort":
            raise FormatError(messages.course_wind_in_beaufort())
        if unit == "m" and self.largest >= _LEAST_METRES:
            unit = "metres"
        factors = _IN_MILES if self.field == "distance_nm" else _IN_KNOTS
        return round(value * factors[unit], 4) if unit in factors else value


def rough_value(cell: str) -> float | None:
    """The figure's size, to judge what a column holds."""
    figure = split_figure(cell)
    try:
        return parse_number(figure[0], decimal=".", within=(0, 999)) if figure else None
    except FormatError:
        return None
