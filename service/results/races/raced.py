"""Which boats have taken part in a race, and so cannot simply leave the series (RRS A2.2)."""

from collections.abc import Sequence

from sqlalchemy import ColumnElement, Subquery, or_, select
from sqlalchemy.orm import Session

from service.store.tables.events import Entry
from service.store.tables.races import Finish, Race, RecordedDecision

_OUTCOMES = ("finish_time", "elapsed_s", "position", "code")


def raced(which_races: ColumnElement[bool]) -> Subquery:
    """`race_id` and `entry_id` of each finish, code other than DNC, and decision in force."""
    races = select(Race.id).where(which_races, ~Race.deleted)
    on_a_sheet = select(Finish.race_id, Finish.entry_id).where(
        Finish.race_id.in_(races),
        Finish.code.is_distinct_from("DNC"),
        # An own start alone says only when she is due to start.
        or_(*(getattr(Finish, name).is_not(None) for name in _OUTCOMES)),
    )
    judged = select(RecordedDecision.race_id, RecordedDecision.entry_id).where(
        RecordedDecision.race_id.in_(races), RecordedDecision.withdrawn_at.is_(None)
    )
    return on_a_sheet.union(judged).subquery()


def in_the_series(session: Session, event_id: int, entries: Sequence[Entry]) -> list[Entry]:
    """These entries, less those that withdrew without having raced."""
    if not (withdrawn := [entry.id for entry in entries if entry.withdrawn]):
        return list(entries)
    sailed = raced(Race.event_id == event_id).c.entry_id
    staying = set(session.scalars(select(sailed).where(sailed.in_(withdrawn))))
    return [entry for entry in entries if not entry.withdrawn or entry.id in staying]
