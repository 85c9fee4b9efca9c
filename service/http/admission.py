"""Rate limit and queue for expensive anonymous requests."""

from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from ipaddress import IPv6Address, IPv6Network

import anyio
from fastapi import Request, Response
from limits import parse
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter

from service.base.errors import TooManyRequestsError, UnavailableError
from service.base.messages import requests as words
from service.base.settings import Settings
from service.http.bodies import MB, BoundedRequest, UnfinishedError
from service.http.process_pool import ComputingProcesses

HELD_BYTES = 256 * MB
Handler = Callable[[Request], Awaitable[Response]]


class _Queue:
    def __init__(self, concurrency: int, places: int) -> None:
        self._running, self._places = anyio.Semaphore(concurrency), places

    @asynccontextmanager
    async def slot(self, request: Request) -> AsyncIterator[None]:
        await request.body()  # First, so that a slow sender holds no place.
        if not self._places:
            raise UnavailableError(words.server_busy())
        self._places -= 1
        try:
            async with self._running:
                if await request.is_disconnected():
                    raise UnfinishedError(words.request_abandoned())
                yield
        finally:
            self._places += 1


class Admission:
    def __init__(self, settings: Settings, processes: ComputingProcesses | None) -> None:
        self.processes = processes
        self._rate = parse(settings.anonymous_rate)
        self._limiter = MovingWindowRateLimiter(MemoryStorage())
        self._held_bytes = 0
        # One process is left free, so that no official waits behind anonymous requests.
        self._computing = _Queue(max(1, settings.computing_processes - 1), settings.anonymous_queue)
        self._signing_in = _Queue(1, settings.anonymous_queue)

    def _limit_rate(self, request: Request) -> None:
        if not self._limiter.hit(self._rate, _rate_limit_key(request)):
            raise TooManyRequestsError(words.rate_limit_reached(str(self._rate)))

    async def compute(self, request: BoundedRequest, handle: Handler) -> Response:
        if request.state.actor is not None:
            return await self._run(request, handle)
        self._limit_rate(request)
        with self._holding(request):
            async with self._computing.slot(request):
                return await self._run(request, handle)

    async def sign_in(self, request: Request, handle: Handler) -> Response:
        """Anonymous writes run one at a time, which leaves the other threads to scorers."""
        if request.state.actor is not None:
            return await handle(request)
        self._limit_rate(request)
        async with self._signing_in.slot(request):
            return await handle(request)

    async def _run(self, request: Request, handle: Handler) -> Response:
        if self.processes is not None and self.processes.ready():
            return await self.processes.answer(request)
        return await handle(request)

    @contextmanager
    def _holding(self, request: BoundedRequest) -> Iterator[None]:
        """Count a body against the memory budget for anonymous requests, as it arrives."""
        own = 0

        def hold(size: int) -> None:
            nonlocal own
            if size and self._held_bytes + size > HELD_BYTES:
                raise UnavailableError(words.server_busy())
            own += size
            self._held_bytes += size

        request.body_limit.on_bytes = hold
        try:
            yield
        finally:
            self._held_bytes -= own


def _rate_limit_key(request: Request) -> str:
    """The caller's address; for IPv6 its /64, as every subscriber has that many."""
    host = request.client.host if request.client else ""
    with suppress(ValueError):
        address = IPv6Address(host)
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return host
