"""The three cookies of the pages, and the check that a form came from one of our own."""

import secrets
from datetime import timedelta
from urllib.parse import quote, unquote, urlsplit

from fastapi import Request, Response

from service.access.sign_ins import LASTS
from service.base.errors import ForbiddenError
from service.base.messages import requests as words
from vpp.message import plain

SIGN_IN = "polarscore_sign_in"
CSRF = "polarscore_csrf"  # Apart from the sign-in, so that an open form outlives signing in again.
FLASH = "polarscore_flash"

_LIFETIMES = {SIGN_IN: LASTS, CSRF: timedelta(days=365), FLASH: timedelta(minutes=1)}


def set_cookie(request: Request, name: str, value: str | None) -> None:
    """Goes out with the answer to `request`. None removes the cookie."""
    request.scope.setdefault("cookies_to_set", {})[name] = value


def send_cookies(request: Request, response: Response) -> None:
    for name, value in request.scope.get("cookies_to_set", {}).items():
        response.set_cookie(
            name,
            value or "",
            max_age=int(_LIFETIMES[name].total_seconds()) if value else 0,
            httponly=True,
            samesite="lax",
            secure=request.scope["scheme"] == "https",
        )


def flash(request: Request, message: str) -> None:
    """Show `message` at the top of the next page."""
    set_cookie(request, FLASH, quote(plain(message)[:300], safe=""))


def take_flash(request: Request) -> str | None:
    if FLASH not in request.cookies or "x-live-refresh" in request.headers:
        return None
    set_cookie(request, FLASH, None)
    return unquote(request.cookies[FLASH])


def csrf_token(request: Request) -> str:
    """Sets the cookie only when a page has a form, so that mere readers get none."""
    pending = request.scope.get("cookies_to_set", {})
    token = pending.get(CSRF) or request.cookies.get(CSRF) or secrets.token_urlsafe(32)
    set_cookie(request, CSRF, token)
    return token


async def require_own_form(request: Request) -> None:
    if request.method in ("GET", "HEAD"):
        return
    form = await request.form()
    sent = request.headers.get("x-csrf-token") or form.get("_csrf")
    expected = request.cookies.get(CSRF)
    matches = (
        expected
        and isinstance(sent, str)
        and secrets.compare_digest(sent.encode(errors="replace"), expected.encode())
    )
    if not matches or not _same_origin(request):
        raise ForbiddenError(words.form_from_elsewhere())


def _same_origin(request: Request) -> bool:
    """A neighbouring subdomain or port can plant a cookie, but cannot forge these headers."""
    if site := request.headers.get("sec-fetch-site"):
        return site in ("same-origin", "none")
    origin = request.headers.get("origin")
    try:
        return origin is None or urlsplit(origin).netloc == request.headers.get("host")
    except ValueError:
        return False
