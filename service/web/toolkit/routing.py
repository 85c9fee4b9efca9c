"""Routes for pages: the API's rules and transactions, with a cookie in place of a token."""

from collections.abc import Callable, Coroutine
from contextlib import suppress
from typing import Any
from urllib.parse import quote, urlencode

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import RedirectResponse

from service.access.sign_ins import signed_in_actor
from service.base.errors import NotSignedInError, RefusedError
from service.base.messages import requests as words
from service.base.roles import Actor
from service.http.problems import DATABASE_DOWN, HANDLED, problem_response, refusal_for
from service.http.routing import GuardedRoute
from service.http.runtime import runtime_of
from service.racing.branding import site_profile
from service.schemas.branding import SiteProfile
from service.web.toolkit import cookies
from service.web.toolkit.forms import AlreadyDoneError
from service.web.toolkit.rendering import render

_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'"
)
_HEADINGS = {
    401: "Sign in first",
    403: "Not allowed",
    404: "Not found",
    409: "That cannot be done",
    412: "Someone else was first",
    413: "Too large",
    429: "Too many requests",
    500: "Something went wrong",
    503: "Not available just now",
}


async def signed_in(request: Request) -> Actor | None:
    secret = request.cookies.get(cookies.SIGN_IN)
    if not secret:
        return None
    runtime = runtime_of(request)

    def look_up() -> Actor | None:
        with runtime.database.session(writes=False) as session:
            return signed_in_actor(session, secret)

    return await runtime.read(look_up)


async def read_site(request: Request) -> None:
    """Every page has the site's name, logo and colour, unless the database is down."""
    runtime = runtime_of(request)

    def look_up() -> SiteProfile:
        with runtime.database.session(writes=False) as session:
            return site_profile(session)

    with suppress(*DATABASE_DOWN):
        request.state.site = await runtime.read(look_up)


class PageRoute(GuardedRoute):
    embedded = False

    async def identify(self, request: Request) -> Actor | None:
        return await signed_in(request)

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        guard = super().get_route_handler()

        async def answer(request: Request) -> Response:
            request.state.embedded = self.embedded
            request.scope["cookies_to_set"] = {}
            await read_site(request)
            try:
                response = await guard(request)
            except AlreadyDoneError as done:
                cookies.flash(request, done.message)
                response = RedirectResponse(done.location, 303)
            except HANDLED as error:
                request.scope["cookies_to_set"].clear()  # Their transaction was not committed.
                response = refusal_page(request, refusal_for(request, error))
            return protected(request, response)

        return answer


class EmbeddedRoute(PageRoute):
    """Any site may frame it, so it shows what the public sees, whoever is signed in."""

    embedded = True

    async def identify(self, request: Request) -> Actor | None:
        return None


def page_router(route_class: type[PageRoute] = PageRoute) -> APIRouter:
    return APIRouter(
        route_class=route_class,
        include_in_schema=False,
        dependencies=[Depends(cookies.require_own_form)],
    )


def refusal_page(request: Request, refusal: RefusedError) -> Response:
    """A script that sends its token in a header, or asks for JSON, gets problem details."""
    if isinstance(refusal, NotSignedInError):
        refusal = NotSignedInError(words.form_signed_out())
    if "x-csrf-token" in request.headers or request.headers.get("accept") == "application/json":
        return problem_response(refusal, for_people=True)
    query = request.scope["query_string"].decode("latin-1")
    here = quote(request.scope["path"]) + (f"?{query}" if query else "")
    sign_in = f"/sign-in?{urlencode({'next': here})}" if request.method == "GET" else "/sign-in"
    if refusal.status == 401 and request.method == "GET":
        return RedirectResponse(sign_in, 303)
    heading = _HEADINGS.get(refusal.status, "That did not work")
    response = render(
        request, "refusal.html", refusal.status, refusal=refusal, heading=heading, sign_in=sign_in
    )
    if wait := problem_response(refusal).headers.get("Retry-After"):
        response.headers["Retry-After"] = wait
    return response


def protected(request: Request, response: Response) -> Response:
    headers = response.headers
    if getattr(request.state, "embedded", False):
        headers.setdefault("Content-Security-Policy", _POLICY)
    else:
        headers.setdefault("Content-Security-Policy", f"{_POLICY}; frame-ancestors 'none'")
        headers["X-Frame-Options"] = "DENY"
        headers["Vary"] = "Cookie"
    headers["X-Content-Type-Options"] = "nosniff"
    headers["Referrer-Policy"] = "same-origin"
    cookies.send_cookies(request, response)
    if getattr(request.state, "actor", None) or "set-cookie" in headers:
        headers["Cache-Control"] = "no-store"
    return response
