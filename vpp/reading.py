"""Boats as users give them, read field by field into a fleet's columns."""

import reprlib
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from math import nan
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from vpp.fields import FIELDS, Field
from vpp.polar import Floats

FIELD_NAMED = {field.name: field for field in FIELDS}

_SYNONYMS = {
    "Division": {"CRUISER/RACER": "C", "PERFORMANCE": "R", "RACER": "R", "SPORTBOAT": "S"},
    # Superyacht and Light certificates describe a boat as regular ones do.
    "Family": {"SY": "ORC", "LI": "ORC"},
}
UNIT_ADVICE = {
    "m": "give metres, not feet or millimetres",
    "m²": "give square metres, not square feet",
    "kg": "give kilograms, not tonnes or pounds",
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
        return f"Boat {self.position + 1} (boats[{self.position}]): {self.problem}"


def refuse(wrong: ArrayLike, field: str, problem: str | Callable[[int], str]) -> None:
    """Raise for the first boat that is `wrong`. The problem is a sentence less its subject."""
    if np.any(wrong):
        position = int(np.argmax(wrong))
        text = problem if isinstance(problem, str) else problem(position)
        raise BoatError(position, field, f"{field} {text}")


def read_boats(boats: Sequence[Mapping[str, object]]) -> dict[str, Floats]:
    """A column for each field: NaN where it is not given, and a choice as its index."""
    if not isinstance(boats, Sequence) or isinstance(boats, str | bytes):
        raise BoatError(None, "boats", "boats must be a list, with one object for each boat.")
    table = np.full((len(FIELDS), len(boats)), nan)
    for position, boat in enumerate(boats):
        if not isinstance(boat, Mapping):
            problem = f"each of boats must be an object with LOA, MB and so on, not {_shown(boat)}."
            raise BoatError(position, "boats", problem)
        table[:, position] = [
            _value(position, field, boat[field.name]) if field.name in boat else nan
            for field in FIELDS
        ]
    return dict(zip(FIELD_NAMED, table, strict=True))


def _value(position: int, field: Field, value: object) -> float:
    if value is None or (isinstance(value, str) and not value.strip()):
        return nan
    try:
        return {"number": _number, "choice": _choice, "flag": _flag}[field.kind](field, value)
    except ValueError as fix:
        raise BoatError(position, field.name, f"{field.name} is {_shown(value)}; {fix}.") from None


def _number(field: Field, value: object) -> float:
    if isinstance(value, Decimal) and value.is_finite():
        value = float(value)
    if isinstance(value, bool) or not isinstance(value, float | int | Real):
        raise ValueError(f"give the {field.label.lower()} as a number, without quotes or a unit")
    if value == 0 and field.low > 0 and not field.required:
        return nan
    if value < field.low or not value <= field.high:
        advice = f": {UNIT_ADVICE[field.unit]}" if field.unit in UNIT_ADVICE else ""
        span = f"{field.low:g} to {field.high:g} {field.unit}".strip()
        raise ValueError(f"it must be from {span}{advice if not value <= 0 else ''}")
    return float(value)


def _choice(field: Field, value: object) -> float:
    word = value.strip().upper() if isinstance(value, str) else ""
    word = _SYNONYMS[field.name].get(word, word)
    if word not in field.choices:
        raise ValueError(f"it must be one of {', '.join(field.choices)} ({field.label.lower()})")
    return field.choices.index(word)


def _flag(field: Field, value: object) -> float:
    if not isinstance(value, bool | np.bool_):
        raise ValueError("it must be true or false")
    return float(value)


def _shown(value: object) -> str:
    if isinstance(value, int) and abs(value) > 10**15:
        return "far too large"
    if isinstance(value, str | float | int | None):
        return reprlib.repr(value)
    return f"a {type(value).__name__}"
