"""Keeps what a release promises: its API's description, and a database that it wrote.

Run `python -m tests.service.operations.release` when a version is released, and commit both files.
"""

import json
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from fastapi.testclient import TestClient

from service.app import create_app
from service.base.settings import Settings
from service.store.migrating import known_schemas
from tests.service.api import Api
from tests.service.operations.regattas import certificate

DATABASES = Path(__file__).parent / "released"
DESCRIPTIONS = Path(__file__).resolve().parents[3] / "openapi" / "released"


def sail(api):
    """The results are worked out in test_releases.py."""
    ratings = {1: (1.0, 600.0), 2: (1.1, 550.0), 3: (0.9, 650.0)}
    boats = [certificate(n, APHT=tot, APHD=tod) for n, (tot, tod) in ratings.items()]
    regatta = api.regatta(boats, discards=[{"from_races": 3, "count": 1}])
    course = {"model": "all_purpose", "distance_nm": 10}
    regatta.race({"INV 1": 3000, "INV 2": 2800, "INV 3": 3300}, method="tot", course=course)
    regatta.finish(1, {"INV 1": 3000, "INV 2": 2700, "INV 3": 3400}, reason="Misread")
    regatta.race({"INV 1": 6000, "INV 2": 5600, "INV 3": "DNF"}, method="tod", course=course)
    regatta.race({"INV 1": "2026-06-15T13:00:00", "INV 2": 3500, "INV 3": 3700})
    regatta.decide(3, "INV 2", "DSQ")
    api.patch("/races/1", {"status": "final"})


def sail_a_club_race(api):
    """A second event, so that a series, a moving rating and a case are stored and verified too."""
    boats = [
        {"sail_number": f"CLUB {n}", "skipper": "Ann Roe", "ratings": {"echo": 0.9 + n / 100}}
        for n in (1, 2, 3)
    ]
    regatta = api.regatta(boats, event={"name": "Wednesdays"})
    series = {"name": "ECHO", "class_ids": [regatta.class_id], "handicap": {"system": "echo"}}
    api.post(f"/events/{regatta.id}/series", series)
    race = regatta.race({"CLUB 1": 3600, "CLUB 2": 3700, "CLUB 3": 3500})
    regatta.race({"CLUB 1": 3600, "CLUB 2": 3500, "CLUB 3": "OOD"})
    api.post(f"/events/{regatta.id}/cases", {"race_id": race, "by_committee": "race"})


def keep(path, text):
    if path.exists() and "--force" not in sys.argv:
        print(f"{path} is kept as it was released; --force writes it again.")
    else:
        path.parent.mkdir(exist_ok=True)
        path.write_text(text + "\n", encoding="utf-8")
        print(f"Wrote {path}")


def main():
    with tempfile.TemporaryDirectory() as folder:
        settings = Settings(database_url=f"sqlite:///{folder}/released.db")
        app = create_app(settings)
        with TestClient(app) as client:
            api = Api.admin(client, settings)
            sail(api)
            sail_a_club_race(api)
        with closing(sqlite3.connect(f"{folder}/released.db")) as connection:
            keep(DATABASES / f"{known_schemas()[-1]}.sql", "\n".join(connection.iterdump()))
    keep(DESCRIPTIONS / f"{app.version}.json", json.dumps(app.openapi(), separators=(",", ":")))


if __name__ == "__main__":
    main()
