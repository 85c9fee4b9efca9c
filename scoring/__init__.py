"""From polars, a course and times to results."""

from scoring.boat import Boat
from scoring.certificate import Certificate, RatingKind, rating_kind
from scoring.course import Course, CourseModel, Leg
from scoring.errors import IncompleteCourse, ScoringError
from scoring.method import (
    METHOD_NAMES,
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

__all__ = [
    "METHOD_NAMES",
    "Boat",
    "BoatResult",
    "Certificate",
    "Course",
    "CourseModel",
    "CurrentModel",
    "IncompleteCourse",
    "Leg",
    "Method",
    "MethodName",
    "RaceResult",
    "RatingKind",
    "RatingSource",
    "Rounding",
    "ScoringError",
    "WindBand",
    "check_setup",
    "format_duration",
    "plausible_elapsed_s",
    "rating_kind",
    "score_race",
]
