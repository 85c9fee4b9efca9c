"""Recognise an instrument log by its content, and go through its lines."""

import codecs
import re
from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

from service.base.file_errors import FormatError
from service.base.messages import wind_logs as messages
from service.formats.logs import expedition, nmea, table
from service.formats.logs.readings import Readings
from service.formats.sheets.tables import read_tables
from service.formats.sheets.workbooks import is_workbook
from service.formats.text.decoding import decode
from service.formats.text.limits import check_file_size

LogFormat: TypeAlias = Literal["nmea", "expedition", "table"]

_SAMPLE_BYTES = 65_536
_MOST_WORKBOOK_ROWS = 100_000
_LINE = re.compile(rb"([^\r\n]*)(?:\r\r\n|\r\n|\r|\n|\Z)")
_LONGEST_LINE = 20_000
_MOST_SENTENCES_A_LINE = 20
_HEADING_ROWS = 200


class ScannedLog(NamedTuple):
    format: LogFormat
    readings: Readings


def scan_log(data: bytes) -> ScannedLog:
    """The slow part of reading a log. It needs nothing of the race, and so no database lock."""
    check_file_size(data)
    if is_workbook(data):
        return _workbook(data)
    # Noise on a serial line leaves bytes that no encoding has, so NMEA is told before decoding.
    sample = data[:_SAMPLE_BYTES].decode("latin-1")
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    if is_wide or not (_is_nmea(sample) or (data.isascii() and "\0" not in sample)):
        data = decode(data).encode(errors="replace")
        sample = data[:_SAMPLE_BYTES].decode("latin-1")
    if expedition.HEADER.search(sample.replace("\r", "\n")):
        return ScannedLog("expedition", expedition.read_expedition(_lines(data)))
    if _is_nmea(sample):
        return ScannedLog("nmea", nmea.read_nmea(_lines(_with_line_ends(data, sample))))
    if "<gpx" in sample:
        raise FormatError(messages.log_is_a_track())
    return ScannedLog("table", table.read_text_table(_lines(data)))


def _is_nmea(sample: str) -> bool:
    return (
        sum(len(each[1]) == 5 for each in nmea.SENTENCE.finditer(sample)) > sample.count("\n") / 10
    )


def _with_line_ends(data: bytes, sample: str) -> bytes:
    """A capture from a network may have none, and a reading takes its time from its line."""
    line_count = 1 + max(sample.count("\n"), sample.count("\r"))
    if sample.count("$") <= _MOST_SENTENCES_A_LINE * line_count:
        return data
    return data.replace(b"$", b"\n$").removeprefix(b"\n")


def _lines(data: bytes) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, one at a time, with their numbers."""
    for number, found in enumerate(_LINE.finditer(data), 1):
        if found[1] and not found[1].isspace():
            yield number, found[1][:_LONGEST_LINE].decode(errors="replace")


def _workbook(data: bytes) -> ScannedLog:
    """The first sheet that is a table of wind, or a log of Expedition's."""
    refusals = []
    for sheet in sorted(read_tables(data, max_rows=_MOST_WORKBOOK_ROWS), key=lambda s: s.hidden):
        width = max(len(row.cells) for row in sheet.rows)
        rows = ((row.number, [row.cell(each) for each in range(width)]) for row in sheet.rows)
        try:
            if any(expedition.HEADER.match("\t".join(r.cells)) for r in sheet.rows[:_HEADING_ROWS]):
                lines = ((number, "\t".join(cells)) for number, cells in rows)
                return ScannedLog("expedition", expedition.read_expedition(lines))
            return ScannedLog("table", table.read_table(rows))
        except FormatError as refusal:
            refusals.append(refusal)
    raise refusals[0]
