"""The club's marks and standard courses, which every event can copy."""

from collections.abc import Mapping, Sequence
from typing import TypeVar, cast

from sqlalchemy import select

from scoring import ScoringError
from scoring.course import check_course
from service.base.errors import ConflictError, ForbiddenError, InvalidError, NotFoundError
from service.base.file_errors import FormatError
from service.base.messages import marks as words
from service.base.messages.storage import record_not_found
from service.formats.courses import Mark, ReadCourse, legs_from_marks, read_marks
from service.racing.courses import length_nm, set_course, without_weather
from service.schemas.courses import NewCourse
from service.schemas.marks import (
    ClubCourse,
    ClubCourseChange,
    ImportedMarks,
    MarkIn,
    MarkOut,
    StandardCourseIn,
    StandardCourseOut,
)
from service.schemas.race_documents import CourseIn, course_of
from service.store.documents.facts import StoredCourse
from service.store.tables.marks import ClubMark, StandardCourse
from service.store.tables.races import Race
from service.store.work import Work
from vpp.message import message_of

_Kept = TypeVar("_Kept", ClubMark, StandardCourse)
_NOUNS = {ClubMark: "mark", StandardCourse: "standard course"}


def may_change(work: Work) -> bool:
    return work.official.event_id is None


def _require_all_events(work: Work) -> None:
    if not may_change(work):
        raise ForbiddenError(words.club_courses_need_all_events())


def _all(work: Work, table: type[_Kept]) -> list[_Kept]:
    """For a write they are locked, so that no course comes to name a mark that is being deleted."""
    query = select(table).order_by(table.id)
    rows = work.session.scalars(query.with_for_update() if work.writes else query)
    # Padded, so that course 9 comes before course 10.
    return sorted(rows, key=lambda row: [_padded(word) for word in row.name.casefold().split()])


def _padded(word: str) -> str:
    return word.zfill(9) if word.isdecimal() else word


def find(work: Work, table: type[_Kept], row_id: int) -> _Kept:
    if row := work.session.get(table, row_id):
        return row
    raise NotFoundError(record_not_found(_NOUNS[table], row_id))


def _to_save(work: Work, table: type[_Kept], row_id: int | None, name: str) -> _Kept:
    _require_all_events(work)
    row = table() if row_id is None else find(work, table, row_id)
    for other in _all(work, table):
        if other is not row and other.name.casefold() == name.casefold():
            raise InvalidError.at("name", words.club_name_taken(_NOUNS[table], other.name))
    row.name = name
    return row


def list_marks(work: Work) -> list[MarkOut]:
    return list(map(MarkOut.model_validate, _all(work, ClubMark)))


def save_mark(work: Work, mark_id: int | None, request: MarkIn) -> MarkOut:
    """A new mark, or a new name or position for one. Races keep the legs that they have."""
    mark = _to_save(work, ClubMark, mark_id, request.name)
    mark.latitude_deg, mark.longitude_deg = request.latitude_deg, request.longitude_deg
    work.add(mark)
    list_standard_courses(work)  # Refuses a move that leaves a course with a leg of no length.
    work.record("mark.update" if mark_id else "mark.create", mark.id, None, **dict(request))
    return MarkOut.model_validate(mark)


def import_marks(work: Work, data: bytes) -> ImportedMarks:
    """Marks from a spreadsheet, text or GPX. One whose name is known moves."""
    _require_all_events(work)
    listed = read_marks(data)
    known = {mark.name.casefold(): mark for mark in _all(work, ClubMark)}
    seen: dict[str, tuple[float, float]] = {}
    added, moved = [], []
    for mark in listed.marks:
        name = " ".join(mark.name.replace(",", " ").split()) or "Mark"
        position = mark.latitude_deg, mark.longitude_deg
        if seen.setdefault(name.casefold(), position) != position:
            raise FormatError(words.mark_listed_at_two_positions(name))
        if (row := known.get(name.casefold())) is None:
            added.append(row := known.setdefault(name.casefold(), ClubMark(name=name)))
        elif (row.latitude_deg, row.longitude_deg) != position:
            moved.append(row)
        row.latitude_deg, row.longitude_deg = position
    work.session.add_all(added)
    work.session.flush()
    list_standard_courses(work)
    work.record("mark.import", None, None, added=len(added), moved=[each.name for each in moved])
    return ImportedMarks.model_validate(
        {"added": added, "moved": moved, "warnings": listed.warnings}
    )


