"""Runs the migrations on the service's connection, or on POLARSCORE_DATABASE_URL for `alembic`."""

from typing import Literal

from alembic import context
from sqlalchemy import Connection, TypeDecorator

from service.base.settings import Settings
from service.store.database import Database
from service.store.tables.columns import Base


def _plain_types(kind: str, item: object, _: object) -> str | Literal[False]:
    """Keep a generated migration free of imports from code that may change."""
    if kind == "type" and isinstance(item, TypeDecorator):
        return f"sa.{item.impl_instance!r}"
    return False


def _run(connection: Connection) -> None:
    context.configure(
        connection=connection,
        target_metadata=Base.metadata,
        render_as_batch=True,
        render_item=_plain_types,
    )
    context.run_migrations()


if given := context.config.attributes.get("connection"):
    _run(given)
else:
    with Database(Settings().database_url).writing_engine.begin() as own:
        _run(own)
