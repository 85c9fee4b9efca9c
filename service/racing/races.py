"""Creating races, and correcting their starts."""

import contextlib
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import cast

from sqlalchemy import select
from sqlalchemy.orm import selectinload

from scoring import IncompleteCourse, ScoringError, check_setup
from scoring.course import check_course
from service.base import times
from service.base.errors import ConflictError, InvalidError
from service.base.fields import given
from service.base.messages import race_setup as words
from service.racing.postponements import require_closable
from service.results.races.raced import raced
from service.results.rescoring import rescore
from service.schemas.race_documents import ScoringSetup, course_of, method_of
from service.schemas.races import RaceIn, RaceOut, RacePatch, StartIn, StartOut, StartPatch
from service.store.documents.facts import StoredSetup
from service.store.tables.events import Entry, Event, RacingClass, RatingChange
from service.store.tables.races import Finish, Race, Start
from service.store.work import Work
from vpp.message import message_of

# These say how the course is read and times are rounded, under whichever method.
_KEPT_WITH_NEW_METHOD = ("course", "current_model", "rounding", "time_limit")


def race_etag(revision: int) -> str:
    """The ETag of a race, its finishes and its results: any change makes a revision."""
    return f'"{revision}"'


def race_to_change(work: Work, race_id: int) -> Race:
    race = work.find(Race, race_id)
    work.require_unchanged(race_etag(race.revision), "race")
    return race


def race_out(race: Race) -> RaceOut:
    starts = [
        StartOut(
            class_id=start.class_id,
            start_time=start.start_time,
            abandoned=start.abandoned,
            **start.scoring,
        )
        for start in race.starts
    ]
    fields = {name: getattr(race, name) for name in RaceOut.model_fields}
    return RaceOut(**fields | {"starts": starts})


def races_of(work: Work, event: Event) -> list[Race]:
    """An event's races, in the order of their starts."""
    query = select(Race).filter_by(event_id=event.id, deleted=False)
    return sorted(work.session.scalars(query.options(selectinload(Race.starts))), key=Race.order)


def create_race(work: Work, event_id: int, request: RaceIn) -> Race:
    race = add_race(work, work.find(Event, event_id), request)
    rescore(work, race.event, race=race)
    return race


def add_race(work: Work, event: Event, request: RaceIn) -> Race:
    """Add a race without rescoring, for a caller that has more to add first."""
    _require_one_start_each(request.starts)
    starts = [
        _new_start(work, event, start, f"starts[{index}]")
        for index, start in enumerate(request.starts)
    ]
    race = work.add(Race(event=event, starts=starts, **request.model_dump(exclude={"starts"})))
    work.record("race.create", race.id, event.id, **request.model_dump(exclude_none=True))
    return race


def update_race(work: Work, race_id: int, request: RacePatch) -> Race:
    race = race_to_change(work, race_id)
    changes, order = given(request, never_null=tuple(RacePatch.model_fields)), _start_times(race)
    work.record("race.update", race.id, race.event_id, **changes, reason=request.reason)
    for name in changes.keys() - {"starts"}:
        setattr(race, name, changes[name])
    _require_one_start_each(request.starts or ())
    for index, patch in enumerate(request.starts or ()):
        _patch_start(work, race, patch, f"starts[{index}]")
    if not race.starts:
        raise InvalidError.at("starts", words.race_needs_a_start())
    if request.finishing_closed or request.status == "final":
        require_closable(work, race)
    # A new start time can reorder the races, and so move the ratings in force in others.
    rescore(work, race.event, request.reason, race=race if _start_times(race) == order else None)
    return race


def _start_times(race: Race) -> dict[int, datetime]:
    return {start.class_id: start.start_time for start in race.starts}