def delete_mark(work: Work, mark_id: int) -> None:
    _require_all_events(work)
    mark = find(work, ClubMark, mark_id)
    work.session.refresh(mark, with_for_update=True)
    if using := [
        each.name for each in _all(work, StandardCourse) if mark_id in (each.mark_ids or ())
    ]:
        raise ConflictError(words.club_mark_in_use(mark.name, using))
    work.record("mark.delete", mark_id, None, **MarkOut.model_validate(mark).model_dump())
    work.session.delete(mark)


def _named(work: Work, names: Sequence[str]) -> list[ClubMark]:
    known = {mark.name.casefold(): mark for mark in _all(work, ClubMark)}
    for name in names:
        if name.casefold() not in known:
            raise InvalidError.at("marks", words.club_mark_unknown(name))
    return [known[name.casefold()] for name in names]


def _round(marks: Sequence[ClubMark]) -> CourseIn:
    try:
        legs = legs_from_marks([Mark(m.name, m.latitude_deg, m.longitude_deg) for m in marks])
    except FormatError as error:
        raise InvalidError.at("marks", error.detail) from None
    return CourseIn.model_validate(ReadCourse(tuple(legs), "true").document())


def _stored(course: CourseIn) -> StoredCourse:
    return cast(StoredCourse, course.model_dump(exclude_none=True))


def _course_out(row: StandardCourse, marks: Mapping[int, ClubMark]) -> StandardCourseOut:
    sailed = [marks[each] for each in row.mark_ids or ()]
    course = _round(sailed) if sailed else CourseIn.model_validate(row.course)
    return StandardCourseOut(
        id=row.id,
        name=row.name,
        marks=[mark.name for mark in sailed] or None,
        distance_nm=length_nm(_stored(course)),
        course=course,
    )


def _marks_by_id(work: Work) -> dict[int, ClubMark]:
    return {mark.id: mark for mark in _all(work, ClubMark)}


def list_standard_courses(work: Work) -> list[StandardCourseOut]:
    marks = _marks_by_id(work)
    return [_course_out(row, marks) for row in _all(work, StandardCourse)]


def standard_course(work: Work, course_id: int) -> StandardCourseOut:
    return _course_out(find(work, StandardCourse, course_id), _marks_by_id(work))


def save_standard_course(
    work: Work, course_id: int | None, request: StandardCourseIn
) -> StandardCourseOut:
    _require_all_events(work)
    mark_ids = [mark.id for mark in _named(work, request.marks or ())]
    course = request.course and without_weather(_stored(request.course))
    try:
        check_course(course_of({"course": course or {}}))
    except ScoringError as error:
        raise InvalidError.at("course", message_of(error)) from None
    row = _to_save(work, StandardCourse, course_id, request.name)
    row.mark_ids, row.course = mark_ids or None, course or None
    work.add(row)
    action = "standard_course.update" if course_id else "standard_course.create"
    work.record(action, row.id, None, name=row.name, marks=request.marks, course=course)
    return standard_course(work, row.id)


def delete_standard_course(work: Work, course_id: int) -> None:
    _require_all_events(work)
    row = find(work, StandardCourse, course_id)
    work.record("standard_course.delete", course_id, None, name=row.name)
    work.session.delete(row)


def club_course(work: Work, request: ClubCourse) -> CourseIn:
    """The course with its bearings from the north that is asked for. Nothing is stored."""
    if request.standard_course_id is None:
        course = _round(_named(work, request.marks or ()))
    else:
        course = standard_course(work, request.standard_course_id).course
    turn_deg = 0.0
    if course.legs and course.north and request.north not in (None, course.north):
        if request.variation_deg is None:
            detail = words.club_course_needs_variation(course.north, str(request.north))
            raise InvalidError.at("variation_deg", detail)
        turn_deg = request.variation_deg if request.north == "true" else -request.variation_deg
    for leg in course.legs or ():
        leg.bearing_deg = round((leg.bearing_deg + turn_deg) % 360, 6)
        leg.wind_direction_deg = request.wind_direction_deg
        leg.wind_speed_kt = request.wind_speed_kt
        course.north = request.north or course.north
    return course


def use_club_course(work: Work, race_id: int, request: ClubCourseChange) -> Race:
    work.find(Race, race_id)
    course = club_course(work, request)
    change = NewCourse(course=course, class_ids=request.class_ids, reason=request.reason)
    return set_course(work, race_id, change)
