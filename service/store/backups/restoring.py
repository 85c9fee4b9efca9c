"""Restoring a backup: checked and migrated on the side, then put in place all at once."""

import sqlite3
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import Connection, exc, select, text

from service.base.errors import ConflictError, InvalidError, UnavailableError
from service.base.messages import storage as words
from service.store.backups.copying import copy_rows, stored_tables
from service.store.backups.saving import back_up
from service.store.database import Database
from service.store.migrating import ForeignDatabaseError, NewerDatabaseError, migrate, schema_of
from service.store.sqlite_files import (
    copy_sqlite,
    dated_name,
    is_sqlite_file,
    set_backup_mark,
    written_whole,
)
from service.store.tables.columns import Base
from vpp.message import message_of

_DAMAGE = ("SQLITE_CORRUPT", "SQLITE_NOTADB")


def restore(database: Database, path: Path, *, force: bool = False) -> Path | None:
    """Gives the file in which what was replaced is kept, if anything was."""
    if database.is_sqlite and database.path.resolve() == path.resolve():
        raise ConflictError(words.restore_source_is_database(path))
    with _checked_copy(path) as backup:
        if database.is_sqlite:
            return _restore_sqlite(database, backup, force)
        return _restore_postgresql(database, backup, force, beside=path)


@contextmanager
def _checked_copy(path: Path) -> Iterator[Database]:
    foreign = InvalidError(words.restore_source_not_a_backup(path))
    try:
        if not is_sqlite_file(path):
            raise foreign
    except OSError as error:
        raise InvalidError(words.restore_source_not_opened(path, error.strerror)) from None
    with (
        tempfile.TemporaryDirectory(prefix="polarscore-") as folder,
        closing(Database.in_file(Path(folder, "copy.db"))) as copy,
    ):
        try:
            copy_sqlite(path, copy.path)
            set_backup_mark(copy.path, marked=False)
            with copy.engine.connect() as connection:
                if schema_of(connection, path) is None:
                    raise foreign
            migrate(copy, keep_copy=False)
            _read_everything(copy)
        except ForeignDatabaseError:
            raise foreign from None
        except (sqlite3.Error, exc.DBAPIError, zlib.error, ValueError, TypeError) as error:
            raise _unreadable(path, getattr(error, "orig", error), folder) from None
        yield copy


def _unreadable(path: Path, cause: Exception, folder: str) -> Exception:
    if getattr(cause, "sqlite_errorname", "").startswith(("SQLITE_FULL", "SQLITE_IOERR")):
        return UnavailableError(
            words.restore_source_not_copied(path, Path(folder).parent, str(cause))
        )
    return InvalidError(words.restore_source_damaged(path, message_of(cause)))


def _read_everything(copy: Database) -> None:
    """Certificates and results are stored with checksums, which reading them tests."""
    with copy.engine.connect() as connection:
        if (verdict := connection.scalar(text("PRAGMA integrity_check(1)"))) != "ok":
            raise ValueError(" ".join(verdict.split()))
        if table_name := connection.scalar(text("PRAGMA foreign_key_check")):
            raise ValueError(words.backup_reference_broken(table_name))
        for table in Base.metadata.tables.values():
            for _ in connection.execute(select(table).execution_options(yield_per=100)):
                pass


def _has_rows(connection: Connection) -> bool:
    """A server that has only been started has its set-up link, and nothing to lose."""
    return any(
        connection.execute(select(1).select_from(table).limit(1)).first()
        for table in stored_tables(connection)
        if table.name != "invitations"
    )


def _require_force(database: Database, force: bool) -> None:
    if not force:
        raise ConflictError(words.restore_needs_force(str(database)))


def _restore_sqlite(database: Database, backup: Database, force: bool) -> Path | None:
    aside, kept = dated_name(database.path, "before-restore"), True
    try:
        with database.engine.connect() as connection:
            kept = schema_of(connection, database) is not None and _has_rows(connection)
    except NewerDatabaseError:
        pass  # Going back to the release before is what the copy made at an upgrade is for.
    except exc.OperationalError as error:
        if getattr(error.orig, "sqlite_errorname", None) not in _DAMAGE:
            raise
        _require_force(database, force)
        database.close()
        _move_aside(database.path, aside)
    if kept and not aside.exists():
        _require_force(database, force)
        with written_whole(aside) as draft:
            copy_sqlite(database.path, draft)
    try:
        copy_sqlite(backup.path, database.path)
    except sqlite3.Error as error:
        raise UnavailableError(words.database_not_written(str(database), str(error))) from None
    return aside if kept else None


def _move_aside(path: Path, aside: Path) -> None:
    """A damaged file cannot be copied as a database, but someone may yet recover rows from it."""
    for end in ("", "-wal", "-shm"):
        if (part := Path(f"{path}{end}")).exists():
            part.rename(f"{aside}{end}")


def _restore_postgresql(
    database: Database, backup: Database, force: bool, beside: Path
) -> Path | None:
    aside = None
    with database.engine.connect() as connection:
        in_use = schema_of(connection, database) is not None and _has_rows(connection)
    if in_use:
        _require_force(database, force)
        aside = dated_name(beside.with_name("polarscore"), "before-restore")
        back_up(database, aside)
    migrate(database)
    with backup.engine.connect() as source, database.writing_engine.begin() as target:
        names = ", ".join(f'"{table.name}"' for table in stored_tables(target))
        target.execute(text(f"TRUNCATE {names} RESTART IDENTITY"))
        copy_rows(source, target)
        target.execute(text(f"ANALYZE {names}"))
    return aside
