"""An event's eligibility facts as they go into an event file, and come out of one."""

from collections.abc import Mapping

from service.base.errors import InvalidError
from service.base.messages import event_import as words
from service.racing.eligibility.checks import checked_entries
from service.racing.eligibility.report import waivers_of
from service.racing.eligibility.requirements import (
    as_stored,
    class_requirements,
    event_requirements,
)
from service.racing.eligibility.support_boats import forecast_of, support_boats_of
from service.racing.entries import entries_of
from service.schemas.eligibility import (
    SupportBoatIn,
)
from service.schemas.eligibility_facts import (
    ClassRecord,
    EligibilityFacts,
    EntryRecord,
    WaiverRecord,
)
from service.store.tables.eligibility import ClassTerms, EntryCheck, EventTerms, SupportBoat, Waiver
from service.store.tables.events import Event
from service.store.work import Work


def export_facts(work: Work, event: Event) -> EligibilityFacts:
    work.find(Event, event.id, officials_only=True)
    fleet = {each.entry.id: each for each in checked_entries(work, entries_of(work, event))}
    return EligibilityFacts(
        requirements=event_requirements(work, event),
        classes=[
            ClassRecord(class_id=class_id, requirements=own)
            for class_id, own in class_requirements(work, event).items()
            if as_stored(own)
        ],
        entries=[
            EntryRecord(
                entry_id=entry_id,
                certificate_ref=each.certificate_ref,
                checks=each.checks,
                cleared_at=each.cleared_at,
            )
            for entry_id, each in fleet.items()
            if as_stored(each.checks) or each.cleared_at
        ],
        waivers=[
            WaiverRecord.model_validate(each, from_attributes=True)
            for each in waivers_of(work, event)
            if each.entry_id in fleet
        ],
        forecast=forecast_of(work, event),
        support_boats=[SupportBoatIn(**each.particulars) for each in support_boats_of(work, event)],
    )


def import_facts(
    work: Work,
    event: Event,
    facts: EligibilityFacts,
    class_ids: Mapping[int, int],
    entry_ids: Mapping[int, int],
) -> None:
    """Into a new event. The maps lead from the file's ids to this event's."""
    session = work.session
    requirements, forecast = as_stored(facts.requirements), as_stored(facts.forecast)
    session.add(EventTerms(event_id=event.id, requirements=requirements, forecast=forecast))
    for old_id, own in {each.class_id: each.requirements for each in facts.classes}.items():
        class_id = _new_id(class_ids, old_id, "class")
        session.add(ClassTerms(class_id=class_id, requirements=as_stored(own)))
    for old_id, record in {each.entry_id: each for each in facts.entries}.items():
        own_id = {"entry_id": _new_id(entry_ids, old_id, "entry")}
        session.add(EntryCheck(**dict(record) | own_id | {"checks": as_stored(record.checks)}))
    for waiver in facts.waivers:
        own_id = {"entry_id": _new_id(entry_ids, waiver.entry_id, "entry")}
        session.add(Waiver(event_id=event.id, **dict(waiver) | own_id))
    for boat in facts.support_boats:
        session.add(SupportBoat(event_id=event.id, particulars=as_stored(boat)))
    session.flush()


def _new_id(ids: Mapping[int, int], old_id: int, noun: str) -> int:
    if old_id not in ids:
        raise InvalidError.at("eligibility", words.event_file_names_missing_record(noun, old_id))
    return ids[old_id]
