"""Keep an event's own certificates apart from the server's."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "event_certificates",
        sa.Column("event_id", sa.Integer(), nullable=False),
        sa.Column("imported_by", sa.Text(), nullable=False),
        sa.Column(
            "ref_no", sa.Text().with_variant(sa.Text(collation="C"), "postgresql"), nullable=False
        ),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("sail_number", sa.Text()),
        sa.Column("name", sa.Text()),
        sa.Column("boat_class", sa.Text()),
        sa.Column("boat_id", sa.Text()),
        sa.Column("country", sa.Text()),
        sa.Column("family", sa.Text(), nullable=False),
        sa.Column("issued_at", sa.DateTime()),
        sa.Column("vpp_year", sa.Integer()),
        sa.Column("vpp_year_guessed", sa.Boolean(), nullable=False),
        sa.Column("aph", sa.Double()),
        sa.Column("cdl", sa.Double()),
        sa.Column("is_estimate", sa.Boolean(), nullable=False),
        sa.Column("imported_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(
            ["digest"], ["certificate_copies.digest"], name=op.f("fk_event_certificates_digest")
        ),
        sa.ForeignKeyConstraint(
            ["event_id"], ["events.id"], name=op.f("fk_event_certificates_event_id")
        ),
        sa.PrimaryKeyConstraint("event_id", "ref_no", name=op.f("pk_event_certificates")),
    )
    op.create_index(op.f("ix_event_certificates_boat_id"), "event_certificates", ["boat_id"])
    # A reference may now be in either table of certificates.
    for table in ("entries", "rating_changes", "protests"):
        with op.batch_alter_table(table, table_kwargs={"sqlite_autoincrement": True}) as batch:
            batch.drop_constraint(op.f(f"fk_{table}_certificate_ref"), type_="foreignkey")
