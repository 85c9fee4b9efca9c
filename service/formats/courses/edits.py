"""Changes to a race document's course. Each returns a new course and leaves the old alone."""

from collections.abc import Mapping
from typing import Any

from service.base.file_errors import FormatError
from service.base.messages import course_files as messages
from service.formats.courses.legs import check_figure, check_leg_count


def split_leg(
    course: Mapping[str, Any],
    leg: int,
    at_nm: float,
    *,
    wind_direction_deg: float | None = None,
    wind_speed_kt: float | None = None,
) -> dict[str, Any]:
    """Divide leg number `leg` (from 1) `at_nm` from its start. The second part gets the new wind.

    Later legs keep their own wind. A new direction is from the course's own north.
    """
    legs = _legs(course, leg)
    check_leg_count(len(legs) + 1)
    whole = legs[leg - 1]
    _check_within(whole, leg, at_nm)
    if wind_speed_kt is not None and whole.get("wind_speed_kt") is None:
        raise FormatError(messages.split_leg_without_wind_speeds())
    wind = {"wind_direction_deg": wind_direction_deg, "wind_speed_kt": wind_speed_kt}
    shift = {name: check_figure(name, value) for name, value in wind.items() if value is not None}
    # Rounding takes off the noise of subtraction, so that the course's length stays as it was.
    rest = whole | shift | {"distance_nm": round(whole["distance_nm"] - at_nm, 9)}
    legs[leg - 1 : leg] = [whole | {"distance_nm": at_nm}, rest]
    return _with_legs(course, legs)


def shorten(course: Mapping[str, Any], leg: int, at_nm: float | None = None) -> dict[str, Any]:
    """Finish at the end of leg number `leg` (from 1), or `at_nm` from that leg's start."""
    legs = _legs(course, leg)[:leg]
    if at_nm is not None and at_nm != legs[-1]["distance_nm"]:
        _check_within(legs[-1], leg, at_nm)
        legs[-1]["distance_nm"] = at_nm
    return _with_legs(course, legs)


def _legs(course: Mapping[str, Any], number: int) -> list[dict[str, Any]]:
    legs = [dict(leg) for leg in course.get("legs") or ()]
    if not legs:
        raise FormatError(messages.course_edit_without_legs())
    if not 1 <= number <= len(legs):
        raise FormatError(messages.course_edit_leg_unknown(number, len(legs)))
    return legs


def _check_within(leg: Mapping[str, Any], number: int, at_nm: float) -> None:
    if not 1e-6 < at_nm < leg["distance_nm"] - 1e-6:
        raise FormatError(messages.course_edit_outside_leg(number, leg["distance_nm"]))


def _with_legs(course: Mapping[str, Any], legs: list[dict[str, Any]]) -> dict[str, Any]:
    """A stated distance would now be stale; the legs' sum is what is scored."""
    return {name: value for name, value in course.items() if name != "distance_nm"} | {"legs": legs}
