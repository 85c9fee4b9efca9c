"""Dates and times of day as pages, files and messages write them."""

from datetime import date, datetime, timedelta, tzinfo

_HALF_A_MILLISECOND = timedelta(microseconds=500)


def day(moment: date) -> str:
    return f"{moment:%a} {moment.day} {moment:%b %Y}"


def day_and_minute(moment: datetime, zone: tzinfo) -> str:
    """As people write it: Sat 13 Jun 2026, 18:30."""
    local = moment.astimezone(zone)
    return f"{day(local)}, {local:%H:%M}"


def time_of_day(moment: datetime, zone: tzinfo) -> str:
    """13:10:05, with any part of a second that was recorded: 13:10:05.6."""
    local = (moment + _HALF_A_MILLISECOND).astimezone(zone)
    return f"{local:%H:%M:%S}" + f".{local.microsecond // 1000:03d}".rstrip("0").rstrip(".")


def date_and_time(moment: datetime, zone: tzinfo) -> str:
    local = (moment + _HALF_A_MILLISECOND).astimezone(zone)
    return f"{local:%Y-%m-%d} {time_of_day(moment, zone)}"


def time_in_race(moment: datetime | None, start: datetime, zone: tzinfo) -> str:
    """The time of day, with the date if that is not the start's."""
    if moment is None:
        return ""
    same_day = moment.astimezone(zone).date() == start.astimezone(zone).date()
    return (time_of_day if same_day else date_and_time)(moment, zone)


def stamp(moment: datetime, zone: tzinfo) -> str:
    """To the second and with the zone, for a file that may be read anywhere."""
    name = moment.astimezone(zone).tzname() or ""
    when = date_and_time(moment.replace(microsecond=0), zone)
    return f"{when} {name if name.isalpha() else 'UTC' + name}"
