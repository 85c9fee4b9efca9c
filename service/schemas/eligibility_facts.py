"""An event's eligibility facts as an event file holds them."""

from pydantic import AwareDatetime, Field

from service.base.fields import Id, Input, Label, Name, Reason, RequiredReason
from service.schemas.eligibility import (
    ClassRequirements,
    DayForecast,
    EntryChecks,
    EventRequirements,
    SupportBoatIn,
)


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
