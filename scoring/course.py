"""The course: a preset model with a distance, a distance alone, or legs (ORC 402.4, 402.5)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from scoring.errors import ScoringError, check_choice, check_number, is_number
from scoring.messages import race_input as words
from scoring.rounding import exact_sum

CourseModel: TypeAlias = Literal["windward_leeward", "all_purpose", "ocean"]

MODEL_ROWS = {"windward_leeward": "WL", "all_purpose": "CR", "ocean": "OC"}
SHORTEST_COURSE_NM = 0.01
LONGEST_COURSE_NM = 50_000.0
WIND_LIMITS_KT = (0.1, 100.0)
_DIRECTION_LIMITS_DEG = (-1080.0, 1080.0)
_STRONGEST_CURRENT_KT = 20.0
# Each figure of a leg: whether it must be given, and its range.
_LEG_LIMITS = (
    ("distance_nm", True, 0, LONGEST_COURSE_NM),
    ("bearing_deg", True, *_DIRECTION_LIMITS_DEG),
    ("wind_direction_deg", False, *_DIRECTION_LIMITS_DEG),
    ("wind_speed_kt", False, *WIND_LIMITS_KT),
    ("current_direction_deg", False, *_DIRECTION_LIMITS_DEG),
    ("current_speed_kt", False, 0, _STRONGEST_CURRENT_KT),
)
_MODEL_NAME = words.field_of_course("model")
_DISTANCE_NAME = words.field_of_course("distance_nm")
_TOTAL_NAME = words.total_distance_of_legs()


@dataclass(frozen=True)
class Leg:
    """One leg of a constructed course (ORC 402.5). All directions share one north.

    Attributes:
        distance_nm: Its length, which is not rounded.
        bearing_deg: The direction in which it is sailed.
        wind_direction_deg: Where the wind blows from.
        wind_speed_kt: For the constructed-course methods; on every leg or on none.
        current_direction_deg: Where the water flows to, at `current_speed_kt`.
        model: Rates the leg as this preset course, whatever its bearing, wind and current.
    """

    distance_nm: float
    bearing_deg: float
    wind_direction_deg: float | None = None
    wind_speed_kt: float | None = None
    current_speed_kt: float | None = None
    current_direction_deg: float | None = None
    name: str | None = None
    model: CourseModel | None = None


@dataclass(frozen=True)
class Course:
    """A distance in nautical miles, with or without a preset `model` (ORC 402.4), or `legs`.

    With legs, their unrounded sum is the length and `distance_nm` is not used.
    """

    distance_nm: float | None = None
    model: CourseModel | None = None
    legs: tuple[Leg, ...] = ()

    @cached_property
    def length_nm(self) -> float | None:
        """The length that is scored, if it is known."""
        if self.legs:
            return exact_sum([leg.distance_nm for leg in self.legs])
        return None if self.distance_nm is None else float(self.distance_nm)

    @property
    def has_current(self) -> bool:
        """Whether any leg has a current."""
        return any(leg.current_speed_kt and not leg.model for leg in self.legs)

    @property
    def has_wind_speeds(self) -> bool:
        """Whether any leg states its wind speed."""
        return any(leg.wind_speed_kt is not None for leg in self.legs)


def check_course(course: Course) -> None:
    """Refuse a course that is wrong under any method. One that is only incomplete passes."""
    check_choice(course.model, _MODEL_NAME, (None, *MODEL_ROWS))
    if course.legs and course.model:
        raise ScoringError(words.course_has_legs_and_model(course.model))
    if course.distance_nm is not None:
        check_number(course.distance_nm, _DISTANCE_NAME, 0, LONGEST_COURSE_NM)
    for number, leg in enumerate(course.legs, start=1):
        _check_leg(leg, number)
    if course.length_nm is not None:
        if course.length_nm < SHORTEST_COURSE_NM:
            raise ScoringError(words.course_has_no_length())
        check_number(course.length_nm, _TOTAL_NAME, 0, LONGEST_COURSE_NM)
    if course.has_wind_speeds and (without := legs_without(course, "wind_speed_kt")):
        raise ScoringError(words.wind_speed_on_some_legs(without))


def legs_without(course: Course, field: str) -> list[int]:
    """The numbers, from 1, of the legs that lack this field."""
    return [n for n, leg in enumerate(course.legs, start=1) if getattr(leg, field) is None]


def _check_leg(leg: Leg, number: int) -> None:
    for field, is_needed, low, high in _LEG_LIMITS:
        value = getattr(leg, field)
        if (is_needed or value is not None) and not is_number(value, low, high):
            check_number(value, words.field_of_leg(number, field), low, high)
    if leg.model is not None:
        check_choice(leg.model, words.field_of_leg(number, "model"), (None, *MODEL_ROWS))
    if leg.distance_nm == 0:
        raise ScoringError(words.leg_has_no_length(number))
    if leg.current_speed_kt and leg.current_direction_deg is None:
        raise ScoringError(words.leg_current_has_no_direction(number))
    if leg.current_speed_kt is None and leg.current_direction_deg is not None:
        raise ScoringError(words.leg_current_has_no_speed(number))
