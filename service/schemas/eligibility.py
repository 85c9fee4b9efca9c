"""Requirements, checks, findings, waivers and support boats as the API takes and gives them."""

import re
from datetime import date, datetime
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from scoring.eligibility import ClassLimits
from scoring.eligibility.records import Inspection, Status
from scoring.eligibility.support_boats import Verdict
from service.base.errors import Worded
from service.base.fields import Count, Id, Input, Label, Name, NotBoolean, Output, RequiredReason
from service.base.messages import fields as words


def _calendar_day(value: object) -> object:
    """Pydantic would read a number as seconds since 1970."""
    if isinstance(value, date) or re.fullmatch(r"(19|2[01])\d\d-\d\d-\d\d", str(value)):
        return value
    raise ValueError(words.not_a_date())


Day = Annotated[date, BeforeValidator(_calendar_day)]
Year = Annotated[int, Field(ge=1980, le=2200), NotBoolean]
Family = Literal["ORC", "DH", "NS"]
Metres = Annotated[float, Field(ge=0, le=100), NotBoolean]
Allowance = Annotated[float, Field(ge=0, le=10_000), NotBoolean]
StabilityIndex = Annotated[float, Field(gt=0, le=250), NotBoolean]
Blri = Annotated[float, Field(gt=0, le=10), NotBoolean]
CrewWeight = Annotated[float, Field(ge=20, le=10_000), NotBoolean]
Amount = Annotated[float, Field(ge=0, le=1_000_000), NotBoolean]


class Requirements(Input):
    """What the notice of race asks. A class takes the event's where it has none of its own."""

    families: list[Family] | None = Field(
        None, max_length=3, description="Regular, double-handed and non-spinnaker certificates."
    )
    category: Annotated[int, Field(ge=0, le=4), NotBoolean] | None = Field(
        None, description="The offshore category, which gives default minima for stability."
    )
    min_stability_index: StabilityIndex | None = None
    min_blri: Blri | None = None
    weigh_in: bool | None = Field(None, description="Report each crew that is not weighed.")
    crew_minimum: bool | None = Field(None, description="The minimum of rule 102 applies.")
    sail_declaration: bool | None = Field(None, description="Report undeclared sails.")
    max_mainsails: Count | None = None
    max_headsails: Count | None = None
    max_spinnakers: Count | None = None


class EventRequirements(Requirements):
    vpp_year: Year | None = Field(None, description="By default, that of most boats.")
    last_day: Day | None = Field(None, description="By default, the last race's; else today.")


class ClassRequirements(Requirements):
    min_cdl_m: Metres | None = None
    max_cdl_m: Metres | None = None
    min_aph_s_per_nm: Allowance | None = None
    max_aph_s_per_nm: Allowance | None = None

    @model_validator(mode="after")
    def _bands_are_in_order(self) -> Self:
        bands = ClassRequirements.model_fields.keys() - Requirements.model_fields.keys()
        ClassLimits(**self.model_dump(include=bands))
        return self


class PrintedFigures(Input):
    """Read from her certificate, where ORC's files lack them. They lapse with that certificate."""

    expires_on: Day | None = None
    vpp_year: Year | None = None
    stability_index: StabilityIndex | None = None
    blri: Blri | None = None
    max_crew_kg: CrewWeight | None = None
    min_crew_kg: CrewWeight | None = None
    max_mainsails: Count | None = None
    max_headsails: Count | None = None
    max_spinnakers: Count | None = None


class EntryChecks(PrintedFigures):
    crew_kg: CrewWeight | None = Field(None, description="The whole crew at the weigh-in.")
    mainsails: Count | None = None
    headsails: Count | None = None
    spinnakers: Count | None = None
    movable_ballast: bool | None = Field(None, description="If false, no BLRI is asked of her.")
    inspection: Inspection | None = Field(None, description="Before racing, under rule 305.1.")


class WaiverIn(Input):
    entry_id: Id
    kind: Label = Field(description="The finding's `kind`.")
    figures: str | None = Field(
        None, max_length=1000, description="The finding's; it is refused if they have changed."
    )
    reason: RequiredReason


class WaiverOut(Output):
    id: int
    entry_id: int
    kind: str
    figures: str
    detail: str = Field(description="The finding as it stood when it was waived.")
    reason: str
    waived_by: str
    waived_at: datetime
    withdrawn_by: str | None
    withdrawn_at: datetime | None
    withdrawn_reason: str | None


class FindingOut(Output):
    rule: str
    edition: int | None = Field(None, description="The year of ORC's book that has the rule.")
    entry_id: int
    detail: Worded
    kind: str
    status: Status = Field(description='"unknown" if a figure is missing or guessed.')
    figures: str = Field(description="What it rests on. Compare it; do not parse it.")
    class_id: int
    sail_number: str | None
    name: str | None
    waiver: WaiverOut | None = None
    lapsed_waiver: WaiverOut | None = Field(None, description="One given for other figures.")


class DayForecast(Input):
    """The worst that is forecast for the day."""

    day: Day | None = None
    wind_force: Annotated[float, Field(ge=0, le=12), NotBoolean] | None = None
    gust_m_per_s: Annotated[float, Field(ge=0, le=100), NotBoolean] | None = None
    wave_height_m: Metres | None = Field(None, description="Significant wave height.")


class SupportBoatIn(Input):
    """The figures on her builder's plate, and her planned load."""

    name: Name
    duty: Literal["committee", "safety"] = "committee"
    design_category: Literal["A", "B", "C", "D"] | None = None
    inflatable_type: Literal["VII", "VIII"] | None = None
    hull_length_m: Metres | None = None
    max_persons: Count | None = None
    max_load_kg: Amount | None = None
    max_power_kw: Amount | None = None
    buoyancy_m3: Amount | None = None
    boat_mass_kg: Amount | None = None
    adults: Count | None = None
    children: Count = 0
    gear_kg: Amount | None = Field(None, description="Equipment, outboard and fuel together.")
    power_kw: Amount | None = None
    measured_heel_deg: Annotated[float, Field(ge=0, le=90), NotBoolean] | None = None


class PlateComparison(Output):
    kind: str
    verdict: Verdict
    detail: Worded


class SupportBoatOut(SupportBoatIn):
    id: int
    verdict: Verdict = Field(description="The worst comparison. None says she is fit for the day.")
    comparisons: list[PlateComparison]
    heel_limit_deg: float | None = Field(description="With everyone on one side.")
    spare_persons: int | None = Field(description="Adults she could still take from the water.")


class EligibilityReport(Output):
    findings: list[FindingOut] = Field(description="Those that have not been waived.")
    waived: list[FindingOut]
    entries_checked: int = Field(description="Withdrawn entries are not.")
    last_day: date = Field(description="Certificates must be valid up to this day.")
    forecast: DayForecast
    support_boats: list[SupportBoatOut]
