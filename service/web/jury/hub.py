"""Where a protest committee starts: the races, and the protests that wait for it."""

from fastapi import Request, Response

from service.base.fields import Id
from service.base.roles import OFFICIAL
from service.http.routing import allow
from service.racing.cases import cases_of, cases_out
from service.racing.decisions import list_decisions
from service.racing.entries import entries_of, entries_out
from service.racing.protests.lifecycle import list_protests
from service.racing.races import races_of
from service.store.tables.events import Event
from service.store.work import Work
from service.web.jury.decisions import boat_options
from service.web.jury.pages import jury_page
from service.web.toolkit.routing import page_router

router = page_router()


@router.get("/jury/events/{event_id}")
@allow(OFFICIAL)
def jury_hub(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    races, entries = races_of(work, event), entries_of(work, event)
    certified = [
        entry
        for entry, line in zip(entries, entries_out(work, entries), strict=True)
        if entry.certificate_ref or any(each.certificate_ref for each in line.rating_changes)
    ]
    return jury_page(
        request,
        "hub",
        event,
        races=races,
        decisions={race.id: list_decisions(work, race.id) for race in races},
        cases=cases_out(work, event, cases_of(work, event)),
        protests=list_protests(work, event.id),
        boats=boat_options(work, event, certified),
    )
