"""Request coalescing: identical reads that arrive together share one database query."""

import asyncio
from collections.abc import Awaitable, Callable, Hashable
from typing import Any, TypeVar

from fastapi import Response

T = TypeVar("T")


class SharedReads:
    """Never stale: a caller joins only a read that has yet to begin, and nothing is kept."""

    def __init__(self) -> None:
        self._next: dict[Hashable, asyncio.Task[Any]] = {}
        self._running: dict[Hashable, asyncio.Task[Any]] = {}

    def result(self, key: Hashable, read: Callable[[], Awaitable[T]]) -> Awaitable[T]:
        if key not in self._next:
            self._next[key] = asyncio.create_task(self._after_running(key, read))
        return asyncio.shield(self._next[key])

    async def answer(self, key: Hashable, read: Callable[[], Awaitable[Response]]) -> Response:
        response = await self.result(key, read)
        own = Response(response.body, response.status_code)  # Each caller's headers are added to.
        own.raw_headers = list(response.raw_headers)
        return own

    async def _after_running(self, key: Hashable, read: Callable[[], Awaitable[T]]) -> T:
        if key in self._running:
            await asyncio.wait([self._running[key]])
        self._running[key] = self._next.pop(key)
        try:
            return await read()
        finally:
            del self._running[key]
