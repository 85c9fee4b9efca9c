"""The course editor. Each of its tools saves the legs as they are typed, and then changes them."""

from urllib.parse import urlencode

from fastapi import Request, Response

from service.base.errors import Fault, InvalidError
from service.base.fields import Id
from service.base.file_errors import FormatError
from service.base.messages import course_files
from service.base.messages import form_input as words
from service.base.roles import SCORER
from service.http.routing import allow
from service.racing import courses
from service.racing.events import class_names
from service.schemas.courses import (
    CourseChange,
    CourseOptions,
    CourseReading,
    LegSplit,
    LegWinds,
    NewCourse,
    Reuse,
    Shortening,
)
from service.store.tables.races import Race
from service.store.work import Work
from service.web.committee.faults import field_of, leg_of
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
        **{"reading": None, "upload": None} | loading,
    )


@router.get("/manage/races/{race_id}/course")
@allow(SCORER)
def edit_course(work: Work, request: Request, race_id: Id, class_id: Id = 0) -> Response:
    """One class's course, for all the classes that sail it."""
    race = work.find(Race, race_id, officials_only=True)
    course = (race.start_of(class_id) or race.starts[0]).scoring.get("course")
    sharing = [start.class_id for start in race.starts if start.scoring.get("course") == course]
    return _page(work, request, race, Form.of({"course": course, "class_ids": sharing}))


def _save(work: Work, race: Race, form: Form) -> NewCourse:
    if not fields_under(form.document(), "course").get("legs"):
        raise InvalidError.at("course.legs", words.course_form_needs_leg())
    course = form.parse(NewCourse)
    courses.set_course(work, race.id, course)
    return course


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
    north = {"north": _save(work, race, form).course.north}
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
    if marks := form.value("load.marks").strip():
        options["marks"] = [mark for mark in marks.split(",") if mark.strip()]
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
            return _page(work, request, race, Form.of(loaded), reading=reading)
        try:
            message = _apply(work, race, form, action)
        except FormatError as error:
            outside = code_of(error.detail) == course_files.course_edit_outside_leg.__name__
            raise InvalidError.at("at_nm" if outside else "leg", error.detail) from None
        editor = "" if action == "save" else f"/course?{urlencode({'class_id': class_ids[0]})}"
        return form.done(f"/manage/races/{race_id}{editor}", message)
    form = form.placed(lambda fault: _place(fault, action))
    return _page(work, request, race, form, upload=upload)
