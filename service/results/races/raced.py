"""Which boats have taken part in a race, and so cannot simply leave the series (RRS A2.2)."""

from collections.abc import Sequence

from sqlalchemy import ColumnElement, Subquery, select
from sqlalchemy.orm import Session

from service.store.tables.events import Entry
from service.store.tables.races import Finish, Race, RecordedDecision


def raced(which_races: ColumnElement[bool]) -> Subquery:
    """`race_id` and `entry_id` of each finish, code other than DNC, and decision in force."""
    races = select(Race.id).where(which_races, ~Race.deleted)
    on_a_sheet = select(Finish.race_id, Finish.entry_id).where(
        Finish.race_id.in_(races), Finish.code.is_distinct_from("DNC")
    )
    judged = select(RecordedDecision.race_id, RecordedDecision.entry_id).where(
        RecordedDecision.race_id.in_(races), RecordedDecision.withdrawn_at.is_(None)
    )
    return on_a_sheet.union(judged).subquery()


def in_the_series(session: Session, event_id: int, entries: Sequence[Entry]) -> list[Entry]:
    """These entries, less those that withdrew without having raced."""
    if not any(entry.withdrawn for entry in entries):
        return list(entries)
    staying = set(session.scalars(select(raced(Race.event_id == event_id).c.entry_id)))
    return [entry for entry in entries if not entry.withdrawn or entry.id in staying]
