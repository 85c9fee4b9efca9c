"""Routes for rule 305 protests."""

from fastapi import Response

from service.base.fields import Id, Page
from service.base.roles import ANYONE, ANYONE_RATIONED, JURY
from service.exchange.exports.cases import DecisionFormat
from service.exchange.exports.protests import print_decision
from service.http.downloads import described, download
from service.http.routing import PageQuery, allow, api_router
from service.racing.protests import lifecycle
from service.schemas.protests import ProtestIn, ProtestOut, ProtestSummary, Remeasurement
from service.schemas.races import Justification
from service.store.work import Work

router = api_router("Protests")


@router.post("/entries/{entry_id}/protests", status_code=201)
@allow(JURY)
def lodge_protest(work: Work, entry_id: Id, body: ProtestIn) -> ProtestOut:
    """The outcome under rule 305, and all that it would move. No result changes yet."""
    return lifecycle.protest_out(work, lifecycle.lodge(work, entry_id, body))


@router.get("/events/{event_id}/protests")
@allow(ANYONE)
def list_protests(work: Work, event_id: Id, paging: PageQuery) -> Page[ProtestSummary]:
    """Open protests are listed only for officials."""
    return paging.cut(lifecycle.list_protests(work, event_id))


@router.get("/protests/{protest_id}")
@allow(ANYONE)
def get_protest(work: Work, protest_id: Id) -> ProtestOut:
    return lifecycle.protest_out(work, lifecycle.readable_protest(work, protest_id))


@router.post("/protests/{protest_id}/preview")
@allow(JURY)
def preview_protest(work: Work, protest_id: Id, body: Remeasurement | None = None) -> ProtestOut:
    """Preview it again on today's results and, with a body, on another remeasurement."""
    return lifecycle.protest_out(work, lifecycle.preview_again(work, protest_id, body))


@router.post("/protests/{protest_id}/decision")
@allow(JURY)
def decide_protest(work: Work, protest_id: Id, body: Justification) -> ProtestOut:
    """Apply the previewed outcome, once. Refused if the results changed since the preview."""
    return lifecycle.protest_out(work, lifecycle.decide(work, protest_id, body.reason))


@router.get("/protests/{protest_id}/decision", **described("html", "pdf"))
@allow(ANYONE_RATIONED)
def get_printed_decision(work: Work, protest_id: Id, format: DecisionFormat = "html") -> Response:
    """For the notice board. Before the decision, officials get a preview that is marked as one."""
    return download(print_decision(work, protest_id, format))


@router.post("/protests/{protest_id}/reversal")
@allow(JURY)
def reverse_protest(work: Work, protest_id: Id, body: Justification) -> ProtestOut:
    """Undo the decision on appeal. The earlier results return as new revisions."""
    return lifecycle.protest_out(work, lifecycle.reverse(work, protest_id, body.reason))


@router.delete("/protests/{protest_id}", status_code=204)
@allow(JURY)
def discard_protest(work: Work, protest_id: Id) -> None:
    """Only a protest that has not been decided."""
    lifecycle.discard(work, protest_id)
