"""1,000 live viewers of one race: does each get every revision, in order, and how soon?"""

import asyncio
import re
import resource
import sys
import time
from contextlib import closing

from benchmarks.loopback import BOATS, Tally, championship, connect, database_kinds
from tests.service.operations.regattas import finish_sheet

VIEWERS = 1000
UPDATES = 20


async def view(server, race_id, heard, last, joined):
    reader, writer, request = await connect(server, f"/api/v1/races/{race_id}/live")
    with closing(writer):
        writer.write(request)
        while line := await reader.readline():
            if found := re.match(rb'data: .*"revision":(\d+)', line):
                heard.append((int(found[1]), time.perf_counter()))
                if len(heard) == 1:
                    joined.release()
                if int(found[1]) == last:
                    return


async def follow(server, api, race_id):
    first = api.get(f"/races/{race_id}")["revision"]
    heard, joined, sent = [[] for _ in range(VIEWERS)], asyncio.Semaphore(0), {}
    viewers = [
        asyncio.create_task(view(server, race_id, each, first + UPDATES, joined)) for each in heard
    ]
    async with asyncio.timeout(120):
        for _ in viewers:
            await joined.acquire()
    for update in range(1, UPDATES + 1):
        began, sheet = time.perf_counter(), finish_sheet(BOATS, 4000 + update)
        answer = await asyncio.to_thread(api.upload, f"/races/{race_id}/finishes/import", sheet)
        sent[answer["revision"]] = began
    await asyncio.wait(viewers, timeout=60)
    return heard, sent, list(range(first, first + UPDATES + 1))


def measure(kind):
    with championship(kind) as (server, api, race_id):
        heard, sent, expected = asyncio.run(follow(server, api, race_id))
    complete = sum([number for number, _ in each] == expected for each in heard)
    delays = Tally(waits_s=[at - sent[number] for each in heard for number, at in each[1:]])
    print(
        f"{kind}: {complete} of {VIEWERS} viewers got all {UPDATES} updates in order; from the "
        f"start of an upload, half within {delays.wait_ms(50):.0f} ms and 99% within "
        f"{delays.wait_ms(99):.0f} ms."
    )
    return complete == VIEWERS


if __name__ == "__main__":
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, 2 * VIEWERS), hard))
    met = [measure(kind) for kind in database_kinds(__doc__)]
    sys.exit(not all(met))
