"""Adds the pages to the application, with their static files and error pages."""

from contextlib import suppress

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from service.http.problems import DATABASE_DOWN, HANDLED, answer_with_problem, refusal_for
from service.http.static_files import with_static_headers
from service.web.accounts.routers import ROUTERS as ACCOUNTS
from service.web.committee.routers import ROUTERS as COMMITTEE
from service.web.eligibility.routers import ROUTERS as ELIGIBILITY
from service.web.jury.routers import ROUTERS as JURY
from service.web.public.routers import ROUTERS as PUBLIC
from service.web.toolkit.rendering import HOME, folders
from service.web.toolkit.routing import protected, read_site, refusal_page, signed_in

_ROUTERS = (*ACCOUNTS, *COMMITTEE, *ELIGIBILITY, *JURY, *PUBLIC)
_FOR_PROGRAMS = ("api", "healthz", "metrics", "openapi.json")


def install(app: FastAPI, downloads: APIRouter) -> None:
    """`downloads` offers the API's files to a browser that is signed in."""
    for router in (*_ROUTERS, downloads):
        app.router.routes.extend(router.routes)
    for name, folder in folders("static").items():
        app.mount(f"/static/{name}", with_static_headers(StaticFiles(directory=folder)))
    app.mount("/static", with_static_headers(StaticFiles(directory=HOME / "static")))


async def answer_error(request: Request, error: Exception) -> Response:
    """Problem details, except that outside the API an unknown address or a fault is a page."""
    unrouted = isinstance(error, HTTPException) and error.status_code in (404, 405)
    for_programs = request.scope["path"].strip("/").split("/")[0] in _FOR_PROGRAMS
    if for_programs or (isinstance(error, HANDLED) and not unrouted):
        return await answer_with_problem(request, error)
    with suppress(*DATABASE_DOWN):
        request.state.actor = await signed_in(request)
        await read_site(request)
    page = protected(request, refusal_page(request, refusal_for(request, error)))
    if isinstance(error, HTTPException):
        page.headers.update(error.headers or {})
    return page
