"""Which of a race's starts a boat took."""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from service.formats.programs.sailwave import values
from service.formats.programs.sailwave.rows import Fields

_TESTS = 6
_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def start_time_s(starts: Sequence[Sequence[str]], boat: Fields) -> int | None:
    """Of the first start that selects her, or else of one that is for every boat."""
    selected = (start for start in starts if _selects(start[0], boat))
    for_all = (start for start in starts if not _alternatives(start[0]))
    start = next(selected, None) or next(for_all, None)
    return values.time_of_day_s(start[1]) if start and len(start) > 1 else None


def _selects(selector: str, boat: Fields) -> bool:
    return any(
        all(_holds(boat.get(field.lower(), ""), sign, value) for field, value, sign in tests)
        for tests in _alternatives(selector)
    )


def _alternatives(selector: str) -> list[list[tuple[str, str, str]]]:
    """Six fields with their values, then six signs. They read (1 and 2) or (3 and 4) or..."""
    parts = [*selector.split("^"), *[""] * 3 * _TESTS]
    tests = [(parts[2 * at], parts[2 * at + 1], parts[2 * _TESTS + at]) for at in range(_TESTS)]
    pairs = ([test for test in tests[at : at + 2] if test[0]] for at in range(0, _TESTS, 2))
    return [pair for pair in pairs if pair]


def _holds(hers: str, sign: str, value: str) -> bool:
    compare = _COMPARISONS.get(sign or "=")
    numbers = values.number(hers), values.number(value)
    sides = (hers.casefold(), value.strip().casefold()) if None in numbers else numbers
    return compare is not None and compare(*sides)
