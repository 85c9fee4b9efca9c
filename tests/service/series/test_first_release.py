"""A database, a backup and an event file written by release 1.0.0, with the answers it gave.

The boats are invented. Race 1 has a DSQ beside a time, and race 2 a committee's wind beyond the
tables, both of which today's rules score differently. Race 2 has an average, and race 3 is final.
"""

import gzip
import json
from contextlib import closing
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from service.app import create_app
from service.base.settings import Settings
from service.results.verifying import verify
from service.store.backups.restoring import restore
from service.store.database import Database
from tests.service.api import Api, Regatta, by_sail
from tests.service.series.seasons import add_series, own_series, record


def written(name):
    return gzip.decompress((Path(__file__).parent / "first_release" / f"{name}.gz").read_bytes())


ANSWERS = json.loads(written("answers.json"))


def as_released(answer, released):
    """The answer without the fields that were added since."""
    if isinstance(released, dict):
        return {name: as_released(answer[name], value) for name, value in released.items()}
    if isinstance(released, list) and len(answer) == len(released):
        return list(map(as_released, answer, released))
    return answer


def corrected(race):
    return by_sail(ANSWERS[f"/races/{race}/results"]["classes"][0], "corrected_s")


def require_verified(url):
    with closing(Database(url)) as database, database.session(writes=False) as session:
        assert {line for each in verify(session) for line in each.differences} == set()


def test_a_backup_gives_the_same_answers(databases, database_kind, tmp_path):
    (tmp_path / "backup.db").write_bytes(written("backup.db"))
    with closing(Database(url := databases.empty(database_kind))) as database:
        restore(database, tmp_path / "backup.db")
    with TestClient(create_app(Settings(database_url=url))) as client:
        for path, released in ANSWERS.items():
            assert as_released(Api(client).get(path), released) == released, path
    require_verified(url)


def test_a_race_keeps_its_rules_until_it_is_itself_corrected(tmp_path):
    (tmp_path / "old.db").write_bytes(written("polarscore.db"))
    settings = Settings(database_url=f"sqlite:///{tmp_path}/old.db")
    with TestClient(create_app(settings)) as client:
        api = Api.admin(client, settings)
        regatta = Regatta(api, id=1, class_id=1)
        spring = add_series(regatta, race_ids=[1, 2, 3])
        api.patch("/classes/2", {"name": "Class 2"})
        for race in range(1, 6):
            released = ANSWERS[path := f"/races/{race}/results"]
            assert as_released(api.get(path), released) == released
        assert spring.results(1, "corrected_s") == corrected(1)
        assert own_series(regatta).results(3, "rating") == regatta.results(3, "tot")

        # A new race moves the average in race 2, a late entry is in every race, and one is closed.
        regatta.finish(5, {"C": 100})
        regatta.enter({"sail_number": "D", "reason": "Late entry"})
        api.patch("/races/1", {"finishing_closed": True})
        for race in (1, 2):
            assert regatta.results(race, "corrected_s") == corrected(race) | {"D": None}

        record(regatta, 1, {"sail_number": "D", "code": "DNS"})
        assert corrected(1)["A"] is None and regatta.results(1, "corrected_s")["A"]
        assert "release 1.0" in api.get("/races/1/revisions")["items"][-1]["changes"][-1]
        assert spring.results(1, "corrected_s")["A"] == regatta.results(1, "corrected_s")["A"]
    require_verified(settings.database_url)


@pytest.mark.sqlite_only
def test_an_event_file_of_version_1_gives_the_same_results(api, settings):
    assert api.upload("/events/import", written("event.json"))["differences"] == []
    again = api.send("GET", "/events/1/export").content
    assert json.loads(again)["version"] == 2
    copy = api.upload("/events/import", again)
    assert copy["differences"] == []
    assert Regatta(api, copy["id"]).results(copy["races"][0]["id"], "corrected_s") == corrected(1)
    require_verified(settings.database_url)
