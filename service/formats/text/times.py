"""Read a time as written, into every meaning that its spelling allows."""

import datetime as dt
import functools
import re
import unicodedata
from dataclasses import dataclass, replace
from typing import Literal

from scoring.rounding import format_duration
from service.formats.text.dates import Day, parse_day

TimeKind = Literal["finish", "elapsed"]

DAY_S = 86_400

_LONGEST_TIME = 60
_FRACTION = r"(?:[.,]\d{1,9})?"
_CLOCK = re.compile(
    r"(?P<before>.*?(?:[\s,_]|(?<=\d)t))??(?P<h>\d\d?|\d{3}(?=[:.]))"
    r"(?:(?P<gap>[:.,;\- ])(?P<m>\d\d?)(?:(?P=gap)|(?<=:\d\d)[.;]|(?<=[.;]\d\d):)"
    rf"(?P<s>\d\d?{_FRACTION})|(?P<short>:)(?P<mm>\d\d))"
)
_UNITS = re.compile(
    r"(?P<before>.*?\s)??(?:pt?)?(?:(?P<h>\d{1,4}) ?(?:h|hrs?|hours?|std|u|uur|ч)\.? ?)?"
    r"(?:(?P<m>\d{1,4})(?!\d) ?(?P<unit>m|mn|mins?|minutes?|'|:|м|мин)?\.? ?)"
    rf"(?:(?P<s>\d\d?{_FRACTION}) ?(?:s|secs?|sek|seconds?|\"|''|с|сек)?)?"
)
_DAYS = re.compile(
    r"p?(\d{1,2}) ?(?:days?|d|tage?|t|jours?|j|giorni|gg?|dias?|días?|dagen|dag|дн[яей]*|д)"
    r"(?:\b|(?=[\dt]))[.,:]? ?t?(.+)|(\d{1,2}):(\d\d:\d\d:\d\d.*)|(\d{1,2})\.(\d\d:\d\d:\d\d.*)"
)
_NEXT_DAY = re.compile(
    r"(.+?) ?(?:\(? ?(?<!gmt)(?<!utc)\+ ?([1-9]) ?(?:d|days?)? ?\)?|\(?next day\)?)"
)
_OFFSET = re.compile(
    r"(.*\d:\d\d.*?) ?\(?(?:(z|utc|gmt)|(?:utc|gmt)?([+-])(0\d|1[0-4]|(?<=[ct][+-])\d)"
    r"(?::?([0-5]\d))?)\)?"
)
_MERIDIEM = re.compile(r"(.*\d) ?([ap])\.? ?(?:m\.?)?")
_TRAILER = re.compile(r"(?<=\d\d)(?: ?(?:uhr|uur|hrs)| h)?\.?$")
_SECONDS = re.compile(rf"(\d{{1,7}}{_FRACTION}) ?(?:s|secs?|seconds?|sek|сек)")
_NUMBER = re.compile(r"(\d{0,7})(?:[.,](\d{1,20}))?")
_GROUPED = re.compile(r"([1-9]\d{0,2})[., '](\d{3})(?:[.,](\d\d?))?")
_SHAPE = re.compile(r"(?<![\d.])\d{1,3}(?::\d|[.;h]\d+[.;:m']\d)|^\d{6}$|^0?[.,]\d{4}")
_MARKS = str.maketrans("’′”−–", "''\"--")


@dataclass(frozen=True, slots=True)
class Written:
    """One meaning of a written time: so many seconds after midnight, or after the start."""

    seconds: float
    spelling: str = "hms"  # or "hm", "ms", "seconds", "days", "hours", "minutes"
    kind: TimeKind | None = None  # where the spelling allows just one
    days: tuple[Day, ...] = ()
    days_later: int | None = None
    utc_offset: dt.timedelta | None = None
    twelve_hour: bool = False  # it may be after noon, though nothing says so


@functools.lru_cache(maxsize=8192)
def _parse(text: str) -> tuple[Written, ...]:
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_MARKS).lower().split())
    text = _TRAILER.sub("", re.sub(r" ?: ?", ":", text.removeprefix("'")))
    if later := _NEXT_DAY.fullmatch(text):
        count = int(later[2] or 1)
        return tuple(replace(each, days_later=count) for each in _of_day(_plain(later[1])))
    if zoned := _OFFSET.fullmatch(text):
        offset = dt.timedelta(hours=int(zoned[4] or 0), minutes=int(zoned[5] or 0))
        offset = -offset if zoned[3] == "-" else offset
        return tuple(replace(each, utc_offset=offset) for each in _of_day(_plain(zoned[1])))
    if long := _DAYS.fullmatch(text):
        days, rest = filter(None, long.groups())
        if found := [each for each in _clock(rest) if each.spelling != "ms" and not each.days]:
            return tuple(_after_days(int(days), each) for each in found if each.seconds < DAY_S)
    return tuple(_plain(text) or _date_last(text))


