"""Instrument logs: NMEA 0183, Expedition's logs and tables of wind, and tracks in GPX."""

from service.formats.logs.gpx import read_track
from service.formats.logs.reading import LogFormat, WindLog, read_wind_log

__all__ = ["LogFormat", "WindLog", "read_track", "read_wind_log"]
