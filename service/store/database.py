"""Connections and transactions, on SQLite or PostgreSQL."""

import sqlite3
import time
import zlib
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event, exc, func, make_url, select
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.orm import Session

from service.base.errors import InvalidError
from service.base.messages import storage as words
from service.store.checkpoints import checkpoint_if_due, disable_automatic_checkpoints
from service.store.tables.columns import Base

LOCK_WAIT_S = 60

# The drivers take these for faults of the program. They mean that the database is damaged, was
# emptied, or has become a read-only standby.
_LOST = {"SQLITE_CORRUPT", "SQLITE_NOTADB", "XX001", "XX002", "42P01", "25006"}
_DEADLOCK = "40P01"

# Without these, a server that vanished from the network is waited for as long as TCP likes.
_POSTGRESQL_TIMEOUTS = {
    "connect_timeout": 5,
    "keepalives_idle": 10,
    "keepalives_interval": 5,
    "keepalives_count": 3,
    "tcp_user_timeout": 25_000,
}


class Database:
    def __init__(self, url: str) -> None:
        self.url = _supported(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        if self.is_sqlite:
            self.engine = _sqlite(self.url, self.path)
            self.writing_engine = self.engine.execution_options(writes=True)
        else:
            self.engine = _postgresql(self.url)
            # A writer waits for its event's lock, and must then see what the one before wrote.
            self.writing_engine = self.engine.execution_options(isolation_level="READ COMMITTED")
        event.listen(self.engine, "handle_error", _recognise_loss)

    @classmethod
    def in_file(cls, path: Path) -> "Database":
        return cls(URL.create("sqlite", database=str(path)).render_as_string())

    @property
    def path(self) -> Path:
        """SQLite's file."""
        return Path(self.url.database or "").absolute()

    def __str__(self) -> str:
        if self.is_sqlite:
            return str(self.path)
        return f'the PostgreSQL database "{self.url.database}"'

    def session(self, *, writes: bool) -> Session:
        """A session that connects, and on SQLite takes the write lock, only at its first query."""
        return Session(self.writing_engine if writes else self.engine, expire_on_commit=False)

    def close(self) -> None:
        self.engine.dispose()


def insert_new(session: Session, table: type[Base]) -> sqlite.Insert | postgresql.Insert:
    """An INSERT that passes over rows whose key exists, even if written a moment ago elsewhere."""
    if session.get_bind().dialect.name == "sqlite":
        return sqlite.insert(table).on_conflict_do_nothing()
    return postgresql.insert(table).on_conflict_do_nothing()


def take_turn(connection: Connection, job: str) -> None:
    """Wait until no other transaction does `job`. SQLite's one write lock does that already."""
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(zlib.crc32(job.encode()))))


def lost_a_deadlock(error: exc.DBAPIError) -> bool:
    """PostgreSQL undid this transaction so that another could end; it may be run again."""
    return _code(error.orig) == _DEADLOCK


def _code(error: BaseException | None) -> str | None:
    return getattr(error, "sqlstate", None) or getattr(error, "sqlite_errorname", None)


def _recognise_loss(context: ExceptionContext) -> Exception | None:
    if _code(context.original_exception) not in _LOST:
        return None
    context.is_disconnect = True
    return exc.OperationalError(None, None, context.original_exception)


def _supported(text: str) -> URL:
    try:
        url = make_url(text.replace("postgres://", "postgresql://", 1))
    except (exc.ArgumentError, ValueError):
        raise InvalidError.at("POLARSCORE_DATABASE_URL", words.database_url_unreadable()) from None
    if url.get_backend_name() == "postgresql":
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:") or url.host:
        raise InvalidError.at("POLARSCORE_DATABASE_URL", words.database_url_unsupported())
    return url.set(drivername="sqlite")


def _sqlite(url: URL, path: Path) -> Engine:
    engine = create_engine(
        url,
        connect_args={"timeout": LOCK_WAIT_S, "isolation_level": None},
        pool_size=20,
        max_overflow=20,
        hide_parameters=True,
    )

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: Any) -> None:
        _use_write_ahead_log(connection)
        # A committee boat's laptop can lose power: FULL syncs each commit before we answer.
        connection.execute("PRAGMA synchronous = FULL")
        connection.execute("PRAGMA fullfsync = ON")  # Without which macOS only pretends to.
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute("PRAGMA secure_delete = ON")  # An erased name leaves no free page.
        disable_automatic_checkpoints(connection)

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        # A writer takes the lock before it reads, so what it read still holds when it writes.
        writes = connection.get_execution_options().get("writes")
        if writes:
            checkpoint_if_due(connection, path)
        connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")

    _detect_missing_file(engine, path)
    return engine


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    """Of two processes that switch a new file together, SQLite refuses one without waiting."""
    deadline = time.monotonic() + LOCK_WAIT_S
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
        except sqlite3.OperationalError as error:
            if not str(_code(error)).startswith("SQLITE_BUSY") or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
        else:
            return


def _detect_missing_file(engine: Engine, path: Path) -> None:
    """SQLite would go on acknowledging writes to a deleted file, or begin an empty one."""
    has_existed = False

    def identity() -> int | None:
        try:
            return path.stat().st_ino
        except OSError:
            return None

    @event.listens_for(engine, "do_connect")
    def refuse_to_recreate(*_: Any) -> None:
        if has_existed and identity() is None:
            raise sqlite3.OperationalError(f"{path} has been moved or deleted")

    @event.listens_for(engine, "checkout")
    def compare(_: Any, record: Any, __: Any) -> None:
        nonlocal has_existed
        has_existed, now = True, identity()
        if record.info.setdefault("file", now) != now:
            raise exc.InvalidatePoolError


def _postgresql(url: URL) -> Engine:
    try:
        import psycopg  # noqa: F401
    except ImportError:  # Where psycopg-binary has no wheel, psycopg needs the system's libpq.
        raise InvalidError.at(
            "POLARSCORE_DATABASE_URL", words.postgresql_client_missing()
        ) from None
    return create_engine(
        url,
        connect_args={key: n for key, n in _POSTGRESQL_TIMEOUTS.items() if key not in url.query},
        isolation_level="REPEATABLE READ",  # A reader's queries all see one moment, as on SQLite.
        pool_pre_ping=True,
        pool_size=12,
        max_overflow=8,
        hide_parameters=True,
    )
