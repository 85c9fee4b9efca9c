"""Dates and start times for Sailwave's races, which may have neither."""

import contextlib
import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import Generic, TypeVar

from service.base.messages import import_report as words
from service.formats.programs.sailwave import SailwaveRace
from service.formats.text.dates import Day

Key = TypeVar("Key", bound=Hashable)

_ASSUMED_START = time(12)
_BETWEEN_RACES = timedelta(minutes=30)
_DAY = timedelta(days=1)


@dataclass
class Calendar(Generic[Key]):
    """Gives each race local start times that keep the file's order, since we order races by them.

    Attributes:
        day: That of the race before or, at first, the day before the series.
    """

    day: date
    _first_start: datetime | None = None
    _starts: dict[Key, datetime] = field(default_factory=dict)
    _assumed: dict[str, list[str]] = field(default_factory=dict)

    @classmethod
    def of(cls, title: str, races: Sequence[SailwaveRace], today: date) -> "Calendar[Key]":
        """The year is that of a dated race, or else in the title, or else the latest possible."""
        dated = [(at, race.day) for at, race in enumerate(races) if race.day]
        in_title = re.search(r"\b(?:19|20)\d\d\b", title)
        year = int(in_title[0]) if in_title else today.year
        if not dated:
            return cls(min(date(year, 1, 1), today - len(races) * _DAY) - _DAY)
        at, first = dated[0]
        known = next((_nearest(day, today) for _, day in dated if day.year), None)
        day = _nearest(first, known) if known else _in_year(first, year)
        if day and not (known or in_title) and day > today:
            day = _in_year(first, year - 1)
        return cls((day or today) - (at + 1) * _DAY)

    def starts(self, race: SailwaveRace, times_s: Mapping[Key, int | None]) -> dict[Key, datetime]:
        """Races must come in order. A class with no time takes the race's first."""
        stated = _nearest(race.day, self.day) if race.day else None
        day = stated or self.day + _DAY
        if self._first_start:
            day = max(day, self.day)
        first_s = min((each for each in times_s.values() if each is not None), default=None)
        if first_s is None:
            start = datetime.combine(day, _ASSUMED_START)
            start = max([start, *(each + _BETWEEN_RACES for each in self._starts.values())])
            starts = dict.fromkeys(times_s, start)
            self._assumed.setdefault("time", []).append(race.name)
        else:
            midnight = datetime.combine(day, time())
            starts = {
                key: midnight + timedelta(seconds=first_s if each is None else each)
                for key, each in times_s.items()
            }
            while not self._is_in_order(starts):
                starts = {key: start + _DAY for key, start in starts.items()}
        self._first_start = min(starts.values())
        self._starts |= starts
        self.day = self._first_start.date()
        if stated != self.day:
            self._assumed.setdefault("order" if stated else "date", []).append(race.name)
        elif race.day and not race.day.year:
            self._assumed.setdefault(f"year {self.day.year}", []).append(race.name)
        return starts

    def _is_in_order(self, starts: Mapping[Key, datetime]) -> bool:
        if self._first_start and min(starts.values()) < self._first_start:
            return False
        return all(start >= self._starts.get(key, start) for key, start in starts.items())

    def assumptions(self) -> list[str]:
        wordings = {
            "date": words.assumed_dates,
            "time": words.assumed_start_times,
            "order": words.dates_moved_into_order,
        }
        return [
            wordings[what](races) if what in wordings else words.assumed_year(int(what[5:]), races)
            for what, races in self._assumed.items()
        ]


def _in_year(day: Day, year: int) -> date | None:
    with contextlib.suppress(ValueError):
        return date(year, day.month or 1, day.day or 1)
    return None


def _nearest(day: Day, near: date) -> date | None:
    years = [day.year] if day.year else [near.year - 1, near.year, near.year + 1]
    dates = filter(None, (_in_year(day, year) for year in years))
    return min(dates, key=lambda each: abs(each - near), default=None)
