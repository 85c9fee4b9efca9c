"""Routes for events, classes and entries."""

from zoneinfo import ZoneInfo

from fastapi import Response

from service.base.etags import etag_of
from service.base.fields import Id, Page, Reason
from service.base.roles import ANYONE, SCORER
from service.http.answers import json_answer
from service.http.routing import PageQuery, allow, api_router
from service.racing import entries, events
from service.racing.clock_times import shift_warning
from service.schemas.events import (
    ChangedEvent,
    ClassIn,
    ClassOut,
    ClassPatch,
    EntryIn,
    EntryOut,
    EntryPatch,
    EventIn,
    EventOut,
    EventPatch,
    RatingChangeIn,
    RatingChangeOut,
    Split,
    SplitOut,
)
from service.store.tables.events import Entry, Event, RacingClass
from service.store.work import Work

router = api_router("Events")


@router.post("/events", status_code=201)
@allow(SCORER)
def create_event(work: Work, body: EventIn) -> EventOut:
    return EventOut.model_validate(events.create_event(work, body))


@router.get("/events")
@allow(ANYONE)
def list_events(work: Work, paging: PageQuery) -> Page[EventOut]:
    """Newest first. Private events are listed only for their officials."""
    return events.list_events(work, paging)


@router.get("/events/{event_id}")
@allow(ANYONE)
def get_event(work: Work, event_id: Id) -> EventOut:
    return EventOut.model_validate(work.find(Event, event_id))


@router.patch("/events/{event_id}", response_model=ChangedEvent)
@allow(SCORER)
def update_event(work: Work, event_id: Id, body: EventPatch) -> Response:
    warning = None
    if body.timezone and body.keep_clock_times is None:
        warning = shift_warning(work, work.find(Event, event_id), ZoneInfo(body.timezone))
    event = EventOut.model_validate(events.update_event(work, event_id, body))
    answer = ChangedEvent(**dict(event), warnings=[warning] if warning else [])
    # Without a warning the answer is just what a GET gives.
    return json_answer(answer if warning else event, etag=etag_of(event))


@router.delete("/events/{event_id}", status_code=204)
@allow(SCORER)
def delete_event(work: Work, event_id: Id) -> None:
    """Only an event without results."""
    events.delete_event(work, event_id)


@router.post("/events/{event_id}/classes", status_code=201)
@allow(SCORER)
def create_class(work: Work, event_id: Id, body: ClassIn) -> ClassOut:
    return events.class_out(events.create_class(work, event_id, body))


@router.get("/events/{event_id}/classes")
@allow(ANYONE)
def list_classes(work: Work, event_id: Id, paging: PageQuery) -> Page[ClassOut]:
    classes = events.classes_of(work, work.find(Event, event_id))
    return paging.cut([events.class_out(each) for each in classes])


@router.get("/classes/{class_id}")
@allow(ANYONE)
def get_class(work: Work, class_id: Id) -> ClassOut:
    return events.class_out(work.find(RacingClass, class_id))


@router.patch("/classes/{class_id}")
@allow(SCORER)
def update_class(work: Work, class_id: Id, body: ClassPatch) -> ClassOut:
    return events.class_out(events.update_class(work, class_id, body))


@router.delete("/classes/{class_id}", status_code=204)
@allow(SCORER)
def delete_class(work: Work, class_id: Id) -> None:
    """Only a class without entries or starts."""
    events.delete_class(work, class_id)


@router.post("/classes/{class_id}/entries", status_code=201)
@allow(SCORER)
def create_entry(work: Work, class_id: Id, body: EntryIn) -> EntryOut:
    """A late entry scores DNC in the races already sailed (RRS A2.2)."""
    return entries.entry_out(work, entries.create_entry(work, class_id, body))


@router.get("/classes/{class_id}/entries")
@allow(ANYONE)
def list_class_entries(work: Work, class_id: Id, paging: PageQuery) -> Page[EntryOut]:
    event = work.find(RacingClass, class_id).event
    return paging.cut(entries.entries_out(work, entries.entries_of(work, event, class_id)))


@router.get("/events/{event_id}/entries")
@allow(ANYONE)
def list_event_entries(work: Work, event_id: Id, paging: PageQuery) -> Page[EntryOut]:
    event = work.find(Event, event_id)
    return paging.cut(entries.entries_out(work, entries.entries_of(work, event)))


@router.post("/events/{event_id}/entries/split")
@allow(SCORER)
def split_into_classes(work: Work, event_id: Id, body: Split) -> SplitOut:
    """Move each boat to the class whose band holds her CDL or APH."""
    return entries.split_into_classes(work, event_id, body)


@router.get("/entries/{entry_id}")
@allow(ANYONE)
def get_entry(work: Work, entry_id: Id) -> EntryOut:
    return entries.entry_out(work, work.find(Entry, entry_id))


@router.patch("/entries/{entry_id}")
@allow(SCORER)
def update_entry(work: Work, entry_id: Id, body: EntryPatch) -> EntryOut:
    """Correct her, move her to another class with her finishes, or withdraw her."""
    return entries.entry_out(work, entries.update_entry(work, entry_id, body))


@router.delete("/entries/{entry_id}", status_code=204)
@allow(SCORER)
def delete_entry(work: Work, entry_id: Id, reason: Reason | None = None) -> None:
    """Only an entry that has not raced."""
    entries.delete_entry(work, entry_id, reason)


@router.post("/entries/{entry_id}/rating-changes", status_code=201)
@allow(SCORER)
def change_rating(work: Work, entry_id: Id, body: RatingChangeIn) -> RatingChangeOut:
    """A new certificate or rating from one race on; earlier races keep theirs."""
    return RatingChangeOut.model_validate(entries.change_rating(work, entry_id, body))


@router.delete("/rating-changes/{change_id}", status_code=204)
@allow(SCORER)
def delete_rating_change(work: Work, change_id: Id, reason: Reason | None = None) -> None:
    entries.delete_rating_change(work, change_id, reason)
