"""One official's or visitor's unit of work: a transaction, and the records they may reach in it."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from typing import TypeVar

from pydantic_core import to_jsonable_python
from sqlalchemy import select, update
from sqlalchemy.orm import Session

from service.base import times
from service.base.errors import (
    ForbiddenError,
    InvalidError,
    NotFoundError,
    NotSignedInError,
    StaleError,
)
from service.base.fields import MAX_ID
from service.base.messages import storage as words
from service.base.roles import COMMAND_LINE, Actor
from service.base.settings import Settings
from service.store.database import Database
from service.store.tables.audit import AuditRecord
from service.store.tables.columns import Base
from service.store.tables.events import Event, EventPart, new_stamp

Row = TypeVar("Row", bound=Base)
Part = TypeVar("Part", bound=EventPart)
Owned = TypeVar("Owned", bound=Event | EventPart)


@dataclass
class Work:
    """The first argument of all logic, whether a route, a page or a command calls it."""

    session: Session
    actor: Actor | None
    settings: Settings
    writes: bool = False
    if_match: str | None = None
    now: datetime = field(default_factory=times.now)
    _last_event_id: int | None = None
    _locked: set[int] = field(default_factory=set)
    _changed: set[int] = field(default_factory=set)

    @property
    def official(self) -> Actor:
        if self.actor is None:
            raise NotSignedInError(words.official_needed())
        return self.actor

    @property
    def event_id(self) -> int | None:
        """The event that this work is about: the last one found, or else the official's own."""
        if self._last_event_id is None and self.actor is not None:
            return self.actor.event_id
        return self._last_event_id

    def officiates(self, event_id: int) -> bool:
        return self.actor is not None and self.actor.officiates(event_id)

    def find(self, table: type[Owned], row_id: int, *, officials_only: bool = False) -> Owned:
        """An event or a part of one, if the caller may reach it.

        For a write it also locks the event, so that its writers take turns.
        """
        missing = NotFoundError(words.record_not_found(table.noun, row_id))
        row = self.session.get(table, row_id) if 0 <= row_id <= MAX_ID else None
        if row is None or row.deleted:
            raise missing
        event = row if isinstance(row, Event) else row.event
        if event.deleted:
            raise missing
        if not self.officiates(event.id):
            if self.actor is not None and (self.writes or officials_only):
                raise ForbiddenError(words.official_of_another_event())
            if officials_only or not event.public:
                raise missing
        if self.writes and event.id not in self._locked:
            self._lock(event.id)
            return self.find(table, row_id)
        self._last_event_id = event.id
        return row

    def part_of(self, event: Event, table: type[Part], row_id: int, field: str) -> Part:
        """The record that `field` of a request names, which must belong to this event."""
        row = self.session.get(table, row_id)
        if row is None or row.deleted or row.event_id != event.id:
            raise InvalidError.at(field, words.record_not_in_event(event.name, table.noun, row_id))
        return row

    def _lock(self, event_id: int) -> None:
        self.session.flush()
        self.session.execute(select(Event.id).where(Event.id == event_id).with_for_update())
        self.session.expire_all()  # Another writer may have been first.
        self._locked.add(event_id)

    def require_unchanged(self, etag: str, noun: str) -> None:
        """Honour If-Match, once: later steps of the same work see what it changed itself."""
        expected, self.if_match = self.if_match, None
        if expected is None or expected.strip() == "*":
            return
        tags = {tag.strip().removeprefix("W/").strip('"') for tag in expected.split(",")}
        if etag.strip('"') not in tags:
            raise StaleError(words.record_changed_meanwhile(noun))

    def add(self, row: Row) -> Row:
        """Store a new row and give it its id."""
        self.session.add(row)
        self.session.flush()
        return row

    def record(
        self, action: str, subject_id: int | None, event_id: int | None, /, **detail: object
    ) -> None:
        """Note a change in the audit record. All logic that writes calls this."""
        self.session.add(
            AuditRecord(
                at=self.now,
                actor=self.official.name,
                actor_key=self.official.key,
                action=action,
                subject_id=subject_id,
                event_id=event_id,
                detail=to_jsonable_python(detail),
            )
        )
        if event_id is not None:
            self.mark_changed(event_id)

    def mark_changed(self, event_id: int) -> None:
        """Outdate whatever is cached of this event, and wake its live streams."""
        if event_id not in self._changed:
            self._changed.add(event_id)
            marks = {"version": Event.version + 1, "stamp": new_stamp()}
            self.session.execute(update(Event).where(Event.id == event_id).values(marks))

    @contextmanager
    def savepoint(self, *, keep: bool = True) -> Iterator[None]:
        """Undo the block, and nothing before it, if it raises or unless `keep`."""
        locked, changed = set(self._locked), set(self._changed)
        kept = False
        try:
            with self.session.begin_nested() as savepoint:
                yield
                if not keep:
                    savepoint.rollback()
            kept = keep
        finally:
            if not kept:
                # The block's locks and new versions went with it, so later writes need their own.
                self._locked, self._changed = locked, changed
                self.session.expire_all()

    def trial(self) -> AbstractContextManager[None]:
        """Do the real thing and then undo it: a preview."""
        return self.savepoint(keep=False)


@contextmanager
def working(
    database: Database, settings: Settings, actor: Actor | None = COMMAND_LINE, *, writes: bool
) -> Iterator[Work]:
    """All of it is committed when the block ends, or none of it."""
    with database.session(writes=writes) as session:
        yield Work(session, actor, settings, writes)
        if writes:
            session.commit()
