"""Expedition's logs: rows of `channel,value` pairs, or in older ones a value for each column."""

import re
from collections.abc import Iterable
from dataclasses import replace

from service.base.file_errors import FormatError
from service.base.messages import wind_logs as messages
from service.formats.logs.cells import stamp_of
from service.formats.logs.columns import columns_of
from service.formats.logs.readings import Readings
from service.formats.logs.table import RowReader, splitter
from service.formats.text.numbers import restore_whole_number

HEADER = re.compile(r'^ *"?(!?)boat *"?([,;\t]) *"?utc\b', re.IGNORECASE | re.MULTILINE)
_OWN_BOAT = "0"
# A row of columns can pass for a pair or two by chance, but not for this many known channels.
_SURELY_PAIRS = 4


def read_expedition(lines: Iterable[tuple[int, str]]) -> Readings:
    """The header is written again whenever the channels change."""
    readings, split = Readings(), splitter(",")
    reader = RowReader(readings, {})
    names: list[str] = []
    channels: list[str] = []
    may_be_pairs = has_pairs = False
    cause: str | None = None
    for number, line in lines:
        if header := HEADER.match(line):
            split = splitter(header[2])
            names, channels = _filled(split(line)), []
            may_be_pairs, has_pairs = bool(header[1]), False
            columns = columns_of(names).items()
            reader.columns = {name: replace(each, unit=each.unit or "kt") for name, each in columns}
            if "time" not in reader.columns:
                raise FormatError(messages.log_has_no_clock())
            continue
        cells = split(line)
        if not names or not (row := _filled(cells)):
            continue
        if (lead := row[0].strip().lower()) == "!boat":
            channels, may_be_pairs = _whole(row[1:]), True
        if lead.startswith("!"):
            continue
        pairs = _pairs(row, channels, is_padded=len(cells) > len(row)) if may_be_pairs else None
        if pairs is not None and channels:
            # Another boat's row begins with her number, in place of the channel of the time.
            owner = _OWN_BOAT if channels[0] in pairs else lead
            cells = [owner, *(pairs.get(channel, "") for channel in channels)]
            has_pairs = has_pairs or len(pairs.keys() & channels) >= _SURELY_PAIRS
        elif pairs and len(pairs) > 1:
            cause = cause or messages.log_channels_missing(number)
            cells = []
        elif has_pairs or len(row) > len(names) or (may_be_pairs and len(cells) < len(names)):
            cells = []  # By their places, its values would go to the wrong channels.
        owner = _whole(cells[:1] or [_OWN_BOAT])[0]
        if (owner == _OWN_BOAT or not owner.isdecimal()) and not reader.read(number, cells):
            readings.skip(number)
            cause = cause or _time_fault(number, cells)
    if cause and not len(readings.clock):
        raise FormatError(cause)
    return readings


def _filled(row: list[str]) -> list[str]:
    """Without the empty cells that a spreadsheet adds to make its rows equally long."""
    end = len(row)
    while end and not row[end - 1].strip():
        end -= 1
    return row[:end]


def _whole(cells: list[str]) -> list[str]:
    return [each if each.isdecimal() else restore_whole_number(each.strip(), " ") for each in cells]


def _pairs(row: list[str], channels: list[str], *, is_padded: bool) -> dict[str, str] | None:
    """A row's values by channel, or None if it is not made of pairs."""
    if len(row) % 2 and _whole(row[:2]) == [_OWN_BOAT, *channels[:1]]:
        row = row[1:]
    elif len(row) % 2 and is_padded:
        row = [*row, ""]
    keys = _whole(row[::2])
    if len(row) % 2 or not all(map(str.isdecimal, keys)) or len({*keys}) < len(keys):
        return None
    return dict(zip(keys, row[1::2], strict=True))


def _time_fault(number: int, cells: list[str]) -> str | None:
    text = cells[1].strip() if len(cells) > 1 else ""
    try:
        stamp_of(text)
    except ValueError:
        return messages.log_time_unreadable(number, text) if re.search(r"\d", text) else None
    return None
