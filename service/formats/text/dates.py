"""Read written dates: a day with every meaning it can have, and timestamps with just one."""

import contextlib
import datetime as dt
import re
from collections.abc import Iterable
from typing import NamedTuple

from service.formats.text.boat_keys import words

_SPREADSHEET_EPOCH = dt.datetime(1899, 12, 30, tzinfo=dt.UTC)

_MONTH_NAMES = (
    "january januar jänner janvier gennaio enero januari января январь",
    "february februar février febbraio febrero februari февраля февраль",
    "march märz mrz mars marzo maart mrt марта",
    "april avril aprile abril апреля апрель",
    "may mai maggio mayo mei мая май",
    "june juni juin giugno junio июня июнь",
    "july juli juillet luglio julio июля июль",
    "august août agosto augustus августа",
    "september septembre settembre septiembre сентября сентябрь",
    "october oktober octobre ottobre octubre октября октябрь",
    "november novembre noviembre ноября ноябрь",
    "december dezember décembre dicembre diciembre декабря декабрь",
)
_WEEKDAY_NAMES = (
    "monday montag lundi lunedì lunes maandag понедельник пн mo",
    "tuesday dienstag mardi martedì martes dinsdag вторник вт di",
    "wednesday mittwoch mercredi mercoledì miércoles woensdag среда ср mi wo",
    "thursday donnerstag jeudi giovedì jueves donderdag четверг чт do",
    "friday freitag vendredi venerdì viernes vrijdag пятница пт fr vr",
    "saturday samstag samedi sabato sábado zaterdag суббота сб sa za",
    "sunday sonntag dimanche domenica domingo zondag воскресенье вс so zo",
)


def _by_name(lines: tuple[str, ...]) -> dict[str, int]:
    """Each name and its abbreviations, less those that two lines share."""
    found: dict[str, set[int]] = {}
    for number, line in enumerate(lines):
        for name in words(line):
            for short in (name, name[:3], name[:4], name[:5]):
                found.setdefault(short, set()).add(number)
    return {name: min(numbers) for name, numbers in found.items() if len(numbers) == 1}


_MONTHS = _by_name(_MONTH_NAMES)
_WEEKDAYS = _by_name(_WEEKDAY_NAMES)
_FILLERS = {"de", "of", "the", "at", "um", "a", "alle", "las", "om", "в", "г", "on", "le", "t"}
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th|er)\b")
_ENGLISH_MONTHS = [names[:3] for names in _MONTH_NAMES]
_TIMESTAMP = re.compile(
    r"(\d{1,4}|[a-z]{3,9})[ ./-]+(\d{1,2}|[a-z]{3,9})[ ./,-]+(\d{1,4})"
    r"(?:[ t,]+(\d{1,2})[:.](\d\d)(?:[:.](\d\d))?(?:[.,]\d+)? ?(?:([ap])\.?m\.?|z|\+00:?00)?)?",
    re.ASCII,
)
_SERIAL = re.compile(r"[3-6]\d{4}(?:[.,]\d+)?", re.ASCII)


class Day(NamedTuple):
    """A day as written. What is None comes from the start."""

    year: int | None = None
    month: int | None = None
    day: int | None = None
    weekday: int | None = None

    def dates(self, start: dt.date) -> list[dt.date]:
        """The dates that this can be, for a race that started on `start`; none if it is wrong."""
        if self.month is None or self.day is None:
            first = start + dt.timedelta(((self.weekday or 0) - start.weekday()) % 7)
            return [first, first + dt.timedelta(7)]
        new_year = start.month == 12 and self.month == 1
        with contextlib.suppress(ValueError):
            date = dt.date(self.year or start.year + new_year, self.month, self.day)
            return [date] * (self.weekday in (None, date.weekday()))
        return []


