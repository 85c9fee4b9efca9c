"""The way in for heavy requests: the public's ration, a bounded queue, and whose turn it is."""

from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from ipaddress import IPv6Address, IPv6Network

import anyio
from fastapi import Request, Response
from limits import parse
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter

from service.base.errors import TooManyRequestsError, UnavailableError
from service.base.settings import Settings
from service.http.bodies import MB, BoundedRequest, UnfinishedError
from service.http.process_pool import ComputingProcesses

HELD_BYTES = 256 * MB
_BUSY = "The server has too much to compute just now. Try again shortly, or send a token."
Handler = Callable[[Request], Awaitable[Response]]


class _Queue:
    def __init__(self, turns: int, places: int) -> None:
        self._turns, self._places = anyio.Semaphore(turns), places

    @asynccontextmanager
    async def turn(self, request: Request) -> AsyncIterator[None]:
        await request.body()  # First, so that a slow sender holds no place.
        if not self._places:
            raise UnavailableError(_BUSY)
        self._places -= 1
        try:
            async with self._turns:
                if await request.is_disconnected():
                    raise UnfinishedError("The caller left before this request had its turn.")
                yield
        finally:
            self._places += 1


class Admission:
    def __init__(self, settings: Settings, processes: ComputingProcesses | None) -> None:
        self.processes = processes
        self._rate = parse(settings.anonymous_rate)
        self._ration = MovingWindowRateLimiter(MemoryStorage())
        self._held_bytes = 0
        # One turn fewer than there are processes, so that no official waits behind the public.
        self._computing = _Queue(max(1, settings.computing_processes - 1), settings.anonymous_queue)
        self._signing_in = _Queue(1, settings.anonymous_queue)

    def ration(self, request: Request) -> None:
        if not self._ration.hit(self._rate, _household(request)):
            raise TooManyRequestsError(
                f"Without a token you may ask for this {self._rate}. Wait, or send a token."
            )

    async def compute(self, request: BoundedRequest, handle: Handler) -> Response:
        if request.state.actor is not None:
            return await self._anywhere(request, handle)
        self.ration(request)
        with self._holding(request):
            async with self._computing.turn(request):
                return await self._anywhere(request, handle)

    async def sign_in(self, request: Request, handle: Handler) -> Response:
        """The public's few writes. One at a time, which leaves the other threads to the scorers."""
        if request.state.actor is not None:
            return await handle(request)
        self.ration(request)
        async with self._signing_in.turn(request):
            return await handle(request)

    async def _anywhere(self, request: Request, handle: Handler) -> Response:
        if self.processes is not None and self.processes.ready():
            return await self.processes.answer(request)
        return await handle(request)

    @contextmanager
    def _holding(self, request: BoundedRequest) -> Iterator[None]:
        """Counts a body against the memory kept for the public, from its first byte."""
        own = 0

        def hold(size: int) -> None:
            nonlocal own
            if size and self._held_bytes + size > HELD_BYTES:
                raise UnavailableError(_BUSY)
            own += size
            self._held_bytes += size

        request.on_bytes = hold
        try:
            yield
        finally:
            self._held_bytes -= own


def _household(request: Request) -> str:
    """The caller's address; for IPv6 its /64, as every subscriber has that many."""
    host = request.client.host if request.client else ""
    with suppress(ValueError):
        address = IPv6Address(host)
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return host
