"""A 200-boat race's JSON and page at 100 connections, against a bare route with the same bytes."""

import sys
import tempfile
from pathlib import Path

import psutil

from benchmarks import bare_server
from benchmarks.loopback import BOATS, Tally, championship, crowd, database_kinds, meanwhile
from tests.service.operations.regattas import finish_sheet
from tests.service.server import serving

ROUNDS = 3
LOAD = {"connections": 100, "seconds": 1}
TARGET = 0.35


class Load(Tally):
    """A tally with the server's CPU time, which a busy machine disturbs less than the rate."""

    cpu_s = 0.0

    def run(self, server, path):
        process = psutil.Process(server.process.pid)
        before = sum(process.cpu_times()[:2])
        crowd(server, path, self, **LOAD)
        self.cpu_s += sum(process.cpu_times()[:2]) - before

    @property
    def cpu_us(self):
        return 1e6 * self.cpu_s / len(self.waits_s)


def compare(kind, name, server, path, upload):
    ours, bare, busy = Load(), Load(), Load()
    with server.client() as client, tempfile.TemporaryDirectory() as folder:
        size = Path(folder, name).write_bytes(client.get(path).raise_for_status().content)
        with serving("", folder, command=(sys.executable, bare_server.__file__)) as yardstick:
            for _ in range(ROUNDS):  # In turns, so that a busy machine slows both alike.
                bare.run(yardstick, f"/{name}")
                ours.run(server, path)
    with meanwhile(upload, pause_s=0.25) as uploads:
        for _ in range(ROUNDS):
            busy.run(server, path)
    errors = ours.errors + busy.errors + sum(isinstance(each, Exception) for each in uploads)
    by_rate, by_cpu = ours.rate / bare.rate, bare.cpu_us / ours.cpu_us
    print(
        f"{kind}, {name} ({size / 1000:.0f} kB): {ours.rate:.0f}/s against {bare.rate:.0f}/s, "
        f"ratio {by_rate:.2f}; {ours.cpu_us:.0f} µs of CPU against {bare.cpu_us:.0f}, ratio "
        f"{by_cpu:.2f} (target {TARGET}). During {len(uploads)} uploads {busy.rate:.0f}/s, 99% "
        f"within {busy.wait_ms(99):.0f} ms; {errors} errors or stale answers."
    )
    return min(by_rate, by_cpu) >= TARGET and not errors


def measure(kind):
    with championship(kind) as (server, api, race_id):
        race = f"/races/{race_id}"

        def upload(_):
            sheet = finish_sheet(BOATS, 4001 + api.get(race)["revision"])
            revision = api.upload(f"{race}/finishes/import", sheet)["revision"]
            assert api.public.get(f"{race}/results")["revision"] == revision

        paths = {"JSON": f"/api/v1{race}/results", "page": race}
        return [compare(kind, name, server, path, upload) for name, path in paths.items()]


if __name__ == "__main__":
    met = [each for kind in database_kinds(__doc__) for each in measure(kind)]
    sys.exit(not all(met))
