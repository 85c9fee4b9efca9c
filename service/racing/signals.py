"""Starting, postponing and recalling a class (RRS 26, 27.3 and 29.2)."""

from datetime import datetime

from sqlalchemy import delete, select

from service.racing.races import update_race
from service.schemas.races import RacePatch, StartPatch
from service.store.tables.line import Signal, StartSignal
from service.store.tables.races import Race, Start
from service.store.work import Work


def signals_of(work: Work, race: Race) -> dict[int, Signal]:
    """By class id. A class without one starts, or started, at its scheduled time."""
    times = {start.class_id: start.start_time for start in race.starts}
    rows = work.session.scalars(select(StartSignal).filter_by(race_id=race.id))
    return {row.class_id: row.signal for row in rows if times.get(row.class_id) == row.start_time}


def signal_start(
    work: Work, race: Race, start: Start, signal: Signal | None, at: datetime, reason: str | None
) -> None:
    """`at` becomes the class's start time. Without a signal it is the scheduled one."""
    key = {"race_id": race.id, "class_id": start.class_id}
    work.session.execute(delete(StartSignal).filter_by(**key))
    if signal is not None:
        work.add(StartSignal(**key, signal=signal, start_time=at))
    work.record("race.signal", race.id, race.event_id, class_id=start.class_id, signal=signal)
    if at != start.start_time:
        moved = StartPatch(class_id=start.class_id, start_time=at)
        update_race(work, race.id, RacePatch(starts=[moved], reason=reason))
