"""Routes for certificates."""

from typing import Annotated

from fastapi import Query, Response, UploadFile

from service.base.documents import to_json
from service.base.fields import Id, Page, RequiredReason
from service.base.roles import ADMIN, ANYONE, OFFICIAL, SCORER
from service.certificates import reading
from service.exchange.certificates import importing, reviewing
from service.exchange.certificates.uses import uses_of
from service.http.answers import json_answer
from service.http.bodies import file_name, uploaded
from service.http.routing import PageQuery, allow, api_router
from service.schemas.certificates import (
    Acceptance,
    CertificateItem,
    CertificateOut,
    CertificateSearch,
    CertificateUse,
    EventCertificateOut,
    ImportReport,
    ScoringOptionOut,
)
from service.store.tables.events import Event
from service.store.work import Work

router = api_router("Certificates")


@router.post("/certificates/import")
@allow(SCORER)
def import_certificates(work: Work, file: UploadFile) -> ImportReport:
    """ORC's JSON, CSV or fixed-width `.rms`. Importing a file again changes nothing.

    What an official of one event imports serves that event alone, until an admin accepts it.
    """
    return importing.import_certificates(work, uploaded(file), file_name(file))


@router.get("/certificates")
@allow(ANYONE)
def search_certificates(
    work: Work, query: Annotated[CertificateSearch, Query()]
) -> Page[CertificateItem]:
    """Each word of `q` must start a word of the sail number, name or class."""
    return reading.search_certificates(work, query)


@router.get("/certificates/{ref_no}", response_model=CertificateOut)
@allow(ANYONE)
def get_certificate(work: Work, ref_no: str, event_id: Id | None = None) -> Response:
    """With `event_id`, that event's own copy if it has one."""
    if event_id is not None:
        work.find(Event, event_id)
    return json_answer(to_json(reading.certificate_document(work, ref_no)))


@router.get("/certificates/{ref_no}/entries")
@allow(ADMIN)
def list_certificate_uses(work: Work, ref_no: str, paging: PageQuery) -> Page[CertificateUse]:
    """The entries that race on it."""
    return paging.cut(uses_of(work, ref_no))


@router.put("/certificates/{ref_no}")
@allow(ADMIN)
def replace_certificate(
    work: Work, ref_no: str, file: UploadFile, reason: RequiredReason
) -> Page[CertificateUse]:
    """Put the file's copy in its place, and rescore its entries. Old revisions keep the old one."""
    return Page(items=reviewing.replace(work, ref_no, uploaded(file), reason))


@router.delete("/certificates/{ref_no}")
@allow(ADMIN)
def remove_certificate(work: Work, ref_no: str, reason: RequiredReason) -> Page[CertificateUse]:
    """The events of the entries in the answer keep it as their own, so no result moves."""
    return Page(items=reviewing.remove(work, ref_no, reason))


@router.get("/events/{event_id}/certificates")
@allow(OFFICIAL)
def list_event_certificates(
    work: Work, event_id: Id, paging: PageQuery
) -> Page[EventCertificateOut]:
    """Those that serve this event alone."""
    return paging.cut(reviewing.own_certificates(work, event_id))


@router.post("/events/{event_id}/certificates/acceptance")
@allow(ADMIN)
def accept_event_certificates(
    work: Work, event_id: Id, body: Acceptance | None = None
) -> ImportReport:
    """Let every event use them. One that contradicts the server's copy is listed as rejected."""
    return reviewing.accept(work, event_id, body.ref_nos if body else None)


@router.delete("/events/{event_id}/certificates/{ref_no}", status_code=204)
@allow(SCORER)
def discard_event_certificate(
    work: Work, event_id: Id, ref_no: str, reason: RequiredReason
) -> None:
    """Its entries move to the server's copy, and are rescored."""
    reviewing.discard(work, event_id, ref_no, reason)


@router.get("/scoring-options")
@allow(ANYONE)
def list_scoring_options(work: Work, paging: PageQuery) -> Page[ScoringOptionOut]:
    """The names of rating fields, as imported JSON files list them."""
    return paging.cut(reading.scoring_options(work))
