"""Uploading 1 MB and 10 MB of certificates: the time it takes, and the server's peak memory."""

import itertools
import json
import re
import statistics
import sys
import time
from contextlib import closing
from pathlib import Path

from benchmarks.certificate_files import DATA
from benchmarks.loopback import database_kinds, served
from service.formats.text.limits import MB
from tests.service.databases import Databases


def certificate_file(count, references):
    """Real certificates, repeated under new references."""
    listed = itertools.cycle(json.loads((DATA / "2026-IRL.json").read_bytes())["rms"])
    copies = [next(listed) | {"RefNo": f"{next(references):011}"} for _ in range(count)]
    return json.dumps({"rms": copies}, separators=(",", ":")).encode()


def measure(kind):
    references, times = itertools.count(), {}
    few = -(-100 * MB // len(certificate_file(100, references))) + 1
    with closing(Databases(durable=True)) as databases, served(databases.migrated(kind)) as started:
        server, api = started
        # Ten small files last as long as one large, so a busy machine slows both alike.
        for count in [5] + ([few] * 10 + [10 * few]) * 3:
            data = certificate_file(count, references)
            began = time.perf_counter()
            assert api.upload("/certificates/import", data)["imported"] == count
            times.setdefault(count, []).append(time.perf_counter() - began)
        status = Path(f"/proc/{server.process.pid}/status").read_text()
    peak_mb = int(re.search(r"VmHWM:\s+(\d+)", status)[1]) / 1024
    small, large = statistics.mean(times[few]), statistics.mean(times[10 * few])
    print(
        f"{kind}: {10 * few} certificates ({len(data) / MB:.1f} MB) take {large:.2f} s, "
        f"{large / small:.1f} times as long as {few} (target 12); the whole server peaks at "
        f"{peak_mb:.0f} MB (target 300)."
    )
    return large / small <= 12 and peak_mb < 300


if __name__ == "__main__":
    met = [measure(kind) for kind in database_kinds(__doc__)]
    sys.exit(not all(met))
