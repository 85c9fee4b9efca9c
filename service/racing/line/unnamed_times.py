"""Finish times that were taken before anyone could tell which boat it was."""

from datetime import datetime

from sqlalchemy import select

from service.store.tables.line import UnnamedTime
from service.store.tables.races import Race
from service.store.work import Work


def unnamed_times(work: Work, race: Race) -> list[UnnamedTime]:
    query = select(UnnamedTime).filter_by(race_id=race.id)
    return list(work.session.scalars(query.order_by(UnnamedTime.at, UnnamedTime.key)))


def keep_time(work: Work, race: Race, key: str, at: datetime) -> None:
    if work.session.get(UnnamedTime, (race.id, key)) is None:
        work.add(UnnamedTime(race_id=race.id, key=key, at=at))
        work.record("race.take_time", race.id, race.event_id, finish_time=at)


def remove_time(work: Work, race: Race, key: str, *, discarded: bool) -> bool:
    """Whether it was still there. The audit record keeps one that is discarded."""
    if (row := work.session.get(UnnamedTime, (race.id, key))) is None:
        return False
    if discarded:
        work.record("race.discard_time", race.id, race.event_id, finish_time=row.at)
    work.mark_changed(race.event_id)
    work.session.delete(row)
    return True
