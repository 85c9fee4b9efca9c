"""The wind of an instrument log, and what there is to say about it."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from scoring.wind import Track, WindSeries, jump_at_tacks
from service.base.file_errors import FormatError
from service.base.messages import wind_logs as messages
from service.formats.courses import North
from service.formats.logs.columns import WIND
from service.formats.logs.scanning import LogFormat, ScannedLog, scan_log
from service.formats.logs.timeline import Timeline
from service.formats.logs.true_wind import Instruments, Source, north_of
from service.formats.logs.variation import Variation, variation_of

# It bounds the arrays made from a file of very short lines.
_MOST_TIMES = 1_500_000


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
    return wind_of(scan_log(data), start)


def wind_of(scanned: ScannedLog, start: dt.datetime) -> WindLog:
    """As `read_wind_log`, for a log whose lines have been gone through."""
    log_format, readings = scanned
    if not any(
        readings.count(each, north) for each in WIND for north in ("true", "magnetic", None)
    ):
        raise FormatError(messages.log_has_no_wind(readings.damaged))
    if len(readings.clock) > _MOST_TIMES:
        raise FormatError(messages.log_too_long(_MOST_TIMES))
    notes = list(readings.notes)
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
