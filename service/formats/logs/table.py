"""A table of wind: an instrument's export, a weather station's, or a committee's own notes."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, zip_longest
from typing import TypeAlias

from service.base.file_errors import FormatError
from service.base.messages import wind_logs as messages
from service.formats.logs import cells
from service.formats.logs.columns import WIND, Column, columns_of
from service.formats.logs.readings import KNOTS_IN, Channel, Readings, is_possible
from service.formats.text.dates import parse_day
from vpp.message import code_of

Row: TypeAlias = tuple[int, Sequence[str]]
Split: TypeAlias = Callable[[str], list[str]]

_HEADING_LINES = 200
_SPEEDS = ("tws", "aws", "bsp", "sog", "drift")
_DIRECTIONS = ("twd", "heading", "cog", "set")
_WIND_SPEEDS = {"twd": "tws", "twa": "tws", "awa": "aws"}
# Between spaces, these belong to the word before them or the word after them.
_SUFFIX = r"[(\[][^()\[\]]*[)\]]|°\w?|deg|kts?|kn|knots|m/s|km/h|mph|[ap]m|utc|[tm]|mag"
_PREFIX = r"true|apparent|wind(?= (?:dir|speed|angle|from))"
_WORD = re.compile(rf"(?:(?:{_PREFIX}) )*\S+(?: (?:{_SUFFIX})(?!\S))*", re.IGNORECASE)
_DATE_THEN_TIME = re.compile(r"\d{1,4}[-./]\d\d?[-./]\d{1,4} \d\d?:\d\d")


def splitter(separator: str) -> Split:
    def split(line: str) -> list[str]:
        if '"' in line:
            with suppress(csv.Error):
                return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        return line.split(separator)

    return split


def _at_spaces(line: str) -> list[str]:
    return _WORD.findall(line)


def _at_spaces_but_the_first(line: str) -> list[str]:
    parts = _at_spaces(line)
    return [" ".join(parts[:2]), *parts[2:]] if _DATE_THEN_TIME.match(line.lstrip()) else parts


def _at_wide_spaces(line: str) -> list[str]:
    return re.split(r"\s{2,}", line.strip())


def _at_slashes_too(line: str) -> list[str]:
    return _at_spaces(re.sub(r"(?<=[\d°]) ?[/@] ?(?=\d+(?:[.,]\d+)?\D*$)| [-–] ", " ", line))


_SPLITS = (*map(splitter, "\t;|,"), _at_spaces_but_the_first, _at_spaces, _at_wide_spaces)


def read_text_table(lines: Iterator[tuple[int, str]]) -> Readings:
    """The separator is the one under which the first lines give the most readings of wind."""
    head = list(islice(lines, _HEADING_LINES))

    def rows(split: Split, source: Iterable[tuple[int, str]]) -> Iterator[Row]:
        return ((number, split(line)) for number, line in source)

    def yield_of(split: Split) -> tuple[int, int]:
        try:
            readings = read_table(rows(split, ((n, line[:5000]) for n, line in head)))
        except FormatError as refusal:
            return -1, code_of(refusal.detail) != messages.log_unknown().code
        return len(readings.clock), -readings.damaged

    return read_table(rows(max((*_SPLITS, _at_slashes_too), key=yield_of), chain(head, lines)))


def read_table(rows: Iterator[Row]) -> Readings:
    readings, head = Readings(), list(islice(rows, _HEADING_LINES))
    first, width, columns = _layout(head, readings.notes)
    reader = RowReader(readings, columns)
    for number, row in chain(head[first:], rows):
        if not any(row) or row[0].startswith("#"):
            continue
        # A decimal comma in a file of commas makes one cell too many.
        overflows = any(cell.strip().isdecimal() for cell in row[width:])
        if not overflows and reader.read(number, row):
            continue
        if _is_header(again := columns_of(row)):
            width, reader.columns = len(row), again
        elif any(character.isalnum() for character in "".join(row)):
            readings.skip(number)
    return readings


def _is_header(columns: dict[str, Column]) -> bool:
    return "time" in columns and any(quantity in columns for quantity in WIND)


def _layout(head: Sequence[Row], notes: list[str]) -> tuple[int, int, dict[str, Column]]:
    """Where the readings begin, how wide they are, and their columns."""
    named: set[str] = set()
    for index, (_, row) in enumerate(head):
        if _starts_with_time(row):
            if len(named) < 2 and (columns := _bare_columns(row)):
                notes.append(messages.log_columns_taken_in_order())
                return index, len(row), columns
            continue
        columns = columns_of(row)
        below = head[index + 1][1] if index + 1 < len(head) else ()
        if any(below) and not re.search(r"\d", "".join(below)):  # Units, or a header in two rows.
            joined = columns_of([" ".join(pair) for pair in zip_longest(row, below, fillvalue="")])
            if _is_header(joined) and len(joined) >= max(len(columns), len(columns_of(below))):
                return index + 2, len(row), columns | joined
        if _is_header(columns):
            return index + 1, len(row), columns
        named = max(named, set(columns), key=len)
    if named & {*WIND}:
        raise FormatError(messages.log_has_no_clock())
    raise FormatError(messages.log_has_no_wind() if "time" in named else messages.log_unknown())


def _starts_with_time(row: Sequence[str]) -> bool:
    return len(row) > 1 and (_is_time(row[0]) or (bool(parse_day(row[0])) and _is_time(row[1])))


def _is_time(cell: str) -> bool:
    with suppress(ValueError):
        return len(cell.strip()) > 3 and bool(cells.stamp_of(cell.strip()))
    return False


def _bare_columns(row: Sequence[str]) -> dict[str, Column] | None:
    """Without a header: perhaps a date, and then the time, the direction and perhaps the speed."""
    filled = [cell.strip() for cell in row]
    names = ["date"] if _is_time(filled[1]) and parse_day(filled[0]) else []
    names += ["time", "twd", "tws"]
    columns = {name: Column(index) for index, name in enumerate(names[: len(filled)])}
    if "twd" not in columns or any(re.match(r"-?\d", cell) for cell in filled[len(names) :]):
        return None
    return columns if RowReader(Readings(), columns).read(1, filled) else None


class RowReader:
    """Puts rows into `readings`, and notes each assumption once."""

    def __init__(self, readings: Readings, columns: dict[str, Column]) -> None:
        self.readings, self.columns = readings, columns
        self._units: set[str | None] = set()
        self._unread: set[str] = set()

    def read(self, number: int, row: Sequence[str]) -> bool:
        """False, with nothing kept, if the row's time or its most direct wind cannot be read."""
        values, unread, time = [], [], self.columns["time"]
        try:
            date, seconds, offset_s = cells.stamp_of(row[time.index].strip())
            if not date and "date" in self.columns:
                date = row[self.columns["date"].index].strip().removesuffix(" 00:00:00")
        except (ValueError, LookupError):
            return False
        for quantity, column in self.columns.items():
            if quantity in ("time", "date"):
                continue
            try:
                if text := row[column.index].strip():
                    values += self._values(quantity, column, text)
            except (ValueError, LookupError):
                best = next((each for each in WIND if each in self.columns), "twd")
                if quantity in (best, _WIND_SPEEDS[best]):
                    return False
                if column.index < len(row) and quantity not in self._unread:
                    unread.append((quantity, row[column.index]))
        for quantity, text in unread:
            self._unread.add(quantity)
            self.readings.notes.append(messages.log_values_left_out(number, text))
        self.readings.clock.tick(
            number, date, seconds, 0 if offset_s is None and time.is_utc else offset_s
        )
        self.readings.add(number, values)
        return True

    def _values(self, quantity: str, column: Column, text: str) -> list[tuple[Channel, float]]:
        north = unit = None
        try:
            value = float(text)
        except ValueError:
            if cells.is_blank(text):
                return []
            if quantity in _DIRECTIONS:
                value, north = cells.direction_of(text)
            elif quantity in _SPEEDS:
                value, unit = cells.speed_of(text)
            elif quantity in ("latitude", "longitude"):
                value = cells.coordinate_of(text, quantity)
            else:
                value = cells.signed_of(text)
        if quantity in _SPEEDS:
            unit = unit or column.unit
            if quantity in _WIND_SPEEDS.values() and unit not in self._units:
                self._units.add(unit)
                if unit not in KNOTS_IN:
                    self.readings.notes.append(messages.log_speed_unit(unit))
            if unit and unit not in KNOTS_IN:
                return []
            value *= KNOTS_IN[unit or "kt"]
        if value != value:  # NaN is how a program writes that there was no reading.
            return []
        if not is_possible(quantity, value):
            raise ValueError(text)
        return [((quantity, (north or column.north) if quantity in _DIRECTIONS else None), value)]
