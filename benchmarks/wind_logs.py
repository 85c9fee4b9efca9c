"""Uploading 3 MB and 30 MB of instrument log: the server's CPU time, and its peak memory."""

import itertools
import re
import sys
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import psutil

from benchmarks.loopback import served
from service.formats.text.limits import MB
from tests import simulated_race as race
from tests.service.databases import Databases


def nmea():
    lap = timedelta(seconds=len(race.sailed()[0]))
    for count in itertools.count():
        yield from race.nmea(start=race.START + count * lap).splitlines(keepends=True)


def expedition():
    yield b"!Boat,Utc,BSP,TWA,TWS,TWD,HDG,Lat,Lon\n!boat,0,1,4,5,6,13,48,49\n"
    for at_s, each in enumerate(itertools.cycle(race.sailed()[0])):
        yield (
            f"0,{46186.458333 + at_s / 86_400:.6f},1,{each.speed_kt},5,{each.wind_kt:.2f},"
            f"6,{each.wind_deg % 360:.1f},13,{each.heading_deg:.1f},"
            f"48,{each.position[0]:.6f},49,{each.position[1]:.6f}\n"
        ).encode()


def table():
    yield b"Time,Direction,Speed,Gust,Temperature\n"
    for at_s, each in enumerate(itertools.cycle(race.sailed()[0])):
        at = race.START + timedelta(seconds=at_s)
        wind = f"{each.wind_deg % 360:.1f},{each.wind_kt:.1f}"
        yield f"{at:%Y-%m-%dT%H:%M:%SZ},{wind},15.2,17.5\n".encode()


def log_of(lines, size):
    data = bytearray()
    while len(data) < size:
        data += next(lines)
    return bytes(data)


def measure(kind):
    with closing(Databases()) as databases, served(databases.migrated("sqlite")) as (server, api):
        path, process = (
            f"/races/{api.regatta(['1']).race()}/wind-logs",
            psutil.Process(server.process.pid),
        )

        def upload_s(size):
            data, began = log_of(kind(), size), sum(process.cpu_times()[:2])
            api.upload(path, data, 201, name=f"{size} bytes")
            return sum(process.cpu_times()[:2]) - began

        # The small log is timed on both sides of the large, so a busy machine slows both alike.
        _, before_s, large_s, after_s = map(upload_s, (MB // 10, 3 * MB, 30 * MB, 3 * MB + 100))
        small_s = (before_s + after_s) / 2
        status = Path(f"/proc/{process.pid}/status").read_text()
    peak_mb = int(re.search(r"VmHWM:\s+(\d+)", status)[1]) / 1024
    print(
        f"{kind.__name__}: 30 MB take {large_s:.1f} s, {large_s / small_s:.1f} times as long as "
        f"3 MB (target 12); the whole server peaks at {peak_mb:.0f} MB (target 300)."
    )
    return large_s / small_s <= 12 and peak_mb < 300


if __name__ == "__main__":
    kinds = [
        kind for kind in (nmea, expedition, table) if kind.__name__ in sys.argv or not sys.argv[1:]
    ]
    met = [measure(kind) for kind in kinds]
    sys.exit(not all(met))
