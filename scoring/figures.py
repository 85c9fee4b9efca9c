"""Points and limits as exact numbers: read as typed, rounded as the rules say, and written."""

from decimal import Decimal
from fractions import Fraction

Figure = int | float | Decimal | Fraction


def as_fraction(value: Figure) -> Fraction:
    """The number as it was typed: the float 2.2 is 11/5. NaN and infinity raise ValueError."""
    return Fraction(value) if isinstance(value, int | Fraction) else Fraction(str(value))


def is_within(value: Figure, lowest: Figure, highest: Figure) -> bool:
    """Whether the value is a number from `lowest` to `highest`; never for NaN."""
    return value == value and lowest <= value <= highest


def round_half_up(value: Fraction, decimals: int) -> Fraction:
    """To the nearest tenth with 0.05 up, or likewise to other decimals (RRS 44.3(c), A9)."""
    scale = 10**decimals
    return Fraction((2 * value * scale + 1) // 2, scale)


def figure_text(value: Figure, decimals: int = 6) -> str:
    """The number without trailing zeros: "4", "5.6", "3.75"."""
    units = int(round_half_up(as_fraction(value), decimals) * 10**decimals)
    whole, part = divmod(abs(units), 10**decimals)
    return f"{'-' if units < 0 else ''}{whole}.{part:0{decimals}d}".rstrip("0").rstrip(".")
