"""Routes for certificates."""

from typing import Annotated

from fastapi import Query, Response, UploadFile

from service.access.roles import ANYONE, SCORER
from service.certificates import importing, logic
from service.certificates.schemas import (
    CertificateItem,
    CertificateOut,
    CertificateSearch,
    ImportReport,
    ScoringOptionOut,
)
from service.columns import to_json
from service.fields import Page
from service.http.answers import json_answer
from service.http.bodies import file_name, uploaded
from service.http.routing import PageQuery, allow, api_router
from service.work import Work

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
    return logic.search_certificates(work, query)


@router.get("/certificates/{ref_no}", response_model=CertificateOut)
@allow(ANYONE)
def get_certificate(work: Work, ref_no: str) -> Response:
    return json_answer(to_json(logic.certificate_document(work, ref_no)))


@router.get("/scoring-options")
@allow(ANYONE)
def list_scoring_options(work: Work, paging: PageQuery) -> Page[ScoringOptionOut]:
    """The names of rating fields, as imported JSON files list them."""
    return paging.cut(logic.scoring_options(work))
