"""What a change of an event's time zone does to its starts and finishes."""

from datetime import datetime
from zoneinfo import ZoneInfo

from sqlalchemy import select

from service.base import times
from service.base.messages import entries as words
from service.store.tables.events import Event
from service.store.tables.races import Finish, Race, Start
from service.store.work import Work


def shift_warning(work: Work, event: Event, zone: ZoneInfo) -> str | None:
    """How the first start that would read otherwise in `zone` does so, if any would."""
    query = select(Race.name, Start.start_time).join(Race.starts).order_by(Start.start_time)
    for name, start in work.session.execute(query.where(Race.event_id == event.id, ~Race.deleted)):
        before, after = (start.astimezone(each) for each in (event.zone, zone))
        if before.utcoffset() != after.utcoffset():
            return words.time_zone_shifts_starts(name, before, after, zone.key)
    return None


def keep_clock_times(work: Work, event: Event, zone: ZoneInfo) -> None:
    """Move every start, finish and limit so that it reads in `zone` as it does in the event's."""

    def moved(moment: datetime) -> datetime:
        on_the_clock = moment.astimezone(event.zone).replace(tzinfo=None)
        return times.instant(on_the_clock, zone, "keep_clock_times")

    races = select(Race.id).filter_by(event_id=event.id, deleted=False)
    for start in work.session.scalars(select(Start).where(Start.race_id.in_(races))):
        start.start_time = moved(start.start_time)
    for finish in work.session.scalars(select(Finish).where(Finish.race_id.in_(races))):
        finish.finish_time = finish.finish_time and moved(finish.finish_time)
        finish.start_time = finish.start_time and moved(finish.start_time)
    event.protests_close_at = event.protests_close_at and moved(event.protests_close_at)
