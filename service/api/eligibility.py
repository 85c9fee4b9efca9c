"""Routes for the eligibility report and all that it rests on. None is public."""

from service.base.fields import Id, Page
from service.base.roles import OFFICIAL, SCORER
from service.http.routing import PageQuery, allow, api_router
from service.racing.eligibility import checks, report, requirements, support_boats, waivers
from service.schemas.eligibility import (
    ClassRequirements,
    DayForecast,
    EligibilityReport,
    EntryChecks,
    EventRequirements,
    SupportBoatIn,
    SupportBoatOut,
    WaiverIn,
    WaiverOut,
)
from service.schemas.races import Justification
from service.store.tables.events import Event, RacingClass
from service.store.work import Work

router = api_router("Eligibility")


@router.get("/events/{event_id}/eligibility")
@allow(OFFICIAL)
def get_eligibility(work: Work, event_id: Id) -> EligibilityReport:
    """Who may race, and the support boats against their plates. No finding blocks scoring."""
    return report.eligibility_report(work, event_id)


@router.get("/events/{event_id}/requirements")
@allow(OFFICIAL)
def get_event_requirements(work: Work, event_id: Id) -> EventRequirements:
    return requirements.event_requirements(work, work.find(Event, event_id, officials_only=True))


@router.patch("/events/{event_id}/requirements")
@allow(SCORER)
def update_event_requirements(
    work: Work, event_id: Id, body: EventRequirements
) -> EventRequirements:
    """Fields left out stay; null clears one."""
    return requirements.update_event_requirements(work, event_id, body)


@router.get("/classes/{class_id}/requirements")
@allow(OFFICIAL)
def get_class_requirements(work: Work, class_id: Id) -> ClassRequirements:
    """The class's own. Where one is null, the event's holds."""
    event = work.find(RacingClass, class_id, officials_only=True).event
    return requirements.class_requirements(work, event)[class_id]


@router.patch("/classes/{class_id}/requirements")
@allow(SCORER)
def update_class_requirements(
    work: Work, class_id: Id, body: ClassRequirements
) -> ClassRequirements:
    """Fields left out stay; null clears one."""
    return requirements.update_class_requirements(work, class_id, body)


@router.get("/entries/{entry_id}/checks")
@allow(OFFICIAL)
def get_entry_checks(work: Work, entry_id: Id) -> EntryChecks:
    return checks.checked_entry(work, entry_id).checks


@router.patch("/entries/{entry_id}/checks")
@allow(SCORER)
def update_entry_checks(work: Work, entry_id: Id, body: EntryChecks) -> EntryChecks:
    """Her weigh-in, sails, inspection, and figures that only her printed certificate has."""
    return checks.update_checks(work, entry_id, body)


@router.post("/entries/{entry_id}/clearance", status_code=204)
@allow(OFFICIAL)
def clear_to_race(work: Work, entry_id: Id, body: Justification) -> None:
    """A boat barred under rule 305.2(d) is back within 0.10%."""
    checks.clear_to_race(work, entry_id, body.reason)


@router.delete("/entries/{entry_id}/clearance", status_code=204)
@allow(OFFICIAL)
def undo_clearance(work: Work, entry_id: Id) -> None:
    checks.undo_clearance(work, entry_id)


@router.post("/events/{event_id}/waivers", status_code=201)
@allow(OFFICIAL)
def waive_finding(work: Work, event_id: Id, body: WaiverIn) -> WaiverOut:
    """It covers the finding as it stands, and no later figure."""
    return WaiverOut.model_validate(waivers.waive(work, event_id, body))


@router.get("/events/{event_id}/waivers")
@allow(OFFICIAL)
def list_waivers(work: Work, event_id: Id, paging: PageQuery) -> Page[WaiverOut]:
    """Withdrawn and lapsed ones too, oldest first."""
    found = report.waivers_of(work, work.find(Event, event_id, officials_only=True))
    return paging.cut([WaiverOut.model_validate(each) for each in found])


@router.post("/waivers/{waiver_id}/withdrawal")
@allow(OFFICIAL)
def withdraw_waiver(work: Work, waiver_id: Id, body: Justification) -> WaiverOut:
    return WaiverOut.model_validate(waivers.withdraw_waiver(work, waiver_id, body.reason))


@router.put("/events/{event_id}/forecast")
@allow(SCORER)
def set_forecast(work: Work, event_id: Id, body: DayForecast) -> DayForecast:
    """The weather that the support boats are compared with."""
    return support_boats.set_forecast(work, event_id, body)


@router.post("/events/{event_id}/support-boats", status_code=201)
@allow(SCORER)
def add_support_boat(work: Work, event_id: Id, body: SupportBoatIn) -> SupportBoatOut:
    boat = support_boats.add_support_boat(work, event_id, body)
    return support_boats.support_boat_out(work, boat)


@router.put("/support-boats/{boat_id}")
@allow(SCORER)
def replace_support_boat(work: Work, boat_id: Id, body: SupportBoatIn) -> SupportBoatOut:
    boat = support_boats.replace_support_boat(work, boat_id, body)
    return support_boats.support_boat_out(work, boat)


@router.delete("/support-boats/{boat_id}", status_code=204)
@allow(SCORER)
def delete_support_boat(work: Work, boat_id: Id) -> None:
    support_boats.delete_support_boat(work, boat_id)
