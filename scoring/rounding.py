"""Rounding as rule 401.2 asks: to the nearest, halves up, whatever binary floats make of a half."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from vpp.polar import Floats

_FLOAT_NOISE = 1e-6


def exact(value: float) -> Fraction:
    """The decimal that was typed or printed, not its nearest binary float."""
    return Fraction(Decimal(repr(float(value))))


def round_half_up(value: ArrayLike, decimals: int = 0) -> Floats:
    """Round a computed figure, taking anything within float noise of a half as a half."""
    scale = 10.0**decimals
    rounded: Floats = np.floor(np.asarray(value, dtype=float) * scale + 0.5 + _FLOAT_NOISE) / scale
    return rounded


def corrected_seconds(elapsed_s: Floats, factor: Floats, allowance_s: Floats) -> Floats:
    """`factor x elapsed - allowance` in whole seconds, exactly. NaN stays NaN."""
    unrounded = factor * elapsed_s - allowance_s
    rounded = np.floor(unrounded + 0.5)
    # Floats can only go wrong next to a half, so only those are worked again in decimals.
    for index in np.flatnonzero(np.abs(np.abs(rounded - unrounded) - 0.5) < 1e-4):
        seconds = exact(factor[index]) * exact(elapsed_s[index]) - exact(allowance_s[index])
        rounded[index] = math.floor(seconds + Fraction(1, 2))
    return rounded


def format_duration(seconds: float) -> str:
    """`d:hh:mm:ss` (ORC 401.2), with decimals only if the time has them."""
    whole, milliseconds = divmod(round(abs(seconds) * 1000), 1000)
    minutes, second = divmod(whole, 60)
    hours, minute = divmod(minutes, 60)
    days, hour = divmod(hours, 24)
    decimals = f".{milliseconds:03d}".rstrip("0") if milliseconds else ""
    return f"{'-' if seconds < 0 else ''}{days}:{hour:02d}:{minute:02d}:{second:02d}{decimals}"
