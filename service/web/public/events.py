"""An event's races and entries."""

from fastapi import Request, Response

from service.base.fields import Id
from service.base.roles import ANYONE
from service.http.live.streams import stream
from service.http.routing import allow
from service.racing.entries import entries_of, entries_out
from service.racing.events import class_names, classes_of
from service.schemas.entry_details import DETAIL_TITLES, DETAILS
from service.store.tables.events import Event
from service.store.work import Work
from service.web.public.event_view import EventView
from service.web.toolkit.routing import page_router

router = page_router()


@router.get("/events/{event_id}")
@allow(ANYONE, shared=True)
def event_page(work: Work, request: Request, event_id: Id) -> Response:
    season = EventView(work, work.find(Event, event_id))
    races = season.races.values()
    return season.render(
        request,
        "event.html",
        sailed=[race for race in races if not season.is_to_come(race)],
        to_come=[race for race in races if season.is_to_come(race)],
        classes=class_names(work, season.event),
        standings=[(series, table) for series, table in season.standings() if table.races],
    )


@router.get("/events/{event_id}/entries")
@allow(ANYONE, shared=True)
def entries_page(work: Work, request: Request, event_id: Id) -> Response:
    season = EventView(work, work.find(Event, event_id))
    entries = entries_out(work, entries_of(work, season.event))
    filled = {(each.class_id, name) for each in entries for name in season.details[each.id]}
    filled |= {(each.class_id, "boat_type") for each in entries if each.boat_class}
    classes = classes_of(work, season.event)
    return season.render(
        request,
        "entries.html",
        classes=classes,
        entries=entries,
        detail_columns={
            each.id: [name for name in DETAILS if (each.id, name) in filled] for each in classes
        },
        DETAIL_TITLES=DETAIL_TITLES,
    )


@router.get("/events/{event_id}/live")
@allow(ANYONE)
def follow_event(work: Work, request: Request, event_id: Id, follow: bool = True) -> Response:
    """The API's stream, for a browser that has a cookie and no token."""
    return stream(work, request, work.find(Event, event_id), follow=follow)
