"""Making many races at once, at the same local time whatever the clocks do between them."""

import re
from datetime import datetime, timedelta
from itertools import count, islice
from zoneinfo import ZoneInfo

from service.base.documents import Document
from service.racing.races import add_race, race_out
from service.results.rescoring import rescore
from service.schemas.races import RaceIn, StartIn
from service.schemas.seasons import FollowingRaces, RepeatedRaces
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.work import Work

_OF_THE_DAY = ("wind_override_kt", "wind_band", "abandoned")
# Four digits are a year: "Spring 2026" is followed by "Spring 2026 2".
_LAST_NUMBER = re.compile(r"(.*)(?<!\d)(\d{1,3})(?!\d)(.*)", re.DOTALL)


def repeat_race(work: Work, event_id: int, request: RepeatedRaces) -> list[Race]:
    event = work.find(Event, event_id)
    first_day = min(local_time(start.start_time, event.zone) for start in request.starts).date()
    steps = (timedelta(days=days) for days in count(0, request.every_days))
    sailed = (step for step in steps if first_day + step not in request.skip_dates)
    fields = {name: getattr(request, name) for name in RaceIn.model_fields}
    races = []
    for index, step in enumerate(islice(sailed, request.count)):
        starts = [moved_start(start, step, event.zone) for start in request.starts]
        name = _numbered(request.name, index) if request.count > 1 else request.name
        races.append(add_race(work, event, RaceIn(**fields | {"name": name, "starts": starts})))
    rescore(work, event)
    return races


def follow_race(work: Work, event_id: int, request: FollowingRaces) -> list[Race]:
    """Repeat a race that is set up already."""
    event = work.find(Event, event_id)
    race = race_out(work.part_of(event, Race, request.race_id, "race_id"))
    step = timedelta(days=request.every_days)
    starts = [for_another_day(start.model_dump(exclude_none=True)) for start in race.starts]
    fields = race.model_dump(include=set(RaceIn.model_fields) - {"starts"}) | {
        "name": _numbered(race.name, 1),
        "starts": [moved_start(start, step, event.zone) for start in starts],
        "status": "draft" if race.status == "draft" else "provisional",
        "count": request.count - 1,
    }
    repeats = request.model_dump(include={"every_days", "skip_dates"})
    return repeat_race(work, event_id, RepeatedRaces(**fields | repeats))


def for_another_day(start: Document) -> StartIn:
    """A start's method and kind of course. A wind or a length is never carried over."""
    model = start.get("course", {}).get("model")
    kept = {name: value for name, value in start.items() if name not in _OF_THE_DAY}
    return StartIn(**kept | {"course": {"model": model} if model else None})


def local_time(moment: datetime, zone: ZoneInfo) -> datetime:
    return moment.astimezone(zone).replace(tzinfo=None) if moment.tzinfo else moment


def moved_start(start: StartIn, days: timedelta, zone: ZoneInfo) -> StartIn:
    """The start at the same time of day, so many days later."""
    if not days:
        return start
    return start.model_copy(update={"start_time": local_time(start.start_time, zone) + days})


def _numbered(name: str, index: int) -> str:
    if found := _LAST_NUMBER.fullmatch(name):
        return f"{found[1]}{int(found[2]) + index:0{len(found[2])}}{found[3]}"
    return f"{name} {index + 1}"