def parse_time(text: str) -> tuple[Written, ...]:
    """Every meaning of a time as written; none if it is not a time."""
    return _parse(str(text)) if len(text) <= _LONGEST_TIME and re.search(r"\d", text) else ()


def is_date(text: str) -> bool:
    """Whether a cell holds a date and no time."""
    if len(text) > _LONGEST_TIME or ":" in text or not re.search(r"\d\D+\d|\d.*[^\W\d]{3}", text):
        return False
    return not parse_time(text) and bool(parse_day(text))


def looks_like_time(text: str) -> bool:
    """Whether a text is meant as a time, even an impossible one. A short number is not."""
    if len(text) > _LONGEST_TIME:
        return False
    if _NUMBER.fullmatch(text):
        return bool(re.fullmatch(r"\d{6}(?:[.,]\d\d?)?|\d*[.,]\d{5,}", text))
    if _GROUPED.fullmatch(text):
        return False
    return bool(parse_time(text)) or (
        bool(_SHAPE.match(text)) and not is_date(text) and len(text.split()) == 1
    )


def spell_duration(seconds: float) -> str:
    """`1:43:27`, `1:43:27.4` or `2d 03:14:05`, as a person would type it."""
    days, hundredths = divmod(round(seconds * 100), DAY_S * 100)
    clock = format_duration(hundredths / 100)
    return f"{days}d {'0' * (clock[1] == ':')}{clock}" if days else clock


def _after_days(days: int, time: Written) -> Written:
    return Written(days * DAY_S + time.seconds, time.spelling, "elapsed")


def _of_day(meanings: list[Written]) -> list[Written]:
    return [
        replace(each, kind="finish")
        for each in meanings
        if each.kind != "elapsed" and each.seconds <= DAY_S + 3600
    ]


def _plain(text: str) -> list[Written]:
    if not (half := _MERIDIEM.fullmatch(text)):
        return _clock(text) or _number(text)
    after_noon = half[2] == "p"
    return [
        replace(each, seconds=each.seconds % 43_200 + 43_200 * after_noon, twelve_hour=False)
        for each in _of_day(_clock(half[1]) or _number(half[1]))
        if each.seconds < (DAY_S if after_noon else 13 * 3600)
    ]


def _date_last(text: str) -> list[Written]:
    """`13:43:27 13/06/2026` and `03:14:05 Sun`."""
    parts = re.fullmatch(r"(\d\d?:[\d:.]+(?: ?[ap]m)?),? \(?(.+?)\)?", text)
    return _plain(f"{parts[2]} {parts[1]}") if parts and parse_day(parts[2]) else []


def _clock(text: str) -> list[Written]:
    """Hours, minutes and seconds with marks between them, perhaps after a date."""
    if found := _CLOCK.fullmatch(text):
        hours = int(found["h"])
        if found["short"]:
            meanings = _hms(hours, int(found["mm"]), None)
            if int(found["mm"]) < 60:
                meanings.append(Written(hours * 60 + int(found["mm"]), "ms", "elapsed"))
        else:
            meanings = _hms(hours, int(found["m"]), _decimal(found["s"]))
            if found["gap"] == ":" and re.search(r"(?<![:\d])\d+:\d\d\.\d\d?$", text):
                # A stopwatch's 43:27.4, or a slip for 13:43:27. Excel also shows 13:43:27.4 so.
                slip = meanings if len(found["s"]) == 2 else []
                seconds = _decimal(text.rpartition(":")[2])
                meanings = slip + [Written(hours * 60 + seconds, "ms", "elapsed")] * (seconds < 60)
    elif (found := _UNITS.fullmatch(text)) and (found["h"] or found["unit"] not in (None, ":")):
        seconds_part = _decimal(found["s"]) if found["s"] else None
        if found["h"]:
            meanings = _hms(int(found["h"]), int(found["m"]), seconds_part)
        else:
            total = int(found["m"]) * 60 + (seconds_part or 0)
            meanings = [Written(total, "ms", "elapsed")] * ((seconds_part or 0) < 60)
    elif found := re.fullmatch(r"(?P<before>.*\D.*(?:\s|\dt)|20\d{6}[t ]?)(?P<packed>\d{6})", text):
        meanings = _packed(found["packed"], 0.0)
    else:
        return []
    return _dated(meanings, found["before"]) if found["before"] else meanings


