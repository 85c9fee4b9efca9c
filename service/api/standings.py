"""Routes for series standings."""

from typing import Annotated

from fastapi import Query, Response

from service.base.fields import Id, Label
from service.base.roles import ANYONE
from service.http.answers import json_answer
from service.http.routing import allow, api_router
from service.results.standings import reading
from service.results.storage.stored import served
from service.schemas.standings import EventStandings, Standings
from service.store.work import Work

router = api_router("Results")
Drafts = Annotated[bool, Query(description="Count draft races too. For officials.")]
FinishedOnly = Annotated[bool, Query(description="Leave out a race that is under way.")]


@router.get("/classes/{class_id}/standings", response_model=Standings)
@allow(ANYONE, shared=True)
def get_class_standings(
    work: Work,
    class_id: Id,
    division: Label | None = None,
    drafts: Drafts = False,
    finished_only: FinishedOnly = False,
) -> Response:
    series_id = reading.own_series(work, class_id, officials_only=drafts).id
    data = reading.packed_standings(
        work, series_id, division, drafts=drafts, finished_only=finished_only
    )
    return json_answer(served(data))


@router.get("/events/{event_id}/standings")
@allow(ANYONE, shared=True)
def get_event_standings(
    work: Work, event_id: Id, drafts: Drafts = False, finished_only: FinishedOnly = False
) -> EventStandings:
    """Every class and series, and overall standings of classes that sailed one course."""
    return reading.event_standings(work, event_id, drafts=drafts, finished_only=finished_only)
