"""Routes for a load balancer and for Prometheus."""

import secrets

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel
from sqlalchemy import select

from service.base.errors import ForbiddenError
from service.base.messages import requests as words
from service.base.roles import ADMIN, ANYONE, Actor
from service.http.routing import GuardedRoute, allow
from service.http.runtime import runtime_of
from service.store.tables.events import Event
from service.store.work import Work

router = APIRouter(tags=["Server"], route_class=GuardedRoute)


class Health(BaseModel):
    status: str


@router.get("/healthz")
@allow(ANYONE)
def health(work: Work) -> Health:
    """200 when the database answers."""
    work.session.execute(select(Event.id).limit(1))
    return Health(status="ok")


class _MetricsRoute(GuardedRoute):
    """Also takes POLARSCORE_METRICS_TOKEN, which opens nothing else and needs no database."""

    async def identify(self, request: Request) -> Actor | None:
        token = runtime_of(request).settings.metrics_token
        given = request.headers.get("authorization", "")
        if token and secrets.compare_digest(given.encode(), f"Bearer {token}".encode()):
            return Actor("Prometheus", "admin", key="metrics")
        return await super().identify(request)


@allow(ADMIN)
def metrics(work: Work, request: Request) -> Response:
    if work.official.event_id is not None:
        raise ForbiddenError(words.metrics_need_server_admin())
    return Response(runtime_of(request).metrics.text(), media_type="text/plain; version=0.0.4")


router.add_api_route(
    "/metrics", metrics, include_in_schema=False, route_class_override=_MetricsRoute
)
