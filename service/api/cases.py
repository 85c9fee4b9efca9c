"""Routes for the protest committee's register of cases."""

from fastapi import Response

from service.base.fields import Id, Page
from service.base.roles import ANYONE, ANYONE_RATIONED, JURY
from service.exchange.exports.cases import DecisionFormat, print_case
from service.http.downloads import described, download
from service.http.routing import PageQuery, allow, api_router
from service.racing import cases
from service.schemas.cases import CaseIn, CaseOut
from service.store.tables.cases import Case
from service.store.tables.events import Event
from service.store.work import Work

router = api_router("Protests")


@router.post("/events/{event_id}/cases", status_code=201)
@allow(JURY)
def create_case(work: Work, event_id: Id, body: CaseIn) -> CaseOut:
    """A case moves no result. Record its penalty or redress, and name that in `decision_ids`."""
    return cases.case_out(work, cases.create_case(work, event_id, body))


@router.get("/events/{event_id}/cases")
@allow(ANYONE)
def list_cases(work: Work, event_id: Id, paging: PageQuery) -> Page[CaseOut]:
    """The public sees each hearing, and its findings once it is decided."""
    event = work.find(Event, event_id)
    return paging.cut(cases.cases_out(work, event, cases.cases_of(work, event)))


@router.get("/cases/{case_id}")
@allow(ANYONE)
def get_case(work: Work, case_id: Id) -> CaseOut:
    return cases.case_out(work, work.find(Case, case_id))


@router.patch("/cases/{case_id}")
@allow(JURY)
def update_case(work: Work, case_id: Id, body: CaseIn) -> CaseOut:
    return cases.case_out(work, cases.update_case(work, case_id, body))


@router.delete("/cases/{case_id}", status_code=204)
@allow(JURY)
def delete_case(work: Work, case_id: Id) -> None:
    """Only a case that has not been decided."""
    cases.delete_case(work, case_id)


@router.get("/cases/{case_id}/decision", **described("html", "pdf"))
@allow(ANYONE_RATIONED)
def get_printed_case(work: Work, case_id: Id, format: DecisionFormat = "html") -> Response:
    """One page for the notice board, with the panel's names and a line to sign."""
    return download(print_case(work, case_id, format))
