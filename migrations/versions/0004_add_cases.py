"""Add the protest committee's register of cases."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "cases",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("event_id", sa.Integer(), nullable=False),
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("race_id", sa.Integer()),
        sa.Column("by_entry_id", sa.Integer()),
        sa.Column("by_committee", sa.Text()),
        sa.Column("against_entry_ids", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("hearing_at", sa.DateTime()),
        sa.Column("hearing_place", sa.Text()),
        sa.Column("facts_found", sa.Text()),
        sa.Column("rules", sa.Text()),
        sa.Column("decision", sa.Text()),
        sa.Column("panel", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("decided_at", sa.DateTime()),
        sa.Column("decision_ids", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("protest_id", sa.Integer()),
        sa.Column("deleted", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["by_entry_id"], ["entries.id"], name=op.f("fk_cases_by_entry_id")),
        sa.ForeignKeyConstraint(["event_id"], ["events.id"], name=op.f("fk_cases_event_id")),
        sa.ForeignKeyConstraint(["protest_id"], ["protests.id"], name=op.f("fk_cases_protest_id")),
        sa.ForeignKeyConstraint(["race_id"], ["races.id"], name=op.f("fk_cases_race_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_cases")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_cases_event_id"), "cases", ["event_id"])
