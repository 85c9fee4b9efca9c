"""Middleware for every request: its id, HEAD, security headers, the log and metrics."""

import logging
import re
import secrets
import time
from http import HTTPMethod

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from service.base.logs import request_id
from service.http.metrics import Metrics
from service.http.process_pool import FORWARDED

_Headers = list[tuple[bytes, bytes]]

_DEFAULTS = [
    (b"x-content-type-options", b"nosniff"),
    (b"referrer-policy", b"same-origin"),
    (b"permissions-policy", b"camera=(), geolocation=(), microphone=()"),
]
# For an answer without a policy of its own. Exported pages carry their style with them.
_NO_POLICY = [
    (
        b"content-security-policy",
        b"default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; "
        b"form-action 'none'; frame-ancestors 'none'",
    ),
    (b"x-frame-options", b"DENY"),
]
_HTTPS = [(b"strict-transport-security", b"max-age=31536000")]
_SAFE_REQUEST_ID = re.compile(rb"[\w.-]{1,64}")
_log = logging.getLogger("polarscore")


class Edge:
    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self.app = app
        self.metrics = metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or FORWARDED in scope:
            return await self.app(scope, receive, send)
        began, method, identifier = time.perf_counter(), scope["method"], _request_id(scope)
        request_id.set(identifier)  # Never reset: the server logs a traceback after we return.
        if method == "HEAD":
            scope = {**scope, "method": "GET"}

        async def answer(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = _with_security_headers(list(message.get("headers", ())), scope["scheme"])
                await send(
                    {**message, "headers": [*headers, (b"x-request-id", identifier.encode())]}
                )
                self._record(scope, method, message["status"], time.perf_counter() - began)
                if method == "HEAD":  # Ending it here also ends a stream of live updates.
                    await send({"type": "http.response.body"})
            elif method != "HEAD":
                await send(message)

        return await self.app(scope, receive, answer)

    def _record(self, scope: Scope, method: str, status: int, duration_s: float) -> None:
        """Log the route's template, since an address may hold an invitation's secret."""
        route = getattr(scope.get("route"), "path_format", None) or "other"
        method = method if method in HTTPMethod.__members__ else "OTHER"
        self.metrics.count(method, route, status, duration_s)
        fields = {
            "method": method,
            "route": route,
            "status": status,
            "duration_ms": round(duration_s * 1000, 1),
            "client": re.sub(r"[^\w.:]", "", scope["client"][0])[:45]
            if scope.get("client")
            else None,
            "actor": getattr(scope.get("state", {}).get("actor"), "key", None),
        }
        level = logging.ERROR if status >= 500 else logging.INFO
        _log.log(level, "%s %s %d", method, route, status, extra={"fields": fields})


def _request_id(scope: Scope) -> str:
    given: bytes = next((value for name, value in scope["headers"] if name == b"x-request-id"), b"")
    return given.decode() if _SAFE_REQUEST_ID.fullmatch(given) else secrets.token_hex(8)


def _with_security_headers(headers: _Headers, scheme: str) -> _Headers:
    own = {name.lower() for name, _ in headers}
    defaults = _DEFAULTS + (_HTTPS if scheme == "https" else [])
    if b"content-security-policy" not in own:
        defaults += _NO_POLICY
    return headers + [(name, value) for name, value in defaults if name not in own]
