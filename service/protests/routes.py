"""Routes for rule 305 protests."""

from fastapi import Response

from service.access.roles import ANYONE, ANYONE_RATIONED, JURY
from service.exports.downloads import described
from service.fields import Id, Page
from service.http.routing import PageQuery, allow, api_router
from service.protests import logic
from service.protests.printing import DecisionFormat, print_decision
from service.protests.schemas import ProtestIn, ProtestOut, ProtestSummary, Remeasurement
from service.races.schemas import Justification
from service.work import Work

router = api_router("Protests")


@router.post("/entries/{entry_id}/protests", status_code=201)
@allow(JURY)
def lodge_protest(work: Work, entry_id: Id, body: ProtestIn) -> ProtestOut:
    """The outcome under rule 305, and all that it would move. No result changes yet."""
    return logic.protest_out(work, logic.lodge(work, entry_id, body))


@router.get("/events/{event_id}/protests")
@allow(ANYONE)
def list_protests(work: Work, event_id: Id, paging: PageQuery) -> Page[ProtestSummary]:
    """Open protests are listed only for officials."""
    return paging.cut(logic.list_protests(work, event_id))


@router.get("/protests/{protest_id}")
@allow(ANYONE)
def get_protest(work: Work, protest_id: Id) -> ProtestOut:
    return logic.protest_out(work, logic.readable_protest(work, protest_id))


@router.post("/protests/{protest_id}/preview")
@allow(JURY)
def preview_protest(work: Work, protest_id: Id, body: Remeasurement | None = None) -> ProtestOut:
    """Preview it again on today's results and, with a body, on another remeasurement."""
    return logic.protest_out(work, logic.preview_again(work, protest_id, body))


@router.post("/protests/{protest_id}/decision")
@allow(JURY)
def decide_protest(work: Work, protest_id: Id, body: Justification) -> ProtestOut:
    """Apply the previewed outcome, once. Refused if the results changed since the preview."""
    return logic.protest_out(work, logic.decide(work, protest_id, body.reason))


@router.get("/protests/{protest_id}/decision", **described("html", "pdf"))
@allow(ANYONE_RATIONED)
def get_printed_decision(work: Work, protest_id: Id, format: DecisionFormat = "html") -> Response:
    """For the notice board. Before the decision, officials get a preview that is marked as one."""
    return print_decision(work, protest_id, format)


@router.post("/protests/{protest_id}/reversal")
@allow(JURY)
def reverse_protest(work: Work, protest_id: Id, body: Justification) -> ProtestOut:
    """Undo the decision on appeal. The earlier results return as new revisions."""
    return logic.protest_out(work, logic.reverse(work, protest_id, body.reason))


@router.delete("/protests/{protest_id}", status_code=204)
@allow(JURY)
def discard_protest(work: Work, protest_id: Id) -> None:
    """Only a protest that has not been decided."""
    logic.discard(work, protest_id)
