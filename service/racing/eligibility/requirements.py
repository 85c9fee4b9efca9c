"""What the notice of race asks of an event and of each class."""

from sqlalchemy import select

from scoring.eligibility import ClassLimits, Sails
from service.base.documents import Document
from service.base.etags import etag_of
from service.base.fields import Input, given
from service.racing.events import classes_of
from service.schemas.eligibility import ClassRequirements, EventRequirements, Requirements
from service.store.tables.eligibility import ClassTerms, EventTerms
from service.store.tables.events import Event, RacingClass
from service.store.work import Work


def as_stored(schema: Input) -> Document:
    return schema.model_dump(mode="json", exclude_none=True)


def event_requirements(work: Work, event: Event) -> EventRequirements:
    terms = work.session.get(EventTerms, event.id)
    return EventRequirements(**terms.requirements if terms else {})


def class_requirements(work: Work, event: Event) -> dict[int, ClassRequirements]:
    """Each class's own, by its id."""
    query = select(ClassTerms).join(RacingClass).where(RacingClass.event_id == event.id)
    stored = {terms.class_id: terms.requirements for terms in work.session.scalars(query)}
    return {
        each.id: ClassRequirements(**stored.get(each.id, {})) for each in classes_of(work, event)
    }


def update_event_requirements(
    work: Work, event_id: int, request: EventRequirements
) -> EventRequirements:
    event = work.find(Event, event_id)
    earlier, changes = event_requirements(work, event), given(request)
    work.require_unchanged(etag_of(earlier), "event's requirements")
    updated = EventRequirements(**dict(earlier) | changes)
    work.session.merge(EventTerms(event_id=event.id, requirements=as_stored(updated)))
    work.record("event.requirements", event.id, event.id, **changes)
    return updated


def update_class_requirements(
    work: Work, class_id: int, request: ClassRequirements
) -> ClassRequirements:
    event = work.find(RacingClass, class_id).event
    earlier, changes = class_requirements(work, event)[class_id], given(request)
    work.require_unchanged(etag_of(earlier), "class's requirements")
    updated = ClassRequirements(**dict(earlier) | changes)
    work.session.merge(ClassTerms(class_id=class_id, requirements=as_stored(updated)))
    work.record("class.requirements", class_id, event.id, **changes)
    return updated


def class_limits(of_event: EventRequirements, own: ClassRequirements) -> ClassLimits:
    inherited = of_event.model_dump(include=set(Requirements.model_fields), exclude_none=True)
    if own.category is not None:  # The event's figures were written for the event's category.
        inherited |= {"min_stability_index": None, "min_blri": None}
    limits = inherited | own.model_dump(exclude_none=True)
    limits["families"] = tuple(dict.fromkeys(own.families or of_event.families or ()))
    max_sails = Sails(*(limits.pop(f"max_{kind}", None) for kind in Sails._fields))
    return ClassLimits(**limits, max_sails=max_sails)
