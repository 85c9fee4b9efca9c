"""Boats as users give them, read field by field into a fleet's columns."""

import reprlib
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from math import nan
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from vpp import messages
from vpp.deprecation import renamed
from vpp.fields import FIELD_NAMED, FIELDS, Field
from vpp.message import Message, message_of
from vpp.polar import WIND_ANGLES_DEG, Floats, Polar, PolarError

_SYNONYMS = {
    "Division": {"CRUISER/RACER": "C", "PERFORMANCE": "R", "RACER": "R", "SPORTBOAT": "S"},
    # Superyacht and Light certificates describe a boat as regular ones do.
    "Family": {"SY": "ORC", "LI": "ORC"},
}


class BoatError(ValueError):
    """A boat that cannot be rated.

    `position` is her index in the list, from 0; the message gives it as `boats[position]`, with
    her number counted from 1. It is None in a what-if, which has no list. `problem` is the message
    without the position.
    """

    def __init__(self, position: int | None, field: str, problem: str) -> None:
        super().__init__(position, field, problem)
        self.position, self.field, self.problem = position, field, problem

    def __str__(self) -> str:
        if self.position is None:
            return self.problem
        return messages.boat_in_list_refused(self.position, self.problem)


def refuse(wrong: ArrayLike, field: str, problem: Callable[[int], Message]) -> None:
    """Raise for the first boat that is `wrong`; `problem` is given her position."""
    if np.any(wrong):
        position = int(np.argmax(wrong))
        raise BoatError(position, field, problem(position))


def read_boats(boats: Sequence[Mapping[str, object]]) -> dict[str, Floats]:
    """A column for each field: NaN where it is not given, and a choice as its index."""
    if not isinstance(boats, Sequence) or isinstance(boats, str | bytes):
        raise BoatError(None, "boats", messages.boats_not_a_list())
    table = np.full((len(FIELDS), len(boats)), nan)
    for position, boat in enumerate(boats):
        if not isinstance(boat, Mapping):
            raise BoatError(position, "boats", messages.boat_not_an_object(_shown(boat)))
        table[:, position] = [
            _value(position, field, boat[field.name]) if field.name in boat else nan
            for field in FIELDS
        ]
    return dict(zip(FIELD_NAMED, table, strict=True))


def read_polar(certificate: Mapping[str, object]) -> Polar:
    """A certificate's official polar, which must be on the angles that the model solves."""
    try:
        polar = Polar.from_allowances(certificate.get("Allowances"))
    except PolarError as error:
        raise BoatError(None, "Allowances", message_of(error)) from None
    if polar.wind_angles_deg != WIND_ANGLES_DEG:
        raise BoatError(None, "Allowances", messages.polar_on_other_angles(WIND_ANGLES_DEG))
    return polar


def _value(position: int, field: Field, value: object) -> float:
    if value is None or (isinstance(value, str) and not value.strip()):
        return nan
    read = {"number": _number, "choice": _choice, "flag": _flag}[field.kind](field, value)
    if isinstance(read, Message):
        raise BoatError(position, field.name, read)
    return read


def _number(field: Field, value: object) -> float | Message:
    number = float(value) if isinstance(value, Decimal) and value.is_finite() else value
    if isinstance(number, bool) or not isinstance(number, float | int | Real):
        return messages.dimension_not_a_number(field.name, _shown(value))
    if number == 0 and field.low > 0 and not field.required:
        return nan
    if number < field.low or not number <= field.high:
        return messages.dimension_out_of_range(field.name, _shown(value), positive=not number <= 0)
    return float(number)


def _choice(field: Field, value: object) -> float | Message:
    word = value.strip().upper() if isinstance(value, str) else ""
    word = _SYNONYMS[field.name].get(word, word)
    if word not in field.choices:
        return messages.dimension_not_a_choice(field.name, _shown(value))
    return field.choices.index(word)


def _flag(field: Field, value: object) -> float | Message:
    if not isinstance(value, bool | np.bool_):
        return messages.dimension_not_a_flag(field.name, _shown(value))
    return float(value)


def _shown(value: object) -> str:
    if isinstance(value, int) and abs(value) > 10**15:
        return "far too large"
    if isinstance(value, str | float | int | None):
        return reprlib.repr(value)
    return f"a {type(value).__name__}"


__getattr__ = renamed(__name__, "1.1", {"UNIT_ADVICE": "vpp.messages.UNIT_ADVICE"})
