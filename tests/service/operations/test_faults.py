"""A full disk or a lost database: a 503 in plain words, and recovery without a restart."""

import resource
import sys
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import make_url

from service.store.database import Database
from tests.service.api import Api
from tests.service.operations.killing import doomed_server
from tests.service.operations.regattas import certificate_file, regatta_rows


def assert_unavailable(response, words="disk"):
    assert response.status_code == 503, response.text
    assert response.headers["Retry-After"] == "5"
    assert words in response.json()["detail"]


def execute(database_url, statement):
    with closing(Database(database_url)) as database, database.engine.begin() as connection:
        connection.exec_driver_sql(statement)


def finish(api, race_id, elapsed_s):
    body = {"finishes": [{"sail_number": "A 1", "elapsed_s": elapsed_s}]}
    return api.send("PUT", f"/races/{race_id}/finishes", body)


@pytest.fixture
def regatta(api):
    regatta = api.regatta(["A 1"])
    regatta.race({"A 1": 100})
    return regatta


def assert_recovered(api, regatta):
    (race_id,) = regatta.races
    assert api.client.get("/healthz").status_code == 200
    assert regatta.results(race_id, "elapsed_s") == {"A 1": 100}
    assert finish(api, race_id, 300).status_code == 200
    assert regatta.results(race_id, "elapsed_s") == {"A 1": 300}


@pytest.mark.sqlite_only
@pytest.mark.skipif(sys.platform != "linux", reason="needs prlimit")
def test_sqlite_on_a_disk_that_takes_no_more(api, regatta, database_url):
    (race_id,) = regatta.races
    before = regatta_rows(database_url)
    with doomed_server(database_url) as (process, client):
        served = Api(client, api.token)
        served.get(f"/races/{race_id}/results")
        room = resource.prlimit(process.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (0, room[1]))

        assert_unavailable(finish(served, race_id, 200))
        large = {"file": ("a", certificate_file(range(2000)))}
        assert_unavailable(served.send("POST", "/certificates/import", files=large))
        assert served.public.get(f"/races/{race_id}/results")["revision"] == 2
        assert regatta_rows(database_url) == before

        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, room)
        assert_recovered(served, regatta)


@pytest.mark.postgresql_only
def test_postgresql_reporting_a_full_disk(api, regatta, database_url):
    execute(
        database_url,
        "CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql "
        "AS 'BEGIN RAISE disk_full; END';"
        "CREATE TRIGGER no_room BEFORE INSERT ON revisions EXECUTE FUNCTION no_room()",
    )
    before = regatta_rows(database_url)
    assert_unavailable(finish(api, regatta.races[0], 200))
    assert regatta_rows(database_url) == before
    execute(database_url, "DROP FUNCTION no_room CASCADE")
    assert_recovered(api, regatta)


@pytest.mark.postgresql_only
def test_postgresql_stopped_and_started(api, regatta, databases):
    race = {"method": "scratch", "boats": [{"sail_number": "A 1", "elapsed_s": 100}]}
    databases.postgresql.stop()
    try:
        assert_unavailable(api.client.get("/healthz"))
        assert_unavailable(api.public.send("GET", f"/races/{regatta.races[0]}/results"))
        assert_unavailable(finish(api, regatta.races[0], 200))
        assert api.public.post("/score", race)["boats"][0]["place"] == 1
    finally:
        databases.postgresql.start()
    assert_recovered(api, regatta)
    assert (
        "polarscore_database_failures_total 3.0"
        in api.client.get("/metrics", headers={"Authorization": f"Bearer {api.token}"}).text
    )


@pytest.mark.sqlite_only
def test_sqlite_file_taken_away_and_put_back(api, regatta, database_url):
    path = Path(make_url(database_url).database)
    away = path.rename(path.with_suffix(".away"))
    assert_unavailable(finish(api, regatta.races[0], 200))
    assert_unavailable(api.client.get("/healthz"))
    assert not path.exists()
    away.rename(path)
    assert_recovered(api, regatta)


@pytest.mark.postgresql_only
def test_the_loser_of_a_deadlock_runs_again(api, regatta, database_url):
    execute(
        database_url,
        "CREATE SEQUENCE tries;"
        "CREATE FUNCTION lose_once() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
        "IF nextval('tries') = 1 THEN RAISE deadlock_detected; END IF; RETURN NULL; END $$;"
        "CREATE TRIGGER lose_once BEFORE INSERT ON revisions EXECUTE FUNCTION lose_once()",
    )
    assert finish(api, regatta.races[0], 200).json()["revision"] == 3
