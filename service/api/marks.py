"""Routes for the club's marks and standard courses. Only officials of all events change them."""

from fastapi import UploadFile

from service.base.fields import Id, Page
from service.base.roles import OFFICIAL, SCORER
from service.http.bodies import PastedText, file_or_text
from service.http.routing import PageQuery, allow, api_router
from service.racing import marks
from service.schemas.marks import (
    ImportedMarks,
    MarkIn,
    MarkOut,
    StandardCourseIn,
    StandardCourseOut,
)
from service.store.work import Work

router = api_router("Courses")


@router.get("/marks")
@allow(OFFICIAL)
def list_marks(work: Work, paging: PageQuery) -> Page[MarkOut]:
    return paging.cut(marks.list_marks(work))


@router.post("/marks", status_code=201)
@allow(SCORER)
def create_mark(work: Work, body: MarkIn) -> MarkOut:
    return marks.save_mark(work, None, body)


@router.post("/marks/import")
@allow(SCORER)
def import_marks(
    work: Work, file: UploadFile | None = None, text: PastedText = None
) -> ImportedMarks:
    """Names and positions from a spreadsheet, text or GPX. A mark whose name is known moves."""
    return marks.import_marks(work, file_or_text(file, text)[0])


@router.put("/marks/{mark_id}")
@allow(SCORER)
def replace_mark(work: Work, mark_id: Id, body: MarkIn) -> MarkOut:
    """Standard courses follow it. Races keep the legs that they have."""
    return marks.save_mark(work, mark_id, body)


@router.delete("/marks/{mark_id}", status_code=204)
@allow(SCORER)
def delete_mark(work: Work, mark_id: Id) -> None:
    """Only a mark that no standard course rounds."""
    marks.delete_mark(work, mark_id)


@router.get("/standard-courses")
@allow(OFFICIAL)
def list_standard_courses(work: Work, paging: PageQuery) -> Page[StandardCourseOut]:
    return paging.cut(marks.list_standard_courses(work))


@router.post("/standard-courses", status_code=201)
@allow(SCORER)
def create_standard_course(work: Work, body: StandardCourseIn) -> StandardCourseOut:
    return marks.save_standard_course(work, None, body)


@router.put("/standard-courses/{course_id}")
@allow(SCORER)
def replace_standard_course(work: Work, course_id: Id, body: StandardCourseIn) -> StandardCourseOut:
    return marks.save_standard_course(work, course_id, body)


@router.delete("/standard-courses/{course_id}", status_code=204)
@allow(SCORER)
def delete_standard_course(work: Work, course_id: Id) -> None:
    marks.delete_standard_course(work, course_id)
