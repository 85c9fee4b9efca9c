"""The forms for what the notice of race asks of the event, and of each class."""

from fastapi import Request, Response

from scoring.eligibility import CATEGORY_MINIMA
from service.base.etags import etag_of
from service.base.fields import Id
from service.base.roles import OFFICIAL, SCORER
from service.http.routing import allow
from service.racing.eligibility import requirements
from service.racing.events import classes_of
from service.schemas.eligibility import ClassRequirements, EventRequirements, Requirements
from service.store.tables.events import Event, RacingClass
from service.store.work import Work
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


def _page(
    work: Work, request: Request, subject: Event | RacingClass, form: Form | None = None
) -> Response:
    stored: Requirements
    if isinstance(subject, Event):
        event, racing_class = subject, None
        stored = requirements.event_requirements(work, event)
    else:
        event, racing_class = subject.event, subject
        stored = requirements.class_requirements(work, event)[subject.id]
    return render(
        request,
        "eligibility/requirements.html",
        event=event,
        racing_class=racing_class,
        classes=classes_of(work, event),
        form=form or Form.of(stored),
        revision=etag_of(stored),
        minima=CATEGORY_MINIMA,
    )


@router.get("/events/{event_id}/requirements")
@allow(OFFICIAL)
def event_requirements_page(work: Work, request: Request, event_id: Id) -> Response:
    return _page(work, request, work.find(Event, event_id, officials_only=True))


@router.post("/events/{event_id}/requirements")
@allow(SCORER)
def save_event_requirements(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    with form.attempt(work):
        typed = form.parse(EventRequirements, clear_blanks=True, families=_families(form))
        requirements.update_event_requirements(work, event_id, typed)
        return form.done(f"/events/{event_id}/eligibility", "Requirements saved.")
    return _page(work, request, event, form)


@router.get("/classes/{class_id}/requirements")
@allow(OFFICIAL)
def class_requirements_page(work: Work, request: Request, class_id: Id) -> Response:
    return _page(work, request, work.find(RacingClass, class_id, officials_only=True))


@router.post("/classes/{class_id}/requirements")
@allow(SCORER)
def save_class_requirements(work: Work, request: Request, class_id: Id, form: SentForm) -> Response:
    racing_class = work.find(RacingClass, class_id)
    with form.attempt(work):
        typed = form.parse(ClassRequirements, clear_blanks=True, families=_families(form))
        requirements.update_class_requirements(work, class_id, typed)
        return form.done(f"/events/{racing_class.event_id}/eligibility", "Requirements saved.")
    return _page(work, request, racing_class, form)


def _families(form: Form) -> list[str] | None:
    """A browser sends nothing for a group with no box ticked, and that must clear it."""
    return form.chosen("families[]") or None
