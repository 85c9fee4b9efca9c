"""Numbers, times and dates as Sailwave lets a scorer type them. What is unreadable is None."""

import re

from service.formats.text.dates import Day, parse_day

DAY_S = 86_400
_LONGEST_ELAPSED_S = 100 * DAY_S
_UNITS_S = (1, 60, 3600, DAY_S)
_NUMBER = re.compile(r"[+-]?(?:\d{1,9}(?:[.,]\d*)?|[.,]\d+)", re.ASCII)
_PARTS = re.compile(r"\d{1,9}(?:[-:/.;]\d{1,9}){0,3}", re.ASCII)
_FRACTION = re.compile(r"(.*:\d+)[.,](\d{1,6})", re.ASCII)


def number(text: str | None) -> float | None:
    return float(text.replace(",", ".")) if text and _NUMBER.fullmatch(text) else None


def count(text: str | None) -> int | None:
    """A whole number above zero. Sailwave marks a shared place with an equals sign."""
    value = number((text or "").strip("= "))
    return int(value) if value and value > 0 and value.is_integer() else None


def flag(text: str | None) -> bool | None:
    return {"yes": True, "1": True, "no": False, "0": False}.get((text or "").lower())


def duration_s(text: str | None) -> float | None:
    """Of `s`, `m:s`, `h:m:s` or `d:h:m:s`. No part has a limit, so `61:01` is 3661."""
    parts, fraction = _parts(text)
    total = sum(int(part) * unit for part, unit in zip(parts[::-1], _UNITS_S, strict=False))
    return total + fraction if 1 <= total <= _LONGEST_ELAPSED_S else None


def time_of_day_s(text: str | None) -> int | None:
    """Of `hhmmss`, `hhmm`, `h:m:s` or `h:m`, after any `date@`."""
    parts, _ = _parts((text or "").rpartition("@")[2])
    if len(parts) == 1 and 3 <= len(digits := parts[0]) <= 6:
        parts = re.findall("..", digits.zfill(len(digits) + len(digits) % 2))
    if len(parts) not in (2, 3):
        return None
    hours, minutes, seconds = map(int, [*parts, "0"][:3])
    in_range = hours < 24 and minutes < 60 and seconds < 60
    return hours * 3600 + minutes * 60 + seconds if in_range else None


def day(text: str | None, order: str) -> Day | None:
    """`order` is the file's own, such as `d/m/y`. It settles a date that has two readings."""
    readings = [each for each in parse_day((text or "")[:60]) if each.month and each.day]
    if order.lower().startswith("y"):
        readings.reverse()
    elif order.lower().startswith("m") and re.match(r"\d\d?[-/. ]+\d", text or ""):
        first = int(re.split(r"\D", text or "")[0])
        readings.sort(key=lambda each: each.month != first)
    return next(iter(readings), None)


def _parts(text: str | None) -> tuple[list[str], float]:
    """Spaces and letters are allowed for legibility, as in `1h : 1m : 1sec`."""
    bare = re.sub(r"[a-zA-Z ]", "", text or "")
    fraction = 0.0
    if split := _FRACTION.fullmatch(bare):
        bare, fraction = split[1], float(f"0.{split[2]}")
    return (re.split(r"\D", bare) if _PARTS.fullmatch(bare) else []), fraction
