"""The register of cases: the notice board, a case's page, and the jury's form for it."""

from fastapi import Request, Response

from service.base.etags import etag_of
from service.base.fields import Id
from service.base.roles import ANYONE, ANYONE_RATIONED, JURY
from service.exchange.exports.cases import print_case
from service.http.downloads import download
from service.http.routing import allow
from service.racing import cases
from service.racing.entries import entries_of
from service.racing.protests.lifecycle import list_protests
from service.racing.races import races_of
from service.schemas.cases import CaseIn
from service.store.tables.cases import Case
from service.store.tables.events import Event
from service.store.work import Work
from service.web.jury.decisions import boat_options
from service.web.jury.pages import jury_page
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.routing import page_router

router = page_router()


@router.get("/events/{event_id}/protests")
@allow(ANYONE)
def notice_board(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id)
    register = cases.cases_out(work, event, cases.cases_of(work, event))
    case_of = {each.id: case for case in register for each in case.consequences}
    return jury_page(
        request,
        "protests",
        event,
        cases=register,
        protests=list_protests(work, event.id),
        consequences=cases.consequences(work, event),
        case_of=case_of,
    )


@router.get("/cases/{case_id}")
@allow(ANYONE)
def case_page(work: Work, request: Request, case_id: Id) -> Response:
    case = work.find(Case, case_id)
    return jury_page(request, "case", case.event, case=cases.case_out(work, case))


@router.get("/cases/{case_id}/decision.pdf")
@allow(ANYONE_RATIONED)
def case_pdf(work: Work, case_id: Id) -> Response:
    return download(print_case(work, case_id, "pdf"))


def _form_page(
    work: Work, request: Request, event: Event, case: Case | None, form: Form
) -> Response:
    others = [each for each in cases.cases_of(work, event) if each is not case]
    taken = {decision_id for each in others for decision_id in each.decision_ids}
    boats = boat_options(work, event, entries_of(work, event))
    return jury_page(
        request,
        "case_form",
        event,
        case=case,
        form=form,
        revision=case and etag_of(cases.case_out(work, case)),
        races=[(race.id, race.name) for race in races_of(work, event)],
        boats=boats,
        initiators=[*cases.COMMITTEE_NAMES.items(), *boats],
        recorded=[
            each
            for each in cases.consequences(work, event)
            if each.id not in taken and each.protest_id is None
        ],
    )


def _typed(form: Form) -> CaseIn:
    by = form.value("_by")
    return form.parse(
        CaseIn,
        clear_blanks=True,
        by_committee=by if by in cases.COMMITTEE_NAMES else None,
        by_entry_id=by if by and by not in cases.COMMITTEE_NAMES else None,
        against_entry_ids=form.chosen("against_entry_ids[]"),
        decision_ids=form.chosen("decision_ids[]"),
        panel=[name for name in form.value("_panel").splitlines() if name.strip()],
    )


@router.get("/jury/events/{event_id}/cases/new")
@allow(JURY)
def new_case_form(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    """The panel starts as the last case's, since it seldom changes within an event."""
    event = work.find(Event, event_id, officials_only=True)
    panels = [each.panel for each in cases.cases_of(work, event) if each.panel]
    filled = {
        "_panel": "\n".join(panels[-1] if panels else []),
        "protest_id": form.value("protest_id"),
        "against_entry_ids": [form.value("entry_id")],
    }
    return _form_page(work, request, event, None, Form.of(filled))


@router.post("/jury/events/{event_id}/cases/new")
@allow(JURY)
def add_case(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    with form.attempt(work):
        case = cases.create_case(work, event.id, _typed(form))
        return form.done(f"/cases/{case.id}", f"Case {case.number} is on the notice board.")
    return _form_page(work, request, event, None, form)


@router.get("/jury/cases/{case_id}")
@allow(JURY)
def case_form(work: Work, request: Request, case_id: Id) -> Response:
    case = work.find(Case, case_id, officials_only=True)
    stored = {name: getattr(case, name) for name in CaseIn.model_fields}
    shown = {"_by": case.by_committee or case.by_entry_id, "_panel": "\n".join(case.panel)}
    return _form_page(work, request, case.event, case, Form.of(stored | shown, case.event.zone))


@router.post("/jury/cases/{case_id}")
@allow(JURY)
def change_case(work: Work, request: Request, case_id: Id, form: SentForm) -> Response:
    case = work.find(Case, case_id)
    with form.attempt(work):
        if form.value("_do") == "delete":
            cases.delete_case(work, case.id)
            return form.done(f"/events/{case.event_id}/protests", "The case is deleted.")
        cases.update_case(work, case.id, _typed(form))
        return form.done(f"/cases/{case.id}", "Saved.")
    return _form_page(work, request, case.event, case, form)
