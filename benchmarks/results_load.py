"""A 200-boat race's results against /healthz, at 100 connections, while a scorer uploads."""

import sys

from benchmarks.loopback import BOATS, Tally, championship, crowd, database_kinds, meanwhile
from tests.service.operations.regattas import finish_sheet

ROUNDS = 4
LOAD = {"connections": 100, "seconds": 2}


def measure(kind):
    health, results, uploads = Tally(), Tally(), []
    with championship(kind) as (server, api, race_id):
        path = f"/api/v1/races/{race_id}/results"

        def upload(_):
            sheet = finish_sheet(BOATS, 4001 + api.get(f"/races/{race_id}")["revision"])
            return api.upload(f"/races/{race_id}/finishes/import", sheet)["revision"]

        # In turns, so that a busy machine slows both alike. /healthz has the server to itself.
        for _ in range(ROUNDS):
            crowd(server, "/healthz", health, **LOAD)
            with meanwhile(upload, pause_s=0.25) as outcomes:
                crowd(server, path, results, **LOAD)
            uploads += outcomes
        size_kb = len(api.client.get(path).content) / 1000
    errors = health.errors + results.errors + sum(isinstance(each, Exception) for each in uploads)
    ratio = results.rate / health.rate
    print(
        f"{kind}: results ({size_kb:.0f} kB) {results.rate:.0f}/s, /healthz {health.rate:.0f}/s, "
        f"ratio {ratio:.2f} (target 0.5); {len(uploads)} uploads, {errors} errors; "
        f"99% within {results.wait_ms(99):.0f} ms."
    )
    return ratio >= 0.5 and not errors


if __name__ == "__main__":
    met = [measure(kind) for kind in database_kinds(__doc__)]
    sys.exit(not all(met))
