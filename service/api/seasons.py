"""Routes that set up a season without retyping."""

from service.base.fields import Id
from service.base.roles import SCORER
from service.exchange.event_files import copying
from service.http.routing import allow, api_router
from service.racing.earlier_entries import enter_earlier_boats
from service.racing.races import race_out
from service.racing.repeated_races import repeat_race
from service.schemas.seasons import (
    CopiedEntries,
    CopiedEvent,
    EarlierEntries,
    EventCopy,
    NewRaces,
    RepeatedRaces,
)
from service.store.work import Work

router = api_router("Events")


@router.post("/events/{event_id}/races/repeat", status_code=201)
@allow(SCORER)
def create_races(work: Work, event_id: Id, body: RepeatedRaces) -> NewRaces:
    """Many races at once, such as every Wednesday at 19:00 local time, twelve times."""
    return NewRaces(items=[race_out(race) for race in repeat_race(work, event_id, body)])


@router.post("/events/{event_id}/copy", status_code=201)
@allow(SCORER)
def copy_event(work: Work, event_id: Id, body: EventCopy) -> CopiedEvent:
    """A new event with the classes, series, rules and boats of this one, and no results."""
    return copying.copy_event(work, event_id, body)


@router.post("/events/{event_id}/entries/copy", status_code=201)
@allow(SCORER)
def copy_entries(work: Work, event_id: Id, body: EarlierEntries) -> CopiedEntries:
    """Enter boats of earlier events, each with her details, ratings and latest certificate."""
    return enter_earlier_boats(work, event_id, body)
