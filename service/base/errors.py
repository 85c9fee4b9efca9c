"""Refusals. Each says what is wrong and how to put it right, for API, page and command alike."""

from collections.abc import Iterator, Sequence
from typing import Annotated

from pydantic import BaseModel, ValidationError, WrapValidator, computed_field
from pydantic_core import ErrorDetails

from scoring import ScoringError
from scoring.compliance import ComplianceError
from service.base.file_errors import FormatError, RowError, TooLarge
from service.base.messages import faults as words
from vpp import BoatError
from vpp.message import Message, code_of, message_of

_MOST_SHOWN = 5

# Text that stays a `Message` inside a model. Pydantic would make a plain string of it.
Worded = Annotated[
    str, WrapValidator(lambda text, check: text if isinstance(text, Message) else check(text))
]


class Choice(BaseModel):
    """Something the user may have meant: an entry's id or a certificate's reference."""

    key: int | str
    label: str


class Fault(BaseModel):
    """One thing wrong with a field of a request or a row of a file."""

    detail: Worded
    field: str | None = None
    row: int | None = None
    suggestions: list[Choice] = []

    @classmethod
    def of_row(cls, error: RowError) -> "Fault":
        choices = [Choice(key=each.key, label=each.label) for each in error.suggestions]
        return cls(detail=error.detail, field=error.field, row=error.row, suggestions=choices)

    @computed_field(description="Stays the same when the wording changes.")  # type: ignore[prop-decorator]
    @property
    def code(self) -> str:
        return code_of(self.detail)

    @property
    def located(self) -> str:
        """The detail, after its row or field."""
        if self.row is not None:
            return words.fault_in_row(self.row, self.detail)
        return words.fault_in_field(self.field, self.detail) if self.field else self.detail

    def __str__(self) -> str:
        return self.located


class RefusedError(Exception):
    status = 400

    def __init__(self, detail: str, faults: Sequence[Fault] = ()) -> None:
        super().__init__(detail)
        self.detail = detail
        self.faults = list(faults)

    @property
    def code(self) -> str:
        """The detail's code or, where that only lists faults of one kind, theirs."""
        own, codes = code_of(self.detail), {fault.code for fault in self.faults}
        return codes.pop() if own == words.invalid_input.__name__ and len(codes) == 1 else own

    def unmentioned_faults(self) -> list[Fault]:
        """The faults that the detail leaves out, as it does those after the first few."""
        mentioned = set(_parts(self.detail))
        return [fault for fault in self.faults if fault.detail not in mentioned]


def _parts(text: object) -> Iterator[str]:
    """A message, and each message nested in it."""
    if isinstance(text, str):
        yield text
    if isinstance(text, Message | list | tuple):
        for value in text.values.values() if isinstance(text, Message) else text:
            yield from _parts(value)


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
        shown = [fault.located for fault in faults[:_MOST_SHOWN]]
        return cls(words.invalid_input(shown, len(faults) - len(shown)), faults)

    @classmethod
    def of_upload(cls, source: str, faults: Sequence[Fault]) -> "InvalidError":
        return cls(words.nothing_stored(source, cls.of(faults).detail), faults)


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
        return InvalidError(
            message_of(error), [Fault(field=boat + error.field, detail=error.problem)]
        )
    return InvalidError(message_of(error))


def field_fault(error: ErrorDetails) -> Fault:
    """A validation error as `starts[0].course.distance_nm` and a message."""
    path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in error["loc"])
    return Fault(field=path.lstrip(".") or None, detail=_field_message(error))


def _field_message(error: ErrorDetails) -> str:
    context = error.get("ctx", {})
    match error["type"]:
        case "value_error" if "error" in context:
            return message_of(context["error"])
        case "missing":
            return words.field_required()
        case "extra_forbidden":
            return words.field_unknown()
        case "string_too_short":
            return words.field_empty()
        case "string_too_long":
            return words.field_too_long(context["max_length"])
        case "greater_than_equal":
            return words.field_too_small(_bound(context["ge"]))
        case "less_than_equal":
            return words.field_too_large(_bound(context["le"]))
        case "greater_than":
            return words.field_not_above(_bound(context["gt"]))
        case "less_than":
            return words.field_not_below(_bound(context["lt"]))
        case "literal_error":
            return words.field_not_a_choice(context["expected"])
        case "datetime_parsing" | "datetime_from_date_parsing":
            return words.field_not_a_time(error["msg"])
        case "date_parsing" | "date_from_datetime_parsing":
            return words.field_not_a_date(error["msg"])
        case "float_parsing" | "finite_number":
            return words.field_not_a_number(error["msg"])
        case "int_parsing" | "int_from_float":
            return words.field_not_a_whole_number(error["msg"])
    return words.field_invalid(error["msg"])


def _bound(limit: object) -> object:
    return int(limit) if isinstance(limit, float) and limit.is_integer() else limit
