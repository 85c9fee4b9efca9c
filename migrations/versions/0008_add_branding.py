"""Add the site's name, logo and colour, events' profiles, and their images."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.create_table(
        "images",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("png", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_images")),
    )
    op.create_table(
        "site",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", sa.Text()),
        sa.Column("colour", sa.Text()),
        sa.Column("logo", sa.Text()),
        sa.ForeignKeyConstraint(["logo"], ["images.id"], name=op.f("fk_site_logo")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_site")),
    )
    op.create_table(
        "event_profiles",
        sa.Column("event_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("description", sa.Text()),
        sa.Column("notice_of_race_url", sa.Text()),
        sa.Column("sailing_instructions_url", sa.Text()),
        sa.Column("logo", sa.Text()),
        sa.Column("sponsors", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["event_id"], ["events.id"], name=op.f("fk_event_profiles_event_id")
        ),
        sa.ForeignKeyConstraint(["logo"], ["images.id"], name=op.f("fk_event_profiles_logo")),
        sa.PrimaryKeyConstraint("event_id", name=op.f("pk_event_profiles")),
    )
