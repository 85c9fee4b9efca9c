"""Entering boats one by one, and changing an entry."""

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from service.base.documents import Document
from service.base.errors import InvalidError
from service.base.etags import etag_of
from service.base.fields import Change, Id
from service.base.messages import form_input as words
from service.base.roles import SCORER
from service.certificates.reading import (
    matching_certificates,
    newer_certificates,
    stored_certificates,
)
from service.exchange.entry_lists.finding import describe, same_name, same_sail
from service.formats.text.limits import MAX_ROWS
from service.http.routing import allow
from service.racing import entries
from service.racing.events import class_names
from service.racing.races import races_of
from service.schemas.events import EntryIn, EntryOut, EntryPatch, RatingChangeIn
from service.store.tables.events import Entry, Event, RacingClass, RatingChange
from service.store.work import Work
from service.web.committee.faults import field_of
from service.web.committee.rating_boxes import rating_boxes, typed_ratings
from service.web.toolkit.forms import Form, SentForm, validated
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router
from service.web.toolkit.wording import counted

router = page_router()
_MOST_FOUND = 40


class Target(Change):
    class_id: Id


class _Undoing(Change):
    change_id: Id


def chosen_class(work: Work, event: Event, form: Form) -> RacingClass:
    return work.part_of(event, RacingClass, form.parse(Target).class_id, "class_id")


def _lists(form: Form) -> Document:
    """The boxes that take several values, with commas between them."""
    names = (name for name in ("divisions", "other_sail_numbers") if name in form.values)
    return {name: [each for each in form.value(name).split(",") if each.strip()] for name in names}


def _boats_page(work: Work, request: Request, event: Event, found: Form, own: Form) -> Response:
    classes = class_names(work, event)
    if not classes:
        return RedirectResponse(f"/manage/events/{event.id}/classes/new", 303)
    query = found.value("q").strip()[:200]
    matches = matching_certificates(work, query, limit=_MOST_FOUND + 1)
    more = len(matches) > _MOST_FOUND
    # Boats ticked after earlier searches stay on the list.
    ticked = stored_certificates(work, found.chosen("refs[]")[:MAX_ROWS])
    listed = [each for each in matches[:_MOST_FOUND] if query or not more]
    certificates = [*listed, *(each for each in ticked.values() if each not in listed)]
    entered = entries.entries_of(work, event)
    return render(
        request,
        "committee/boats.html",
        event=event,
        classes=classes,
        query=query,
        certificates=certificates,
        fitting=len(listed),
        more=more,
        superseded=newer_certificates(work, (each.ref_no for each in certificates)),
        entered=entered,
        boxes=rating_boxes(work, event, (name for each in entered for name in each.ratings)),
        form=found,
        own=own.placed(lambda fault: fault.field or field_of(fault)),
    )


