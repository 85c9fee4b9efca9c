"""Why a race cannot be scored, in words a race officer can act on."""

import reprlib
from collections.abc import Collection
from numbers import Real

from scoring.messages import race_input as words


class ScoringError(ValueError):
    """The boats, course or method cannot be scored as given."""


class IncompleteCourse(ScoringError):  # noqa: N818
    """The method needs a course, distance, wind direction or wind speed that is not known yet."""


def is_number(value: object, low: float, high: float) -> bool:
    """Whether this is a number from `low` to `high`. NaN and booleans are not."""
    if type(value) is float or type(value) is int:
        return low <= value <= high
    return isinstance(value, Real) and not isinstance(value, int) and low <= float(value) <= high


def check_number(value: object, name: str, low: float, high: float) -> None:
    """Refuse all but a number in this range. `name` is a field's, or a message that names one."""
    if not is_number(value, low, high):
        raise ScoringError(words.scoring_number_out_of_range(name, shown(value), low, high))


def check_choice(value: object, name: str, choices: Collection[object]) -> None:
    """Refuse all but one of the choices. `name` is as for `check_number`."""
    if value not in tuple(choices):
        listed = [str(choice) for choice in choices if choice is not None]
        raise ScoringError(words.scoring_choice_unknown(name, shown(value), listed))


def shown(value: object) -> str:
    """A value short enough to quote in a message."""
    if value is None:
        return "missing"
    if isinstance(value, int) and abs(value) > 10**15:
        return "far out of range"
    return reprlib.repr(value)
