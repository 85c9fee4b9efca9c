"""Add series with their own revisions, named ratings, and laps.

Each class gets a series of its own. Standings are no longer stored, but worked out when read.
"""

import json
import secrets
import zlib
from datetime import datetime
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

_JSON = sa.JSON(none_as_null=True)


def upgrade() -> None:
    _add_columns()
    series = _create_tables()
    _refuse_changes("series_revisions")
    _give_classes_their_series(series)
    op.drop_table("standings")
    connection = op.get_bind()
    for event_id in connection.scalars(sa.text("SELECT id FROM events")).all():
        connection.execute(
            sa.text("UPDATE events SET stamp = :stamp WHERE id = :id"),
            {"stamp": secrets.token_hex(8), "id": event_id},
        )
    connection.execute(sa.text("UPDATE races SET first_release_rules = :yes"), {"yes": True})


def _add_columns() -> None:
    def flag(name: str, default: sa.ColumnElement[bool]) -> sa.Column[bool]:
        return sa.Column(name, sa.Boolean(), nullable=False, server_default=default)

    op.add_column("events", sa.Column("stamp", sa.Text(), nullable=False, server_default=""))
    op.add_column("events", flag("show_overall", sa.true()))
    for table in ("entries", "rating_changes"):
        op.add_column(table, sa.Column("ratings", _JSON, nullable=False, server_default="{}"))
    op.add_column("races", flag("offshore", sa.false()))
    op.add_column("races", flag("first_release_rules", sa.false()))
    op.add_column("finishes", sa.Column("laps", sa.Integer(), nullable=True))
    op.add_column("finishes", sa.Column("position", sa.Integer(), nullable=True))
    op.add_column("finishes", sa.Column("start_time", sa.DateTime(), nullable=True))
    op.create_index("ix_finishes_code", "finishes", ["code"])
    op.add_column("revisions", sa.Column("scores", sa.LargeBinary(), nullable=True))


def _reference(table: str, column: str, target: str) -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint([column], [f"{target}.id"], name=op.f(f"fk_{table}_{column}"))


def _create_tables() -> sa.Table:
    series = op.create_table(
        "series",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("event_id", sa.Integer(), nullable=False),
        sa.Column("class_id", sa.Integer(), nullable=True),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("rules", _JSON, nullable=True),
        sa.Column("class_ids", _JSON, nullable=False),
        sa.Column("race_ids", _JSON, nullable=True),
        sa.Column("entry_ids", _JSON, nullable=True),
        sa.Column("handicap", _JSON, nullable=True),
        sa.Column("races_without_update", _JSON, nullable=False),
        sa.Column("roster_digest", sa.Text(), nullable=True),
        sa.Column("updated_at", sa.DateTime(), nullable=False),
        sa.Column("deleted", sa.Boolean(), nullable=False),
        _reference("series", "event_id", "events"),
        _reference("series", "class_id", "classes"),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_series")),
        sa.UniqueConstraint("class_id", name=op.f("uq_series_class_id")),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_series_event_id", "series", ["event_id"])
    _create_race_table(
        "series_ratings",
        ["entry_id"],
        sa.Column("entry_id", sa.Integer(), nullable=False),
        sa.Column("rating", sa.Double(), nullable=True),
        sa.Column("moves_rating", sa.Boolean(), nullable=False),
        _reference("series_ratings", "entry_id", "entries"),
    )
    _create_race_table("series_heads", [], sa.Column("revision", sa.Integer(), nullable=False))
    _create_race_table(
        "series_revisions",
        ["number"],
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("changes", _JSON, nullable=False),
        sa.Column("facts_digest", sa.Text(), nullable=False),
        sa.Column("inputs", sa.LargeBinary(), nullable=False),
        sa.Column("results", sa.LargeBinary(), nullable=False),
        sa.Column("regrouped", sa.LargeBinary(), nullable=False),
        sa.Column("scores", sa.LargeBinary(), nullable=True),
    )
    return series


def _create_race_table(name: str, key: list[str], *parts: sa.schema.SchemaItem) -> None:
    """A table whose key begins with a series and a race."""
    op.create_table(
        name,
        sa.Column("series_id", sa.Integer(), nullable=False),
        sa.Column("race_id", sa.Integer(), nullable=False),
        *parts,
        _reference(name, "series_id", "series"),
        _reference(name, "race_id", "races"),
        sa.PrimaryKeyConstraint("series_id", "race_id", *key, name=op.f(f"pk_{name}")),
    )


def _refuse_changes(table: str) -> None:
    if op.get_bind().dialect.name != "sqlite":
        op.execute(
            f"CREATE TRIGGER {table}_append_only BEFORE UPDATE OR DELETE ON {table} "
            "FOR EACH ROW EXECUTE FUNCTION refuse_change()"
        )
        return
    for action in ("UPDATE", "DELETE"):
        op.execute(
            f"CREATE TRIGGER {table}_no_{action.lower()} BEFORE {action} ON {table} "
            f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
        )


def _give_classes_their_series(series: sa.Table) -> None:
    query = sa.text(
        "SELECT classes.id, classes.event_id, classes.deleted, events.created_at, document "
        "FROM classes JOIN events ON events.id = classes.event_id "
        "LEFT JOIN standings ON standings.event_id = classes.event_id "
        "AND standings.key = CAST(classes.id AS TEXT) AND NOT standings.with_drafts "
        "ORDER BY classes.id"
    ).columns(created_at=sa.DateTime(), deleted=sa.Boolean())
    connection = op.get_bind()
    for class_id, event_id, deleted, updated_at, standings in connection.execute(query).all():
        if standings is not None:
            updated_at = _changed_otherwise(json.loads(zlib.decompress(standings))) or updated_at
        connection.execute(
            series.insert().values(
                event_id=event_id,
                class_id=class_id,
                class_ids=[class_id],
                races_without_update=[],
                updated_at=updated_at,
                deleted=deleted,
            )
        )


def _changed_otherwise(standings: dict[str, Any]) -> datetime | None:
    """When the standings last changed, unless the revision of a race that they count says so."""
    changed = datetime.fromisoformat(standings["updated_at"]).replace(tzinfo=None)
    query = sa.text(
        "SELECT created_at FROM revisions WHERE race_id = :race_id AND number = :revision"
    ).columns(created_at=sa.DateTime())
    revised = [op.get_bind().scalar(query, race) for race in standings["races"]]
    return None if changed in revised else changed
