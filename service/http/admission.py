"""The way in for heavy requests: the public's ration, a bounded queue, and whose turn it is."""

from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from ipaddress import IPv6Address, IPv6Network

import anyio
from fastapi import Request, Response
from limits import parse
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter

from service.errors import TooManyRequestsError, UnavailableError
from service.http.bodies import MB, BoundedRequest
from service.http.computing import ComputingProcesses
from service.settings import Settings

HELD_BYTES = 256 * MB
_BUSY = "The server has too much to compute just now. Try again shortly, or send a token."
Handler = Callable[[Request], Awaitable[Response]]


class Admission:
    def __init__(self, settings: Settings, processes: ComputingProcesses | None) -> None:
        self.processes = processes
        self._rate = parse(settings.anonymous_rate)
        self._ration = MovingWindowRateLimiter(MemoryStorage())
        self._most_waiting = settings.anonymous_queue
        self._waiting = self._held_bytes = 0
        # One fewer than there are, so that an official never waits behind the public.
        self._public_turns = anyio.Semaphore(max(1, settings.computing_processes - 1))

    def ration(self, request: Request) -> None:
        if not self._ration.hit(self._rate, _household(request)):
            raise TooManyRequestsError(
                f"Without a token you may ask for this {self._rate}. Wait, or send a token."
            )

    async def answer(
        self, request: BoundedRequest, handle: Handler, *, may_leave: bool
    ) -> Response:
        """`may_leave` says that another process could answer as well as this one."""
        if request.state.actor is not None:
            return await self._compute(request, handle, may_leave)
        self.ration(request)
        with self._holding(request):
            await request.body()  # First, so that a slow sender holds no place in the queue.
            async with self._public_turn():
                if await request.is_disconnected():
                    raise UnavailableError("The caller left before this request had its turn.")
                return await self._compute(request, handle, may_leave)

    async def _compute(self, request: Request, handle: Handler, may_leave: bool) -> Response:
        if may_leave and self.processes is not None and self.processes.ready():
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

    @asynccontextmanager
    async def _public_turn(self) -> AsyncIterator[None]:
        if self._waiting >= self._most_waiting:
            raise UnavailableError(_BUSY)
        self._waiting += 1
        try:
            async with self._public_turns:
                yield
        finally:
            self._waiting -= 1


def _household(request: Request) -> str:
    """The caller's address; for IPv6 its /64, as every subscriber has that many."""
    host = request.client.host if request.client else ""
    with suppress(ValueError):
        address = IPv6Address(host)
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return host
