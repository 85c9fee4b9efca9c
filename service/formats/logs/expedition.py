"""Expedition's logs: rows of `channel,value` pairs, or in older ones a value for each column."""

import re
from collections.abc import Iterable
from dataclasses import replace

from service.base.file_errors import FormatError
from service.base.messages import wind_logs as messages
from service.formats.logs.columns import columns_of
from service.formats.logs.readings import Readings
from service.formats.logs.table import RowReader, splitter

HEADER = re.compile(r'^"?!?boat"?([,;\t]) ?"?utc\b', re.IGNORECASE | re.MULTILINE)
_OWN_BOAT = "0"


def read_expedition(lines: Iterable[tuple[int, str]]) -> Readings:
    """The header is written again whenever the channels change."""
    readings, split = Readings(), splitter(",")
    reader = RowReader(readings, {})
    names: list[str] = []
    channels: list[str] = []
    for number, line in lines:
        if header := HEADER.match(line):
            split = splitter(header[1])
            names, channels = split(line), []
            columns = columns_of(names).items()
            reader.columns = {name: replace(each, unit=each.unit or "kt") for name, each in columns}
            if "time" not in reader.columns:
                raise FormatError(messages.log_has_no_clock())
        elif line.lower().startswith("!boat"):
            channels = [cell.strip() for cell in split(line)]
        elif names and not line.startswith("!"):
            row = split(line)
            if channels and (pairs := _pairs(row, channels[1:])) is not None:
                # Another boat's row begins with her number, in place of the channel of the time.
                owner = _OWN_BOAT if channels[1] in pairs else row[0]
                row = [owner, *(pairs.get(channel, "") for channel in channels[1:])]
            elif channels and len(row) != len(names):
                row = [_OWN_BOAT]
            is_other = row[0].strip() != _OWN_BOAT and row[0].strip().isdecimal()
            if not is_other and not reader.read(number, row):
                readings.skip(number)
    return readings


def _pairs(row: list[str], channels: list[str]) -> dict[str, str] | None:
    """A row's values by channel, or None if it is not made of pairs."""
    if not channels:
        return None
    if len(row) % 2 and not row[-1].strip():
        row = row[:-1]
    if len(row) % 2 and row[:2] == [_OWN_BOAT, channels[0]]:
        row = row[1:]
    keys = [key.strip() for key in row[::2]]
    if len(row) % 2 or not all(map(str.isdecimal, keys)) or len({*keys}) < len(keys):
        return None
    return dict(zip(keys, row[1::2], strict=True))
