"""Why a race cannot be scored, in words a race officer can act on."""

import reprlib
from collections.abc import Collection
from numbers import Real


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
    if not is_number(value, low, high):
        raise ScoringError(
            f"{name} is {shown(value)}; it must be a number from {low:,.10g} to {high:,.10g}."
        )


def check_choice(value: object, name: str, choices: Collection[object]) -> None:
    if not any(value == choice for choice in choices):
        listed = ", ".join(str(choice) for choice in choices if choice is not None)
        raise ScoringError(f"{name} is {shown(value)}; it must be one of: {listed}.")


def shown(value: object) -> str:
    """A value short enough to quote in a message."""
    if value is None:
        return "missing"
    if isinstance(value, int) and abs(value) > 10**15:
        return "far out of range"
    return reprlib.repr(value)
