"""Revisions of a race's results."""

from datetime import datetime

from sqlalchemy import ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from service.store.documents.facts import Status
from service.store.tables.columns import Base, WordedJson


class Revision(Base):
    """A race's inputs and results at one time. Triggers refuse to alter or delete one."""

    __tablename__ = "revisions"

    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    status: Mapped[Status] = mapped_column(Text)
    created_at: Mapped[datetime]
    actor: Mapped[str]
    reason: Mapped[str]
    changes: Mapped[list[str]] = mapped_column(WordedJson)
    facts_digest: Mapped[str]  # Of the inputs, without the averages that other races supply.
    inputs: Mapped[bytes] = mapped_column(deferred=True)
    results: Mapped[bytes] = mapped_column(deferred=True)
    regrouped: Mapped[bytes] = mapped_column(deferred=True)  # Overall and division results.