def _hms(hours: int, minutes: int, seconds: float | None) -> list[Written]:
    if minutes >= 60 or (seconds or 0) >= 60:
        return []
    total = hours * 3600 + minutes * 60 + (seconds or 0)
    return [Written(total, "hm" if seconds is None else "hms", twelve_hour=1 <= hours <= 11)]


def _dated(meanings: list[Written], date_text: str) -> list[Written]:
    days = parse_day(date_text)
    for day in days:
        if day.year in (1899, 1900) and day.month and day.day is not None:
            # A spreadsheet's day 0 or 1: a bare time, or a duration shown as a date.
            count = day.day if (day.year, day.month) == (1900, 1) else 0
            if (day.year, day.month) in ((1899, 12), (1900, 1)):
                return [_after_days(count, each) if count else each for each in meanings]
    return [replace(each, days=days) for each in _of_day(meanings)] if days else []


def _number(text: str) -> list[Written]:
    if seconds := _SECONDS.fullmatch(text):
        return [Written(_decimal(seconds[1]), "seconds", "elapsed")]
    meanings = []
    if grouped := _GROUPED.fullmatch(text):
        meanings = _whole_number(grouped[1] + grouped[2], grouped[3] or "")
    if (found := _NUMBER.fullmatch(text)) and text:
        whole, decimals = found[1] or "0", found[2] or ""
        if len(whole) > 2 and len(decimals) < 4:
            meanings += _whole_number(whole, decimals)
        if decimals and not grouped:
            meanings += _decimal_number(int(whole), decimals)
    return meanings


def _whole_number(digits: str, decimals: str) -> list[Written]:
    """`134327`, also with its leading zeros lost; `1343`; or a count of seconds."""
    fraction = float(f"0.{decimals}")
    meanings = _packed(digits, fraction)
    if len(digits) <= 4 and not fraction:
        meanings += _of_day(_hms(int(digits[:-2]), int(digits[-2:]), None))
    if not digits.startswith("0"):
        meanings.append(Written(int(digits) + fraction, "seconds", "elapsed"))
    return meanings


def _packed(digits: str, fraction: float) -> list[Written]:
    full = digits.zfill(6)
    return _hms(int(full[:-4]), int(full[-4:-2]), int(full[-2:]) + fraction)


def _decimal_number(whole: int, decimals: str) -> list[Written]:
    """`13.43`, decimal hours or minutes, or a spreadsheet's days."""
    value = float(f"{whole}.{decimals}")
    meanings = []
    if len(decimals) == 2 and whole < 1000 and int(decimals) < 60:
        meanings += _hms(whole, int(decimals), None)
        meanings.append(Written(whole * 60 + int(decimals), "ms", "elapsed"))
    if whole < 1000 and len(decimals) >= 2:
        meanings.append(Written(round(value * 3600, 1), "hours", "elapsed"))
        meanings.append(Written(round(value * 60, 1), "minutes", "elapsed"))
    if whole >= 1000 and len(decimals) >= 4:
        meanings.append(Written(round(value, 2), "seconds", "elapsed"))
    seconds = _seconds_of_day(decimals)
    if seconds is not None and 30_000 <= whole < 70_000:
        return [Written(seconds, "days", "finish", parse_day(str(whole)))]
    if seconds is not None and whole == 0:
        return [Written(seconds, "days")]
    if seconds is not None and whole < 100:
        meanings.append(Written(whole * DAY_S + seconds, "days"))
    return meanings if whole or len(decimals) == 2 else []


def _seconds_of_day(decimals: str) -> float | None:
    """A fraction of a day in seconds; None if it has too few digits to give the second."""
    seconds = float(f"0.{decimals}") * DAY_S
    if len(decimals) < 5:
        step = 60 if len(decimals) < 4 else 1
        return round(seconds) if abs(seconds / step - round(seconds / step)) < 1e-6 else None
    doubt = 0.5 * DAY_S / 10 ** len(decimals)
    close = (round(seconds, places) for places in (0, 1))
    return next((each for each in close if abs(each - seconds) <= doubt), round(seconds, 2))


def _decimal(text: str) -> float:
    return float(text.replace(",", "."))
