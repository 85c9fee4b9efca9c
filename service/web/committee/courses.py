"""The course editor. Each of its tools saves the legs as they are typed, and then changes them."""

from collections.abc import Container
from urllib.parse import urlencode

from fastapi import Request, Response

from service.base.documents import Document
from service.base.errors import Fault, InvalidError
from service.base.fields import Id
from service.base.file_errors import FormatError
from service.base.messages import course_files
from service.base.messages import form_input as words
from service.base.roles import SCORER
from service.http.routing import allow
from service.racing import courses, marks
from service.racing.events import class_names
from service.racing.readiness import missing_for_scoring
from service.schemas.courses import (
    CourseChange,
    CourseOptions,
    CourseReading,
    LapRepeat,
    LegSplit,
    LegWinds,
    NewCourse,
    Reuse,
    Shortening,
)
from service.schemas.marks import ClubCourseChange, StandardCourseIn
from service.store.tables.races import Race
from service.store.work import Work
from service.web.committee.faults import field_of, leg_of
from service.web.committee.marks import mark_names
from service.web.committee.races import render_race
from service.web.committee.uploads import upload_of
from service.web.toolkit.field_names import fields_under
from service.web.toolkit.forms import Form, SentForm, validated
from service.web.toolkit.routing import page_router
from vpp.message import code_of

router = page_router()


def _page(work: Work, request: Request, race: Race, form: Form, **loading: object) -> Response:
    names = class_names(work, race.event)
    return render_race(
        request,
        "course",
        race,
        form=form,
        classes={start.class_id: names[start.class_id] for start in race.starts},
        used=courses.list_courses(work, race.event_id),
        standard=marks.list_standard_courses(work),
        marks=marks.list_marks(work),
        may_keep=marks.may_change(work),
        **{"unsaved": None, "warnings": (), "upload": None, "missing": {}} | loading,
    )


@router.get("/manage/races/{race_id}/course")
@allow(SCORER)
def edit_course(work: Work, request: Request, race_id: Id, class_id: Id = 0) -> Response:
    """One class's course, for all the classes that sail it."""
    race = work.find(Race, race_id, officials_only=True)
    course = (race.start_of(class_id) or race.starts[0]).scoring.get("course")
    sharing = [start.class_id for start in race.starts if start.scoring.get("course") == course]
    form = Form.of({"course": course, "class_ids": sharing})
    missing = _missing(work, race, sharing) if course else {}
    return _page(work, request, race, form, missing=missing)


def _missing(work: Work, race: Race, class_ids: Container[int]) -> dict[str, list[str]]:
    """What keeps these classes from being scored, each with the names of those it concerns."""
    names = class_names(work, race.event)
    missing: dict[str, list[str]] = {}
    for class_id, lack in missing_for_scoring(work, race).items():
        if class_id in class_ids:
            missing.setdefault(lack, []).append(names[class_id])
    return missing


def _save(work: Work, race: Race, form: Form) -> NewCourse:
    if not fields_under(form.document(), "course").get("legs"):
        raise InvalidError.at("course.legs", words.course_form_needs_leg())
    course = form.parse(NewCourse)
    courses.set_course(work, race.id, course)
    return course


def _club(form: Form) -> Document:
    """What is asked of the club's courses. Typed marks come before one chosen from the list."""
    fields = fields_under(form.document(), "club") | {"north": form.value("course.north") or None}
    if names := mark_names(form.value("club.marks")):
        return fields | {"marks": names, "standard_course_id": None}
    return fields | {"marks": None}


def _apply(work: Work, race: Race, form: Form, action: str) -> str:
    """Carry out the form's action, and return the confirmation to show."""
    if not form.chosen("class_ids[]"):
        raise InvalidError.at("class_ids", words.course_form_needs_classes())
    change = form.parse(CourseChange).model_dump()
    fields = fields_under(form.document(), action) | change
    if action == "reuse":
        race_id, _, class_id = form.value("reuse.from_race_id").partition(" ")
        source = {"from_race_id": race_id, "from_class_id": class_id} if class_id else {}
        courses.reuse_course(work, race.id, validated(Reuse, fields | source))
        return "The course is copied and saved. Check its wind."
    if action == "club":
        marks.use_club_course(work, race.id, validated(ClubCourseChange, _club(form) | change))
        return "The course is saved."
    course = _save(work, race, form).course
    north = {"north": course.north}
    if action == "keep":
        name = form.value("keep.name")
        marks.save_standard_course(
            work, None, validated(StandardCourseIn, {"name": name, "course": course})
        )
        return f"The course is saved, and kept for every event as {name}."
    if action == "repeat":
        courses.repeat_lap(work, race.id, validated(LapRepeat, fields))
        return "The lap is repeated, and the course is saved."
    if action == "split":
        courses.split_leg(work, race.id, validated(LegSplit, fields | north))
        return "The leg is split, and the course is saved."
    if action == "wind":
        courses.set_wind(work, race.id, validated(LegWinds, fields | north))
        return "The wind is set, and the course is saved."
    if action == "shorten":
        courses.shorten(work, race.id, validated(Shortening, fields))
        return "The course is shortened and saved."
    return "The course is saved."


def _place(fault: Fault, action: str) -> str | None:
    field = fault.field or ""
    if field.startswith("starts["):
        leg, named = leg_of(fault), field_of(fault) or "distance_nm"
        return f"course.legs[{leg - 1}].{named}" if leg else "course.legs"
    if not field or field.startswith(("course", "class_ids", "reason", "file", "text")):
        return fault.field
    return f"{action}.{field}" if fault.row is None else None


def _read(form: Form, data: bytes) -> CourseReading:
    options = fields_under(form.document(), "load") | {"north": form.value("course.north") or None}
    options["marks"] = mark_names(form.value("load.marks")) or None
    return courses.read_course(data, validated(CourseOptions, options))


@router.post("/manage/races/{race_id}/course")
@allow(SCORER)
def save_course(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    race, action = work.find(Race, race_id), form.value("_do", "save")
    class_ids, upload = form.chosen("class_ids[]"), None
    with form.attempt(work):
        if action == "load":
            upload = upload_of(form)
            reading = _read(form, upload.data)
            kept = {"_revision": form.value("_revision", race.revision)}
            loaded = {"course": reading.course.model_dump(), "class_ids": class_ids} | kept
            return _page(
                work,
                request,
                race,
                Form.of(loaded),
                unsaved=reading.course,
                warnings=reading.warnings,
            )
        try:
            message = _apply(work, race, form, action)
        except FormatError as error:
            outside = code_of(error.detail) == course_files.course_edit_outside_leg.__name__
            field = "laps" if action == "repeat" else "at_nm" if outside else "leg"
            raise InvalidError.at(field, error.detail) from None
        editor = f"/manage/races/{race_id}/course?{urlencode({'class_id': class_ids[0]})}"
        if _missing(work, race, form.parse(CourseChange).class_ids or ()):
            return form.done(editor)  # It opens by saying what the saved course still lacks.
        return form.done(f"/manage/races/{race_id}" if action == "save" else editor, message)
    form = form.placed(lambda fault: _place(fault, action))
    return _page(work, request, race, form, upload=upload)
