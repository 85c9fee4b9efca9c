"""`backup` and `restore`, between both kinds of database."""

import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from fastapi.testclient import TestClient
from sqlalchemy import make_url

from service.app import create_app
from service.base.errors import RefusedError
from service.base.settings import Settings
from service.store.backups import restoring, saving
from service.store.database import Database
from tests.service.api import Api
from tests.service.operations.killing import doomed_server
from tests.service.operations.regattas import every_row, sailed_regatta
from tests.service.server import polarscore


def back_up(url, path, **options):
    with closing(Database(url)) as database:
        saving.back_up(database, path, **options)
    return path


def restore(url, path, **options):
    with closing(Database(url)) as database:
        return restoring.restore(database, path, **options)


def served(url):
    return TestClient(create_app(Settings(database_url=url)))


@pytest.fixture(scope="module")
def saved(databases, tmp_path_factory):
    """A backup of a regatta, and its rows."""
    url = databases.migrated("sqlite")
    with served(url) as client:
        sailed_regatta(Api.admin(client, Settings(database_url=url)))
    return back_up(url, tmp_path_factory.mktemp("backup") / "saved.backup"), every_row(url)


def test_an_installation_moves_to_the_other_database_and_back(
    api, database_url, database_kind, databases, tmp_path
):
    regatta = sailed_regatta(api)
    api.post(f"/protests/{regatta.protest_id}/decision", {"reason": "Measured again"})
    paths = [f"/races/{race}/{part}" for race in regatta.races for part in ("results", "revisions")]
    paths += [f"/classes/{regatta.class_id}/standings", "/certificates?q=inv", "/audit"]
    answers, rows = [api.get(path) for path in paths], every_row(database_url)

    other = databases.empty("sqlite" if database_kind == "postgresql" else "postgresql")
    back = databases.empty(database_kind)
    restore(other, back_up(database_url, tmp_path / "there"))
    restore(back, back_up(other, tmp_path / "back"))

    for url in (other, back):
        assert every_row(url) == rows
        with served(url) as client:
            moved = Api(client, api.token)
            assert [moved.get(path) for path in paths] == answers
            later = moved.regatta(["A 1"])
            assert (later.id, later.race({"A 1": 100})) == (regatta.id + 1, regatta.races[-1] + 1)


def test_an_id_that_was_given_out_is_not_given_again(api, database_url, databases, tmp_path):
    last = api.post("/tokens", {"role": "jury"})["id"]
    with closing(Database(database_url)) as database, database.writing_engine.begin() as connection:
        connection.exec_driver_sql(f"DELETE FROM tokens WHERE id = {last}")
    target = databases.empty("postgresql")
    restore(target, back_up(database_url, tmp_path / "file"))
    with served(target) as client:
        assert Api(client, api.token).post("/tokens", {"role": "jury"})["id"] == last + 1


def test_a_backup_during_writes_is_of_one_moment(api, database_url, databases, tmp_path):
    regatta = api.regatta(["A 1"])
    race_id, done = regatta.race({"A 1": 100}), threading.Event()

    def write():
        for revision in range(3, 2000):
            regatta.finish(race_id, {"A 1": 98 + revision})
            if done.is_set():
                break
        return revision

    with ThreadPoolExecutor() as threads:
        writing = threads.submit(write)
        try:
            files = [back_up(database_url, tmp_path / f"{index}.backup") for index in range(3)]
        finally:
            done.set()
    assert writing.result() >= 3
    for file in files:
        restore(url := databases.empty("sqlite"), file)
        with served(url) as client:
            results = client.get(f"/api/v1/races/{race_id}/results").json()
            (finish,) = client.get(f"/api/v1/races/{race_id}/finishes").json()["finishes"]
        elapsed_s = results["classes"][0]["boats"][0]["elapsed_s"]
        assert elapsed_s == finish["elapsed_s"] == 98 + results["revision"]


def test_data_is_replaced_only_by_force_and_is_kept(api, database_url, databases, saved):
    file, rows = saved
    api.regatta(["A 1"])
    before = every_row(database_url)
    with pytest.raises(RefusedError, match=r"already data .* --force"):
        restore(database_url, file)
    assert every_row(database_url) == before

    kept = restore(database_url, file, force=True)
    assert every_row(database_url) == rows
    restore(again := databases.empty("sqlite"), kept)
    assert every_row(again) == before


def test_a_server_that_was_only_started_needs_no_force(database_url, saved):
    with doomed_server(database_url):
        assert every_row(database_url)["invitations"]
    assert restore(database_url, saved[0]) is None
    assert every_row(database_url) == saved[1]


def changed(statements):
    def change(path):
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript(statements)

    return change


SPOILED = {
    "No such file": Path.unlink,
    "not a backup": lambda path: path.write_text("Sail number,Finish\n"),
    "is not a backup": changed("DROP TABLE alembic_version"),
    "cut short": lambda path: path.write_bytes(path.read_bytes()[:-5000]),
    "damaged": changed("UPDATE protests SET preview = substr(preview, 1, 40)"),
    "row that is missing": changed("DELETE FROM entries WHERE id = 1"),
    "no such table": changed("DROP TABLE receipts"),
    "newer release": changed("UPDATE alembic_version SET version_num = '9999'"),
}


@pytest.mark.sqlite_only
@pytest.mark.parametrize("words", SPOILED)
def test_a_bad_file_is_refused_before_anything_changes(api, database_url, saved, tmp_path, words):
    file, before = tmp_path / "spoiled", every_row(database_url)
    file.write_bytes(saved[0].read_bytes())
    SPOILED[words](file)
    with pytest.raises(RefusedError, match=words) as refusal:
        restore(database_url, file, force=True)
    assert str(file) in refusal.value.detail
    assert every_row(database_url) == before


def test_a_damaged_database_can_be_replaced(tmp_path, saved):
    path = tmp_path / "polarscore.db"
    path.write_bytes(b"what the disk left" * 500)
    with pytest.raises(RefusedError, match="--force"):
        restore(f"sqlite:///{path}", saved[0])
    kept = restore(f"sqlite:///{path}", saved[0], force=True)
    assert every_row(f"sqlite:///{path}") == saved[1]
    assert kept.read_bytes() == b"what the disk left" * 500


@pytest.mark.sqlite_only
def test_a_backup_replaces_only_an_earlier_backup(database_url, tmp_path):
    file = back_up(database_url, tmp_path / "nightly")
    back_up(database_url, file)
    assert file.stat().st_mode & 0o077 == 0
    (notes := tmp_path / "notes").write_text("Race 1: general recall")
    for path, words in {
        notes: "not an earlier backup",
        Path(make_url(database_url).database): "the database itself",
        tmp_path: "not a file",
        tmp_path / "absent" / "file": "could not be written",
    }.items():
        with pytest.raises(RefusedError, match=words):
            back_up(database_url, path)
    with pytest.raises(RefusedError, match="nothing to back up"):
        back_up(f"sqlite:///{tmp_path}/mistyped.db", file)
    assert sorted(tmp_path.iterdir()) == [file, notes]
    assert notes.read_text() == "Race 1: general recall"


def test_the_commands(saved, tmp_path):
    url, file = f"sqlite:///{tmp_path}/new.db", tmp_path / "again.backup"
    assert polarscore("restore", saved[0], database_url=url).returncode == 0
    assert str(file) in polarscore("backup", file, database_url=url).stdout
    refused = polarscore("restore", file, database_url=url)
    assert (refused.returncode, refused.stderr.count("\n")) == (1, 1)
    assert "--force" in refused.stderr
    assert every_row(url) == saved[1]
