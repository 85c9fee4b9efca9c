"""NMEA 0183: the sentences that bear on time, wind, heading, motion and current."""

import datetime as dt
import functools
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeAlias

import pynmea2

from service.formats.courses import North
from service.formats.logs.cells import Stamp
from service.formats.logs.readings import KNOTS_IN, Channel, Readings, is_possible

# A logger may put its own time or a tag block before a sentence, and more after the checksum.
SENTENCE = re.compile(r"[$!]([A-Z][A-Z0-9]{3,7}),[^$!*]*(\*\w{0,2})?", re.ASCII)
_TIME = re.compile(r"([01]\d|2[0-3])([0-5]\d)([0-5]\d(?:\.\d*)?)", re.ASCII)
_REMEMBERED = 4096
_SPEED_UNITS = {"N": "kt", "M": "m/s", "K": "km/h", "S": "mph"}
# A multiplexer can splice two sentences and give the result a sound checksum. Its length shows it.
_FIELD_COUNTS = {
    **dict.fromkeys(("HDM", "HDT"), range(1, 4)),
    **dict.fromkeys(("MWD", "VWR", "VWT", "VHW"), range(4, 10)),
    "RMC": range(9, 15),
    "RMB": range(13, 15),
    "GLL": range(4, 9),
    "MWV": range(4, 7),
    "HDG": range(1, 7),
    "VDR": range(5, 8),
}

Sentence: TypeAlias = Any  # pynmea2 has no type annotations.
Values: TypeAlias = Iterator[tuple[Channel, float | None]]


def read_nmea(lines: Iterable[tuple[int, str]]) -> Readings:
    readings = Readings()
    # Some talkers send no checksums. From one that does, a sentence without it was cut short.
    checked: set[str] = set()
    parsed = functools.lru_cache(_REMEMBERED)(_parsed)  # Instruments repeat themselves.
    for number, line in lines:
        sentences = list(SENTENCE.finditer(line))
        is_sound = bool(sentences) or line.startswith("#")
        for found in sentences:
            if found[2]:
                checked.add(found[1])
            try:
                stamp, values = parsed(found[0], found[1] in checked)
            except (ValueError, LookupError):
                is_sound = False
                continue
            if stamp:
                readings.clock.tick(number, *stamp)
            readings.add(number, values)
        if not is_sound:
            readings.skip(number)
    return readings


def _parsed(text: str, is_checked: bool) -> tuple[Stamp | None, list[tuple[Channel, float]]]:
    """The sentence's time, if it has one, and its readings. Raises ValueError if it is damaged."""
    kind = text[3:6] if text[1] != "P" and text[6:7] == "," else ""
    if kind in _FIELD_COUNTS and text.count(",") not in _FIELD_COUNTS[kind]:
        raise ValueError(text)
    if kind not in _READERS:
        body, _, checksum = text[1:].partition("*")
        if is_checked and int(checksum, 16) != pynmea2.NMEASentence.checksum(body):
            raise ValueError(text)
        return None, []
    sentence = pynmea2.parse(text, check=is_checked)
    if _field(sentence, "status") == "V" or _field(sentence, "gps_qual") == "0":
        return None, []  # The instrument says that it has no valid reading.
    values = [(channel, value) for channel, value in _READERS[kind](sentence) if value is not None]
    if not all(is_possible(channel[0], value) for channel, value in values):
        raise ValueError(text)
    if written := _field(sentence, "timestamp"):
        if not (time := _TIME.fullmatch(written)):
            raise ValueError(text)
        seconds = 3600 * int(time[1]) + 60 * int(time[2]) + float(time[3])
        return Stamp(_date(sentence), seconds, 0), values
    return None, values


def _field(sentence: Sentence, name: str) -> str:
    """As it is written. pynmea2's own conversions pass over a damaged field in silence."""
    index = sentence.name_to_idx.get(name, len(sentence.data))
    return sentence.data[index].strip() if index < len(sentence.data) else ""


def _number(sentence: Sentence, name: str, factor: float = 1) -> float | None:
    return float(text) * factor if (text := _field(sentence, name)) else None


def _signed(sentence: Sentence, name: str, side: str, sides: str) -> float | None:
    """`sides` has the letter for plus and then that for minus."""
    if not (letter := _field(sentence, side)) or not _field(sentence, name):
        return None
    return _number(sentence, name, {sides[0]: 1, sides[1]: -1}[letter])


def _knots(sentence: Sentence, *names: str) -> float | None:
    """The first of the fields that is filled: knots, then metres a second, then km/h."""
    speeds = (
        _number(sentence, name, factor)
        for name, factor in zip(names, KNOTS_IN.values(), strict=False)
    )
    return next((speed for speed in speeds if speed is not None), None)


