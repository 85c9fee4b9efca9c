"""Routes that call ORC's server, or stand in for it."""

import re
from typing import Annotated

from fastapi import Depends, Request, Response
from starlette.datastructures import UploadFile

from service.base.roles import ANYONE_RATIONED, SCORER
from service.exchange.certificates.fetching import Fetched, fetch, store_fetched
from service.exchange.polar_curve_service import answer_pcs
from service.formats.text.limits import MAX_FILE_BYTES
from service.http.routing import allow, api_router
from service.http.runtime import runtime_of
from service.schemas.certificates import ImportReport
from service.schemas.orc import FetchIn
from service.store.work import Work

router = api_router("ORC")

_XML = {"application/xml": {"schema": {"type": "string"}}}
_STARTS_AS_XML = re.compile(rb"(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*<")
_MOST_FIELDS = 20


def _downloaded(request: Request, body: FetchIn) -> Fetched:
    """A dependency runs before the transaction, which an Idempotency-Key would open early."""
    return fetch(runtime_of(request).settings, body)


@router.post("/certificates/fetch")
@allow(SCORER)
def fetch_certificates(
    work: Work, fetched: Annotated[Fetched, Depends(_downloaded)]
) -> ImportReport:
    """Download a country's certificates, or one boat's, from ORC. 503 when offline."""
    return store_fetched(work, fetched)


async def _posted_xml(request: Request) -> bytes:
    """The body itself, whatever type it claims; or else the field of a form that holds XML."""
    body = await request.body()
    if _STARTS_AS_XML.match(body):
        return body
    async with request.form(
        max_files=_MOST_FIELDS, max_fields=_MOST_FIELDS, max_part_size=MAX_FILE_BYTES
    ) as form:
        for name, value in form.multi_items():
            data = await value.read() if isinstance(value, UploadFile) else (value or name).encode()
            if _STARTS_AS_XML.match(data):
                return data
    return body


@router.post(
    "/orc/pcs",
    response_class=Response,
    responses={200: {"description": "The request, with the results added.", "content": _XML}},
    openapi_extra={"requestBody": {"required": True, "content": _XML}},
)
@allow(ANYONE_RATIONED)
def score_as_orc(work: Work, xml: Annotated[bytes, Depends(_posted_xml)]) -> Response:
    """Score a race in the XML of ORC's polar curve service. Nothing is stored."""
    return Response(answer_pcs(work, xml), media_type="application/xml; charset=utf-8")
