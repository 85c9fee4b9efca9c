"""An event's eligibility facts as they go into an event file, and come out of one."""

from collections.abc import Mapping

from pydantic import AwareDatetime, Field

from service.eligibility.checks import checked_entries
from service.eligibility.report import waivers_of
from service.eligibility.requirements import as_stored, class_requirements, event_requirements
from service.eligibility.schemas import (
    ClassRequirements,
    DayForecast,
    EntryChecks,
    EventRequirements,
    SupportBoatIn,
)
from service.eligibility.support_boats import forecast_of, support_boats_of
from service.eligibility.tables import ClassTerms, EntryCheck, EventTerms, SupportBoat, Waiver
from service.errors import InvalidError
from service.events.entries import entries_of
from service.events.tables import Event
from service.fields import Id, Input, Label, Name, Reason, RequiredReason
from service.work import Work


class ClassRecord(Input):
    class_id: Id
    requirements: ClassRequirements


class EntryRecord(Input):
    entry_id: Id
    certificate_ref: Name | None = None
    checks: EntryChecks
    cleared_at: AwareDatetime | None = None


class WaiverRecord(Input):
    entry_id: Id
    kind: Label
    figures: Reason
    detail: Reason
    reason: RequiredReason
    waived_by: Name
    waived_at: AwareDatetime
    withdrawn_by: Name | None = None
    withdrawn_at: AwareDatetime | None = None
    withdrawn_reason: Reason | None = None


class EligibilityFacts(Input):
    """For officials only: leave it out of a file that the public can fetch."""

    requirements: EventRequirements = EventRequirements()
    classes: list[ClassRecord] = Field([], max_length=1000)
    entries: list[EntryRecord] = Field([], max_length=20_000)
    waivers: list[WaiverRecord] = Field([], max_length=20_000)
    forecast: DayForecast = DayForecast()
    support_boats: list[SupportBoatIn] = Field([], max_length=1000)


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
        raise InvalidError.at("eligibility", f"it names {noun} {old_id}, which is not in the file")
    return ids[old_id]
