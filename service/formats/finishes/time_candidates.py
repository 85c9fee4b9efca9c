"""Turn a written time into the finishes it can stand for, and judge each against the course."""

import datetime as dt
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from service.base.file_errors import Suggestion
from service.formats.finishes.matching import Candidate
from service.formats.text.times import DAY_S, TimeKind, Written, spell_duration

HOUR_S = 3600

_LIKELY_KT = (2.0, 16.0)
_POSSIBLE_KT = (1.0, 40.0)
_TYPICAL_TOD_S_PER_NM = 600.0
_MOST_DAYS = 60

Assumption = Literal["later_day", "afternoon", "missing_hour"]


@dataclass(frozen=True, kw_only=True)
class Starter(Candidate):
    """A boat in a race, with her class's start (an aware datetime) and the course's length."""

    start_time: dt.datetime
    distance_nm: float | None = None
    tod_s_per_nm: float | None = None
    method: str | None = None  # how her class is scored, where that is known


class Reading(NamedTuple):
    """One finish that a written time can stand for."""

    elapsed_s: float
    kind: TimeKind
    spelling: str
    assumption: Assumption | None = None  # what had to be assumed beyond what is written
    twin_s: float | None = None  # the same clock time again, when the clocks go back


class Span(NamedTuple):
    """Elapsed times from `shortest_s` to `longest_s`."""

    shortest_s: float
    longest_s: float

    def holds(self, reading: Reading) -> bool:
        return self.shortest_s <= reading.elapsed_s <= self.longest_s


def likely_span(starter: Starter, kind: TimeKind | None) -> Span:
    """How long she takes in an ordinary race: at 2 to 16 kt, scaled by her rating if known."""
    if not starter.distance_nm:
        # Only a race of a few hours tells a time of day from an elapsed time by size alone.
        return Span(300, (18 if kind else 6) * HOUR_S)
    pace = (starter.tod_s_per_nm or _TYPICAL_TOD_S_PER_NM) / _TYPICAL_TOD_S_PER_NM
    return _at_speeds(starter.distance_nm * min(max(pace, 0.5), 2.0), _LIKELY_KT)


def possible_span(starter: Starter) -> Span:
    if not starter.distance_nm:
        return Span(60, 20 * DAY_S)
    return _at_speeds(starter.distance_nm, _POSSIBLE_KT)


def _at_speeds(distance_nm: float, speeds_kt: tuple[float, float]) -> Span:
    return Span(*(distance_nm / speed_kt * HOUR_S for speed_kt in reversed(speeds_kt)))


def finish_instant(starter: Starter, elapsed_s: float) -> dt.datetime:
    return starter.start_time.astimezone(dt.UTC) + dt.timedelta(seconds=elapsed_s)


def readings_of(
    meanings: Iterable[Written], kind: TimeKind | None, starter: Starter, zone: dt.tzinfo
) -> list[Reading]:
    """Every reading as `kind`, or as either if None; also those before the start."""
    found = []
    for written in meanings:
        dated = written.days or written.days_later or written.utc_offset is not None
        in_days = written.kind == "elapsed" and written.spelling == "hms"
        # Excel shows an elapsed 1:43:27 as 1:43:27 AM, and 03:14 on the next day as day 1.
        if (
            dated
            or (kind != "elapsed" and written.kind != "elapsed")
            or (kind == "finish" and in_days)
        ):
            found += _as_finish(written, starter, zone)
        if not dated and (in_days or kind == "elapsed" or not (kind or written.kind == "finish")):
            found.append(Reading(round(written.seconds, 3), "elapsed", written.spelling))
    return found


def _as_finish(written: Written, starter: Starter, zone: dt.tzinfo) -> list[Reading]:
    start_day = starter.start_time.astimezone(zone).date()

    def on(day: dt.date, seconds: float, assumption: Assumption | None = None) -> list[Reading]:
        clock = dt.datetime.combine(day, dt.time()) + dt.timedelta(seconds=seconds)
        return list(_at_clock(clock, written, assumption, starter, zone))

    days = [date for day in written.days for date in day.dates(start_day)]
    if not starter.distance_nm and len(written.days) == 1 and written.days[0].month is None:
        # With no course to go by, a weekday is the first one after the start.
        days = [day for day in days if on(day, written.seconds)[0].elapsed_s > 0][:1]
    if not written.days:
        days = [start_day + dt.timedelta(written.days_later or 0)]
    found = [reading for day in days for reading in on(day, written.seconds)]
    before_start = all(reading.elapsed_s <= 0 for reading in found)
    if written.twelve_hour and before_start and start_day in days:
        found += on(start_day, written.seconds + DAY_S / 2, "afternoon")
    if not (written.days or written.days_later or written.seconds > DAY_S):
        reach = int(possible_span(starter).longest_s // DAY_S) + 1
        for count in range(1, min(reach if starter.distance_nm else before_start, _MOST_DAYS) + 1):
            found += on(start_day + dt.timedelta(count), written.seconds, "later_day")
    return found


def _at_clock(
    clock: dt.datetime,
    written: Written,
    assumption: Assumption | None,
    starter: Starter,
    zone: dt.tzinfo,
) -> Iterator[Reading]:
    """One reading, or two in the hour that a change of the clocks repeats or leaves out."""
    place = zone if written.utc_offset is None else dt.timezone(written.utc_offset)
    # Python subtracts two times of one zone by the clock face, so both go to UTC first.
    start = starter.start_time.astimezone(dt.UTC)
    instants = (clock.replace(tzinfo=place, fold=fold).astimezone(dt.UTC) for fold in (0, 1))
    first, second = (round((instant - start).total_seconds(), 3) for instant in instants)
    if first == second:
        yield Reading(first, "finish", written.spelling, assumption)
        return
    assumption = "missing_hour" if first > second else assumption
    yield Reading(first, "finish", written.spelling, assumption, second)
    yield Reading(second, "finish", written.spelling, assumption, first)


def suggestion(elapsed_s: float, starter: Starter, zone: dt.tzinfo) -> Suggestion:
    """A finish to offer. Its key is a text with just one meaning, under any header."""
    local = finish_instant(starter, elapsed_s).astimezone(zone)
    key = local.isoformat(" ", "milliseconds" if local.microsecond else "seconds")
    return Suggestion(key, f"{local:%a %d %b %H:%M:%S %Z} (elapsed {spell_duration(elapsed_s)})")
