"""The times that a log's lines state, completed into instants once the whole log is known."""

import datetime as dt
import math
import re
from array import array
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from service.base.messages import wind_logs as messages
from service.formats.text.dates import parse_day
from vpp.polar import Floats

DAY_S = 86_400
_EPOCH = dt.date(1970, 1, 1)
# Where the year, month and day stand in a date written in figures.
_ORDERS = ((2, 1, 0), (2, 0, 1), (0, 1, 2))
_FIGURES = re.compile(r"(\d{1,4})[-./ ](\d{1,2})[-./ ](\d{1,4})\.?", re.ASCII)
_GPS_ROLLOVER_DAYS = 1024 * 7
_YEARS_S = (0, 130 * 365 * DAY_S)
_ZONE_STEP_S = 900


class Clock:
    """A tick is a line's time of day, with its date and its offset from UTC if it has them."""

    def __init__(self) -> None:
        self._lines, self._dates = array("I"), array("i")
        self._seconds, self._offsets = array("d"), array("f")
        self._date_numbers: dict[str | dt.date, int] = {}

    def __len__(self) -> int:
        return len(self._lines)

    def tick(
        self, line: int, date: str | dt.date | None, seconds: float, offset_s: float | None
    ) -> None:
        known = self._date_numbers
        self._lines.append(line)
        self._dates.append(known.setdefault(date, len(known)) if date else -1)
        self._seconds.append(seconds)
        self._offsets.append(math.nan if offset_s is None else offset_s)

    def instants(self, start: dt.datetime, notes: list[str]) -> tuple[NDArray[np.uint32], Floats]:
        """The line of each tick, and its time in seconds since 1970, or NaN if that is unsound.

        `start` is the race's, in the zone of times without an offset. It settles the day of a log
        that has no date, and whether 06/07 is in June or July.
        """
        seconds, offsets = np.asarray(self._seconds), np.asarray(self._offsets)
        steps = np.diff(seconds, prepend=seconds[0])
        midnights = (steps < -DAY_S / 2).astype(np.int8) - (steps > DAY_S - 600)
        wall_s = seconds + DAY_S * midnights.cumsum()
        days = np.append(_days(list(self._date_numbers), start.date(), notes), np.nan)
        stated_s = days[np.asarray(self._dates)] * DAY_S + seconds
        if (dated := np.isfinite(stated_s)).any():
            last_dated = np.maximum.accumulate(
                np.where(dated, np.arange(len(dated)), dated.argmax())
            )
            wall_s += (stated_s - wall_s)[last_dated]
        else:
            offset = start.utcoffset() or dt.timedelta()
            first_offset_s = offset.total_seconds() if np.isnan(offsets[0]) else float(offsets[0])
            middle_s = (wall_s.min() + wall_s.max()) / 2 - first_offset_s
            wall_s += DAY_S * round((start.timestamp() - middle_s) / DAY_S)
            notes.append(messages.log_has_no_date(start.date()))
        sound = np.isfinite(stated_s) | (np.asarray(self._dates) < 0)
        sound &= (wall_s > _YEARS_S[0] + DAY_S) & (wall_s < _YEARS_S[1]) & ~_strays(wall_s)
        wall_s[~sound] = np.nan
        if (local := np.isnan(offsets) & sound).any():
            offsets[local] = _zone_offsets_s(wall_s[local], start.tzinfo)
            notes.append(messages.log_times_taken_as_local(str(start.tzinfo)))
        return np.asarray(self._lines, np.uint32), wall_s - offsets


def _strays(time_s: Floats) -> NDArray[np.bool_]:
    """Single times that are far from two neighbours which agree with each other."""
    strays = np.zeros(len(time_s), bool)
    strays[1:-1] = (np.abs(time_s[2:] - time_s[:-2]) < 60) & (np.abs(np.diff(time_s[:-1])) > 600)
    return strays


def _zone_offsets_s(wall_s: Floats, zone: dt.tzinfo | None) -> Floats:
    steps, which = np.unique(wall_s // _ZONE_STEP_S, return_inverse=True)
    walls = (dt.datetime.fromtimestamp(step * _ZONE_STEP_S, dt.UTC) for step in steps)
    offsets = (wall.replace(tzinfo=zone).utcoffset() or dt.timedelta() for wall in walls)
    return np.array([offset.total_seconds() for offset in offsets])[which]


def _days(dates: Sequence[str | dt.date], race_day: dt.date, notes: list[str]) -> Floats:
    """Days since 1970, by the order of figures that reads most dates and is nearest the race."""
    today = (race_day - _EPOCH).days
    readings = [
        np.array([_day(date, order, race_day) for date in dates], float) for order in _ORDERS
    ]
    days = min(
        readings,
        key=lambda days: (np.isnan(days).sum(), np.fmin.reduce(abs(days - today), initial=np.inf)),
    )
    if (abs(days + _GPS_ROLLOVER_DAYS - today) <= 1).any():
        notes.append(messages.log_dates_rolled_over())
        days += _GPS_ROLLOVER_DAYS
    return np.asarray(days)


def _day(date: str | dt.date, order: tuple[int, int, int], race_day: dt.date) -> float:
    if isinstance(date, dt.date):
        return (date - _EPOCH).days
    if figures := _FIGURES.fullmatch(date):
        year, month, day = (int(figures[place + 1]) for place in order)
        with suppress(ValueError):
            return (dt.date(year + 2000 * (year < 100), month, day) - _EPOCH).days
        return math.nan
    found = [each for written in parse_day(date) for each in written.dates(race_day)]
    return (min(found, key=lambda each: abs(each - race_day)) - _EPOCH).days if found else math.nan
