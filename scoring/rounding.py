"""Figures read as typed, rounded with halves up despite binary floats, and written."""

from collections.abc import Callable, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from functools import reduce

import numpy as np
from numpy.typing import ArrayLike

from vpp.deprecation import renamed
from vpp.polar import Floats

Figure = int | float | Decimal | Fraction

_FLOAT_NOISE = 1e-6
_AMPLE_DIGITS = Context(prec=60)


def as_fraction(value: Figure) -> Fraction:
    """The number as it was typed: the float 2.2 is 11/5. NaN and infinity raise ValueError."""
    return Fraction(value) if isinstance(value, int | Fraction) else Fraction(str(value))


def exact_sum(values: Sequence[Figure]) -> float:
    """The sum of the numbers as they were typed: 0.1 and 0.2 give 0.3."""
    if Fraction in set(map(type, values)):
        return float(sum(map(as_fraction, values)))
    return float(reduce(_AMPLE_DIGITS.add, map(Decimal, map(str, values)), Decimal(0)))


def is_within(value: Figure, lowest: Figure, highest: Figure) -> bool:
    """Whether the value is a number from `lowest` to `highest`; never for NaN."""
    return value == value and lowest <= value <= highest


def round_fraction(value: Fraction, decimals: int) -> Fraction:
    """To the nearest tenth with 0.05 up, or likewise to other decimals (RRS 44.3(c), A9)."""
    scale = 10**decimals
    return Fraction((2 * value * scale + 1) // 2, scale)


def round_half_up(value: ArrayLike, decimals: int = 0) -> Floats:
    """Round a computed figure, taking anything within float noise of a half as a half."""
    scale = 10.0**decimals
    rounded: Floats = np.floor(np.asarray(value, dtype=float) * scale + 0.5 + _FLOAT_NOISE) / scale
    return rounded


def whole_seconds(unrounded_s: Floats, exactly: Callable[[int], Fraction]) -> Floats:
    """Times rounded with halves up (ORC 401.2). `exactly` works one out again. NaN stays NaN."""
    rounded = np.floor(unrounded_s + 0.5)
    # Floats can only go wrong next to a half, so only those are worked again in fractions.
    for index in (np.abs(rounded - unrounded_s) > 0.5 - 1e-4).nonzero()[0].tolist():
        rounded[index] = int(round_fraction(exactly(index), 0))
    return rounded


def figure_text(value: Figure, decimals: int = 6) -> str:
    """The number without trailing zeros: "4", "5.6", "3.75"."""
    units = int(round_fraction(as_fraction(value), decimals) * 10**decimals)
    whole, part = divmod(abs(units), 10**decimals)
    return f"{'-' if units < 0 else ''}{whole}.{part:0{decimals}d}".rstrip("0").rstrip(".")


def format_duration(seconds: float, *, days: bool = True) -> str:
    """`h:mm:ss`, or `d:hh:mm:ss` from a day on (ORC 401.2), with any part of a second.

    Without `days` the hours run past 24, which is how other programs read a time.
    """
    total_ms = round(abs(seconds) * 1000)
    whole_s, milliseconds = divmod(total_ms, 1000)
    hours = whole_s // 3600
    lead = f"{hours // 24}:{hours % 24:02d}" if days and hours >= 24 else str(hours)
    sign = "-" if seconds < 0 and total_ms else ""
    decimals = f".{milliseconds:03d}".rstrip("0") if milliseconds else ""
    return f"{sign}{lead}:{whole_s // 60 % 60:02d}:{whole_s % 60:02d}{decimals}"


__getattr__ = renamed(__name__, "1.1", {"corrected_seconds": "scoring.retired.corrected_seconds"})
