"""What one server process holds: the database, its threads and the public's ration."""

from collections.abc import Callable
from typing import TypeVar

import anyio
from fastapi import Request
from limits import parse
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter

from service.database import Database
from service.errors import TooManyRequestsError
from service.settings import Settings

T = TypeVar("T")


class Runtime:
    def __init__(self, settings: Settings, database: Database) -> None:
        self.settings = settings
        self.database = database
        # Apart, so that neither a queue of writers nor heavy computing leaves readers no thread.
        self.readers = anyio.CapacityLimiter(8)
        self.writers = anyio.CapacityLimiter(4)
        self.computers = anyio.CapacityLimiter(2)
        self._rate = parse(settings.anonymous_rate)
        self._ration = MovingWindowRateLimiter(MemoryStorage())

    async def read(self, function: Callable[[], T]) -> T:
        return await anyio.to_thread.run_sync(function, limiter=self.readers)

    def ration(self, request: Request) -> None:
        if not self._ration.hit(self._rate, request.client.host if request.client else ""):
            raise TooManyRequestsError(
                f"Without a token you may ask for this {self._rate}. Wait, or send a token."
            )


def runtime_of(request: Request) -> Runtime:
    runtime: Runtime = request.app.state.runtime
    return runtime
