"""Keep instrument logs, roundings, and the record of where a course's wind came from."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "wind_logs",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("event_id", sa.Integer(), nullable=False),
        sa.Column("race_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("format", sa.Text(), nullable=False),
        sa.Column("north", sa.Text(), nullable=True),
        sa.Column("variation_deg", sa.Double(), nullable=True),
        sa.Column("variation_source", sa.Text(), nullable=True),
        sa.Column("first_at", sa.DateTime(), nullable=False),
        sa.Column("last_at", sa.DateTime(), nullable=False),
        sa.Column("samples", sa.Integer(), nullable=False),
        sa.Column("damaged_lines", sa.Integer(), nullable=False),
        sa.Column("notes", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("warnings", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("series", sa.LargeBinary(), nullable=False),
        sa.Column("track", sa.LargeBinary(), nullable=True),
        sa.Column("track_source", sa.Text(), nullable=True),
        sa.Column("deleted", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["event_id"], ["events.id"], name=op.f("fk_wind_logs_event_id")),
        sa.ForeignKeyConstraint(["race_id"], ["races.id"], name=op.f("fk_wind_logs_race_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_wind_logs")),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_wind_logs_event_id", "wind_logs", ["event_id"])
    op.create_index("ix_wind_logs_race_id", "wind_logs", ["race_id"])

    op.create_table(
        "roundings",
        sa.Column("race_id", sa.Integer(), nullable=False),
        sa.Column("class_id", sa.Integer(), nullable=False),
        sa.Column("ends", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(["class_id"], ["classes.id"], name=op.f("fk_roundings_class_id")),
        sa.ForeignKeyConstraint(["race_id"], ["races.id"], name=op.f("fk_roundings_race_id")),
        sa.PrimaryKeyConstraint("race_id", "class_id", name=op.f("pk_roundings")),
    )

    op.create_table(
        "wind_records",
        sa.Column("race_id", sa.Integer(), nullable=False),
        sa.Column("class_id", sa.Integer(), nullable=False),
        sa.Column("revision", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("evidence", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["class_id"], ["classes.id"], name=op.f("fk_wind_records_class_id")
        ),
        sa.ForeignKeyConstraint(["race_id"], ["races.id"], name=op.f("fk_wind_records_race_id")),
        sa.PrimaryKeyConstraint("race_id", "class_id", "revision", name=op.f("pk_wind_records")),
    )
