"""The latest standings, replaced whenever results change."""

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from service.store.tables.columns import Base


class StoredStandings(Base):
    __tablename__ = "standings"

    event_id: Mapped[int] = mapped_column(ForeignKey("events.id"), primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)  # A class, a division of one, or overall.
    with_drafts: Mapped[bool] = mapped_column(primary_key=True)
    document: Mapped[bytes]
