"""An event's Manage page: what to do next, its races, its series and its entries."""

from collections.abc import Sequence

from fastapi import Request, Response

from service.base.fields import Id
from service.base.roles import SCORER
from service.http.routing import allow
from service.racing import events
from service.racing.entries import entries_of, entries_out
from service.racing.races import races_of
from service.racing.series import series_of, series_out
from service.results.races.state import RaceState, race_states
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.work import Work
from service.web.committee.next_step import next_step
from service.web.committee.series_fields import SYSTEMS, lacking_rating
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()

_MOST_RACES_UNFOLDED = 6
_RACES_EITHER_SIDE = 2


@router.get("/manage/events/{event_id}")
@allow(SCORER)
def event_hub(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    entries, races = entries_out(work, entries_of(work, event)), races_of(work, event)
    series, states = series_out(work, series_of(work, event)), race_states(work, event)
    first, last = _around_today(work, races, states)
    return render(
        request,
        "committee/event.html",
        event=event,
        step=next_step(work, event, series, entries, races, states),
        classes=events.classes_of(work, event),
        entries=entries,
        series=sorted(series, key=lambda each: each.class_id is None),
        races=races,
        earlier=races[:first],
        current=races[first:last],
        later=races[last:],
        states=states,
        now=work.now,
        SYSTEMS=SYSTEMS,
        lacking_rating=lacking_rating,
    )


def _around_today(
    work: Work, races: Sequence[Race], states: dict[int, RaceState]
) -> tuple[int, int]:
    """The slice of a season that stays in view: its latest races, any under way, and the next."""
    if len(races) <= _MOST_RACES_UNFOLDED:
        return 0, len(races)
    started = sum(race.first_start <= work.now for race in races)
    under_way = [index for index, race in enumerate(races) if states[race.id] == "under_way"]
    first = min([started - _RACES_EITHER_SIDE, *under_way])
    return max(first, 0), max([started + _RACES_EITHER_SIDE, *(n + 1 for n in under_way)])
