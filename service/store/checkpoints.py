"""Checkpoints of SQLite's write-ahead log that never overlap a write.

SQLite 3.7.0 to 3.51.2 can lose a committed transaction if one connection resets the log just as
another starts a checkpoint (https://sqlite.org/wal.html#walresetbug). An automatic checkpoint runs
after its writer has released the lock, which is just when the next writer commits. Python's SQLite
is often one of those versions, so automatic checkpoints are off and ours hold the write lock.
"""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path

from sqlalchemy import Connection

LOG_BYTES = 4 * 1024 * 1024  # About the 1,000 pages after which SQLite would checkpoint.


def disable_automatic_checkpoints(connection: sqlite3.Connection) -> None:
    connection.execute("PRAGMA wal_autocheckpoint = 0")
    # A log that is reset shrinks to this size, so a larger one has yet to be checkpointed.
    connection.execute(f"PRAGMA journal_size_limit = {LOG_BYTES}")


def checkpoint_if_due(connection: Connection, path: Path) -> None:
    """Call it between transactions. The next write then starts the log afresh."""
    try:
        if Path(f"{path.resolve()}-wal").stat().st_size <= LOG_BYTES:
            return
    except OSError:
        return
    connection.exec_driver_sql("BEGIN IMMEDIATE")
    try:
        # On a full disk the log stays as it is, and the write that follows reports the fault.
        with suppress(sqlite3.OperationalError):
            _checkpoint(path)
    finally:
        connection.exec_driver_sql("ROLLBACK")


def _checkpoint(path: Path) -> None:
    """On a connection of its own, since one in a transaction cannot. It waits for no reader."""
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA synchronous = FULL")
        connection.execute("PRAGMA fullfsync = ON")
        connection.execute("PRAGMA wal_checkpoint(PASSIVE)")
