"""What one server process holds: the database, its threads, its queues and its counters."""

from collections.abc import Callable
from typing import TypeVar

import anyio
from fastapi import Request

from service.base.settings import Settings
from service.http.admission import Admission
from service.http.metrics import Metrics
from service.http.process_pool import ComputingProcesses
from service.http.shared_reads import SharedReads
from service.store.database import Database

T = TypeVar("T")


class Runtime:
    def __init__(
        self, settings: Settings, database: Database, processes: ComputingProcesses | None = None
    ) -> None:
        self.settings = settings
        self.database = database
        # Separate limits, so that neither queued writes nor heavy requests starve reads.
        self.read_threads = anyio.CapacityLimiter(8)
        self.write_threads = anyio.CapacityLimiter(4)
        self.heavy_threads = anyio.CapacityLimiter(2)
        self.admission = Admission(settings, processes)
        self.shared_reads = SharedReads()
        self.metrics = Metrics()

    async def read(self, function: Callable[[], T]) -> T:
        return await anyio.to_thread.run_sync(function, limiter=self.read_threads)

    def close(self) -> None:
        if self.admission.processes is not None:
            self.admission.processes.close()
        self.database.close()


def runtime_of(request: Request) -> Runtime:
    runtime: Runtime = request.app.state.runtime
    return runtime
