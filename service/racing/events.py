"""Creating and changing events and their classes."""

from zoneinfo import ZoneInfo

from sqlalchemy import Select, exists, or_, select, true, update

from service.base import times
from service.base.errors import ConflictError, ForbiddenError
from service.base.etags import etag_of
from service.base.fields import Page, Paging, given
from service.base.messages import access as access_words
from service.base.messages import race_setup as words
from service.base.messages.series import class_in_series
from service.racing.branding import delete_profile
from service.racing.clock_times import keep_clock_times
from service.results.races.roster import event_series
from service.results.rescoring import require_reason_if_final, rescore
from service.schemas.events import (
    ClassIn,
    ClassOut,
    ClassPatch,
    EventIn,
    EventOut,
    EventPatch,
    changed_rules,
)
from service.store.documents.facts import StoredRules
from service.store.tables.events import Entry, Event, RacingClass
from service.store.tables.races import Race, Start
from service.store.tables.series import Series
from service.store.work import Work


def create_event(work: Work, request: EventIn) -> Event:
    if work.official.event_id is not None:
        raise ForbiddenError(access_words.event_official_cannot_create_events())
    event = Event(**request.model_dump(), created_at=work.now)
    _localise_limit(event)
    work.add(event)
    work.record("event.create", event.id, event.id, **request.model_dump())
    return event


def update_event(work: Work, event_id: int, request: EventPatch) -> Event:
    event = work.find(Event, event_id)
    work.require_unchanged(etag_of(EventOut.model_validate(event)), "event")
    required = ("name", "timezone", "public", "show_overall", "published_details")
    changes = given(request, never_null=required)
    zone = ZoneInfo(request.timezone or event.timezone)
    moving = request.keep_clock_times and zone.key != event.timezone
    if moving:
        keep_clock_times(work, event, zone)
    for name in changes.keys() - {"keep_clock_times"}:
        setattr(event, name, changes[name])
    _localise_limit(event)
    work.record("event.update", event.id, event.id, **changes, reason=request.reason)
    if moving:
        rescore(work, event, request.reason)
    return event


def _localise_limit(event: Event) -> None:
    if limit := event.protests_close_at:
        event.protests_close_at = times.instant(limit, event.zone, "protests_close_at")


def delete_event(work: Work, event_id: int) -> None:
    event = work.find(Event, event_id)
    sailed = exists().where(Race.event_id == event.id, Race.has_sheet, ~Race.deleted)
    if work.session.scalar(select(sailed)):
        raise ConflictError(words.event_has_results())
    event.deleted = True
    work.session.execute(
        update(Entry).filter_by(event_id=event.id).values(skipper=None, owner=None)
    )
    delete_profile(work, event)
    work.record("event.delete", event.id, event.id)


def list_events(work: Work, paging: Paging) -> Page[EventOut]:
    """Newest first: the public ones, and the private ones that the caller officiates."""
    query = select(Event).where(~Event.deleted).order_by(Event.id.desc())
    if work.actor is None:
        query = query.where(Event.public == true())
    elif work.actor.event_id is not None:
        query = query.where(or_(Event.public, Event.id == work.actor.event_id))
    events = work.session.scalars(query.offset(paging.cursor).limit(paging.limit + 1))
    return paging.page([EventOut.model_validate(event) for event in events])


def class_names(work: Work, event: Event) -> dict[int, str]:
    """The name of each of the event's classes, by its id."""
    return {each.id: each.name for each in classes_of(work, event)}


def classes_of(work: Work, event: Event) -> list[RacingClass]:
    query = select(RacingClass).filter_by(event_id=event.id, deleted=False)
    return list(work.session.scalars(query.order_by(RacingClass.id)))


def class_out(racing_class: RacingClass) -> ClassOut:
    return ClassOut(
        id=racing_class.id,
        event_id=racing_class.event_id,
        name=racing_class.name,
        **racing_class.rules,
    )


def create_class(work: Work, event_id: int, request: ClassIn) -> RacingClass:
    event = work.find(Event, event_id)
    _require_free_name(work, event, request.name)
    racing_class = add_class(work, event, request.name, request.stored())
    work.record("class.create", racing_class.id, event.id, **request.model_dump())
    rescore(work, event)
    return racing_class


def add_class(work: Work, event: Event, name: str, rules: StoredRules) -> RacingClass:
    """Add a class with its own series, without rescoring."""
    racing_class = work.add(RacingClass(event=event, name=name, rules=rules))
    own = {"racing_class": racing_class, "class_ids": [racing_class.id]}
    work.add(Series(event=event, updated_at=work.now, **own))
    return racing_class


def update_class(work: Work, class_id: int, request: ClassPatch) -> RacingClass:
    racing_class = work.find(RacingClass, class_id)
    event = racing_class.event
    work.require_unchanged(etag_of(class_out(racing_class)), "class")
    changes = given(request, never_null=("name",))
    work.record("class.update", class_id, event.id, **changes, reason=request.reason)
    name = changes.pop("name", racing_class.name)
    _require_free_name(work, event, name, racing_class)
    rules = changed_rules(racing_class.rules, changes)
    if rules != racing_class.rules:  # Discards move the standings without touching a race.
        for race in work.session.scalars(_races_of(class_id)):
            require_reason_if_final(race.name, race.status, request.reason)
    racing_class.name, racing_class.rules = name, rules
    rescore(work, event, request.reason)
    return racing_class


def delete_class(work: Work, class_id: int) -> None:
    racing_class = work.find(RacingClass, class_id)
    entered = work.session.scalar(select(Entry.id).filter_by(class_id=class_id, deleted=False))
    if entered or work.session.scalar(_races_of(class_id)):
        raise ConflictError(words.class_not_empty(racing_class.name))
    for series in event_series(work.session, racing_class.event_id):
        if series.class_id == class_id:
            series.deleted = True
        elif class_id in series.class_ids:
            raise ConflictError(class_in_series(racing_class.name, series.title))
    racing_class.deleted = True
    work.record("class.delete", class_id, racing_class.event_id, name=racing_class.name)
    rescore(work, racing_class.event)


def _races_of(class_id: int) -> Select[Race]:
    return select(Race).join(Race.starts).where(Start.class_id == class_id, ~Race.deleted)


def _require_free_name(work: Work, event: Event, name: str, own: RacingClass | None = None) -> None:
    """Finish sheets and entry lists name a class, so two cannot share a name."""
    for other in classes_of(work, event):
        if other is not own and other.name.casefold() == name.casefold():
            raise ConflictError(words.class_name_taken(other.name))
