"""Times, figures and the sport's terms as the pages print them. Each is a Jinja filter."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from scoring.codes import REDRESS
from service.events.tables import Event
from service.races.schemas import DecisionTerms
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
    return moment.astimezone(ZoneInfo(event.timezone) if event else UTC)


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


def effect(terms: DecisionTerms) -> str:
    """What a penalty or redress does, beyond what its code says."""
    is_redress, parts = terms.code == REDRESS, []
    if terms.percent is not None:
        parts.append(f"{terms.percent:g}% of the score for DNF")
    if terms.points is not None:
        parts.append(f"{'scored ' if is_redress else '+'}{terms.points:g} points")
    if terms.seconds is not None:
        way = "off" if is_redress else "added to"
        parts.append(f"{terms.seconds:g} s {way} her {terms.seconds_on} time")
    if terms.place is not None:
        parts.append(f"the points for place {terms.place}")
    elif terms.redress is not None:
        which = "earlier" if terms.redress == "earlier_races" else "other"
        parts.append(f"the average of her {which} races")
    return ", ".join(parts)


FILTERS = (
    *(day, clock, local, duration, figure, signed, points, rating),
    *(method, course_model, sentence, counted, effect),
)
