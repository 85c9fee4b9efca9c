"""One poller for each process. It asks the database, so it sees every worker's writes."""

import asyncio
import contextvars
import logging
from collections.abc import AsyncGenerator
from dataclasses import dataclass, field

import anyio
from fastapi import Request

from service.http.live.snapshots import Snapshot, changed_snapshots
from service.http.runtime import runtime_of
from service.store.database import Database

POLL_S = 0.25
_RETRY_S = 1.0
_log = logging.getLogger("polarscore")


@dataclass
class _Channel:
    viewers: int = 0
    snapshot: Snapshot | None = None
    updated: asyncio.Event = field(default_factory=asyncio.Event)


class Watcher:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._channels: dict[int, _Channel] = {}
        self._poller: asyncio.Task[None] | None = None

    async def follow(self, event_id: int) -> AsyncGenerator[Snapshot, None]:
        """The latest snapshot, each time there is one. A slow viewer holds no queue."""
        channel = self._channels.setdefault(event_id, _Channel())
        channel.viewers += 1
        if self._poller is None or self._poller.done():
            self._poller = asyncio.create_task(self._poll(), context=contextvars.Context())
        try:
            while True:
                updated = channel.updated
                if channel.snapshot is not None:
                    yield channel.snapshot
                await updated.wait()
        finally:
            channel.viewers -= 1
            if not channel.viewers:
                del self._channels[event_id]

    async def _poll(self) -> None:
        own_thread, failing = anyio.CapacityLimiter(1), False
        while channels := dict(self._channels):
            known = {event_id: channel.snapshot for event_id, channel in channels.items()}
            try:
                changed = await anyio.to_thread.run_sync(self._read, known, limiter=own_thread)
            except Exception as error:  # Whatever went wrong, the viewers wait for the next try.
                if not failing:
                    _log.error("Live updates are held up: %s", getattr(error, "orig", error))
                changed, failing = {}, True
            else:
                failing = False
            for event_id, snapshot in changed.items():
                channel = channels[event_id]
                channel.updated.set()
                channel.snapshot, channel.updated = snapshot, asyncio.Event()
            await asyncio.sleep(_RETRY_S if failing else POLL_S)

    def _read(self, known: dict[int, Snapshot | None]) -> dict[int, Snapshot]:
        with self._database.session(writes=False) as session:
            return changed_snapshots(session, known)


def watcher_of(request: Request) -> Watcher:
    """Call it from the event loop."""
    state = request.app.state
    if not hasattr(state, "watcher"):
        state.watcher = Watcher(runtime_of(request).database)
    watcher: Watcher = state.watcher
    return watcher
