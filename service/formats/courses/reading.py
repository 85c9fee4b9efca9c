"""Tell a course file's kind by its content, and read it to legs from one north."""

import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from scoring import Course, Leg, ScoringError
from scoring.course import check_course
from service.base.file_errors import FormatError
from service.base.messages import course_files as messages
from service.base.messages.marks import file_without_marks
from service.formats.courses import bare_legs, layout, sheet
from service.formats.courses.course_json import read_course_json
from service.formats.courses.gpx import read_gpx
from service.formats.courses.legs import DraftCourse, North, check_figure, settle_north
from service.formats.courses.mark_lines import read_mark_lines
from service.formats.courses.marks import MarkList, check_positions, course_round
from service.formats.sheets import workbooks
from service.formats.sheets.choices import ChoiceNeededError
from service.formats.sheets.delimited import SPACES
from service.formats.sheets.tables import Table, read_tables
from service.formats.text import limits
from service.formats.text.decoding import decode_and_tell
from service.formats.text.json_text import looks_like_json, parse_json
from vpp.message import message_of

# They tell one legacy code page from another.
_LIKELY_WORDS = (
    "Länge",
    "Windstärke",
    "Dirección",
    "Bouée",
    "Дистанция",
    "Курс",
    "Ветер",
    "Широта",
)
_MOST_WARNINGS = 20
_OCEAN_LEG_NM = 500

_Found = DraftCourse | MarkList


@dataclass(frozen=True)
class _FaultySheet:
    """Its fault matters only if it is the sheet that is wanted."""

    name: str | None
    error: FormatError


@dataclass(frozen=True)
class ReadCourse:
    """`north` is None if nothing said which it is; the directions then only have to agree."""

    legs: tuple[Leg, ...]
    north: North | None = None
    name: str | None = None
    warnings: tuple[str, ...] = ()

    def document(self) -> dict[str, Any]:
        """The `course` of a race document. A wind direction not yet known is None."""
        legs = [
            {
                name: value
                for name, value in asdict(leg).items()
                if value is not None or name == "wind_direction_deg"
            }
            for leg in self.legs
        ]
        return {"legs": legs, "north": self.north}


def read_course(
    data: bytes,
    *,
    north: North | None = None,
    variation_deg: float | None = None,
    wind_direction_deg: float | None = None,
    wind_speed_kt: float | None = None,
    marks: Sequence[str] | None = None,
    sheet_name: str | None = None,
) -> ReadCourse:
    """Read legs or marks from a spreadsheet or text, course JSON, or GPX.

    Args:
        north: The north of the result, and of every direction that does not state its own.
        variation_deg: East positive. Needed to convert directions stated from the other north.
        wind_direction_deg: For the legs that have none, as is `wind_speed_kt`.
        marks: Names of the file's marks in the order sailed, where that is not the file's order.
        sheet_name: Which sheet or GPX route to read, where several hold a course.
    """
    if north not in (None, "true", "magnetic"):
        raise FormatError(messages.course_north_option_invalid())
    if variation_deg is not None and not abs(variation_deg) <= 180:
        raise FormatError(messages.course_variation_out_of_range())
    courses, guessed = _courses_in(data, north, bool(marks))
    found = _chosen(courses, sheet_name)
    if marks and not isinstance(found, MarkList):
        raise FormatError(messages.mark_order_given_for_legs())
    course = course_round(found, marks) if isinstance(found, MarkList) else found
    if not course.legs:
        raise FormatError(messages.course_header_without_legs())
    _fill(course, "wind_direction_deg", wind_direction_deg)
    _fill(course, "wind_speed_kt", wind_speed_kt)
    if max(leg.figures["distance_nm"] for leg in course.legs) > _OCEAN_LEG_NM:
        course.warnings.insert(0, messages.course_leg_of_ocean_length(_OCEAN_LEG_NM))
    legs, north = settle_north(course.legs, north, variation_deg)
    names = "".join(filter(None, [course.name, *(leg.name for leg in legs)]))
    if guessed and not names.isascii():
        course.warnings.insert(0, messages.course_encoding_guessed(guessed))
    try:
        check_course(Course(legs=legs))
    except ScoringError as error:
        raise FormatError(message_of(error)) from None
    return ReadCourse(legs, north, course.name, tuple(course.warnings[:_MOST_WARNINGS]))


