"""Add who is sailing to an entry, and which of those details an event publishes."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

_JSON = sa.JSON(none_as_null=True)


def upgrade() -> None:
    for name in ("skipper", "owner", "club", "nation", "boat_type"):
        op.add_column("entries", sa.Column(name, sa.Text(), nullable=True))
    op.add_column(
        "entries", sa.Column("other_sail_numbers", _JSON, nullable=False, server_default="[]")
    )
    # An existing event never showed people's names, so it shows none until its committee chooses.
    published = '["club", "nation", "boat_type"]'
    op.add_column(
        "events", sa.Column("published_details", _JSON, nullable=False, server_default=published)
    )
