"""Repeating a race, copying an event, and ticking boats from an earlier one."""

import re

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from service.base.errors import InvalidError
from service.base.fields import Id
from service.base.messages import form_input as words
from service.base.roles import SCORER
from service.exchange.event_files.copying import copy_event
from service.http.routing import allow
from service.racing import earlier_entries
from service.racing.entries import entries_of, entries_out
from service.racing.events import class_names
from service.racing.races import races_of
from service.racing.repeated_races import follow_race
from service.schemas.seasons import EarlierEntries, EventCopy, FollowingRaces
from service.store.tables.events import Event
from service.store.work import Work
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router
from service.web.toolkit.wording import counted
from vpp.message import plain

router = page_router()
_MOST_NOTES = 3  # The message travels in a cookie.


def _with_notes(message: str, notes: list[str]) -> str:
    more = f"The same holds for {len(notes) - _MOST_NOTES} more." * (len(notes) > _MOST_NOTES)
    return " ".join([message, *map(plain, notes[:_MOST_NOTES]), more]).strip()


def _repeat_page(work: Work, request: Request, event: Event, form: Form) -> Response:
    if not (races := races_of(work, event)):
        return RedirectResponse(f"/manage/events/{event.id}/races/new", 303)
    return render(request, "committee/repeat.html", event=event, form=form, races=races)


@router.get("/manage/events/{event_id}/races/repeat")
@allow(SCORER)
def repeat_form(work: Work, request: Request, event_id: Id) -> Response:
    return _repeat_page(work, request, work.find(Event, event_id, officials_only=True), Form())


@router.post("/manage/events/{event_id}/races/repeat")
@allow(SCORER)
def make_races(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    with form.attempt(work):
        made = follow_race(work, event_id, form.parse(FollowingRaces))
        message = f"Added {counted(len(made), 'race')}, up to {made[-1].name}."
        return form.done(f"/manage/events/{event_id}", message)
    return _repeat_page(work, request, event, form)


def _copy_page(request: Request, event: Event, form: Form) -> Response:
    next_year = re.sub(r"\b20\d\d\b", lambda year: str(int(year[0]) + 1), event.name)
    return render(request, "committee/copy.html", event=event, form=form, name=next_year)


@router.get("/manage/events/{event_id}/copy")
@allow(SCORER)
def copy_form(work: Work, request: Request, event_id: Id) -> Response:
    return _copy_page(request, work.find(Event, event_id, officials_only=True), Form())


@router.post("/manage/events/{event_id}/copy")
@allow(SCORER)
def make_copy(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    with form.attempt(work):
        copy = copy_event(work, event_id, form.parse(EventCopy))
        return form.done(f"/manage/events/{copy.id}", _with_notes("This is the copy.", copy.notes))
    return _copy_page(request, event, form)


def _boats_page(work: Work, request: Request, event: Event, form: Form) -> Response:
    if not (classes := class_names(work, event)):
        return RedirectResponse(f"/manage/events/{event.id}/classes/new", 303)
    events = {str(each.id): each for each in earlier_entries.earlier_events(work, event)}
    source = events.get(form.value("source_id")) or next(iter(events.values()), None)
    context: dict[str, object] = {}
    if source is not None:
        reader = earlier_entries.for_reading(work)
        boats = entries_out(reader, entries_of(reader, reader.find(Event, source.id)))
        context = {
            "boats": sorted(boats, key=lambda boat: (boat.class_id, (boat.name or "").casefold())),
            "entered": earlier_entries.entered_already(work, event, boats),
            "earlier_classes": class_names(work, source),
        }
    return render(
        request,
        "committee/earlier_boats.html",
        event=event,
        form=form,
        classes=classes,
        source=source,
        sources={key: each.name for key, each in events.items()},
        everyone=form.value("all") == "true",
        **context,
    )


@router.get("/manage/events/{event_id}/earlier-boats")
@allow(SCORER)
def earlier_boats(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    return _boats_page(work, request, work.find(Event, event_id, officials_only=True), form)


@router.post("/manage/events/{event_id}/earlier-boats")
@allow(SCORER)
def enter_ticked_boats(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    with form.attempt(work):
        if not form.chosen("entry_ids[]"):
            raise InvalidError.at("entry_ids", words.no_boat_ticked())
        done = earlier_entries.enter_earlier_boats(work, event_id, form.parse(EarlierEntries))
        message = _with_notes(f"Entered {counted(len(done.entered), 'boat')}.", done.notes)
        return form.done(f"/manage/events/{event_id}#entries", message)
    return _boats_page(work, request, event, form)
