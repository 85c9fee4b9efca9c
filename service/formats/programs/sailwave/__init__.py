"""A Sailwave series (`.blw`) as plain records."""

from service.formats.programs.sailwave.reading import read_sailwave
from service.formats.programs.sailwave.records import (
    SailwaveBoat,
    SailwaveCode,
    SailwaveFinish,
    SailwaveFleet,
    SailwaveRace,
    SailwaveSeries,
    SailwaveSystem,
)
from service.formats.programs.sailwave.rows import looks_like_sailwave

__all__ = [
    "SailwaveBoat",
    "SailwaveCode",
    "SailwaveFinish",
    "SailwaveFleet",
    "SailwaveRace",
    "SailwaveSeries",
    "SailwaveSystem",
    "looks_like_sailwave",
    "read_sailwave",
]
