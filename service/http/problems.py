"""Every error of the API as RFC 9457 problem details."""

import logging
from http import HTTPStatus

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field
from sqlalchemy import exc
from starlette.exceptions import HTTPException

from service.base.errors import (
    BAD_INPUT,
    Fault,
    InvalidError,
    NotFoundError,
    RefusedError,
    UnavailableError,
    as_refusal,
    field_fault,
)
from service.base.logs import request_id
from service.base.messages import requests as words
from service.http.runtime import runtime_of
from vpp.message import plain

MEDIA_TYPE = "application/problem+json"
DATABASE_DOWN = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError)
HANDLED = (*BAD_INPUT, *DATABASE_DOWN, RequestValidationError, HTTPException)

_HEADERS = {
    401: {"WWW-Authenticate": "Bearer"},
    429: {"Retry-After": "60"},
    503: {"Retry-After": "5"},
}
_log = logging.getLogger("polarscore")


class Problem(BaseModel):
    type: str = "about:blank"
    title: str
    status: int
    code: str = Field(description="Stays the same when the wording changes.")
    detail: str
    errors: list[Fault] = []


def refusal_for(request: Request, error: Exception) -> RefusedError:
    """Any error as a page or the API shows it. One that is not in HANDLED is a 500."""
    if isinstance(error, RequestValidationError):
        return _invalid_request(request, error)
    if isinstance(error, DATABASE_DOWN):
        cause = " ".join(str(getattr(error, "orig", None) or error).split())
        _log.error("The database failed: %s", cause)
        runtime_of(request).metrics.database_failures.inc()
        return UnavailableError(words.database_unavailable())
    if isinstance(error, HTTPException):
        if isinstance(error.__cause__, RefusedError):  # Raised while FastAPI read the body.
            return error.__cause__
        if isinstance(error.__cause__, OSError):  # A large upload waits in a temporary file.
            _log.error("An upload could not be kept: %s", error.__cause__)
            return UnavailableError(words.upload_disk_full())
        return _with_status(error.status_code, _http_error_message(request, error))
    if isinstance(error, BAD_INPUT):
        return as_refusal(error)
    return _with_status(500, words.server_failed(request_id.get()))


def _with_status(status: int, detail: str) -> RefusedError:
    refusal = RefusedError(detail)
    refusal.status = status
    return refusal


def _http_error_message(request: Request, error: HTTPException) -> str:
    if error.status_code == 404:
        return words.address_unknown()
    if error.status_code == 405:
        return words.http_method_not_allowed(request.method)
    return words.request_unreadable(str(error.detail))


def _invalid_request(request: Request, error: RequestValidationError) -> RefusedError:
    errors = error.errors()[:100]
    if any(each["loc"][0] == "path" for each in errors):
        return NotFoundError(words.address_id_invalid())
    if isinstance(error.body, bytes):
        return InvalidError(words.request_not_json())
    return InvalidError.of(
        [field_fault(each | {"loc": each["loc"][1:] or each["loc"]}) for each in errors]
    )


def problem_response(refusal: RefusedError, *, for_people: bool = False) -> Response:
    """`for_people` is for a page's script, which shows the detail as it is."""
    problem = Problem(
        title=HTTPStatus(refusal.status).phrase,
        status=refusal.status,
        code=refusal.code,
        detail=plain(refusal.detail) if for_people else refusal.detail,
        errors=refusal.faults,
    )
    headers = _HEADERS.get(refusal.status)
    return Response(problem.model_dump_json(), refusal.status, headers, MEDIA_TYPE)


async def answer_with_problem(request: Request, error: Exception) -> Response:
    response = problem_response(refusal_for(request, error))
    if isinstance(error, HTTPException):
        response.headers.update(error.headers or {})
    return response
