"""The facts of a race."""

from datetime import datetime

from sqlalchemy import ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column, relationship

from service.store.documents.facts import (
    Status,
    StoredSetup,
    StoredTerms,
)
from service.store.tables.columns import Base
from service.store.tables.events import EventPart


class Start(Base):
    __tablename__ = "starts"

    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    class_id: Mapped[int] = mapped_column(ForeignKey("classes.id"), primary_key=True)
    start_time: Mapped[datetime]
    scoring: Mapped[StoredSetup]
    abandoned: Mapped[bool] = mapped_column(default=False)


class Race(EventPart):
    __tablename__ = "races"
    noun = "race"

    name: Mapped[str]
    status: Mapped[Status] = mapped_column(Text)
    weight: Mapped[float]
    discardable: Mapped[bool]
    abandoned: Mapped[bool] = mapped_column(default=False)
    finishing_closed: Mapped[bool] = mapped_column(default=False)
    has_sheet: Mapped[bool] = mapped_column(default=False)
    offshore: Mapped[bool] = mapped_column(default=False)
    # A race of release 1.0 keeps that release's rules until its sheet, set-up or decisions change.
    first_release_rules: Mapped[bool] = mapped_column(default=False)
    revision: Mapped[int] = mapped_column(default=0)
    starts: Mapped[list[Start]] = relationship(
        cascade="all, delete-orphan", order_by=Start.class_id
    )

    def start_of(self, class_id: int) -> Start | None:
        return next((start for start in self.starts if start.class_id == class_id), None)

    @property
    def first_start(self) -> datetime:
        return min(start.start_time for start in self.starts)

    def order(self, class_id: int | None = None) -> tuple[datetime, int]:
        """Sorts races as they were sailed: by one class, or by the event."""
        start = None if class_id is None else self.start_of(class_id)
        return start.start_time if start else self.first_start, self.id


class Finish(Base):
    """One row of the finish sheet: a clock time, an elapsed time or a position, and any code."""

    __tablename__ = "finishes"

    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    entry_id: Mapped[int] = mapped_column(ForeignKey("entries.id"), primary_key=True, index=True)
    finish_time: Mapped[datetime | None]
    elapsed_s: Mapped[float | None]
    code: Mapped[str | None] = mapped_column(index=True)
    laps: Mapped[int | None]
    position: Mapped[int | None]
    start_time: Mapped[datetime | None]  # If she had her own.


class RaceRating(Base):
    """A boat's rating or predicted time for this race alone. It outlives a new finish sheet."""

    __tablename__ = "race_ratings"

    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    entry_id: Mapped[int] = mapped_column(ForeignKey("entries.id"), primary_key=True)
    rating: Mapped[float | None]
    predicted_s: Mapped[float | None]


class RecordedDecision(EventPart):
    """A penalty or redress."""

    __tablename__ = "decisions"
    noun = "decision"

    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), index=True)
    entry_id: Mapped[int] = mapped_column(ForeignKey("entries.id"))
    terms: Mapped[StoredTerms]
    reason: Mapped[str]
    protest_id: Mapped[int | None] = mapped_column(ForeignKey("protests.id"))
    by_jury: Mapped[bool]
    from_sheet: Mapped[bool] = mapped_column(default=False)  # so her next sheet replaces it
    decided_by: Mapped[str]
    decided_at: Mapped[datetime]
    withdrawn_by: Mapped[str | None]
    withdrawn_at: Mapped[datetime | None]
    withdrawn_reason: Mapped[str | None]
