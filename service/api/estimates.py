"""Routes for the VPP."""

from fastapi import Response

import vpp
from service.base.documents import to_json
from service.base.errors import TooLargeError
from service.base.messages import certificate_store as words
from service.base.roles import ANYONE_RATIONED, SCORER
from service.certificates import estimates
from service.http.answers import json_answer
from service.http.routing import allow, api_router
from service.results.stateless import require_token_for
from service.schemas.estimates import (
    MOST_BOATS,
    SISTERS_A_BOAT,
    ChangedBoat,
    EstimateIn,
    Estimates,
    Fleet,
    StoredEstimate,
    WhatIf,
)
from service.store.work import Work

router = api_router("VPP")


@router.post("/vpp/predict", response_model=Estimates)
@allow(ANYONE_RATIONED)
def predict(work: Work, body: Fleet) -> Response:
    """Estimate each boat's polar and ratings from her dimensions and sisters. Nothing is stored."""
    require_token_for(work, len(body.boats))
    most = SISTERS_A_BOAT * (work.settings.anonymous_boats if work.actor is None else MOST_BOATS)
    if body.sister_count > most:
        raise TooLargeError(words.too_many_sisters(most, body.sister_count))
    return json_answer(to_json({"boats": vpp.predict(body.boats)}))


@router.post("/vpp/what-if", response_model=ChangedBoat)
@allow(ANYONE_RATIONED)
def what_if(work: Work, body: WhatIf) -> Response:
    """Estimate what a change would do to a certificate's own figures. Nothing is stored."""
    return json_answer(to_json(vpp.what_if(body.certificate, body.changes)))


@router.post("/certificates/estimates", status_code=201)
@allow(SCORER)
def store_estimate(work: Work, body: EstimateIn) -> StoredEstimate:
    """Rate a boat that has no certificate, and store the estimate so that she can be entered."""
    document = estimates.store_estimate(work, body)
    return StoredEstimate(id=document["RefNo"], **document)
