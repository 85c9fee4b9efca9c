"""Routes that score without storing anything."""

from service.base.roles import ANYONE_RATIONED
from service.http.routing import allow, api_router
from service.results import stateless
from service.schemas.race_documents import RaceDocument, Score
from service.store.work import Work

router = api_router("Without storing")


@router.post("/score")
@allow(ANYONE_RATIONED)
def score(work: Work, body: RaceDocument) -> Score:
    """Score one race. The boats come back in the order given."""
    stateless.require_token_for(work, len(body.boats))
    return stateless.score_document(body)
