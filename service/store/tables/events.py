"""Events, classes and entries."""

import secrets
from datetime import datetime
from typing import ClassVar
from zoneinfo import ZoneInfo

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, declared_attr, mapped_column, relationship

from service.store.documents.facts import (
    StoredRules,
)
from service.store.tables.columns import LASTING_IDS, Base


def new_stamp() -> str:
    return secrets.token_hex(8)


class Event(Base):
    __tablename__ = "events"
    __table_args__ = LASTING_IDS
    noun: ClassVar[str] = "event"

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    venue: Mapped[str | None]
    timezone: Mapped[str]
    public: Mapped[bool]
    protests_close_at: Mapped[datetime | None]
    created_at: Mapped[datetime]
    version: Mapped[int] = mapped_column(default=0)  # Grows with every change inside the event.
    # New with every change. Unlike `version` it never recurs, even after a backup is restored.
    stamp: Mapped[str] = mapped_column(default=new_stamp)
    show_overall: Mapped[bool] = mapped_column(default=True)
    published_details: Mapped[list[str]] = mapped_column(default=list)
    sheet_columns: Mapped[list[str]] = mapped_column(default=list)  # such as "rounds:laps"
    deleted: Mapped[bool] = mapped_column(default=False)

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)


class EventPart(Base):
    """A record that belongs to one event. Deleting only hides it: revisions may still name it."""

    __abstract__ = True
    __table_args__ = LASTING_IDS
    noun: ClassVar[str]

    id: Mapped[int] = mapped_column(primary_key=True, sort_order=-2)
    event_id: Mapped[int] = mapped_column(ForeignKey("events.id"), index=True, sort_order=-1)
    deleted: Mapped[bool] = mapped_column(default=False)

    @declared_attr
    @classmethod
    def event(cls) -> Mapped[Event]:
        return relationship(Event)


class RacingClass(EventPart):
    __tablename__ = "classes"
    noun = "class"

    name: Mapped[str]
    rules: Mapped[StoredRules]


class Rated:
    """What a boat races on: a certificate, an ORC rating of her own, and named ratings."""

    certificate_ref: Mapped[str | None] = mapped_column(index=True)  # The server's, or the event's.
    certificate_digest: Mapped[str | None] = mapped_column(ForeignKey("certificate_copies.digest"))
    rating: Mapped[float | None]
    ratings: Mapped[dict[str, float]] = mapped_column(default=dict)


class Entry(Rated, EventPart):
    __tablename__ = "entries"
    noun = "entry"

    class_id: Mapped[int] = mapped_column(ForeignKey("classes.id"), index=True)
    sail_number: Mapped[str | None]
    name: Mapped[str | None]
    bow_number: Mapped[str | None]
    divisions: Mapped[list[str]]
    withdrawn: Mapped[bool] = mapped_column(default=False)
    other_sail_numbers: Mapped[list[str]] = mapped_column(default=list)
    # A name must be erasable, so these are never copied into an append-only table.
    skipper: Mapped[str | None]
    owner: Mapped[str | None]
    club: Mapped[str | None]
    nation: Mapped[str | None]
    boat_type: Mapped[str | None]

    @property
    def label(self) -> str:
        return " ".join(filter(None, [self.sail_number, self.name])) or f"entry {self.id}"


class RatingChange(Rated, EventPart):
    """An entry's new certificate or ratings, from one race on. Other named ratings stay."""

    __tablename__ = "rating_changes"
    noun = "rating change"

    entry_id: Mapped[int] = mapped_column(ForeignKey("entries.id"))
    from_race_id: Mapped[int] = mapped_column(ForeignKey("races.id"))

    @property
    def is_orc(self) -> bool:
        """Whether it replaces her certificate and her own ORC rating."""
        return self.certificate_ref is not None or self.rating is not None
