"""From polars, a course and times to results."""

from scoring.allowances import PursuitStart, ScratchRow, ScratchSheet, pursuit_starts, scratch_sheet
from scoring.boat import Boat
from scoring.certificate import Certificate, RatingKind, rating_kind
from scoring.compare import MethodResult, compare_methods
from scoring.course import Course, CourseModel, Leg
from scoring.drawing import BoatCurve, FleetCurves, fleet_curves
from scoring.errors import IncompleteCourse, ScoringError
from scoring.explain import Explanation, LegWorking, explain_boat
from scoring.lead import TimeToLead, times_to_lead
from scoring.method import (
    METHOD_NAMES,
    METHOD_TITLES,
    CurrentModel,
    Method,
    MethodName,
    Rounding,
    WindBand,
    check_setup,
)
from scoring.plausibility import plausible_elapsed_s
from scoring.race import score_race
from scoring.result import BoatResult, RaceResult, RatingSource
from scoring.rounding import format_duration
from scoring.sensitivity import Firmness, PlaceChange, PlaceRange, Variation, firmness
from scoring.working import Step

__all__ = [
    "METHOD_NAMES",
    "METHOD_TITLES",
    "Boat",
    "BoatCurve",
    "BoatResult",
    "Certificate",
    "Course",
    "CourseModel",
    "CurrentModel",
    "Explanation",
    "Firmness",
    "FleetCurves",
    "IncompleteCourse",
    "Leg",
    "LegWorking",
    "Method",
    "MethodName",
    "MethodResult",
    "PlaceChange",
    "PlaceRange",
    "PursuitStart",
    "RaceResult",
    "RatingKind",
    "RatingSource",
    "Rounding",
    "ScoringError",
    "ScratchRow",
    "ScratchSheet",
    "Step",
    "TimeToLead",
    "Variation",
    "WindBand",
    "check_setup",
    "compare_methods",
    "explain_boat",
    "firmness",
    "fleet_curves",
    "format_duration",
    "plausible_elapsed_s",
    "pursuit_starts",
    "rating_kind",
    "score_race",
    "scratch_sheet",
    "times_to_lead",
]
