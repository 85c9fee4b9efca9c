"""Opening a database that an older release, a newer one or another program wrote."""

import shutil
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import exc, inspect

from service.base.errors import RefusedError
from service.store import migrating
from service.store.backups.restoring import restore
from service.store.backups.saving import back_up
from service.store.database import Database
from tests.service.operations.regattas import every_row

# Dropping a column makes SQLite build the table anew, while other tables refer to it.
LATER = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "9000", "{head}"

def upgrade():
    with op.batch_alter_table("classes") as classes:
        classes.add_column(sa.Column("flag", sa.Text, server_default="red"))
        classes.add_column(sa.Column("spare", sa.Text))
    with op.batch_alter_table("classes") as classes:
        classes.drop_column("spare")
    {then}
"""


@pytest.fixture
def database(database_url):
    with closing(Database(database_url)) as database:
        yield database


@pytest.fixture
def next_release(monkeypatch, tmp_path):
    def install(then=""):
        folder = shutil.copytree(migrating.MIGRATIONS, tmp_path / "migrations")
        text = LATER.format(head=migrating.known_schemas()[-1], then=then)
        (folder / "versions" / "9000_later.py").write_text(text)
        monkeypatch.setattr(migrating, "MIGRATIONS", folder)

    return install


def execute(database, statement):
    with database.writing_engine.begin() as connection:
        result = connection.exec_driver_sql(statement)
        return result.all() if result.returns_rows else None


@pytest.mark.sqlite_only
def test_sqlite_is_copied_aside_and_the_copy_takes_one_back(
    api, database, database_url, next_release, monkeypatch
):
    api.regatta(["A 1"]).race({"A 1": 100})
    before = every_row(database_url)
    migrating.migrate(database)
    assert list(database.path.parent.glob(f"{database.path.name}.*")) == []

    next_release()
    migrating.migrate(database)
    assert execute(database, "SELECT flag FROM classes") == [("red",)]
    assert execute(database, "PRAGMA foreign_keys") == [(1,)]
    (copy,) = database.path.parent.glob(f"{database.path.name}.before-9000-*.backup")

    monkeypatch.undo()
    restore(database, copy, force=True)
    assert every_row(database_url) == before


def test_a_migration_that_fails_changes_nothing(api, database, database_url, next_release):
    api.regatta(["A 1"])
    before = every_row(database_url)
    next_release(then='op.execute("SELECT nothing FROM events")')
    with pytest.raises(exc.DBAPIError):
        migrating.migrate(database)
    assert every_row(database_url) == before


def test_a_backup_of_an_older_schema_is_migrated_as_it_is_restored(
    api, database, database_url, databases, database_kind, next_release, tmp_path
):
    api.regatta(["A 1"])
    before = every_row(database_url)
    next_release()
    back_up(database, tmp_path / "old")
    assert (
        every_row(database_url)
        == every_row(f"sqlite:///{shutil.copy(tmp_path / 'old', tmp_path / 'seen')}")
        == before
    )
    with closing(Database(databases.empty(database_kind))) as target:
        restore(target, tmp_path / "old")
        assert execute(target, "SELECT name, flag FROM classes") == [("Class 1", "red")]


def test_a_database_of_a_newer_release_is_refused(database):
    execute(database, "UPDATE alembic_version SET version_num = '9000'")
    with pytest.raises(RefusedError, match=r"newer release .* 9000.* Upgrade Polarscore"):
        migrating.migrate(database)


@pytest.mark.parametrize("with_alembic", [False, True])
def test_another_programs_database_is_refused(databases, database_kind, with_alembic):
    with closing(Database(databases.empty(database_kind))) as database:
        execute(database, "CREATE TABLE moorings (id integer)")
        if with_alembic:
            execute(database, "CREATE TABLE alembic_version AS SELECT '0001' AS version_num")
        with pytest.raises(RefusedError, match=r"did not make .* moorings"):
            migrating.migrate(database)
        assert len(inspect(database.engine).get_table_names()) == 1 + with_alembic


def test_each_migration_is_named_after_its_revision():
    for path in migrating.MIGRATIONS.glob("versions/*.py"):
        assert f'revision = "{Path(path).name[:4]}"' in path.read_text()
