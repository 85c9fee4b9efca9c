"""A class with its series options, and splitting the fleet into classes."""

from typing import Any

from fastapi import Request, Response

from service.base.errors import Fault, InvalidError
from service.base.etags import etag_of
from service.base.fields import Id
from service.base.messages import form_input as words
from service.base.roles import SCORER
from service.http.routing import allow
from service.racing import events
from service.racing.entries import entries_of, entries_out, split_into_classes
from service.schemas.events import LATER_RULES, ClassIn, ClassPatch, ClassRules, Split, SplitOut
from service.store.tables.events import Event, RacingClass
from service.store.work import Work
from service.web.committee.faults import field_of
from service.web.toolkit.forms import Form, SentForm, validated
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router
from service.web.toolkit.wording import counted

router = page_router()


def _place(fault: Fault) -> str | None:
    return fault.field or field_of(fault)


def _class_page(request: Request, event: Event, stored: RacingClass | None, form: Form) -> Response:
    context = {"stored": stored, "revision": stored and etag_of(events.class_out(stored))}
    form = form.placed(_place)
    return render(request, "committee/class.html", event=event, form=form, **context)


@router.get("/manage/events/{event_id}/classes/new")
@allow(SCORER)
def new_class(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    others = events.classes_of(work, event)
    return _class_page(request, event, None, Form.of(others[-1].rules if others else ClassRules()))


@router.post("/manage/events/{event_id}/classes/new")
@allow(SCORER)
def create_class(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    with form.attempt(work):
        created = events.create_class(work, event_id, form.parse(ClassIn))
        return form.done(f"/manage/events/{event_id}", f"{created.name} is added.")
    return _class_page(request, event, None, form)


@router.get("/manage/classes/{class_id}")
@allow(SCORER)
def edit_class(work: Work, request: Request, class_id: Id) -> Response:
    stored = work.find(RacingClass, class_id, officials_only=True)
    return _class_page(request, stored.event, stored, Form.of(events.class_out(stored)))


@router.post("/manage/classes/{class_id}")
@allow(SCORER)
def save_class(work: Work, request: Request, class_id: Id, form: SentForm) -> Response:
    stored = work.find(RacingClass, class_id)
    hub = f"/manage/events/{stored.event_id}"
    with form.attempt(work):
        if form.value("_do") == "delete":
            events.delete_class(work, class_id)
            return form.done(hub, f"{stored.name} is deleted.")
        # Whole, so that an option that was blanked goes back to its default.
        sent = form.parse(ClassIn)
        whole = sent.model_dump(exclude=set(LATER_RULES - sent.model_fields_set))
        events.update_class(work, class_id, form.parse(ClassPatch, **whole))
        return form.done(hub, f"{stored.name} is saved.")
    return _class_page(request, stored.event, stored, form)


def _split_page(
    work: Work, request: Request, event: Event, form: Form, tried: SplitOut | None = None
) -> Response:
    by = "aph" if form.value("by") == "aph" else "cdl"
    entries = entries_out(work, entries_of(work, event))
    # Fastest first: a long CDL, or a low APH.
    entries.sort(
        key=lambda e: (getattr(e, by) is None, e.aph or 0 if by == "aph" else -(e.cdl or 0))
    )
    classes = {each.id: each.name for each in events.classes_of(work, event)}
    context = {"entries": entries, "classes": classes, "tried": tried}
    return render(request, "committee/split.html", event=event, form=form, **context)


@router.get("/manage/events/{event_id}/split")
@allow(SCORER)
def split_form(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    everyone = [each.id for each in events.classes_of(work, event)]
    return _split_page(work, request, event, Form.of({"by": "cdl", "from_class_ids": everyone}))


def _split_of(form: Form) -> Split:
    """A band's row is numbered by its class, so a class without limits drops out."""
    document: dict[str, Any] = form.document()
    rows = [
        row
        for row in form.rows("bands")
        if any(form.value(f"bands[{row}].{end}").strip() for end in ("minimum", "maximum"))
    ]
    if not rows:
        raise InvalidError.at("bands", words.split_needs_limits())
    if not form.chosen("from_class_ids[]"):
        raise InvalidError.at("from_class_ids", words.split_needs_classes())
    bands = [band | {"class_id": row} for row, band in zip(rows, document["bands"], strict=False)]
    return validated(Split, document | {"bands": bands})


@router.post("/manage/events/{event_id}/split")
@allow(SCORER)
def split(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event, tried = work.find(Event, event_id), None
    with form.attempt(work):
        wanted = _split_of(form)
        if form.value("_do") == "save":
            moved = counted(len(split_into_classes(work, event_id, wanted).moved), "boat")
            return form.done(f"/manage/events/{event_id}#entries", f"Moved {moved}.")
        with work.trial():
            tried = split_into_classes(work, event_id, wanted.model_copy(update={"reason": "Try"}))
    return _split_page(work, request, event, form, tried)
