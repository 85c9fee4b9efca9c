"""The report as a page, and each boat's own page of findings and checks."""

from fastapi import Request, Response

from service.base.etags import etag_of
from service.base.fields import Id
from service.base.roles import OFFICIAL, SCORER
from service.http.routing import allow
from service.racing.eligibility import checks, waivers
from service.racing.eligibility.report import eligibility_report, waivers_of
from service.racing.entries import entries_of
from service.racing.events import class_names
from service.schemas.eligibility import EntryChecks, WaiverIn
from service.schemas.races import Justification
from service.store.tables.eligibility import Waiver
from service.store.tables.events import Entry, Event
from service.store.work import Work
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()
INSPECTIONS = {
    "passed": "Passed",
    "minor": "Minor breach",
    "minor_corrected": "Minor breach, put right",
    "major": "Major breach",
}


def _page(work: Work, request: Request, name: str, event: Event, **context: object) -> Response:
    return render(
        request,
        f"eligibility/{name}.html",
        event=event,
        report=eligibility_report(work, event.id),
        classes=class_names(work, event),
        INSPECTIONS=INSPECTIONS,
        **context,
    )


@router.get("/events/{event_id}/eligibility")
@allow(OFFICIAL)
def report_page(work: Work, request: Request, event_id: Id) -> Response:
    return _page(work, request, "report", work.find(Event, event_id, officials_only=True))


@router.get("/events/{event_id}/eligibility/boats")
@allow(OFFICIAL)
def fleet_checks_page(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    racing = [entry for entry in entries_of(work, event) if not entry.withdrawn]
    return _page(work, request, "boats", event, fleet=checks.checked_entries(work, racing))


def _boat_page(
    work: Work,
    request: Request,
    entry_id: int,
    typed: Form | None = None,
    reasoned: Form | None = None,
) -> Response:
    """`typed` is her checks as they were refused; `reasoned` any of the forms with a reason."""
    event = work.find(Entry, entry_id, officials_only=True).event
    checked = checks.checked_entry(work, entry_id)
    return _page(
        work,
        request,
        "boat",
        event,
        checked=checked,
        checks=typed or Form.of(checked.checks),
        revision=etag_of(checked.checks),
        reasoned=reasoned or Form(),
        waivers=[each for each in waivers_of(work, event) if each.entry_id == entry_id],
    )


def _address(entry_id: int) -> str:
    return f"/entries/{entry_id}/eligibility"


@router.get("/entries/{entry_id}/eligibility")
@allow(OFFICIAL)
def boat_checks_page(work: Work, request: Request, entry_id: Id) -> Response:
    return _boat_page(work, request, entry_id)


@router.post("/entries/{entry_id}/eligibility")
@allow(SCORER)
def save_checks(work: Work, request: Request, entry_id: Id, form: SentForm) -> Response:
    with form.attempt(work):
        checks.update_checks(work, entry_id, form.parse(EntryChecks, clear_blanks=True))
        return form.done(_address(entry_id), "Saved.")
    return _boat_page(work, request, entry_id, typed=form)


@router.post("/entries/{entry_id}/eligibility/waivers")
@allow(OFFICIAL)
def save_waiver(work: Work, request: Request, entry_id: Id, form: SentForm) -> Response:
    entry = work.find(Entry, entry_id)
    with form.attempt(work):
        waivers.waive(work, entry.event_id, form.parse(WaiverIn, entry_id=entry_id))
        return form.done(_address(entry_id), "Waived.")
    return _boat_page(work, request, entry_id, reasoned=form)


@router.post("/waivers/{waiver_id}/withdrawal")
@allow(OFFICIAL)
def take_waiver_back(work: Work, request: Request, waiver_id: Id, form: SentForm) -> Response:
    entry_id = work.find(Waiver, waiver_id).entry_id
    with form.attempt(work):
        waivers.withdraw_waiver(work, waiver_id, form.parse(Justification).reason)
        return form.done(_address(entry_id), "The waiver is withdrawn.")
    return _boat_page(work, request, entry_id, reasoned=form)


@router.post("/entries/{entry_id}/eligibility/clearance")
@allow(OFFICIAL)
def save_clearance(work: Work, request: Request, entry_id: Id, form: SentForm) -> Response:
    with form.attempt(work):
        if form.value("_undo"):
            checks.undo_clearance(work, entry_id)
            return form.done(_address(entry_id), "Her clearance is undone.")
        checks.clear_to_race(work, entry_id, form.parse(Justification).reason)
        return form.done(_address(entry_id), "She is cleared to race.")
    return _boat_page(work, request, entry_id, reasoned=form)
