"""What a title or a heading says: a date, a start, a distance, or something about a boat."""

import datetime as dt
import re
from dataclasses import dataclass, field

from service.formats.text.boat_keys import words
from service.formats.text.dates import Day, parse_day
from service.formats.text.word_lists import Words

_NUMBERED = re.compile(
    r"\b(?:race|r|class|classe|klasse|fleet|div(?:ision)?|group|start|day|week|round|no|nr|series"
    r"|wettfahrt|course|manche|prova)\.? ?\d{1,2}\b(?![./:-]\d|:| ?[ap]m)",
    re.IGNORECASE,
)
_NTH = r"\d\d?(?:st|nd|rd|th|er|\.)?"
_DATES = (
    re.compile(r"(?<![\d:.])\d{1,4}([./-])\d\d?\1\d{1,4}(?![\d:])"),
    re.compile(
        rf"(?<![\d:.])(?:(?P<since>{_NTH}) ?(?:[-–/&]|to|and|bis|au) ?)?(?P<day>{_NTH})[ -]?"
        r"(?:of |de )?(?P<month>[^\W\d]{3,})\.?(?:,?[ -](?P<year>20\d\d)\b)?"
    ),
    re.compile(
        rf"\b(?P<month>[^\W\d]{{3,}})\.? (?:(?P<since>{_NTH}) ?[-–] ?)?(?P<day>{_NTH})(?![\d:])"
        r"(?:,? (?P<year>20\d\d)\b)?"
    ),
    re.compile(r"(?<![\d:./])(?:\d\d?/\d\d?(?![\d/])|\d\d?\.\d\d?\.(?!\d))"),
)
_TIME = re.compile(
    r"(?<![\d:.])(?:\d\d?(?:[:h]\d\d|\.\d\d(?! ?(?:nm|sm|kt|kn|mi)))(?:[:.]\d\d)?(?: ?[ap]m)?"
    r"|\d\d? ?[ap]m\b|(?!20[2-9]\d\b)[0-2]\d[0-5]\d(?:[0-5]\d)?\b)(?![\d:])",
    re.IGNORECASE,
)
_MILES = re.compile(r"(\d{1,4}(?:[.,]\d+)?) ?(?:nm|nmi|sm|miles?)\b", re.IGNORECASE)
_BESIDE_A_DAY = Words(
    r"finish* arrivals? on date day datum morning afternoon evening night am pm \d\d?\w?\w?"
)


@dataclass
class Heading:
    """A row that is about no one boat. `below` are the numbers of the rows that it heads."""

    row: int
    text: str
    race: str = ""
    class_name: str = ""
    is_start: bool = False  # its one time stands in the column of starts
    is_header: bool = False
    below: set[int] = field(default_factory=set)


def days_in(text: str, near: dt.date, *, weekdays: bool = False) -> tuple[list[dt.date], str]:
    """The dates in a text, each read as the one nearest to `near`, and the rest of the text.

    A weekday counts only if there is no date, and then only by itself unless `weekdays`: a
    Wednesday Series may be sailed on any day.
    """
    found: list[dt.date] = []

    def take(match: re.Match[str]) -> str:
        parts = match.groupdict()
        spellings = [match[0]]
        if parts:
            days = filter(None, (parts["since"], parts["day"]))
            spellings = [f"{day} {parts['month']} {parts['year'] or ''}" for day in days]
        dates = [date for each in spellings if (date := _nearest(parse_day(each), near))]
        # 12.10.00 is a time of day, and 13.06.26 a date.
        is_time = bool(re.fullmatch(r"\d\d?\.\d\d\.\d\d", match[0]))
        dates = [date for date in dates if not is_time or abs(date.year - near.year) <= 1]
        found.extend(dates)
        return " " if dates else match[0]

    labels = _NUMBERED.findall(text)
    rest = _NUMBERED.sub("\0", text)
    for pattern in _DATES:
        rest = pattern.sub(take, rest)
    for label in labels:
        rest = rest.replace("\0", label, 1)
    names = [word for word in re.findall(r"[^\W\d_]{3,}", rest) if parse_day(word)]
    others = _BESIDE_A_DAY.removed_from(rest).split()
    if len(names) == 1 and (weekdays or others == words(names[0])):
        found = found or parse_day(names[0])[0].dates(near)[:1]
        rest = rest.replace(names[0], " ")
    return found, rest


def _nearest(days: tuple[Day, ...], near: dt.date) -> dt.date | None:
    dates = (date for day in days if day.month for date in day.dates(near))
    return min(dates, key=lambda date: abs(date - near), default=None)


def without_numbered(text: str) -> str:
    """The text without `Race 2` or `Class 1`, whose numbers are no boat's."""
    return _NUMBERED.sub(" ", text)


def times_in(text: str) -> list[str]:
    return _TIME.findall(text)


def miles_in(text: str) -> float | None:
    found = _MILES.search(text)
    return float(found[1].replace(",", ".")) if found else None
