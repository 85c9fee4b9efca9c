"""From polars, a course and times to results.

The what-ifs are loaded on first use, so that a command that only scores starts sooner.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from scoring.boat import Boat
from scoring.certificate import Certificate, RatingKind, rating_kind
from scoring.course import Course, CourseModel, Leg
from scoring.errors import IncompleteCourse, ScoringError
from scoring.handicap import HANDICAP_SYSTEMS, Handicap, HandicapSystem
from scoring.messages.terms import HANDICAP_TITLES
from scoring.method import (
    METHOD_NAMES,
    METHOD_TITLES,
    CurrentModel,
    Method,
    MethodName,
    Rounding,
    ScoringWindFrom,
    ScratchBoat,
    WindBand,
    check_setup,
)
from scoring.plausibility import plausible_elapsed_s
from scoring.race import doubtful_times, score_race
from scoring.rating import RATING_SYSTEMS, Rating, RatingSystem
from scoring.result import BoatResult, RaceResult, RatingSource
from scoring.rounding import format_duration

__all__ = [
    "HANDICAP_SYSTEMS",
    "HANDICAP_TITLES",
    "METHOD_NAMES",
    "METHOD_TITLES",
    "RATING_SYSTEMS",
    "Boat",
    "BoatCurve",
    "BoatResult",
    "BoatTimeLimit",
    "Certificate",
    "Course",
    "CourseModel",
    "CurrentModel",
    "Explanation",
    "Firmness",
    "FleetCurves",
    "Handicap",
    "HandicapSystem",
    "IncompleteCourse",
    "Leg",
    "LegWorking",
    "Method",
    "MethodName",
    "MethodResult",
    "PlaceChange",
    "PlaceRange",
    "ProgressiveRace",
    "PursuitStart",
    "RaceResult",
    "Rating",
    "RatingKind",
    "RatingSource",
    "RatingSystem",
    "Rounding",
    "ScoringError",
    "ScoringWindFrom",
    "ScratchBoat",
    "ScratchRow",
    "ScratchSheet",
    "Step",
    "TimeLimit",
    "TimeToLead",
    "Variation",
    "WindBand",
    "apply_time_limits",
    "check_setup",
    "compare_methods",
    "doubtful_times",
    "explain_boat",
    "firmness",
    "fleet_curves",
    "format_duration",
    "plausible_elapsed_s",
    "pursuit_starts",
    "rating_kind",
    "score_progressive_series",
    "score_race",
    "scratch_sheet",
    "time_limits",
    "times_to_lead",
]

_LATER = {
    "allowances": ("PursuitStart", "ScratchRow", "ScratchSheet", "pursuit_starts", "scratch_sheet"),
    "compare": ("MethodResult", "compare_methods"),
    "drawing": ("BoatCurve", "FleetCurves", "fleet_curves"),
    "explain": ("Explanation", "LegWorking", "explain_boat"),
    "lead": ("TimeToLead", "times_to_lead"),
    "progressive_series": ("ProgressiveRace", "score_progressive_series"),
    "sensitivity": ("Firmness", "PlaceChange", "PlaceRange", "Variation", "firmness"),
    "step": ("Step",),
    "time_limit": ("BoatTimeLimit", "TimeLimit", "apply_time_limits", "time_limits"),
}

if TYPE_CHECKING:
    from scoring.allowances import (
        PursuitStart,
        ScratchRow,
        ScratchSheet,
        pursuit_starts,
        scratch_sheet,
    )
    from scoring.compare import MethodResult, compare_methods
    from scoring.drawing import BoatCurve, FleetCurves, fleet_curves
    from scoring.explain import Explanation, LegWorking, explain_boat
    from scoring.lead import TimeToLead, times_to_lead
    from scoring.progressive_series import ProgressiveRace, score_progressive_series
    from scoring.sensitivity import Firmness, PlaceChange, PlaceRange, Variation, firmness
    from scoring.step import Step
    from scoring.time_limit import BoatTimeLimit, TimeLimit, apply_time_limits, time_limits
else:

    def __getattr__(name: str) -> object:
        for module, names in _LATER.items():
            if name == module:
                return import_module(f"scoring.{module}")
            if name in names:
                globals()[name] = getattr(import_module(f"scoring.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module 'scoring' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
