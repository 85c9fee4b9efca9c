"""SQLite's WAL-reset bug needs a checkpoint and a write at once, which never happens here."""

import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from service.store import checkpoints
from service.store.database import Database


def test_every_checkpoint_holds_the_write_lock_and_the_log_stays_small(tmp_path, monkeypatch):
    path, checkpoint, log_sizes = tmp_path / "club.db", checkpoints._checkpoint, []
    monkeypatch.setattr(checkpoints, "LOG_BYTES", 200_000)

    def watched(path):
        with (
            closing(sqlite3.connect(path, timeout=0)) as other,
            pytest.raises(sqlite3.OperationalError, match="locked"),
        ):
            other.execute("BEGIN IMMEDIATE")
        log_sizes.append((tmp_path / "club.db-wal").stat().st_size)
        checkpoint(path)

    def execute(statement):
        with database.writing_engine.begin() as connection:
            result = connection.exec_driver_sql(statement)
            return result.scalar() if result.returns_rows else None

    monkeypatch.setattr(checkpoints, "_checkpoint", watched)
    with closing(Database.in_file(path)) as database:
        assert execute("PRAGMA wal_autocheckpoint") == 0
        execute("CREATE TABLE rows (data)")
        insert = "INSERT INTO rows VALUES (randomblob(50000))"
        for _ in range(40):
            execute(insert)
        assert 5 <= len(log_sizes) <= 15  # 2 MB were written.
        assert max(log_sizes) < 300_000
        assert path.stat().st_size > 1_500_000
        with ThreadPoolExecutor(4) as writers:
            list(writers.map(execute, [insert] * 60))
        assert execute("SELECT count(*) FROM rows") == 100
        assert execute("PRAGMA integrity_check") == "ok"
