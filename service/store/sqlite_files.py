"""Copies of SQLite files that are whole or absent."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from service.base import times
from service.base.errors import UnavailableError
from service.base.messages import storage as words
from service.store.database import LOCK_WAIT_S

# SQLite's application id, in bytes 68 to 71 of a file: it tells a backup from a database in use.
_BACKUP_MARK = b"PSbk"
_SQLITE_HEADER = b"SQLite format 3\0"


def dated_name(beside: Path, label: str) -> Path:
    """A name that no file has yet."""
    stem = f"{beside.name}.{label}-{times.now():%Y%m%dT%H%M%SZ}"
    path, number = beside.with_name(f"{stem}.backup"), 1
    while path.exists():
        number += 1
        path = beside.with_name(f"{stem}-{number}.backup")
    return path


def is_sqlite_file(path: Path) -> bool:
    return _header(path).startswith(_SQLITE_HEADER)


def is_backup(path: Path) -> bool:
    return is_sqlite_file(path) and _header(path)[68:72] == _BACKUP_MARK


def _header(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(100)


def copy_sqlite(source: Path, target: Path) -> None:
    """The source at one moment, while others write to it. The target changes in one transaction."""
    with (
        closing(sqlite3.connect(source, timeout=LOCK_WAIT_S)) as reader,
        closing(sqlite3.connect(target, timeout=LOCK_WAIT_S)) as writer,
    ):
        reader.backup(writer)


def set_backup_mark(path: Path, *, marked: bool) -> None:
    """Also folds the write-ahead log into the file, so that the one file is all of it."""
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA journal_mode = DELETE")
        connection.execute(f"PRAGMA application_id = {int.from_bytes(_BACKUP_MARK) * marked}")


@contextmanager
def written_whole(path: Path) -> Iterator[Path]:
    """A draft to fill. It becomes the backup `path`, for its owner alone, once it is on disk."""
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".polarscore-") as folder:
            draft = Path(folder, "draft.db")
            draft.touch(0o600)
            yield draft
            set_backup_mark(draft, marked=True)
            draft.replace(path)
        _sync_folder(path.parent)
    except (OSError, sqlite3.Error) as error:
        cause = getattr(error, "strerror", None) or error
        raise UnavailableError(words.backup_not_written(path, str(cause))) from None


def _sync_folder(folder: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
