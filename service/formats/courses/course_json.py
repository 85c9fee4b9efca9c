"""Legs from Sail Scoring's course file, from our own course, or from a race document."""

import re
from typing import Any

from service.base.file_errors import FormatError, RowError
from service.base.messages import course_files as messages
from service.formats.certificates.cleaning import plain_text
from service.formats.courses.legs import (
    DIRECTIONS,
    LONGEST_NAME,
    RANGES,
    Draft,
    DraftCourse,
    North,
    check_draft,
    check_figure,
    check_leg_count,
    refuse_rows,
)
from service.formats.text.numbers import parse_number

_SAIL_SCORING = "orc-constructed-course"
_FIELDS = {name.replace("_", ""): name for name in RANGES}
_FIELDS |= {name.rpartition("_")[0].replace("_", ""): name for name in RANGES}
_FIELDS["course"] = "bearing_deg"


def read_course_json(value: object) -> DraftCourse:
    course = {"legs": value} if isinstance(value, list) else _plain_keys(value)
    if "legs" not in course:
        course = _plain_keys(course.get("course"))
    _check_format(course)
    listed = course.get("legs")
    if not isinstance(listed, list) or not listed:
        raise FormatError(messages.course_json_without_legs())
    check_leg_count(len(listed))
    north = _north(course.get("north"))
    drafts, errors, unknown = [], [], set()
    for number, leg in enumerate(map(_plain_keys, listed), 1):
        unknown |= leg.keys() - _FIELDS.keys() - {"name"}
        try:
            drafts.append(_draft(number, leg, north))
        except FormatError as error:
            errors.append(RowError(number, error.detail))
    refuse_rows(errors, "Leg")
    warnings: list[str] = [messages.course_json_field_unread(key) for key in sorted(unknown)[:10]]
    return DraftCourse(drafts, _name(course), warnings)


def _plain_keys(value: object) -> dict[str, Any]:
    fields = value if isinstance(value, dict) else {}
    return {re.sub(r"[\W_]", "", key.lower()): each for key, each in fields.items()}


def _check_format(course: dict[str, Any]) -> None:
    if str(course.get("format", _SAIL_SCORING)).strip().lower() != _SAIL_SCORING:
        raise FormatError(messages.course_json_format_unknown(_SAIL_SCORING))
    if "format" in course and course.get("version", 1) not in (1, "1"):
        raise FormatError(messages.course_json_version_unknown(_SAIL_SCORING))


def _north(value: object) -> North | None:
    word = "true" if value is True else str(value or "").strip().lower()
    if word not in ("", "true", "magnetic"):
        raise FormatError(messages.course_json_north_invalid())
    return "true" if word == "true" else "magnetic" if word else None


def _name(fields: dict[str, Any]) -> str | None:
    name = fields.get("name")
    return plain_text(name[:LONGEST_NAME]) or None if isinstance(name, str) else None


def _draft(number: int, leg: dict[str, Any], north: North | None) -> Draft:
    draft = Draft(number, norths=dict.fromkeys(DIRECTIONS, north) if north else {}, name=_name(leg))
    for key, value in leg.items():
        if (name := _FIELDS.get(key)) and value not in (None, ""):
            figure = parse_number(value, decimal=".") if isinstance(value, str) else value
            draft.figures[name] = check_figure(name, figure)
    check_draft(draft)
    return draft
