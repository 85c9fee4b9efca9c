"""An admin's pages for events' own certificates, and for replacing or removing a bad one."""

from fastapi import Request, Response

from service.base.fields import Id
from service.base.roles import ADMIN, SCORER
from service.certificates.reading import find_certificate
from service.exchange.certificates import reviewing
from service.exchange.certificates.uses import uses_of
from service.http.routing import allow
from service.schemas.certificates import Acceptance
from service.schemas.races import Justification
from service.store.tables.events import Event
from service.store.work import Work
from service.web.committee.uploads import chosen_file
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()
_OWN = "/manage/events/{event_id}/certificates"
_SHARED = "/admin/certificates/{ref_no}"


def _own_page(work: Work, request: Request, event_id: int, form: Form) -> Response:
    return render(
        request,
        "committee/event_certificates.html",
        event=work.find(Event, event_id, officials_only=True),
        certificates=reviewing.own_certificates(work, event_id),
        form=form,
    )


@router.get(_OWN)
@allow(SCORER)
def event_certificates_page(work: Work, request: Request, event_id: Id) -> Response:
    return _own_page(work, request, event_id, Form())


@router.post(_OWN)
@allow(SCORER)
def discard_own_certificates(
    work: Work, request: Request, event_id: Id, form: SentForm
) -> Response:
    with form.attempt(work):
        reason, refs = form.parse(Justification).reason, form.chosen("ref_nos[]")
        for ref_no in refs:
            reviewing.discard(work, event_id, ref_no, reason)
        return form.done(_OWN.format(event_id=event_id), f"Discarded: {len(refs)}.")
    return _own_page(work, request, event_id, form)


@router.post(_OWN + "/acceptance")
@allow(ADMIN)
def accept_own_certificates(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    with form.attempt(work):
        report = reviewing.accept(work, event_id, form.parse(Acceptance).ref_nos or None)
        done = f"Accepted for every event: {report.imported + report.unchanged}."
        return form.done(_OWN.format(event_id=event_id), done)
    return _own_page(work, request, event_id, form)


def _shared_page(work: Work, request: Request, ref_no: str, form: Form) -> Response:
    reviewing.require_whole_server(work)
    stored, uses = find_certificate(work, ref_no), uses_of(work, ref_no)
    return render(request, "committee/bad_certificate.html", stored=stored, uses=uses, form=form)


@router.get(_SHARED)
@allow(ADMIN)
def bad_certificate_page(work: Work, request: Request, ref_no: str) -> Response:
    return _shared_page(work, request, ref_no, Form())


@router.post(_SHARED)
@allow(ADMIN)
def replace_or_remove(work: Work, request: Request, ref_no: str, form: SentForm) -> Response:
    with form.attempt(work):
        reason = form.parse(Justification).reason
        if form.value("_do") == "remove":
            reviewing.remove(work, ref_no, reason)
            return form.done("/manage/certificates", f"{ref_no} is removed.")
        uses = reviewing.replace(work, ref_no, chosen_file(form)[1], reason)
        return form.done("/manage/certificates", f"{ref_no} is replaced. Its entries: {len(uses)}.")
    return _shared_page(work, request, ref_no, form)
