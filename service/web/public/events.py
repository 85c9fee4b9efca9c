"""An event's races and entries."""

from fastapi import Request, Response

from service.base.fields import Id
from service.base.roles import ANYONE
from service.http.live.streams import stream
from service.http.routing import allow
from service.racing.entries import entries_of, entries_out
from service.racing.events import class_names, classes_of
from service.racing.races import races_of
from service.results.standings.reading import event_standings
from service.store.tables.events import Event
from service.store.work import Work
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


@router.get("/events/{event_id}")
@allow(ANYONE, shared=True)
def event_page(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id)
    return render(
        request,
        "event.html",
        event=event,
        races=races_of(work, event),
        classes=class_names(work, event),
        standings=[each for each in event_standings(work, event.id).classes if each.races],
    )


@router.get("/events/{event_id}/entries")
@allow(ANYONE, shared=True)
def entries_page(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id)
    return render(
        request,
        "entries.html",
        event=event,
        classes=classes_of(work, event),
        entries=entries_out(work, entries_of(work, event)),
        race_names={race.id: race.name for race in races_of(work, event)},
    )


@router.get("/events/{event_id}/live")
@allow(ANYONE)
def follow_event(work: Work, request: Request, event_id: Id, follow: bool = True) -> Response:
    """The API's stream, for a browser that has a cookie and no token."""
    return stream(work, request, work.find(Event, event_id), follow=follow)
