"""Refusals. Each says what is wrong and how to put it right, for API, page and command alike."""

from collections.abc import Sequence

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from scoring import ScoringError
from scoring.compliance import ComplianceError
from service.base.file_errors import FormatError, RowError, TooLarge
from vpp import BoatError


class Choice(BaseModel):
    """Something the user may have meant: an entry's id or a certificate's reference."""

    key: int | str
    label: str


class Fault(BaseModel):
    """One thing wrong with a field of a request or a row of a file."""

    detail: str
    field: str | None = None
    row: int | None = None
    suggestions: list[Choice] = []

    @classmethod
    def of_row(cls, error: RowError) -> "Fault":
        choices = [Choice(key=each.key, label=each.label) for each in error.suggestions]
        return cls(detail=error.detail, field=error.field, row=error.row, suggestions=choices)

    def __str__(self) -> str:
        if self.row is not None:
            return f"Row {self.row}: {self.detail}"
        return f"{self.field}: {self.detail}" if self.field else self.detail


class RefusedError(Exception):
    status = 400

    def __init__(self, detail: str, faults: Sequence[Fault] = ()) -> None:
        super().__init__(detail)
        self.detail = detail
        self.faults = list(faults)


class NotSignedInError(RefusedError):
    status = 401


class ForbiddenError(RefusedError):
    status = 403


class NotFoundError(RefusedError):
    status = 404


class ConflictError(RefusedError):
    status = 409


class StaleError(RefusedError):
    """Someone else changed the thing after the caller read it."""

    status = 412


class TooLargeError(RefusedError):
    status = 413


class InvalidError(RefusedError):
    status = 422

    @classmethod
    def at(cls, field: str, detail: str) -> "InvalidError":
        return cls.of([Fault(field=field, detail=detail)])

    @classmethod
    def of(cls, faults: Sequence[Fault]) -> "InvalidError":
        shown = [str(fault).rstrip(".") + "." for fault in faults[:5]]
        more = [f"And {len(faults) - 5} more."] if len(faults) > 5 else []
        return cls(" ".join(shown + more), faults)


class TooManyRequestsError(RefusedError):
    status = 429


class UnavailableError(RefusedError):
    status = 503


# What the libraries raise for bad input; `as_refusal` gives them all one shape.
BAD_INPUT = (RefusedError, FormatError, ScoringError, ComplianceError, BoatError, ValidationError)


def as_refusal(error: Exception) -> RefusedError:
    if isinstance(error, RefusedError):
        return error
    if isinstance(error, ValidationError):
        return InvalidError.of([field_fault(each) for each in error.errors()[:100]])
    if isinstance(error, TooLarge):
        return TooLargeError(error.detail)
    if isinstance(error, FormatError):
        return InvalidError(error.detail, [Fault.of_row(each) for each in error.errors])
    if isinstance(error, BoatError):
        boat = "" if error.position is None else f"boats[{error.position}]."
        return InvalidError(str(error), [Fault(field=boat + error.field, detail=error.problem)])
    return InvalidError(str(error))


_PLAIN_WORDS = {
    "missing": "this is required",
    "extra_forbidden": "there is no such field; check its spelling or leave it out",
    "string_too_short": "this must not be empty",
}


def field_fault(error: ErrorDetails) -> Fault:
    """A validation error as `starts[0].course.distance_nm` and a plain message."""
    path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in error["loc"])
    message = _PLAIN_WORDS.get(error["type"], error["msg"].removeprefix("Value error, "))
    return Fault(field=path.lstrip(".") or None, detail=message)
