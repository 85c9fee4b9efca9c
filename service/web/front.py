"""The front page."""

from fastapi import Request, Response

from service.access.roles import ANYONE
from service.events.logic import list_events
from service.http.routing import PageQuery, allow
from service.web.rendering import render
from service.web.routing import page_router
from service.work import Work

router = page_router()


@router.get("/")
@allow(ANYONE)
def front_page(work: Work, request: Request, paging: PageQuery) -> Response:
    return render(request, "front.html", events=list_events(work, paging))
