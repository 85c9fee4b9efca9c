"""Instrument logs: NMEA 0183, Expedition's logs and tables of wind, and tracks in GPX."""

from service.formats.logs.gpx import read_track
from service.formats.logs.reading import WindLog, read_wind_log, wind_of
from service.formats.logs.scanning import LogFormat, ScannedLog, scan_log

__all__ = [
    "LogFormat",
    "ScannedLog",
    "WindLog",
    "read_track",
    "read_wind_log",
    "scan_log",
    "wind_of",
]
