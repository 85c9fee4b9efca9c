"""The date of issue as ORC's CSV gives it, and as spreadsheets spell it again."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta

from service.base.file_errors import FormatError, quoted

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DATE = re.compile(
    r"(\d{1,4}|[a-z]{3,9})[ ./-]+(\d{1,2}|[a-z]{3,9})[ ./,-]+(\d{1,4})"
    r"(?:[ t,]+(\d{1,2})[:.](\d\d)(?:[:.](\d\d))?(?:[.,]\d+)? ?(?:([ap])\.?m\.?|z|\+00:?00)?)?",
    re.ASCII,
)
_SERIAL = re.compile(r"[3-6]\d{4}(?:[.,]\d+)?", re.ASCII)
_SERIAL_EPOCH = datetime(1899, 12, 30, tzinfo=UTC)


def month_comes_first(texts: Iterable[str]) -> bool:
    """The header says day first, and holds unless some date, such as 03/20/2026, denies it."""
    dates = (_DATE.fullmatch(text.lower()) for text in texts)
    pairs = [
        (int(date[1]), int(date[2]))
        for date in dates
        if date and len(date[1]) <= 2 and date[2].isdigit()
    ]
    return any(second > 12 for _, second in pairs) and all(first <= 12 for first, _ in pairs)


def iso_date(text: str, month_first: bool) -> str:
    """The instant in ISO form. ORC's times are UTC."""
    try:
        return _instant(text.lower(), month_first).strftime("%Y-%m-%dT%H:%M:%SZ")
    except ValueError:
        raise FormatError(
            f"The date of issue is {quoted(text)}; write it as 20 03 2026 10:56:01."
        ) from None


def _instant(text: str, month_first: bool) -> datetime:
    if _SERIAL.fullmatch(text):
        return _SERIAL_EPOCH + timedelta(seconds=round(float(text.replace(",", ".")) * 86_400))
    if not (match := _DATE.fullmatch(text)):
        raise ValueError(text)
    day, month, year = match.group(1, 2, 3)
    if len(day) == 4 and day.isdigit():
        day, year = year, day
    elif day.isalpha() or (month_first and month.isdigit()):
        day, month = month, day
    hour, minute, second = (int(part or 0) for part in match.group(4, 5, 6))
    if match[7]:
        hour = hour % 12 + (12 if match[7] == "p" else 0)
    month_number = int(month) if month.isdigit() else _MONTHS.index(month[:3]) + 1
    full_year = int(year) + (2000 if len(year) == 2 else 0)
    return datetime(full_year, month_number, int(day), hour, minute, second, tzinfo=UTC)
