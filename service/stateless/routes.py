"""Routes that score without storing anything."""

from service.access.roles import ANYONE_RATIONED
from service.http.routing import allow, api_router
from service.stateless import logic
from service.stateless.schemas import RaceDocument, Score
from service.work import Work

router = api_router("Without storing")


@router.post("/score")
@allow(ANYONE_RATIONED)
def score(work: Work, body: RaceDocument) -> Score:
    """Score one race. The boats come back in the order given."""
    logic.require_token_for(work, len(body.boats))
    return logic.score_document(body)
