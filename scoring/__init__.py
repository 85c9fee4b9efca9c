"""From polars, a course and times to results."""

from scoring.allowances import PursuitStart, ScratchRow, ScratchSheet, pursuit_starts, scratch_sheet
from scoring.boat import Boat
from scoring.certificate import Certificate, RatingKind, rating_kind
from scoring.compare import MethodResult, compare_methods
from scoring.course import Course, CourseModel, Leg
from scoring.drawing import BoatCurve, FleetCurves, fleet_curves
from scoring.errors import IncompleteCourse, ScoringError
from scoring.explain import Explanation, LegWorking, explain_boat
from scoring.handicap import HANDICAP_SYSTEMS, Handicap, HandicapSystem
from scoring.lead import TimeToLead, times_to_lead
from scoring.messages.terms import HANDICAP_TITLES
from scoring.method import (
    METHOD_NAMES,
    METHOD_TITLES,
    CurrentModel,
    Method,
    MethodName,
    Rounding,
    ScratchBoat,
    WindBand,
    check_setup,
)
from scoring.plausibility import plausible_elapsed_s
from scoring.progressive_series import ProgressiveRace, score_progressive_series
from scoring.race import doubtful_times, score_race
from scoring.rating import RATING_SYSTEMS, Rating, RatingSystem
from scoring.result import BoatResult, RaceResult, RatingSource
from scoring.rounding import format_duration
from scoring.sensitivity import Firmness, PlaceChange, PlaceRange, Variation, firmness
from scoring.step import Step
from scoring.time_limit import BoatTimeLimit, TimeLimit, apply_time_limits, time_limits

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
