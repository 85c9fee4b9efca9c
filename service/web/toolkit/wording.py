"""Times, figures and the sport's terms as the pages print them. Each is a Jinja filter."""

import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, tzinfo
from typing import TypeVar
from zoneinfo import ZoneInfo

from scoring import HANDICAP_TITLES, METHOD_TITLES, RATING_SYSTEMS, eligibility, format_duration
from scoring.points_systems import RATIOS
from service.base import time_text
from service.exchange.exports.wording import (
    COURSE_NAMES,
    RATING_NAMES,
    TOD_FIELDS,
    effect,
    rating_title,
)
from service.formats.exports.cells import cell_text, rating_cell
from service.formats.exports.report import shown
from service.formats.finishes.reading import Starter
from service.schemas.events import EventOut
from service.schemas.results import BoatLine
from service.store.tables.events import Entry, Event

_Boat = TypeVar("_Boat", Entry, Starter)
FAMILY_NAMES = {family: name.capitalize() for family, name in eligibility.FAMILY_NAMES.items()}
_PERCENTAGE = "Her share of the points that she could have won; the highest wins"
# For each points system: its title, the heading of a boat's score, and what that score is.
_POINTS_SYSTEMS = {
    "low_point": ("Low point", "Net", "Her total less any discards; the lowest wins"),
    "average": ("Average points", "Mean", "The mean of the scores that count; the lowest wins"),
    "high_point": ("High point", "Net", "Her total less any discards; the highest wins"),
    "high_point_percent": ("High point percentage", "Percent", _PERCENTAGE),
    "cox_sprague": ("Cox-Sprague", "Percent", _PERCENTAGE),
}


def _zone(event: Event | EventOut | None) -> tzinfo:
    return ZoneInfo(event.timezone) if event else UTC


def day(moment: date | None, event: Event | None = None) -> str:
    there = moment.astimezone(_zone(event)) if isinstance(moment, datetime) else moment
    return time_text.day(there) if there else ""


def short_day(moment: datetime, event: Event) -> str:
    there = moment.astimezone(_zone(event))
    return f"{there.day} {there:%b}"


def clock(moment: datetime | None, event: Event | None = None) -> str:
    """A start or a finish, with any part of a second that was recorded."""
    return time_text.time_of_day(moment, _zone(event)) if moment else ""


def logged(moment: datetime, event: Event | None = None) -> str:
    """When something was saved: the day, and the time to the second."""
    second = moment.replace(microsecond=0)
    return f"{day(second, event)}, {clock(second, event)}"


def local(moment: datetime | None, event: Event | None = None) -> str:
    """To the minute at the event, or else in UTC and saying so."""
    if moment is None:
        return ""
    return f"{day(moment, event)}, {moment.astimezone(_zone(event)):%H:%M}{'' if event else ' UTC'}"


def duration(seconds: float | None) -> str:
    return "" if seconds is None else format_duration(seconds)


def figure(number: float | None, places: int = 2) -> str:
    return "" if number is None else f"{number:z.{places}f}"


def signed(number: float | None, places: int = 2) -> str:
    return "" if number is None else f"{number:+z.{places}f}".replace("-", "−")


def points(number: float | None) -> str:
    return figure(number, 3).rstrip("0").rstrip(".")


def rating(number: float | None) -> str:
    """As on a certificate: four decimals for a time on time, one for a time on distance."""
    return "" if number is None else figure(number, 4 if number < 10 else 1)


def method(name: str | None) -> str:
    """An ORC method, or a club's handicap system."""
    titles = {**HANDICAP_TITLES, **METHOD_TITLES}
    return titles.get(name, name) if name else "Method not chosen yet"


def club_rating(number: float | None, system: str) -> str:
    return shown(rating_cell(number, system))


def named_rating(name: str) -> str:
    """The heading for one of an entry's named ratings, which are stored in lower case."""
    if name in RATING_SYSTEMS:
        return "Portsmouth" if name == "portsmouth" else name.upper()
    words = [word.upper() if word in RATING_SYSTEMS else word for word in name.split("_")]
    return sentence(" ".join(words)).removesuffix(".")


def behind(line: BoatLine) -> str:
    """Only a boat with a place is behind the winner."""
    is_behind = line.place and (line.corrected_delta_s or 0) > 0
    return f"+{cell_text(line, 'corrected_delta_s')}" if is_behind else ""


def series_score(number: float | None, system: str) -> str:
    return figure(number, 2) if system in RATIOS else points(number)


def points_title(system: str) -> str:
    return _POINTS_SYSTEMS[system][0]


def net_title(system: str) -> str:
    return _POINTS_SYSTEMS[system][1]


def net_meaning(system: str) -> str:
    return _POINTS_SYSTEMS[system][2]


def ordinal(number: int | None) -> str:
    if number is None:
        return ""
    endings = {} if 11 <= number % 100 <= 13 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"


def course_model(name: str | None) -> str:
    return COURSE_NAMES.get(name or "", name or "")


def rating_name(field: str) -> str:
    """A national rating has no name here, and keeps its field's."""
    name = RATING_NAMES.get(TOD_FIELDS.get(field, field))
    return f"{name} ({field})" if name else field


def by_number(boats: Iterable[_Boat]) -> list[_Boat]:
    """As on the line: by the digits of the sail number, whatever the country's letters."""

    def key(boat: _Boat) -> tuple[int, str, str]:
        digits = re.sub(r"\D", "", boat.sail_number or "").lstrip("0")
        return len(digits), digits, boat.label.casefold()

    return sorted(boats, key=key)


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:] + ("" if text.endswith((".", "?", "!")) else ".")


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


FILTERS = (
    *(day, clock, logged, local, cell_text, duration, figure, signed, points, rating),
    *(method, course_model, rating_name, by_number, sentence, counted, effect),
    *(short_day, club_rating, named_rating, rating_title, behind, ordinal),
    *(series_score, points_title, net_title, net_meaning),
)
