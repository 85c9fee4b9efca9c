"""Brings a database to this release's schema. Run as a module, checks migrations against tables."""

import sys
import tempfile
from pathlib import Path

from alembic import command
from alembic.autogenerate import compare_metadata
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from sqlalchemy import Connection, MetaData

from service.columns import Base
from service.database import Database, take_turn
from service.features import feature_modules

_PACKAGE = Path(__file__).parent


def all_tables() -> MetaData:
    """The tables of every feature folder."""
    feature_modules("tables")
    return Base.metadata


def alembic_config(connection: Connection) -> Config:
    installed = _PACKAGE / "migrations"
    folder = installed if installed.is_dir() else _PACKAGE.parent / "migrations"
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config


def migrate(database: Database) -> bool:
    """Apply the missing migrations in one transaction. True if the database was new."""
    all_tables()
    with database.writing_engine.begin() as connection:
        take_turn(connection, "migrate")
        current = MigrationContext.configure(connection).get_current_revision()
        command.upgrade(alembic_config(connection), "head")
    return current is None


def differences(database: Database) -> list[object]:
    """Where a migrated database differs from the tables in the code."""
    with database.engine.connect() as connection:
        return list(compare_metadata(MigrationContext.configure(connection), all_tables()))


def _check() -> int:
    with tempfile.TemporaryDirectory() as folder:
        database = Database(f"sqlite:///{folder}/check.db")
        migrate(database)
        found = differences(database)
        database.close()
    for difference in found:
        print(f"No migration for: {difference}")
    return bool(found)


if __name__ == "__main__":
    sys.exit(_check())