@router.get("/manage/events/{event_id}/boats")
@allow(SCORER)
def find_boats(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    return _boats_page(work, request, event, form, form)


@router.post("/manage/events/{event_id}/boats")
@allow(SCORER)
def enter_boats(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event, unrated = work.find(Event, event_id), form.value("_do") == "own"
    if form.value("_do") == "search":
        return _boats_page(work, request, event, form, Form())
    with form.attempt(work):
        target = chosen_class(work, event, form)
        if unrated:
            boats = [form.parse(EntryIn, ratings=typed_ratings(form), **_lists(form))]
        else:
            boats = [validated(EntryIn, {"certificate_ref": ref}) for ref in form.chosen("refs[]")]
        if not boats:
            raise InvalidError.at("refs", words.no_boat_ticked())
        reason = form.parse(Change).reason
        made = entries.create_entries(work, [(target.id, boat) for boat in boats], reason)
        who = made[0].label if len(made) == 1 else counted(len(made), "boat")
        here = f"/manage/events/{event_id}/boats?class_id={target.id}"
        return form.done(here, f"Entered {who} in {target.name}.")
    return _boats_page(work, request, event, *((Form(), form) if unrated else (form, Form())))


def _certificate_choices(work: Work, line: EntryOut, query: str) -> dict[str, str]:
    """The certificates to offer: her own, any newer one, and those that a search finds."""
    refs = [line.certificate_ref, line.newer_certificate_ref]
    refs += [change.certificate_ref for change in line.rating_changes]
    found = list(stored_certificates(work, refs).values())
    for terms in filter(None, [query] if query else [line.sail_number, line.name]):
        found += [
            each
            for each in matching_certificates(work, terms, limit=_MOST_FOUND)
            if query
            or same_sail(each.sail_number, line.sail_number)
            or same_name(each.name, line.name)
        ]
    return {each.ref_no: describe(each) for each in found}


def _entry_page(work: Work, request: Request, entry: Entry, **sent: Form) -> Response:
    line = entries.entry_out(work, entry)
    in_use = line.in_use.model_dump(include={"certificate_ref", "rating"})
    forms = {"form": Form.of(line), "rating_form": Form.of(in_use), "undo_form": Form()}
    query = request.query_params.get("q", "")[:200]
    return render(
        request,
        "committee/entry.html",
        event=entry.event,
        entry=line,
        revision=etag_of(line),
        classes=class_names(work, entry.event),
        races={each.id: each.name for each in races_of(work, entry.event)},
        certificates=_certificate_choices(work, line, query),
        boxes=rating_boxes(work, entry.event, line.latest_ratings),
        query=query,
        **forms | sent,
    )


@router.get("/manage/entries/{entry_id}")
@allow(SCORER)
def edit_entry(work: Work, request: Request, entry_id: Id) -> Response:
    return _entry_page(work, request, work.find(Entry, entry_id, officials_only=True))


@router.post("/manage/entries/{entry_id}")
@allow(SCORER)
def save_entry(work: Work, request: Request, entry_id: Id, form: SentForm) -> Response:
    entry, action = work.find(Entry, entry_id), form.value("_do")
    here, hub = f"/manage/entries/{entry_id}", f"/manage/events/{entry.event_id}#entries"
    with form.attempt(work):
        if action == "rate":
            _rate(work, entry, form)
            return form.done(here, "Her rating is changed.")
        if action == "undo":
            undoing = form.parse(_Undoing)
            change = work.part_of(entry.event, RatingChange, undoing.change_id, "change_id")
            entries.delete_rating_change(work, change.id, undoing.reason)
            return form.done(here, "The change is taken back.")
        if action == "delete":
            entries.delete_entry(work, entry_id, form.parse(Change).reason)
            return form.done(hub, f"{entry.label} is removed.")
        ratings = entry.ratings | typed_ratings(form)
        patch = form.parse(EntryPatch, clear_blanks=True, ratings=ratings, **_lists(form))
        entries.update_entry(work, entry_id, patch)
        return form.done(hub, f"{entry.label} is saved.")
    name = {"rate": "rating_form", "undo": "undo_form"}.get(action, "form")
    return _entry_page(work, request, entry, **{name: form})


def _rate(work: Work, entry: Entry, form: Form) -> None:
    if not form.value("from_race_id"):
        raise InvalidError.at("from_race_id", words.rating_change_needs_races())
    named = {name: text for name, text in typed_ratings(form).items() if text}
    if form.value("from_race_id") == "all":
        patch = form.parse(EntryPatch, clear_blanks=True, ratings=entry.ratings | named)
        entries.update_entry(work, entry.id, patch)
        return
    line = entries.entry_out(work, entry)
    work.require_unchanged(etag_of(line), "entry")
    change, in_use = form.parse(RatingChangeIn, ratings=named), line.in_use
    if named and (change.certificate_ref, change.rating) == (in_use.certificate_ref, in_use.rating):
        change.certificate_ref = change.rating = None  # Only her named ratings change.
    entries.change_rating(work, entry.id, change)
