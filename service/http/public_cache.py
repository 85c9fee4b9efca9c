"""A cache of what the public reads of an event, since after a finish all ask for the same thing.

It is middleware, because finding the route costs more than sending the answer. Before each answer
it asks the database whether the event has changed, so it needs no word from other workers.
"""

import functools
import re
from collections import OrderedDict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import select
from starlette.routing import BaseRoute
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from service.base import times
from service.http.answers import is_known
from service.http.problems import DATABASE_DOWN
from service.http.routing import SOURCE, GuardedRoute, Source
from service.http.runtime import Runtime
from service.store.tables.events import Event

MOST_BYTES = 32_000_000
_OVERHEAD_BYTES = 2_000
_NOT_PLAIN_READS = frozenset({b"authorization", b"content-length", b"transfer-encoding"})
_HEADERS_OF_304 = (b"etag", b"cache-control", b"vary", b"content-security-policy")

_Address = tuple[str, bytes, str, bytes]


@dataclass(frozen=True)
class _Answer:
    """`source` is None if it was made for `asker` alone, as a refusal is."""

    asker: object
    route: BaseRoute | None
    source: Source | None
    status: int
    headers: list[tuple[bytes, bytes]]
    body: bytes

    @functools.cached_property
    def etag(self) -> str | None:
        return dict(self.headers).get(b"etag", b"").decode() if self.status == 200 else None


class PublicCache:
    """Serves routes marked `shared` to callers who have no token and none of `cookies`."""

    def __init__(
        self, app: ASGIApp, runtime: Runtime, routes: Iterable[BaseRoute], cookies: Iterable[str]
    ) -> None:
        self._app, self._runtime = app, runtime
        shared = [each.path for each in routes if isinstance(each, GuardedRoute) and each.shared]
        self._paths = re.compile("|".join(re.sub(r"{\w+}", "[0-9]+", path) for path in shared))
        self._personal = re.compile("|".join(map(re.escape, cookies)).encode())
        self._kept: OrderedDict[_Address, _Answer] = OrderedDict()
        self._kept_bytes = 0

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if not self._is_public_read(scope):
            return await self._app(scope, receive, send)
        headers, asker = dict(scope["headers"]), object()
        address = scope["scheme"], headers.get(b"host", b""), scope["path"], scope["query_string"]
        latest = functools.partial(self._latest, address, scope, asker)
        answer = await self._runtime.shared_reads.result(address, latest)
        if answer.source is None and answer.asker is not asker:
            return await self._app(scope, receive, send)
        scope["route"] = answer.route  # For the log and the metrics.
        status, sent, body = answer.status, list(answer.headers), answer.body
        known = headers.get(b"if-none-match")
        if known and answer.etag and is_known(answer.etag, known.decode("latin-1")):
            status, sent, body = 304, [each for each in sent if each[0] in _HEADERS_OF_304], b""
        await send({"type": "http.response.start", "status": status, "headers": sent})
        return await send({"type": "http.response.body", "body": body})

    def _is_public_read(self, scope: Scope) -> bool:
        if scope.get("method") != "GET" or not self._paths.fullmatch(scope["path"]):
            return False
        return not any(
            name in _NOT_PLAIN_READS or (name == b"cookie" and self._personal.search(value))
            for name, value in scope["headers"]
        )

    async def _latest(self, address: _Address, scope: Scope, asker: object) -> _Answer:
        kept = self._kept.get(address)
        if kept is None or kept.source is None or not await self._holds(kept.source):
            self._forget(address)
            kept = await self._ask(scope, asker)
        if kept.source is not None:
            self._keep(address, kept)
        return kept

    async def _holds(self, source: Source) -> bool:
        """Pages tell by the clock whether a race has begun, so none outlasts its minute."""
        if not timedelta() <= times.now() - _minute(source.read_at) < timedelta(minutes=1):
            return False
        query = select(Event.stamp).where(Event.id == source.event_id, Event.public, ~Event.deleted)

        def stamp() -> str | None:
            with self._runtime.database.session(writes=False) as session:
                return session.scalar(query)

        with suppress(*DATABASE_DOWN):  # The route then says what is wrong.
            return await self._runtime.read(stamp) == source.stamp
        return False

    async def _ask(self, scope: Scope, asker: object) -> _Answer:
        headers = [each for each in scope["headers"] if each[0] != b"if-none-match"]
        own: Scope = {**scope, "headers": headers}
        sent: list[Message] = []

        async def receive() -> Message:
            return {"type": "http.request"}

        async def send(message: Message) -> None:
            sent.append(message)

        try:
            await self._app(own, receive, send)
        finally:
            scope["route"] = own.get("route")  # So that a fault is logged under its route.
        head, *parts = sent
        sets_cookie = any(name == b"set-cookie" for name, _ in head["headers"])
        source = None if sets_cookie else own.get(SOURCE)
        body = b"".join(part.get("body", b"") for part in parts)
        return _Answer(asker, own.get("route"), source, head["status"], head["headers"], body)

    def _keep(self, address: _Address, answer: _Answer) -> None:
        self._forget(address)
        self._kept[address] = answer
        self._kept_bytes += _size(address, answer)
        while self._kept_bytes > MOST_BYTES:
            self._forget(next(iter(self._kept)))

    def _forget(self, address: _Address) -> None:
        if answer := self._kept.pop(address, None):
            self._kept_bytes -= _size(address, answer)


def _size(address: _Address, answer: _Answer) -> int:
    return sum(map(len, address)) + len(answer.body) + _OVERHEAD_BYTES


def _minute(moment: datetime) -> datetime:
    return moment.replace(second=0, microsecond=0)
