"""Routes for live updates."""

from typing import Annotated, Any

from fastapi import Query, Request, Response

from service.base.fields import Id
from service.base.roles import ANYONE
from service.http.live.streams import MEDIA_TYPE, stream
from service.http.routing import allow, api_router
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.tables.series import Series
from service.store.work import Work

router = api_router("Live")
Follow = Annotated[bool, Query(description="With false, send what there is and end.")]
_STREAM: dict[str, Any] = {
    "response_class": Response,
    "responses": {
        200: {
            "description": "Server-sent events. Send `Last-Event-ID` to resume.",
            "content": {MEDIA_TYPE: {"schema": {"type": "string"}}},
        }
    },
}


@router.get("/events/{event_id}/live", **_STREAM)
@allow(ANYONE)
def follow_event(work: Work, request: Request, event_id: Id, follow: Follow = True) -> Response:
    """The `revision` messages of all its races, as for one race.

    A `change` message, `{event_id}`, comes on connecting and whenever anything in the event has
    changed, such as its entries or standings.
    """
    return stream(work, request, work.find(Event, event_id), follow=follow)


@router.get("/races/{race_id}/live", **_STREAM)
@allow(ANYONE)
def follow_race(work: Work, request: Request, race_id: Id, follow: Follow = True) -> Response:
    """A `revision` message for the latest revision, then one for each that follows, in order.

    Its data is `{race_id, name, revision, status, updated_at}`, and its id the revision's number.
    Only officials hear of drafts.
    """
    race = work.find(Race, race_id)
    return stream(work, request, race.event, race.id, follow=follow)


@router.get("/series/{series_id}/live", **_STREAM)
@allow(ANYONE)
def follow_series(work: Work, request: Request, series_id: Id, follow: Follow = True) -> Response:
    """As for an event, but the `revision` messages are those of this series' results."""
    series = work.find(Series, series_id)
    return stream(work, request, series.event, series=series, follow=follow)
