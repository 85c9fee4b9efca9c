"""Remember what a finish sheet's columns hold, and which penalties came from a sheet."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    columns = sa.JSON(none_as_null=True)
    op.add_column(
        "events", sa.Column("sheet_columns", columns, nullable=False, server_default="[]")
    )
    op.add_column(
        "decisions",
        sa.Column("from_sheet", sa.Boolean(), nullable=False, server_default=sa.false()),
    )
