"""Routes for certificates."""

from typing import Annotated

from fastapi import Query, Response, UploadFile

from service.base.documents import to_json
from service.base.fields import Page
from service.base.roles import ANYONE, SCORER
from service.certificates import reading
from service.exchange.certificates import importing
from service.http.answers import json_answer
from service.http.bodies import file_name, uploaded
from service.http.routing import PageQuery, allow, api_router
from service.schemas.certificates import (
    CertificateItem,
    CertificateOut,
    CertificateSearch,
    ImportReport,
    ScoringOptionOut,
)
from service.store.work import Work

router = api_router("Certificates")


@router.post("/certificates/import")
@allow(SCORER)
def import_certificates(work: Work, file: UploadFile) -> ImportReport:
    """ORC's JSON, CSV or fixed-width `.rms`. Importing a file again changes nothing."""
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
def get_certificate(work: Work, ref_no: str) -> Response:
    return json_answer(to_json(reading.certificate_document(work, ref_no)))


@router.get("/scoring-options")
@allow(ANYONE)
def list_scoring_options(work: Work, paging: PageQuery) -> Page[ScoringOptionOut]:
    """The names of rating fields, as imported JSON files list them."""
    return paging.cut(reading.scoring_options(work))
