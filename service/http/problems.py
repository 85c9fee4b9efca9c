"""Every error of the API as RFC 9457 problem details."""

import logging
from http import HTTPStatus

from fastapi import FastAPI, Request, Response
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
from service.http.runtime import runtime_of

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
    """Any of the HANDLED errors, in the words that a page or the API shows."""
    if isinstance(error, RequestValidationError):
        return _invalid_request(request, error)
    if isinstance(error, DATABASE_DOWN):
        cause = " ".join(str(getattr(error, "orig", None) or error).split())
        _log.error("The database failed: %s", cause)
        runtime_of(request).metrics.database_failures.inc()
        return UnavailableError(
            "The database cannot be reached or its disk is full. Results stored earlier are "
            "safe. Try again in a moment; if it goes on, tell whoever runs the server."
        )
    if isinstance(error, HTTPException):
        if isinstance(error.__cause__, RefusedError):  # Raised while FastAPI read the body.
            return error.__cause__
        if isinstance(error.__cause__, OSError):  # A large upload waits in a temporary file.
            _log.error("An upload could not be kept: %s", error.__cause__)
            return UnavailableError(
                "The server's disk has no room for this file, so nothing was stored. Tell "
                "whoever runs the server."
            )
        refusal = RefusedError(_plain_http_error(request, error))
        refusal.status = error.status_code
        return refusal
    return as_refusal(error)


def _plain_http_error(request: Request, error: HTTPException) -> str:
    if error.status_code == 404:
        return "There is nothing at this address. /docs lists the routes of the API."
    if error.status_code == 405:
        return f"This address does not take {request.method}. /docs lists the routes of the API."
    return str(error.detail)


def _invalid_request(request: Request, error: RequestValidationError) -> RefusedError:
    errors = error.errors()[:100]
    if any(each["loc"][0] == "path" for each in errors):
        return NotFoundError("There is nothing at this address: check the id in it.")
    if isinstance(error.body, bytes):
        return InvalidError("Send the body as JSON, with `Content-Type: application/json`.")
    return InvalidError.of(
        [field_fault(each | {"loc": each["loc"][1:] or each["loc"]}) for each in errors]
    )


def problem_response(refusal: RefusedError) -> Response:
    problem = Problem(
        title=HTTPStatus(refusal.status).phrase,
        status=refusal.status,
        code=refusal.code,
        detail=refusal.detail,
        errors=refusal.faults,
    )
    headers = _HEADERS.get(refusal.status)
    return Response(problem.model_dump_json(), refusal.status, headers, MEDIA_TYPE)


async def _answer(request: Request, error: Exception) -> Response:
    response = problem_response(refusal_for(request, error))
    if isinstance(error, HTTPException):
        response.headers.update(error.headers or {})
    return response


async def _answer_fault(request: Request, error: Exception) -> Response:
    refusal = RefusedError(
        f"Polarscore failed. The server's log has the cause, under request {request_id.get()}."
    )
    refusal.status = 500
    return problem_response(refusal)


def answer_with_problems(app: FastAPI) -> None:
    for kind in HANDLED:
        app.add_exception_handler(kind, _answer)
    app.add_exception_handler(Exception, _answer_fault)
