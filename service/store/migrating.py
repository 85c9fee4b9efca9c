"""Brings a database to this release's schema. Run as a module, checks migrations against tables."""

import logging
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import Connection, inspect, text

from service.base.errors import ConflictError
from service.base.messages import storage as words
from service.store.database import Database, take_turn
from service.store.sqlite_files import copy_sqlite, dated_name, written_whole
from service.store.tables.columns import Base

_INSTALLED = Path(__file__).parents[1] / "migrations"
MIGRATIONS = _INSTALLED if _INSTALLED.is_dir() else Path(__file__).parents[2] / "migrations"
_IN_EVERY_SCHEMA = {"alembic_version", "audit_records", "certificate_copies", "revisions"}
_log = logging.getLogger("polarscore")


class ForeignDatabaseError(ConflictError):
    """It holds another program's tables."""


class NewerDatabaseError(ConflictError):
    """A later release has migrated it."""


def known_schemas() -> list[str]:
    """Oldest first. Read from the files' names, to spare every command the import of Alembic."""
    return sorted(path.name.partition("_")[0] for path in MIGRATIONS.glob("versions/[0-9]*.py"))


def schema_of(connection: Connection, name: object) -> str | None:
    """None if the database is empty. One that this release cannot use is refused by `name`."""
    tables = set(inspect(connection).get_table_names())
    if not tables:
        return None
    query = text("SELECT version_num FROM alembic_version")
    schema: str | None = connection.scalar(query) if tables >= _IN_EVERY_SCHEMA else None
    if schema is None:
        raise ForeignDatabaseError(
            words.database_of_another_program(
                str(name), min(tables - {"alembic_version"} or tables)
            )
        )
    if schema not in (known := known_schemas()):
        raise NewerDatabaseError(words.database_of_newer_release(str(name), schema, known[-1]))
    return schema


def migrate(database: Database, *, to: str | None = None, keep_copy: bool = True) -> bool:
    """Apply the missing migrations in one transaction. True if the database was new."""
    wanted = to or known_schemas()[-1]
    with database.engine.connect() as connection:
        if not database.is_sqlite:  # Or the look below could fall either side of a commit.
            connection.execution_options(isolation_level="READ COMMITTED")
            take_turn(connection, "migrate")
        if schema_of(connection, database) == wanted:
            return False
    with _changing_tables(database) as connection:
        current = schema_of(connection, database)  # Another server may have been first.
        if current not in (None, wanted) and database.is_sqlite and keep_copy:
            copy = dated_name(database.path, f"before-{wanted}")
            with written_whole(copy) as draft:
                copy_sqlite(database.path, draft)
            _log.warning("Upgrading the database. A copy of it as it was is in %s", copy)
        if current != wanted:
            _upgrade(connection, wanted)
    return current is None


@contextmanager
def _changing_tables(database: Database) -> Iterator[Connection]:
    with database.writing_engine.connect() as connection:
        if database.is_sqlite:
            # SQLite alters a table by making it anew, so keys are checked once, at the end.
            connection.connection.cursor().execute("PRAGMA foreign_keys = OFF")
            connection.detach()
        with connection.begin():
            take_turn(connection, "migrate")
            yield connection
            if database.is_sqlite and connection.scalar(text("PRAGMA foreign_key_check")):
                raise ConflictError(words.database_references_broken(str(database)))


def _upgrade(connection: Connection, schema: str) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, schema)


def differences(database: Database) -> list[object]:
    """Where a migrated database differs from the tables in the code."""
    from alembic.autogenerate import compare_metadata
    from alembic.runtime.migration import MigrationContext

    with database.engine.connect() as connection:
        return list(compare_metadata(MigrationContext.configure(connection), Base.metadata))


def _check() -> int:
    with (
        tempfile.TemporaryDirectory() as folder,
        closing(Database.in_file(Path(folder, "check.db"))) as database,
    ):
        migrate(database)
        found = differences(database)
    for difference in found:
        print(f"No migration for: {difference}")
    return bool(found)


if __name__ == "__main__":
    sys.exit(_check())
