"""The wind on each leg of a constructed course, from an instrument's readings (ORC 402.5).

Times are seconds on any one clock. Directions are degrees from one north, which is the course's.
"""

from scoring.wind.angles import mean_direction_deg, true_wind, turn_deg
from scoring.wind.legs import LegWind, Part, measure_legs, scoring_wind_doubt
from scoring.wind.series import MeanWind, WindSeries
from scoring.wind.shifts import SHIFT_DEG, find_shifts
from scoring.wind.tacks import jump_at_tacks
from scoring.wind.timing import share_time
from scoring.wind.track import Track, roundings_from_track

__all__ = [
    "SHIFT_DEG",
    "LegWind",
    "MeanWind",
    "Part",
    "Track",
    "WindSeries",
    "find_shifts",
    "jump_at_tacks",
    "mean_direction_deg",
    "measure_legs",
    "roundings_from_track",
    "scoring_wind_doubt",
    "share_time",
    "true_wind",
    "turn_deg",
]
