"""A backup of one moment, made while the server goes on writing."""

from contextlib import closing
from pathlib import Path

from service.base.errors import ConflictError, NotFoundError
from service.base.messages import storage as words
from service.store.backups.copying import copy_rows
from service.store.database import Database
from service.store.migrating import migrate, schema_of
from service.store.sqlite_files import copy_sqlite, is_backup, written_whole


def back_up(database: Database, path: Path, *, force: bool = False) -> None:
    """The database is not migrated first: a backup before an upgrade must suit the old release."""
    nothing = NotFoundError(words.backup_of_nothing(str(database)))
    if database.is_sqlite and not database.path.exists():
        raise nothing
    _require_replaceable(database, path, force)
    with database.engine.connect() as source:
        schema = schema_of(source, database)
        if schema is None:
            raise nothing
        with written_whole(path) as draft:
            if database.is_sqlite:
                copy_sqlite(database.path, draft)
                return
            with closing(Database.in_file(draft)) as copy:
                migrate(copy, to=schema)
                with copy.writing_engine.begin() as target:
                    copy_rows(source, target)


def _require_replaceable(database: Database, path: Path, force: bool) -> None:
    if not path.exists():
        return
    if not path.is_file():
        raise ConflictError(words.backup_target_not_a_file(path))
    own = [Path(f"{database.path}{end}").resolve() for end in ("", "-wal", "-shm")]
    if database.is_sqlite and path.resolve() in own:
        raise ConflictError(words.backup_target_is_database(path))
    if not (force or path.stat().st_size == 0 or is_backup(path)):
        raise ConflictError(words.backup_target_exists(path))