def parse_day(text: str) -> tuple[Day, ...]:
    """Every reading of `2026-06-13`, `06/07/26`, `13 juin`, `Sat` and the like; none if no date."""
    if ":" in text:
        return ()
    parts = re.findall(r"\d+|[^\W\d]+", " ".join(words(_ORDINAL.sub("", text.lower()))))
    numbers = [part for part in parts if part.isdecimal()]
    names = [part for part in parts if not part.isdecimal() and part not in _FILLERS]
    if len(names) > 2 or any(name not in _MONTHS and name not in _WEEKDAYS for name in names):
        return ()
    if not numbers:
        weekday = _WEEKDAYS.get(names[0]) if len(names) == 1 else None
        return () if weekday is None else (Day(weekday=weekday),)
    months = [_MONTHS[name] + 1 for name in names if name in _MONTHS]
    if months and len(numbers) < 3:
        orders = [(numbers[1:], months[-1], numbers[0])]
        orders += [(numbers[:1], months[-1], numbers[1])] if len(numbers) == 2 else []
    else:
        orders = _numeric_orders(numbers)
    days = (_day(year, month, day) for year, month, day in orders)
    weekday = next((_WEEKDAYS[name] for name in names if name not in _MONTHS), None)
    return tuple(dict.fromkeys(day._replace(weekday=weekday) for day in days if day))


def _numeric_orders(numbers: list[str]) -> list[tuple[list[str], int, str]]:
    match numbers:
        case [packed] if len(packed) == 8:
            return [([packed[:4]], int(packed[4:6]), packed[6:])]
        case [count] if len(count) == 5 and count[0] in "3456":
            date = _SPREADSHEET_EPOCH + dt.timedelta(int(count))
            return [([str(date.year)], date.month, str(date.day))]
        case [first, second]:
            return [([], int(second), first), ([], int(first), second)]
        case [first, second, third]:
            return [
                ([third], int(second), first),
                ([third], int(first), second),
                ([first], int(second), third),
            ]
    return []


def _day(year: list[str], month: int, day: str) -> Day | None:
    if len(day) > 2 or not (1 <= month <= 12 and 0 <= int(day) <= 31):
        return None
    if not year:
        return Day(None, month, int(day)) if int(day) else None
    full = int(year[0]) + (2000 if len(year[0]) == 2 else 0)
    return (
        Day(full, month, int(day)) if 1899 <= full <= 2199 and (int(day) or full == 1900) else None
    )


def month_comes_first(texts: Iterable[str]) -> bool:
    """Whether a column of timestamps has the month first, as one such as 03/20/2026 shows."""
    dates = (_TIMESTAMP.fullmatch(text.lower()) for text in texts)
    pairs = [
        (int(date[1]), int(date[2]))
        for date in dates
        if date and len(date[1]) <= 2 and date[2].isdigit()
    ]
    return any(second > 12 for _, second in pairs) and all(first <= 12 for first, _ in pairs)


def parse_iso_instant(text: str) -> dt.datetime | None:
    """An ISO 8601 time, in UTC if it has no offset; None if the text is not one."""
    try:
        instant = dt.datetime.fromisoformat(text.upper())
    except ValueError:
        return None
    return instant.replace(tzinfo=instant.tzinfo or dt.UTC)


def parse_timestamp(text: str, month_first: bool) -> dt.datetime | None:
    """A UTC date and time as a CSV file or a spreadsheet spells it; None if it is not one."""
    try:
        return _timestamp(text.lower(), month_first)
    except ValueError:
        return None


def _timestamp(text: str, month_first: bool) -> dt.datetime:
    if _SERIAL.fullmatch(text):
        return _SPREADSHEET_EPOCH + dt.timedelta(
            seconds=round(float(text.replace(",", ".")) * 86_400)
        )
    if not (match := _TIMESTAMP.fullmatch(text)):
        raise ValueError(text)
    day, month, year = match.group(1, 2, 3)
    if len(day) == 4 and day.isdigit():
        day, year = year, day
    elif day.isalpha() or (month_first and month.isdigit()):
        day, month = month, day
    hour, minute, second = (int(part or 0) for part in match.group(4, 5, 6))
    if match[7]:
        hour = hour % 12 + (12 if match[7] == "p" else 0)
    month_number = int(month) if month.isdigit() else _ENGLISH_MONTHS.index(month[:3]) + 1
    full_year = int(year) + (2000 if len(year) == 2 else 0)
    return dt.datetime(full_year, month_number, int(day), hour, minute, second, tzinfo=dt.UTC)
