"""What the load benchmarks share: a real server, a championship on it, and a crowd of readers."""

import argparse
import asyncio
import re
import statistics
import tempfile
import threading
import time
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from service.base.settings import Settings
from tests.service.api import Api, new_token
from tests.service.databases import KINDS, Databases
from tests.service.operations.regattas import COURSE, certificate
from tests.service.server import serving

BOATS = range(1, 201)


def database_kinds(description):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--database", choices=KINDS, help="By default, both.")
    chosen = parser.parse_args().database
    return [chosen] if chosen else KINDS


@contextmanager
def served(url, **settings):
    """One worker, logging as it does by default. Gives the server and its API as an admin."""
    token = new_token(Settings(database_url=url))
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(url, folder, **settings) as server,
        server.client() as client,
    ):
        yield server, Api(client, token)


@contextmanager
def championship(kind, **settings):
    """A server with one race of 200 boats under polar curve scoring."""
    with (
        closing(Databases(durable=True)) as databases,
        served(databases.migrated(kind), **settings) as (server, api),
    ):
        regatta = api.regatta([certificate(number) for number in BOATS])
        finishes = {f"INV {number}": 4000 + number for number in BOATS}
        yield server, api, regatta.race(finishes, method="pcs", course=COURSE)


@contextmanager
def meanwhile(act, *, threads=1, pause_s=0.0):
    """Repeats `act(turn)` until the block ends. Gives the list of what it returned or raised."""
    done, outcomes = threading.Event(), []

    def repeat():
        for turn in range(1, 10_000):
            try:
                outcomes.append(act(turn))
            except Exception as error:
                outcomes.append(error)
            if done.wait(pause_s):
                return

    running = [threading.Thread(target=repeat, daemon=True) for _ in range(threads)]
    for thread in running:
        thread.start()
    try:
        yield outcomes
    finally:
        done.set()
        for thread in running:
            thread.join()


@dataclass
class Tally:
    seconds: float = 0
    errors: int = 0
    waits_s: list[float] = field(default_factory=list)

    @property
    def rate(self):
        return len(self.waits_s) / self.seconds

    def wait_ms(self, percentile):
        return 1000 * statistics.quantiles(self.waits_s, n=100, method="inclusive")[percentile - 1]


async def connect(server, path):
    """A bare connection and the request for it: a full client costs more than the server."""
    port = urlsplit(server.url).port
    reader, writer = await asyncio.open_connection("127.0.0.1", port, limit=2**20)
    return reader, writer, f"GET {path} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n".encode()


def crowd(server, path, tally, *, connections, seconds):
    """Each connection asks again as soon as it has the whole answer, with no ETag."""

    async def read(deadline):
        reader, writer, request = await connect(server, path)
        with closing(writer):
            while (asked := time.perf_counter()) < deadline:
                writer.write(request)
                head = await reader.readuntil(b"\r\n\r\n")
                await reader.readexactly(int(re.search(rb"content-length: (\d+)", head)[1]))
                tally.waits_s.append(time.perf_counter() - asked)
                tally.errors += not head.startswith(b"HTTP/1.1 200")

    async def run():
        began = time.perf_counter()
        async with asyncio.timeout(seconds + 60):
            await asyncio.gather(*(read(began + seconds) for _ in range(connections)))
        tally.seconds += time.perf_counter() - began

    asyncio.run(run())
    return tally
