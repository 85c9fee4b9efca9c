"""What viewers of an event may be told, as of one version of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from service.results.races.roster import event_series
from service.results.storage.history import key_of, table_of
from service.schemas.results import RevisionHeading
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.tables.results import SeriesHead

_IDS_AT_ONCE = 10_000


@dataclass(frozen=True)
class Notice:
    """A revision, and its JSON: written once, however many viewers get it."""

    heading: RevisionHeading
    data: str


Notices = Mapping[int, tuple[Notice, ...]]  # By race id.


@dataclass(frozen=True)
class Snapshot:
    """`notices` holds each race's revisions from number 1 on, and `series` those of each series.

    A deleted event has no version.
    """

    version: int | None = None
    public: bool = False
    draft_race_ids: frozenset[int] = frozenset()
    notices: Notices = field(default_factory=dict)
    series: Mapping[int, Notices] = field(default_factory=dict)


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
    before = before or Snapshot()
    query = select(Race).filter_by(event_id=event.id, deleted=False)
    races = session.scalars(query.options(selectinload(Race.starts))).all()
    notices = {
        race.id: _notices(session, race, None, race.revision, before.notices) for race in races
    }
    heads = select(SeriesHead).where(SeriesHead.race_id.in_(notices))
    latest = {(head.series_id, head.race_id): head.revision for head in session.scalars(heads)}
    series = {
        each.id: {
            race.id: notices[race.id]
            if each.is_own
            else _notices(
                session, race, each.id, latest[each.id, race.id], before.series.get(each.id, {})
            )
            for race in races
            if each.takes(race)
        }
        for each in event_series(session, event.id)
    }
    drafts = frozenset(race.id for race in races if race.status == "draft")
    return Snapshot(event.version, event.public, drafts, notices, series)


def _notices(
    session: Session, race: Race, series_id: int | None, latest: int, known: Notices
) -> tuple[Notice, ...]:
    earlier, table = known.get(race.id, ()), table_of(series_id)
    if len(earlier) >= latest:
        return earlier[:latest]  # Fewer after a backup is restored.
    query = (
        select(table.number, table.status, table.created_at)
        .filter_by(**key_of(race.id, series_id))
        .where(table.number.between(len(earlier) + 1, latest))
        .order_by(table.number)
    )
    headings = (
        RevisionHeading(
            race_id=race.id, name=race.name, revision=number, status=status, updated_at=at
        )
        for number, status, at in session.execute(query)
    )
    return (*earlier, *(Notice(each, each.model_dump_json()) for each in headings))