def read_marks(data: bytes) -> MarkList:
    """Read named positions from a spreadsheet, text or GPX, as marks and not as a course."""
    found, guessed = _courses_in(data, None, by_name=True)
    lists = [each for each in found if not isinstance(each, DraftCourse)]
    listed = _chosen(lists, None) if lists else None
    if not isinstance(listed, MarkList) or not listed.marks:
        raise FormatError(file_without_marks())
    check_positions(listed.marks)
    if guessed and not all(mark.name.isascii() for mark in listed.marks):
        listed.warnings.insert(0, messages.course_encoding_guessed(guessed))
    return listed


def _fill(course: DraftCourse, name: str, value: float | None) -> None:
    if value is None:
        return
    if own := sum(name in leg.figures for leg in course.legs):
        course.warnings.insert(0, messages.course_own_figure_kept(name, own))
    for leg in course.legs:
        if name not in leg.figures:
            leg.figures[name] = check_figure(name, value)
            leg.norths.pop(name, None)


def _courses_in(
    data: bytes, north: North | None, by_name: bool
) -> tuple[Sequence[_Found | _FaultySheet], str | None]:
    """With the file's encoding, if that had to be guessed."""
    limits.check_file_size(data)
    if workbooks.is_workbook(data):
        return _from_workbook(read_tables(data), north), None
    text, guessed = decode_and_tell(data, known=_LIKELY_WORDS)
    if looks_like_json(text):
        return [read_course_json(parse_json(text))], guessed
    if text.lstrip().startswith("<"):
        return read_gpx(data, by_name), None if "encoding=" in text[:200] else guessed
    if text.lstrip().startswith("("):  # (2.09, 162, 160), (0.06, 60, 155)
        text = re.sub(r"\)[,;. ]*\n?", "\n", text).replace("(", "")
    found = _from_table(read_tables(text.encode())[0], north, text)
    return [found] if found else [], guessed


def _from_workbook(tables: list[Table], north: North | None) -> list[_Found | _FaultySheet]:
    """Sheets with a course's header if there are any, for a finish sheet has figures too."""
    shown = [table for table in tables if not table.hidden] or tables
    found: list[_Found | _FaultySheet] = []
    for table in [each for each in shown if layout.has_header(each)] or shown:
        try:
            if course := _from_table(table, north, None):
                course.name = table.name
                found.append(course)
        except FormatError as error:
            found.append(_FaultySheet(table.name, error))
    return found


def _from_table(table: Table, north: North | None, text: str | None) -> _Found | None:
    columns = layout.from_header(table, north)
    if columns and columns.has_legs:
        return sheet.read_legs(columns)
    # Spaces divide a position's parts too, so there a header does not show where it ends.
    if columns and table.separator != SPACES:
        return sheet.read_marks(columns)
    if text is None:
        lines = [(row.number, "; ".join(row.cells)) for row in table.rows]
    else:
        lines = [(number, line) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    if listed := read_mark_lines(lines):
        if columns and columns.places.keys() & {"wind_direction_deg", "wind_speed_kt"}:
            listed.warnings.append(messages.mark_winds_unread())
        return listed
    columns = None if columns else bare_legs.from_content(table)
    return sheet.read_legs(columns) if columns else None


def _chosen(found: Sequence[_Found | _FaultySheet], sheet_name: str | None) -> _Found:
    if not found:
        raise FormatError(messages.file_without_course())
    names = [each.name or f"Course {number}" for number, each in enumerate(found, 1)]
    if sheet_name and (len(found) > 1 or found[0].name):
        wanted = sheet_name.strip().casefold()
        found = [each for each, name in zip(found, names, strict=True) if name.casefold() == wanted]
    if len(found) != 1:
        raise ChoiceNeededError(messages.course_choice_needed(names[:20]), "sheet", names[:20])
    if isinstance(found[0], _FaultySheet):
        raise found[0].error
    return found[0]