def delete_race(work: Work, race_id: int, reason: str | None = None) -> None:
    """Delete a race set up in error. One with finishes can only be abandoned."""
    race, session = race_to_change(work, race_id), work.session
    if _is_sailed(work, race, [start.class_id for start in race.starts]):
        raise ConflictError(words.race_has_finishes(race.name))
    if session.scalar(select(RatingChange.id).filter_by(from_race_id=race.id, deleted=False)):
        raise ConflictError(words.race_starts_rating_change(race.name))
    race.deleted = True
    work.record("race.delete", race.id, race.event_id, name=race.name, reason=reason)
    rescore(work, race.event, reason)


def _is_sailed(work: Work, race: Race, class_ids: Sequence[int]) -> bool:
    """Rows of boats that have since left these classes cannot be cleared, so they do not count."""
    boats = select(Entry.id).where(Entry.id.in_(select(raced(Race.id == race.id).c.entry_id)))
    return work.session.scalar(boats.where(Entry.class_id.in_(class_ids))) is not None


def _require_one_start_each(starts: Sequence[StartIn | StartPatch]) -> None:
    class_ids = [start.class_id for start in starts]
    for index, class_id in enumerate(class_ids):
        if class_id in class_ids[:index]:
            raise InvalidError.at(f"starts[{index}].class_id", words.class_starts_twice(class_id))


def _new_start(work: Work, event: Event, request: StartIn | StartPatch, field: str) -> Start:
    work.part_of(event, RacingClass, request.class_id, f"{field}.class_id")
    if request.start_time is None:
        raise InvalidError.at(f"{field}.start_time", words.first_start_needs_time())
    return Start(
        class_id=request.class_id,
        start_time=times.instant(request.start_time, event.zone, f"{field}.start_time"),
        scoring=_checked(request.stored(), field),
        abandoned=bool(request.abandoned),
    )


def _patch_start(work: Work, race: Race, patch: StartPatch, field: str) -> None:
    start = race.start_of(patch.class_id)
    if patch.remove:
        if start is not None:
            _remove_start(work, race, start)
        return
    if start is None:
        race.starts.append(_new_start(work, race.event, patch, field))
        return
    setup = dict(start.scoring)
    if patch.method not in (None, setup.get("method", patch.method)):
        setup = {name: setup[name] for name in _KEPT_WITH_NEW_METHOD if name in setup}
    for name in patch.model_fields_set & ScoringSetup.model_fields.keys():
        setup.pop(name, None)
    start.scoring = _checked(cast(StoredSetup, setup) | patch.stored(), field)
    if patch.abandoned is not None:
        start.abandoned = patch.abandoned
    if patch.start_time is not None:
        corrected = times.instant(patch.start_time, race.event.zone, f"{field}.start_time")
        if patch.move_finishes:
            _move_finishes(work, race, start, corrected)
        start.start_time = corrected


def _class_finishes(work: Work, race: Race, start: Start) -> Sequence[Finish]:
    query = select(Finish).filter_by(race_id=race.id).join(Entry).filter_by(class_id=start.class_id)
    return work.session.scalars(query).all()


def _remove_start(work: Work, race: Race, start: Start) -> None:
    if _is_sailed(work, race, [start.class_id]):
        raise ConflictError(words.start_has_finishes(race.name))
    race.starts.remove(start)


def _move_finishes(work: Work, race: Race, start: Start, corrected: datetime) -> None:
    """Each keeps its time of day, as it was read off the committee's clock."""
    zone = race.event.zone
    days: timedelta = corrected.astimezone(zone).date() - start.start_time.astimezone(zone).date()
    for finish in _class_finishes(work, race, start):
        for name in ("start_time", "finish_time"):
            if (moment := getattr(finish, name)) is not None:
                local = moment.astimezone(zone).replace(tzinfo=None) + days
                setattr(finish, name, times.instant(local, zone, "move_finishes"))


def _checked(setup: StoredSetup, field: str) -> StoredSetup:
    """Refuse what is wrong. What is only not known yet leaves the class unscored for now."""
    try:
        check_course(course_of(setup))
        if "method" in setup:
            with contextlib.suppress(IncompleteCourse):
                check_setup(course_of(setup), method_of(setup))
    except ScoringError as error:
        raise InvalidError.at(field, message_of(error)) from None
    return setup
