"""What the notice of race asks, what officials found, what they waived, and the support boats."""

from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from service.base.documents import Document
from service.store.tables.columns import Base
from service.store.tables.events import EventPart


class EventTerms(Base):
    __tablename__ = "event_terms"

    event_id: Mapped[int] = mapped_column(ForeignKey("events.id"), primary_key=True)
    requirements: Mapped[Document] = mapped_column(default=dict)  # An `EventRequirements`.
    forecast: Mapped[Document] = mapped_column(default=dict)  # A `DayForecast`.


class ClassTerms(Base):
    __tablename__ = "class_terms"

    class_id: Mapped[int] = mapped_column(ForeignKey("classes.id"), primary_key=True)
    requirements: Mapped[Document]  # A `ClassRequirements`.


class EntryCheck(Base):
    __tablename__ = "entry_checks"

    entry_id: Mapped[int] = mapped_column(ForeignKey("entries.id"), primary_key=True)
    checks: Mapped[Document]  # An `EntryChecks`.
    certificate_ref: Mapped[str | None]  # The one that its printed figures were read from.
    cleared_at: Mapped[datetime | None]  # Lifts the bar of each protest decided by then.


class Waiver(EventPart):
    __tablename__ = "waivers"
    noun = "waiver"

    entry_id: Mapped[int] = mapped_column(ForeignKey("entries.id"))
    kind: Mapped[str]
    figures: Mapped[str]  # It covers the finding only while these stay the same.
    detail: Mapped[str]
    reason: Mapped[str]
    waived_by: Mapped[str]
    waived_at: Mapped[datetime]
    withdrawn_by: Mapped[str | None]
    withdrawn_at: Mapped[datetime | None]
    withdrawn_reason: Mapped[str | None]


class SupportBoat(EventPart):
    __tablename__ = "support_boats"
    noun = "support boat"

    particulars: Mapped[Document]  # A `SupportBoatIn`.
