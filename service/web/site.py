"""Adds the pages to the application: the `router` and `embeds` of each module here."""

import importlib
import pkgutil
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any, cast

from fastapi import FastAPI, Request, Response
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from service.errors import RefusedError
from service.http.problems import DATABASE_DOWN
from service.web.rendering import HOME, folders
from service.web.routing import protected, refusal_page, signed_in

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


def install(app: FastAPI) -> None:
    for found in pkgutil.walk_packages([str(HOME)], "service.web."):
        module = importlib.import_module(found.name)
        for router in filter(None, (getattr(module, name, None) for name in ("router", "embeds"))):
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
