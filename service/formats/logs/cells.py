"""Times, directions and speeds as they stand in the cells of a table of wind."""

import datetime as dt
import re
from typing import NamedTuple

from service.formats.courses import North
from service.formats.courses.positions import parse_coordinate
from service.formats.logs.clock import DAY_S
from service.formats.logs.columns import unit_of
from service.formats.text.times import parse_time

_STAMP = re.compile(
    r"(?:(.{5,30}?)[ T,_]+)??([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?"
    r" ?([ap]\.?m\.?)? ?(z|utc|gmt)?(?:([-+])(\d\d?):?(\d\d)?)?",
    re.ASCII | re.IGNORECASE,
)
_NUMBER = re.compile(r"([-+]?\d+(?:[.,]\d*)?) ?[°º˚]? ?(\D{0,10})", re.ASCII)
_NO_READING = {"", "nan", "na", "n/a", "null", "none", "calm", "vrb", "var", "variable", "mm"}
_POINTS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW"
_POINT_DEG = {point: 22.5 * index for index, point in enumerate(_POINTS.split())}
_NORTHS: dict[str, North | None] = {"": None, "deg": None, "t": "true", "true": "true"}
_NORTHS |= dict.fromkeys(("m", "mag", "magnetic"), "magnetic")
# With an exponent, a count needs the figures to tell seconds apart. 1.34328E+17 has lost them.
_COUNT = re.compile(
    r"\d{5}[.,]\d{3,}|\d{9,18}(?:[.,]\d+)?|4\d{4}\.0*|\d[.,]\d{9,}[eE]\+?\d\d?", re.ASCII
)
# Counts of time: their range, seconds a unit, the count at 1970, and whether they are always UTC.
_COUNTS = (
    (3e4, 7e4, DAY_S, 25_569, False),  # A spreadsheet's days.
    (6e8, 4e9, 1, 0, True),
    (6e11, 4e12, 1e-3, 0, True),
    (1.2e17, 1.6e17, 1e-7, 116_444_736e9, True),  # A Windows FILETIME.
)


class Stamp(NamedTuple):
    date: str | dt.date | None
    seconds: float
    offset_s: float | None


def stamp_of(text: str) -> Stamp:
    """A time of day, perhaps with a date and an offset. Raises ValueError for anything else."""
    if ":" in text and (found := _STAMP.fullmatch(text)):
        date, hour, minute, second, half, utc, sign, offset_h, offset_m = found.groups()
        hours = int(hour) % 12 + 12 * (half[0] in "pP") if half else int(hour)
        seconds = 3600 * hours + 60 * int(minute) + float((second or "0").replace(",", "."))
        if sign:
            offset_s = int(f"{sign}1") * (3600 * int(offset_h) + 60 * int(offset_m or 0))
            return Stamp(date, seconds, offset_s)
        return Stamp(date, seconds, 0 if utc else None)
    if _COUNT.fullmatch(text):
        count = float(text.replace(",", "."))
        for low, high, unit_s, epoch, is_utc in _COUNTS:
            if low < count < high:
                days, seconds = divmod(round((count - epoch) * unit_s, 1), DAY_S)
                return Stamp(
                    dt.date(1970, 1, 1) + dt.timedelta(days), seconds, 0 if is_utc else None
                )
    # Notes are kept to the minute, so 1305 is five past one and never 13 minutes 5 seconds.
    wanted = ("hm",) if len(text) <= 4 else ("hm", "hms", "days")
    for written in parse_time(text):
        if written.spelling in wanted and written.kind != "elapsed" and written.seconds < DAY_S:
            date = text.rpartition(" ")[0] if written.days else None
            return Stamp(date, written.seconds, None)
    raise ValueError(text)


def is_blank(text: str) -> bool:
    return text.strip("-–?*/. ").lower() in _NO_READING


def direction_of(text: str) -> tuple[float, North | None]:
    """`245`, `245°M` or `WSW`."""
    if text.upper() in _POINT_DEG:
        return _POINT_DEG[text.upper()], None
    number, suffix = _number_and_suffix(text)
    return number, _NORTHS[suffix.strip("(). ").lower()]


def speed_of(text: str) -> tuple[float, str | None]:
    """`12`, `12,5 kn` or `6 m/s`. A range such as `10-12` gives its middle."""
    low, dash, high = text.replace("–", "-").partition("-")
    if low and dash:
        speed, unit = speed_of(high.strip())
        return (speed + _number_and_suffix(low.strip())[0]) / 2, unit
    number, suffix = _number_and_suffix(text)
    if suffix and not unit_of(suffix):
        raise ValueError(text)
    return number, unit_of(suffix) if suffix else None


def signed_of(text: str) -> float:
    """An angle from the bow or a variation: port, left and west are negative."""
    number, suffix = _number_and_suffix(text)
    return number * {"": 1, "S": 1, "R": 1, "E": 1, "P": -1, "L": -1, "W": -1}[suffix.upper()]


def coordinate_of(text: str, quantity: str) -> float:
    return parse_coordinate(text, "latitude" if quantity == "latitude" else "longitude")


def _number_and_suffix(text: str) -> tuple[float, str]:
    if not (found := _NUMBER.fullmatch(text.replace("−", "-"))):
        raise ValueError(text)
    return float(found[1].replace(",", ".")), found[2]
