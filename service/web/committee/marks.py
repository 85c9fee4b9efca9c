"""The pages that keep the club's marks and standard courses."""

from fastapi import Request, Response

from service.base.errors import InvalidError
from service.base.fields import Id
from service.base.file_errors import FormatError
from service.base.roles import SCORER
from service.formats.courses import parse_position
from service.http.routing import allow
from service.racing import marks
from service.schemas.marks import MarkIn, MarkOut, StandardCourseIn
from service.store.tables.marks import ClubMark
from service.store.work import Work
from service.web.committee.uploads import upload_of
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router
from service.web.toolkit.wording import counted

router = page_router()
_HOME = "/manage/marks"


def mark_names(typed: str) -> list[str]:
    return [name.strip() for name in typed.split(",") if name.strip()]


def _position_text(mark: MarkOut | ClubMark) -> str:
    """In degrees and minutes, as on a chart: 53°24.075′N 6°03.500′W."""
    parts = []
    for degrees, letters in ((mark.latitude_deg, "NS"), (mark.longitude_deg, "EW")):
        whole, thousandths = divmod(round(abs(degrees) * 60_000), 60_000)
        parts.append(f"{whole}°{thousandths / 1000:06.3f}′{letters[degrees < 0]}")
    return " ".join(parts)


def _page(work: Work, request: Request, **forms: Form) -> Response:
    return render(
        request,
        "committee/marks.html",
        marks=marks.list_marks(work),
        courses=marks.list_standard_courses(work),
        may_change=marks.may_change(work),
        position_text=_position_text,
        **{"course_form": Form()} | forms,
    )


@router.get(_HOME)
@allow(SCORER)
def marks_page(work: Work, request: Request) -> Response:
    return _page(work, request)


@router.post(_HOME)
@allow(SCORER)
def add_marks(work: Work, request: Request, form: SentForm) -> Response:
    with form.attempt(work):
        loaded = marks.import_marks(work, upload_of(form).data)
        names = ", ".join(each.name for each in loaded.moved[:10])
        moved = [f"{counted(len(loaded.moved), 'mark')} moved: {names}."] if names else []
        said = [f"{counted(len(loaded.added), 'mark')} added.", *moved, *loaded.warnings[:5]]
        return form.done(_HOME, " ".join(said))
    return _page(work, request, form=form)


@router.get("/manage/marks/{mark_id}")
@allow(SCORER)
def edit_mark(work: Work, request: Request, mark_id: Id) -> Response:
    mark = marks.find(work, ClubMark, mark_id)
    form = Form.of({"name": mark.name, "position": _position_text(mark)})
    return render(request, "committee/mark.html", mark=mark, form=form)


def _typed_mark(form: Form, mark: ClubMark) -> MarkIn:
    position = mark.latitude_deg, mark.longitude_deg
    # The page shows it rounded, and a new name alone must not move it.
    if form.value("position") != _position_text(mark):
        try:
            position = parse_position(form.value("position"))
        except FormatError as error:
            raise InvalidError.at("position", error.detail) from None
    return form.parse(MarkIn, latitude_deg=position[0], longitude_deg=position[1])


@router.post("/manage/marks/{mark_id}")
@allow(SCORER)
def save_mark(work: Work, request: Request, mark_id: Id, form: SentForm) -> Response:
    mark = marks.find(work, ClubMark, mark_id)
    with form.attempt(work):
        if form.value("_do") == "delete":
            marks.delete_mark(work, mark_id)
            return form.done(_HOME, f"{mark.name} is deleted.")
        marks.save_mark(work, mark_id, _typed_mark(form, mark))
        return form.done(_HOME, f"{mark.name} is saved.")
    form = form.placed(lambda fault: "position" if fault.field == "marks" else fault.field)
    return render(request, "committee/mark.html", mark=mark, form=form)


def _save_course(work: Work, course_id: int | None, form: Form) -> Response:
    legs = course_id and marks.standard_course(work, course_id)
    if legs and not legs.marks:
        request = form.parse(StandardCourseIn, marks=None, course=legs.course)
    else:
        request = form.parse(StandardCourseIn, marks=mark_names(form.value("marks")))
    saved = marks.save_standard_course(work, course_id, request)
    return form.done(_HOME, f"{saved.name} is saved.")


@router.post("/manage/standard-courses")
@allow(SCORER)
def add_standard_course(work: Work, request: Request, form: SentForm) -> Response:
    with form.attempt(work):
        return _save_course(work, None, form)
    return _page(work, request, course_form=form)


@router.get("/manage/standard-courses/{course_id}")
@allow(SCORER)
def edit_standard_course(work: Work, request: Request, course_id: Id) -> Response:
    course = marks.standard_course(work, course_id)
    form = Form.of({"name": course.name, "marks": course.marks})
    return render(request, "committee/standard_course.html", course=course, form=form)


@router.post("/manage/standard-courses/{course_id}")
@allow(SCORER)
def save_standard_course(work: Work, request: Request, course_id: Id, form: SentForm) -> Response:
    course = marks.standard_course(work, course_id)
    with form.attempt(work):
        if form.value("_do") == "delete":
            marks.delete_standard_course(work, course_id)
            return form.done(_HOME, f"{course.name} is deleted.")
        return _save_course(work, course_id, form)
    return render(request, "committee/standard_course.html", course=course, form=form)
