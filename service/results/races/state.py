"""Whether a race is to come, under way or finished. It rests on the clock, so is not stored."""

from datetime import datetime, timedelta
from typing import Literal

import orjson
from sqlalchemy import select
from sqlalchemy.orm import selectinload

from service.base.documents import to_json
from service.results.races.scores import scores_of
from service.results.storage.cache import cached
from service.results.storage.history import latest_revisions
from service.schemas.race_documents import course_of
from service.store.tables.events import Event
from service.store.tables.line import StartSignal
from service.store.tables.races import Race
from service.store.work import Work

RaceState = Literal["to_come", "under_way", "finished"]

# A finish that nobody closes is taken as closed after the longest of these from the last start.
_AT_LEAST = timedelta(hours=12)
_TIMES_THE_SLOWEST = 3
_DRIFTING_KT = 2


def race_states(work: Work, event: Event) -> dict[int, RaceState]:
    """By race id. A past race with nothing recorded is still to come, as its results are."""
    spans = cached(work, event, "race spans", lambda: {"": to_json(_spans(work, event))})
    states: dict[int, RaceState] = {}
    for race_id, sailed, opens, closes in orjson.loads(spans[""]):
        if closes is None:
            states[race_id] = "finished"
        elif work.now >= datetime.fromisoformat(closes):
            states[race_id] = "finished" if sailed else "to_come"
        else:
            started = sailed or work.now >= datetime.fromisoformat(opens)
            states[race_id] = "under_way" if started else "to_come"
    return states


def _spans(work: Work, event: Event) -> list[tuple[int, bool, datetime, datetime | None]]:
    """Each race's id, whether it has a sheet, its first start, and until when it may be open."""
    query = select(Race).filter_by(event_id=event.id, deleted=False)
    races = work.session.scalars(query.options(selectinload(Race.starts))).all()
    open_races = [
        race
        for race in races
        if not (race.abandoned or race.finishing_closed or race.status == "final")
        and not all(start.abandoned for start in race.starts)
    ]
    latest = latest_revisions(work.session, open_races, None)
    closes = {}
    for race in open_races:
        tables = scores_of(latest[race.id])["tables"]
        if not race.has_sheet or any(table["racing"] for table in tables):
            slowest_s = max(table["slowest_s"] for table in tables)
            miles = max(course_of(start.scoring).length_nm or 0 for start in race.starts)
            closes[race.id] = max(start.start_time for start in race.starts) + max(
                _AT_LEAST,
                timedelta(seconds=_TIMES_THE_SLOWEST * slowest_s),
                timedelta(hours=miles / _DRIFTING_KT),
            )
    signals = select(StartSignal.race_id, StartSignal.class_id, StartSignal.start_time).where(
        StartSignal.race_id.in_(closes), StartSignal.signal != "started"
    )
    waiting = {tuple(row) for row in work.session.execute(signals)}

    def opens(race: Race) -> datetime:
        """A class that is postponed or recalled does not start at its time."""
        starts = (s for s in race.starts if (race.id, s.class_id, s.start_time) not in waiting)
        return min((start.start_time for start in starts), default=None) or closes[race.id]

    return [(race.id, race.has_sheet, opens(race), closes.get(race.id)) for race in races]
