"""Copies every row between two databases of one schema, whichever schema that is."""

from typing import Any

from sqlalchemy import JSON, Connection, MetaData, Table, event, func, select, text

_BATCH = 500


def stored_tables(connection: Connection) -> list[Table]:
    """As the database describes them, each after those it refers to."""
    metadata = MetaData()

    @event.listens_for(metadata, "column_reflect")
    def keep_null(_: Any, __: Any, column: dict[str, Any]) -> None:
        if isinstance(column["type"], JSON):
            column["type"] = JSON(none_as_null=True)

    metadata.reflect(connection)
    return [table for table in metadata.sorted_tables if table.name != "alembic_version"]


def copy_rows(source: Connection, target: Connection) -> None:
    """Into empty tables. No id that the source ever gave out will be given again."""
    originals = {table.name: table for table in stored_tables(source)}
    for table in stored_tables(target):
        original = originals[table.name]
        query = select(original).order_by(*original.primary_key)
        for rows in source.execute(query.execution_options(yield_per=_BATCH)).partitions():
            target.execute(table.insert(), [row._asdict() for row in rows])
        if (key := table.autoincrement_column) is not None:
            largest = target.scalar(select(func.max(key))) or 0
            _set_last_id(target, table, key.name, max(largest, _last_id(source, table, key.name)))


def _last_id(connection: Connection, table: Table, key: str) -> int:
    if connection.dialect.name == "sqlite":
        query = "SELECT seq FROM sqlite_sequence WHERE name = :table"
    else:
        query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(:table, :key))"
    return connection.scalar(text(query), {"table": table.name, "key": key}) or 0


def _set_last_id(connection: Connection, table: Table, key: str, last: int) -> None:
    if not last:
        return
    values = {"table": table.name, "key": key, "last": last}
    if connection.dialect.name == "sqlite":
        connection.execute(text("DELETE FROM sqlite_sequence WHERE name = :table"), values)
        connection.execute(text("INSERT INTO sqlite_sequence VALUES (:table, :last)"), values)
    else:
        query = text("SELECT setval(pg_get_serial_sequence(:table, :key), :last)")
        connection.execute(query, values)
