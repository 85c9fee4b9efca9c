"""What viewers of an event may be told, as of one version of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sqlalchemy import select
from sqlalchemy.orm import Session

from service.schemas.results import RevisionHeading
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.tables.results import Revision

_IDS_AT_ONCE = 10_000


@dataclass(frozen=True)
class Notice:
    """A revision, and its JSON: written once, however many viewers get it."""

    heading: RevisionHeading
    data: str


@dataclass(frozen=True)
class Snapshot:
    """`notices` holds each race's revisions from number 1 on. A deleted event has no version."""

    version: int | None = None
    public: bool = False
    draft_race_ids: frozenset[int] = frozenset()
    notices: Mapping[int, tuple[Notice, ...]] = field(default_factory=dict)


def changed_snapshots(
    session: Session, known: Mapping[int, Snapshot | None]
) -> dict[int, Snapshot]:
    """By event id. While nothing changes this is one query, whatever the number of viewers."""
    ids, events = list(known), dict[int, Event]()
    for first in range(0, len(ids), _IDS_AT_ONCE):
        query = select(Event).where(Event.id.in_(ids[first : first + _IDS_AT_ONCE]), ~Event.deleted)
        events |= {event.id: event for event in session.scalars(query)}
    changed = {}
    for event_id, before in known.items():
        event = events.get(event_id)
        if before is None or before.version != (event.version if event else None):
            changed[event_id] = snapshot(session, event, before) if event else Snapshot()
    return changed


def snapshot(session: Session, event: Event, before: Snapshot | None = None) -> Snapshot:
    races = session.scalars(select(Race).filter_by(event_id=event.id, deleted=False)).all()
    earlier = before.notices if before else {}
    return Snapshot(
        event.version,
        event.public,
        frozenset(race.id for race in races if race.status == "draft"),
        {race.id: _notices(session, race, earlier.get(race.id, ())) for race in races},
    )


def _notices(session: Session, race: Race, earlier: tuple[Notice, ...]) -> tuple[Notice, ...]:
    if len(earlier) >= race.revision:
        return earlier[: race.revision]  # Fewer after a backup is restored.
    query = (
        select(Revision.number, Revision.status, Revision.created_at)
        .where(
            Revision.race_id == race.id, Revision.number.between(len(earlier) + 1, race.revision)
        )
        .order_by(Revision.number)
    )
    headings = (
        RevisionHeading(
            race_id=race.id, name=race.name, revision=number, status=status, updated_at=at
        )
        for number, status, at in session.execute(query)
    )
    return (*earlier, *(Notice(each, each.model_dump_json()) for each in headings))
