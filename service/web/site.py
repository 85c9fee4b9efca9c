"""Adds the pages to the application, with their static files and error pages."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any, cast

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from service.base.errors import RefusedError
from service.http.problems import DATABASE_DOWN
from service.web.accounts.routers import ROUTERS as ACCOUNTS
from service.web.committee.routers import ROUTERS as COMMITTEE
from service.web.eligibility.routers import ROUTERS as ELIGIBILITY
from service.web.jury.routers import ROUTERS as JURY
from service.web.public.downloads import downloads_for_pages
from service.web.public.routers import ROUTERS as PUBLIC
from service.web.toolkit.rendering import HOME, folders
from service.web.toolkit.routing import protected, refusal_page, signed_in

_ROUTERS = (*ACCOUNTS, *COMMITTEE, *ELIGIBILITY, *JURY, *PUBLIC)
Handler = Callable[[Request, Exception], Awaitable[Response]]
_FOR_PROGRAMS = ("api", "healthz", "metrics", "openapi.json")
_WORDS = {
    404: "There is no page at this address.",
    405: "This address cannot be opened in that way. Go back, and use the page's own buttons.",
    500: "Polarscore failed on this page. The server's log has the cause.",
}


class _Static(StaticFiles):
    def file_response(self, *arguments: Any, **options: Any) -> Response:
        response = super().file_response(*arguments, **options)
        versioned = arguments[2]["query_string"].startswith(b"v=")
        response.headers["Cache-Control"] = "max-age=31536000" if versioned else "no-cache"
        response.headers["X-Content-Type-Options"] = "nosniff"
        return response


def install(app: FastAPI, downloads: APIRouter) -> None:
    """`downloads` has the API's routes for files, which the pages offer too."""
    for router in (*_ROUTERS, downloads_for_pages(downloads)):
        app.router.routes.extend(router.routes)
    for name, folder in folders("static").items():
        app.mount(f"/static/{name}", _Static(directory=folder))
    app.mount("/static", _Static(directory=HOME / "static"))
    for kind in (HTTPException, Exception):
        app.add_exception_handler(kind, _as_page(cast(Handler, app.exception_handlers[kind])))


def _as_page(as_problem: Handler) -> Handler:
    """Outside the API, an unknown address or a fault is a page."""

    async def answer(request: Request, error: Exception) -> Response:
        problem = await as_problem(request, error)
        status = problem.status_code
        if request.scope["path"].strip("/").split("/")[0] in _FOR_PROGRAMS or status not in _WORDS:
            return problem
        with suppress(*DATABASE_DOWN):
            request.state.actor = await signed_in(request)
        refusal = RefusedError(_WORDS[status])
        refusal.status = status
        page = protected(request, refusal_page(request, refusal))
        if allowed := problem.headers.get("Allow"):
            page.headers["Allow"] = allowed
        return page

    return answer
