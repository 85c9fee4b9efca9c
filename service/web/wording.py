"""Times, figures and the sport's terms as the pages print them. Each is a Jinja filter."""

from datetime import UTC, datetime

from service.events.tables import Event
from service.times import duration_text

METHOD_NAMES = {
    "pcs": "Polar curve scoring",
    "pcs_implied_wind": "Polar curve scoring, by implied wind",
    "constructed_tod": "Constructed course, time on distance",
    "constructed_tot": "Constructed course, time on time",
    "tod": "Time on distance",
    "tot": "Time on time",
    "triple_number": "Triple number",
    "weather_routing": "Weather routing",
    "scratch": "Scratch",
}
COURSE_NAMES = {
    "windward_leeward": "Windward/leeward",
    "all_purpose": "All-purpose",
    "ocean": "Ocean",
}


def _there(moment: datetime, event: Event | None) -> datetime:
    return moment.astimezone(event.zone if event else UTC)


def day(moment: datetime | None, event: Event | None = None) -> str:
    there = moment and _there(moment, event)
    return f"{there:%a} {there.day} {there:%b %Y}" if there else ""


def clock(moment: datetime | None, event: Event | None = None) -> str:
    return f"{_there(moment, event):%H:%M:%S}" if moment else ""


def local(moment: datetime | None, event: Event | None = None) -> str:
    """At the event, or else in UTC and saying so."""
    if moment is None:
        return ""
    return f"{day(moment, event)}, {_there(moment, event):%H:%M}{'' if event else ' UTC'}"


def duration(seconds: float | None) -> str:
    return "" if seconds is None else duration_text(seconds)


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
    return METHOD_NAMES.get(name, name) if name else "Method not chosen yet"


def course_model(name: str | None) -> str:
    return COURSE_NAMES.get(name or "", name or "")


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:] + ("" if text.endswith((".", "?", "!")) else ".")


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


FILTERS = (
    *(day, clock, local, duration, figure, signed, points, rating),
    *(method, course_model, sentence, counted),
)
