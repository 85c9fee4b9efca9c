"""The times at which a class's legs ended, as the committee tapped or typed them."""

from collections.abc import Sequence
from datetime import datetime, time, timedelta
from itertools import groupby

from service.base import times
from service.base.errors import InvalidError
from service.base.messages import wind_logs as words
from service.formats.logs.cells import stamp_of
from service.racing.courses import chosen_starts
from service.racing.events import class_names
from service.racing.wind.logs import moment
from service.schemas.race_documents import course_of
from service.schemas.wind import ClassRoundings, LegEnd, RaceRoundings, RoundingTap
from service.store.tables.races import Race, Start
from service.store.tables.wind import Roundings, StoredEnd
from service.store.work import Work

_HALF_A_DAY = timedelta(hours=12)


def _marks(bearings_deg: Sequence[float]) -> dict[tuple[int, float], int]:
    """The index of the leg that ends at each mark. The parts of a split leg share one bearing."""
    runs = groupby(range(len(bearings_deg)), key=bearings_deg.__getitem__)
    return {(mark, bearing): max(legs) for mark, (bearing, legs) in enumerate(runs)}


def stored_ends(work: Work, start: Start) -> list[StoredEnd]:
    """One for each of the class's legs. A time stays with its mark if legs are split or dropped."""
    bearings = [leg.bearing_deg for leg in course_of(start.scoring).legs]
    row = work.session.get(Roundings, (start.race_id, start.class_id))
    stored = row.ends if row else []
    if len(stored) != len(bearings):
        old = _marks([end["bearing_deg"] for end in stored])
        kept = {leg: stored[old[mark]] for mark, leg in _marks(bearings).items() if mark in old}
    else:
        kept = dict(enumerate(stored))
    return [
        {"bearing_deg": bearing, "at_s": kept[leg]["at_s"], "by": kept[leg]["by"]}
        if leg in kept
        else {"bearing_deg": bearing, "at_s": None, "by": "polar"}
        for leg, bearing in enumerate(bearings)
    ]


def store_ends(work: Work, start: Start, ends: list[StoredEnd]) -> None:
    work.session.merge(Roundings(race_id=start.race_id, class_id=start.class_id, ends=ends))
    work.session.flush()


def committee_ends_s(work: Work, start: Start) -> list[float | None]:
    return [end["at_s"] if end["by"] == "committee" else None for end in stored_ends(work, start)]


def race_roundings(work: Work, race: Race) -> RaceRoundings:
    names, classes = class_names(work, race.event), []
    for start in race.starts:
        ends = zip(course_of(start.scoring).legs, committee_ends_s(work, start), strict=True)
        legs = [
            LegEnd(leg=number, name=leg.name, at=None if at_s is None else moment(at_s))
            for number, (leg, at_s) in enumerate(ends, 1)
        ]
        if legs:
            name = names[start.class_id]
            classes.append(ClassRoundings(class_id=start.class_id, class_name=name, legs=legs))
    return RaceRoundings(classes=classes)


def tap_rounding(work: Work, race_id: int, tap: RoundingTap) -> RaceRoundings:
    """It moves no result until the wind is taken from a log."""
    race = work.find(Race, race_id)
    [start] = chosen_starts(race, [tap.class_id], "class_id")
    ends = stored_ends(work, start)
    if tap.leg > len(ends):
        raise InvalidError.at("leg", words.rounding_names_no_leg(tap.leg, len(ends)))
    at_s = times.instant(tap.at, race.event.zone, "at").timestamp() if tap.at else None
    ends[tap.leg - 1].update({"at_s": at_s, "by": "committee"})
    store_ends(work, start, ends)
    work.record("race.rounding", race.id, race.event_id, **tap.model_dump())
    return race_roundings(work, race)


def typed_ends_s(race: Race, start: datetime, texts: Sequence[str | None]) -> list[float | None]:
    """A time of day is on the day of the time before it, or on the next if midnight has passed."""
    zone, last = race.event.zone, start
    ends_s: list[float | None] = []
    for index, text in enumerate(texts):
        if text is not None:
            field = f"roundings[{index}]"
            try:
                written = _written(text, last.astimezone(zone))
            except (ValueError, OverflowError):
                raise InvalidError.at(field, words.rounding_not_a_time(text)) from None
            last = times.instant(written, zone, field)
        ends_s.append(None if text is None else last.timestamp())
    return ends_s


def _written(text: str, after: datetime) -> datetime:
    if text[4:5] == "-" and ":" in text:
        dated = datetime.fromisoformat(text.upper())
        if not 1900 < dated.year < 2200:
            raise ValueError(text)
        return dated
    date, seconds, offset_s = stamp_of(text)
    if date is not None or offset_s is not None:
        raise ValueError(text)
    local = datetime.combine(after.date(), time()) + timedelta(seconds=seconds)
    return local + timedelta(days=after.replace(tzinfo=None) - local > _HALF_A_DAY)
