"""Classes that were postponed or recalled, and what must wait for their new start."""

from collections.abc import Container

from sqlalchemy import select

from service.base.errors import ConflictError
from service.base.messages import line as words
from service.racing.events import class_names
from service.store.tables.line import Signal, StartSignal
from service.store.tables.races import Race
from service.store.work import Work


def signals_of(work: Work, race: Race) -> dict[int, Signal]:
    """By class id. A class without one starts, or started, at its scheduled time."""
    times = {start.class_id: start.start_time for start in race.starts}
    rows = work.session.scalars(select(StartSignal).filter_by(race_id=race.id))
    return {row.class_id: row.signal for row in rows if times.get(row.class_id) == row.start_time}


def _waiting(work: Work, race: Race) -> dict[int, Signal]:
    sailing = {start.class_id for start in race.starts if not start.abandoned}
    signals = signals_of(work, race).items()
    return {key: signal for key, signal in signals if signal != "started" and key in sailing}


def unstarted(work: Work, race: Race) -> dict[int, str]:
    """By class id, a warning for each class that was postponed or recalled and has no new start."""
    return {
        class_id: words.start_not_recorded(class_names(work, race.event)[class_id], signal)
        for class_id, signal in _waiting(work, race).items()
    }


def require_started(work: Work, race: Race, class_ids: Container[int]) -> None:
    """Before taking clock times for these classes, which would count from the old start."""
    for class_id, warning in unstarted(work, race).items():
        if class_id in class_ids:
            raise ConflictError(warning)


def require_closable(work: Work, race: Race) -> None:
    """Before closing the finish, which would score a class that has not started."""
    if not race.abandoned:
        for class_id, signal in _waiting(work, race).items():
            name = class_names(work, race.event)[class_id]
            raise ConflictError(words.closing_without_start(name, signal))
