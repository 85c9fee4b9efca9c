"""Keep check-ins, starting signals and unnamed times, and the club's marks and courses."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.create_table(
        "check_ins",
        sa.Column("race_id", sa.Integer(), nullable=False),
        sa.Column("entry_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["entry_id"], ["entries.id"], name=op.f("fk_check_ins_entry_id")),
        sa.ForeignKeyConstraint(["race_id"], ["races.id"], name=op.f("fk_check_ins_race_id")),
        sa.PrimaryKeyConstraint("race_id", "entry_id", name=op.f("pk_check_ins")),
    )
    op.create_table(
        "start_signals",
        sa.Column("race_id", sa.Integer(), nullable=False),
        sa.Column("class_id", sa.Integer(), nullable=False),
        sa.Column("signal", sa.Text(), nullable=False),
        sa.Column("start_time", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(
            ["class_id"], ["classes.id"], name=op.f("fk_start_signals_class_id")
        ),
        sa.ForeignKeyConstraint(["race_id"], ["races.id"], name=op.f("fk_start_signals_race_id")),
        sa.PrimaryKeyConstraint("race_id", "class_id", name=op.f("pk_start_signals")),
    )
    op.create_table(
        "unnamed_times",
        sa.Column("race_id", sa.Integer(), nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["race_id"], ["races.id"], name=op.f("fk_unnamed_times_race_id")),
        sa.PrimaryKeyConstraint("race_id", "key", name=op.f("pk_unnamed_times")),
    )
    op.create_table(
        "marks",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("latitude_deg", sa.Double(), nullable=False),
        sa.Column("longitude_deg", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_marks")),
        sa.UniqueConstraint("name", name=op.f("uq_marks_name")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "standard_courses",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("mark_ids", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("course", sa.JSON(none_as_null=True), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_standard_courses")),
        sa.UniqueConstraint("name", name=op.f("uq_standard_courses_name")),
        sqlite_autoincrement=True,
    )
