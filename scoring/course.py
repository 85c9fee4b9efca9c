"""The course: a preset model with a distance, a distance alone, or legs (ORC 402.4, 402.5)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from scoring.errors import ScoringError, check_choice, check_number
from scoring.rounding import as_fraction

CourseModel: TypeAlias = Literal["windward_leeward", "all_purpose", "ocean"]

MODEL_ROWS = {"windward_leeward": "WL", "all_purpose": "CR", "ocean": "OC"}
SHORTEST_COURSE_NM = 0.01
LONGEST_COURSE_NM = 50_000.0
WIND_LIMITS_KT = (0.1, 100.0)
_DIRECTION_LIMITS_DEG = (-1080.0, 1080.0)
_STRONGEST_CURRENT_KT = 20.0


@dataclass(frozen=True)
class Leg:
    """One leg. The wind's direction is where it blows from; the current's, where it flows to."""

    distance_nm: float
    bearing_deg: float
    wind_direction_deg: float | None = None
    wind_speed_kt: float | None = None
    current_speed_kt: float | None = None
    current_direction_deg: float | None = None
    name: str | None = None


@dataclass(frozen=True)
class Course:
    """With legs, their unrounded sum is the length and `distance_nm` is not used."""

    distance_nm: float | None = None
    model: CourseModel | None = None
    legs: tuple[Leg, ...] = ()

    @cached_property
    def length_nm(self) -> float | None:
        """The length that is scored, if it is known."""
        if self.legs:
            return float(sum(as_fraction(leg.distance_nm) for leg in self.legs))
        return None if self.distance_nm is None else float(self.distance_nm)

    @property
    def has_current(self) -> bool:
        return any(leg.current_speed_kt for leg in self.legs)

    @property
    def has_wind_speeds(self) -> bool:
        return any(leg.wind_speed_kt is not None for leg in self.legs)


def check_course(course: Course) -> None:
    """Refuse a course that is wrong under any method. One that is only incomplete passes."""
    check_choice(course.model, "The course's model", (None, *MODEL_ROWS))
    if course.legs and course.model:
        raise ScoringError(f"The course has both legs and the model {course.model}; keep one.")
    if course.distance_nm is not None:
        check_number(course.distance_nm, "The course's distance_nm", 0, LONGEST_COURSE_NM)
    for number, leg in enumerate(course.legs, start=1):
        _check_leg(leg, f"Leg {number}")
    if course.length_nm is not None:
        if course.length_nm < SHORTEST_COURSE_NM:
            raise ScoringError("The course has no length: give a distance_nm of 0.01 or more.")
        check_number(course.length_nm, "The legs' total distance_nm", 0, LONGEST_COURSE_NM)
    if course.has_wind_speeds and (without := legs_without(course, "wind_speed_kt")):
        raise ScoringError(
            f"There is a wind speed on only some legs: wind_speed_kt is missing on {without}. "
            "Give it on every leg or on none."
        )


def legs_without(course: Course, field: str) -> str:
    """The legs that lack this field, as "leg 2" or "legs 2, 5"; empty if none does."""
    numbers = [str(n) for n, leg in enumerate(course.legs, start=1) if getattr(leg, field) is None]
    if not numbers:
        return ""
    return f"leg{'s' if len(numbers) > 1 else ''} {', '.join(numbers)}"


def _check_leg(leg: Leg, name: str) -> None:
    check_number(leg.distance_nm, f"{name}: distance_nm", 0, LONGEST_COURSE_NM)
    if leg.distance_nm == 0:
        raise ScoringError(f"{name} has no length: give its distance_nm, or remove the leg.")
    check_number(leg.bearing_deg, f"{name}: bearing_deg", *_DIRECTION_LIMITS_DEG)
    for field, limits in (
        ("wind_direction_deg", _DIRECTION_LIMITS_DEG),
        ("wind_speed_kt", WIND_LIMITS_KT),
        ("current_direction_deg", _DIRECTION_LIMITS_DEG),
        ("current_speed_kt", (0, _STRONGEST_CURRENT_KT)),
    ):
        if (value := getattr(leg, field)) is not None:
            check_number(value, f"{name}: {field}", *limits)
    if leg.current_speed_kt and leg.current_direction_deg is None:
        raise ScoringError(
            f"{name} has a current but no current_direction_deg (where it flows to)."
        )
    if leg.current_speed_kt is None and leg.current_direction_deg is not None:
        raise ScoringError(f"{name} has a current direction but no current_speed_kt.")
