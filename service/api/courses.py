"""Routes for courses."""

from typing import Annotated

from fastapi import Query, Response, UploadFile

from service.base.fields import Id, Page
from service.base.roles import ANYONE, SCORER
from service.http.answers import json_answer
from service.http.bodies import PastedText, file_or_text
from service.http.routing import PageQuery, allow, api_router
from service.racing import courses, marks
from service.racing.races import race_etag, race_out
from service.schemas.courses import (
    CourseImport,
    CourseOptions,
    CourseReading,
    ImportedCourse,
    LapRepeat,
    LegSplit,
    LegWinds,
    NewCourse,
    Reuse,
    Shortening,
    UsedCourse,
)
from service.schemas.marks import ClubCourseChange
from service.schemas.races import RaceOut
from service.store.tables.races import Race
from service.store.work import Work

router = api_router("Courses")


def _changed(race: Race) -> Response:
    return json_answer(race_out(race), etag=race_etag(race.revision))


@router.post("/courses/read")
@allow(SCORER, writes=False)
def read_course(
    work: Work,
    options: Annotated[CourseOptions, Query()],
    file: UploadFile | None = None,
    text: PastedText = None,
) -> CourseReading:
    """Legs or mark positions from a spreadsheet, text, course JSON or GPX. Nothing is stored."""
    return courses.read_course(file_or_text(file, text)[0], options)


@router.post("/races/{race_id}/course/import", response_model=ImportedCourse)
@allow(SCORER)
def import_course(
    work: Work,
    race_id: Id,
    options: Annotated[CourseImport, Query()],
    file: UploadFile | None = None,
    text: PastedText = None,
) -> Response:
    """Read a course as `/courses/read` does, and put it on the race's starts."""
    imported = courses.import_course(work, race_id, file_or_text(file, text)[0], options)
    return json_answer(imported, etag=race_etag(imported.race.revision))


@router.put("/races/{race_id}/course", response_model=RaceOut)
@allow(SCORER)
def set_course(work: Work, race_id: Id, body: NewCourse) -> Response:
    return _changed(courses.set_course(work, race_id, body))


@router.post("/races/{race_id}/course/split", response_model=RaceOut)
@allow(SCORER)
def split_leg(work: Work, race_id: Id, body: LegSplit) -> Response:
    """Divide a leg where the wind shifted."""
    return _changed(courses.split_leg(work, race_id, body))


@router.post("/races/{race_id}/course/repeat", response_model=RaceOut)
@allow(SCORER)
def repeat_lap(work: Work, race_id: Id, body: LapRepeat) -> Response:
    """Sail some legs several times."""
    return _changed(courses.repeat_lap(work, race_id, body))


@router.post("/races/{race_id}/course/standard", response_model=RaceOut)
@allow(SCORER)
def use_club_course(work: Work, race_id: Id, body: ClubCourseChange) -> Response:
    """Copy one of the club's standard courses, or make a course round its marks."""
    return _changed(marks.use_club_course(work, race_id, body))


@router.post("/races/{race_id}/course/shorten", response_model=RaceOut)
@allow(SCORER)
def shorten_course(work: Work, race_id: Id, body: Shortening) -> Response:
    return _changed(courses.shorten(work, race_id, body))


@router.post("/races/{race_id}/course/wind", response_model=RaceOut)
@allow(SCORER)
def set_wind(work: Work, race_id: Id, body: LegWinds) -> Response:
    """Set the wind or the current on some legs, or on all."""
    return _changed(courses.set_wind(work, race_id, body))


@router.post("/races/{race_id}/course/reuse", response_model=RaceOut)
@allow(SCORER)
def reuse_course(work: Work, race_id: Id, body: Reuse) -> Response:
    """Copy the course of another race of the event, or of another class."""
    return _changed(courses.reuse_course(work, race_id, body))


@router.get("/events/{event_id}/courses")
@allow(ANYONE)
def list_courses(work: Work, event_id: Id, paging: PageQuery) -> Page[UsedCourse]:
    """The courses that can be reused."""
    return paging.cut(courses.list_courses(work, event_id))
