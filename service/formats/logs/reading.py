"""Recognise an instrument log by its content, and read the wind from it."""

import codecs
import datetime as dt
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from scoring.wind import Track, WindSeries, jump_at_tacks
from service.base.file_errors import FormatError
from service.base.messages import wind_logs as messages
from service.formats.courses import North
from service.formats.logs import expedition, nmea, table
from service.formats.logs.columns import WIND
from service.formats.logs.readings import Readings
from service.formats.logs.timeline import Timeline
from service.formats.logs.true_wind import Instruments, Source, north_of
from service.formats.logs.variation import Variation, variation_of
from service.formats.sheets.tables import read_tables
from service.formats.sheets.workbooks import is_workbook
from service.formats.text.decoding import decode
from service.formats.text.limits import check_file_size

LogFormat: TypeAlias = Literal["nmea", "expedition", "table"]

_SAMPLE_BYTES = 65_536
_MOST_WORKBOOK_ROWS = 100_000
# A day at ten readings a second. It bounds the memory that a file of very short lines can take.
_MOST_TIMES = 900_000
_LINE = re.compile(r"([^\r\n]*)(?:\r\r\n|\r\n|\r|\n|\Z)")
_LONGEST_LINE = 20_000


@dataclass(frozen=True)
class WindLog:
    """Times are seconds since 1970. `north` is None if the log does not say which it uses."""

    format: LogFormat
    series: WindSeries
    north: North | None
    variation: Variation | None
    sources: list[Source]
    track: Track | None
    damaged_lines: int
    notes: list[str]
    warnings: list[str]


def read_wind_log(data: bytes, start: dt.datetime) -> WindLog:
    """The true wind and current of an NMEA 0183 log, one of Expedition's, or a table.

    `start` is the race's. Times without an offset are in its zone, and those without a date are
    on its day.
    """
    log_format, readings = _readings(data)
    if not any(
        readings.count(each, north) for each in WIND for north in ("true", "magnetic", None)
    ):
        raise FormatError(messages.log_has_no_wind(readings.damaged))
    if len(readings.clock) > _MOST_TIMES:
        raise FormatError(messages.log_too_long(_MOST_TIMES))
    notes = readings.notes
    ticks = readings.clock.instants(start, notes) if len(readings.clock) else None
    if ticks is None or np.isnan(ticks[1]).all():
        raise FormatError(messages.log_has_no_clock())
    for line in ticks[0][np.isnan(ticks[1])].tolist():
        readings.skip(line)
    timeline = Timeline(readings, *ticks)
    variation, north = variation_of(timeline, start), north_of(readings)
    instruments = Instruments(timeline, north, variation.degrees if variation else None)
    series, heading_deg, sources = instruments.wind()
    if not np.isfinite(series.direction_deg).any():
        raise FormatError(_why_no_wind(instruments, is_calm=bool(sources)))

    notes.insert(0, messages.log_wind_sources(sources))
    if readings.damaged:
        notes.append(messages.log_lines_damaged(readings.damaged, sorted(readings.first_damaged)))
    warnings = [variation.doubt] if variation and variation.doubt else []
    if jump := jump_at_tacks(series.time_s, series.direction_deg, heading_deg):
        warnings.append(messages.log_wind_jumps_at_tacks(*jump))
    track, damaged = instruments.track, readings.damaged
    return WindLog(log_format, series, north, variation, sources, track, damaged, notes, warnings)


def _why_no_wind(instruments: Instruments, *, is_calm: bool) -> str:
    if is_calm or instruments.has("twd"):
        return messages.log_has_no_wind()
    if not instruments.has("heading", "spare_heading"):
        return messages.log_has_no_heading()
    if instruments.has("aws") and not instruments.has("twa"):
        return messages.log_has_no_motion()
    return messages.log_has_no_wind()


def _readings(data: bytes) -> tuple[LogFormat, Readings]:
    check_file_size(data)
    if is_workbook(data):
        return "table", _workbook(data)
    # Noise on a serial line leaves bytes that no encoding has, so NMEA is told before decoding.
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    is_nmea = not is_wide and _is_nmea(data[:_SAMPLE_BYTES].decode("latin-1"))
    text = data.decode("latin-1") if is_nmea else decode(data)
    sample = text[:_SAMPLE_BYTES]
    if expedition.HEADER.search(sample.replace("\r", "\n")):
        return "expedition", expedition.read_expedition(_lines(text))
    if is_nmea or _is_nmea(sample):
        return "nmea", nmea.read_nmea(_lines(text))
    if "<gpx" in sample:
        raise FormatError(messages.log_is_a_track())
    return "table", table.read_text_table(_lines(text))


def _is_nmea(sample: str) -> bool:
    return (
        sum(len(each[1]) == 5 for each in nmea.SENTENCE.finditer(sample)) > sample.count("\n") / 10
    )


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, one at a time, with their numbers."""
    for number, found in enumerate(_LINE.finditer(text), 1):
        if found[1] and not found[1].isspace():
            yield number, found[1][:_LONGEST_LINE]


def _workbook(data: bytes) -> Readings:
    """The first sheet that is a table of wind."""
    refusals = []
    for sheet in sorted(read_tables(data, max_rows=_MOST_WORKBOOK_ROWS), key=lambda s: s.hidden):
        width = max(len(row.cells) for row in sheet.rows)
        rows = ((row.number, [row.cell(each) for each in range(width)]) for row in sheet.rows)
        try:
            return table.read_table(rows)
        except FormatError as refusal:
            refusals.append(refusal)
    raise refusals[0]
