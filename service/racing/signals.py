"""Starting, postponing and recalling a class (RRS 26, 27.3 and 29.2)."""

from datetime import datetime

from sqlalchemy import delete

from service.racing.races import update_race
from service.schemas.races import RacePatch, StartPatch
from service.store.tables.line import Signal, StartSignal
from service.store.tables.races import Race, Start
from service.store.work import Work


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