def _date(sentence: Sentence) -> dt.date | None:
    stamp = _field(sentence, "datestamp")
    parts = [_field(sentence, name) for name in ("day", "month", "year")]
    if stamp:
        parts = [stamp[:2], stamp[2:4], stamp[4:]]
    if not all(part.strip("0") for part in parts[:2]) or not parts[2]:
        return None
    day, month, year = map(int, parts)
    return dt.date(year + (0 if year > 99 else 2000 if year < 80 else 1900), month, day)


def _both_norths(sentence: Sentence, quantity: str, true: str, magnetic: str) -> Values:
    true_deg, magnetic_deg = _number(sentence, true), _number(sentence, magnetic)
    yield (quantity, "true"), true_deg
    yield (quantity, "magnetic"), magnetic_deg
    # Two equal figures may only mean that the instrument was never told the variation.
    if true_deg is not None and magnetic_deg is not None and true_deg != magnetic_deg:
        yield ("implied_variation", None), (true_deg - magnetic_deg + 180) % 360 - 180


def _position(sentence: Sentence) -> Values:
    latitude = _signed(sentence, "lat", "lat_dir", "NS")
    longitude = _signed(sentence, "lon", "lon_dir", "EW")
    if latitude and longitude is not None:
        for quantity, packed in (("latitude", latitude), ("longitude", longitude)):
            degrees = int(packed / 100) if abs(packed) < 1e5 else packed
            yield (quantity, None), degrees + (packed - 100 * degrees) / 60


def _rmc(sentence: Sentence) -> Values:
    yield from _position(sentence)
    yield ("sog", None), _number(sentence, "spd_over_grnd")
    yield ("cog", "true"), _number(sentence, "true_course")
    yield ("variation", None), _signed(sentence, "mag_variation", "mag_var_dir", "EW")


def _vtg(sentence: Sentence) -> Values:
    yield ("sog", None), _number(sentence, "spd_over_grnd_kts")
    yield from _both_norths(sentence, "cog", "true_track", "mag_track")


def _direction(sentence: Sentence) -> Values:
    yield from _both_norths(sentence, "twd", "direction_true", "direction_magnetic")
    yield ("tws", None), _knots(sentence, "wind_speed_knots", "wind_speed_meters")


def _mwv(sentence: Sentence) -> Values:
    angle, speed = {"T": ("twa", "tws"), "R": ("awa", "aws")}[_field(sentence, "reference")]
    yield (angle, None), _number(sentence, "wind_angle")
    if _field(sentence, "wind_speed"):
        unit = _SPEED_UNITS[_field(sentence, "wind_speed_units")]
        yield (speed, None), _number(sentence, "wind_speed", KNOTS_IN[unit])


def _vwr(sentence: Sentence) -> Values:
    yield ("awa", None), _signed(sentence, "deg_r", "l_r", "RL")
    yield ("aws", None), _knots(sentence, "wind_speed_kn", "wind_speed_ms", "wind_speed_km")


def _vwt(sentence: Sentence) -> Values:
    yield ("twa", None), _signed(sentence, "wind_angle_vessel", "direction", "RL")
    yield ("tws", None), _knots(sentence, "wind_speed_knots", "wind_speed_meters", "wind_speed_km")


def _hdg(sentence: Sentence) -> Values:
    if (compass_deg := _number(sentence, "heading")) is not None:
        if not is_possible("heading", compass_deg):
            raise ValueError(compass_deg)
        deviation_deg = _signed(sentence, "deviation", "dev_dir", "EW") or 0
        yield ("heading", "magnetic"), (compass_deg + deviation_deg) % 360
    yield ("variation", None), _signed(sentence, "variation", "var_dir", "EW")


def _heading(north: North) -> Callable[[Sentence], Values]:
    return lambda sentence: iter([(("heading", north), _number(sentence, "heading"))])


def _vhw(sentence: Sentence) -> Values:
    yield from _both_norths(sentence, "spare_heading", "heading_true", "heading_magnetic")
    speed_kt = _number(sentence, "water_speed_knots")
    in_km = _number(sentence, "water_speed_km", KNOTS_IN["km/h"])
    yield ("bsp", None), in_km if speed_kt is None else speed_kt


def _vdr(sentence: Sentence) -> Values:
    yield from _both_norths(sentence, "set", "deg_t", "deg_m")
    yield ("drift", None), _number(sentence, "current")


_READERS: dict[str, Callable[[Sentence], Values]] = {
    "RMC": _rmc,
    "GLL": _position,
    "GGA": _position,
    "ZDA": lambda _: iter(()),
    "VTG": _vtg,
    "MWD": _direction,
    "MDA": _direction,
    "MWV": _mwv,
    "VWR": _vwr,
    "VWT": _vwt,
    "HDG": _hdg,
    "HDM": _heading("magnetic"),
    "HDT": _heading("true"),
    "VHW": _vhw,
    "VDR": _vdr,
}
