"""A form's round trip: what was typed, the schema it fills, and each fault beside its field."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from typing import Annotated, Any, Self, TypeVar, cast
from zoneinfo import ZoneInfo

import fastapi
import orjson
from fastapi import Depends, Request, Response
from fastapi.responses import RedirectResponse
from pydantic import BaseModel, ValidationError
from starlette.datastructures import ImmutableMultiDict, UploadFile

from service.base.errors import BAD_INPUT, Fault, InvalidError, RefusedError, StaleError, as_refusal
from service.base.errors import field_fault as fault_of
from service.base.file_errors import FormatError
from service.formats.text.numbers import parse_number
from service.http.bodies import file_name, uploaded
from service.http.idempotency import claim, request_digest
from service.store.tables.tokens import Receipt
from service.store.work import Work
from service.web.toolkit import cookies
from service.web.toolkit.field_names import flatten, form_name, nest
from vpp.message import plain

Schema = TypeVar("Schema", bound=BaseModel)


class AlreadyDoneError(Exception):
    """The same form came twice. The second gets the answer of the first."""

    def __init__(self, location: str, message: str) -> None:
        self.location, self.message = location, message


class Form:
    """Names that start with `_` belong to the page, and never reach a schema."""

    def __init__(
        self, values: ImmutableMultiDict[str, Any] | None = None, request: Request | None = None
    ) -> None:
        self.values = ImmutableMultiDict[str, Any]() if values is None else values
        self.refusal: RefusedError | None = None
        self.faults: list[Fault] = []
        self._request = request
        self._names: dict[str, str] = {}
        self._shown: set[str] = set()
        self._receipt: Receipt | None = None

    @classmethod
    def of(cls, stored: BaseModel | Mapping[str, Any], zone: ZoneInfo | None = None) -> Self:
        """Filled with what is stored. Instants are shown as local time in `zone`."""
        flat = flatten(stored.model_dump() if isinstance(stored, BaseModel) else stored)
        pairs = []
        for name, value in flat.items():
            if isinstance(value, list):
                pairs += [(f"{name}[]", _text(each, zone)) for each in value]
                value = ", ".join(_text(each, zone) for each in value)
            pairs.append((name, _text(value, zone)))
        return cls(ImmutableMultiDict(pairs))

    def value(self, name: str, default: object = "") -> str:
        found = self.values.get(name)
        return found if isinstance(found, str) else _text(default, None)

    def chosen(self, name: str) -> list[str]:
        return [each for each in self.values.getlist(name) if isinstance(each, str) and each]

    def rows(self, name: str) -> list[int]:
        """The indexes in use under `name`, to draw the same rows again."""
        pattern = re.compile(re.escape(name) + r"\[([0-9]{1,6})\]")
        return sorted({int(found[1]) for key in self.values if (found := pattern.match(key))})

    def file(self, name: str) -> tuple[str, bytes] | None:
        """The name and bytes of an upload, if a file was chosen."""
        upload = self.values.get(name)
        if not isinstance(upload, UploadFile) or not upload.filename:
            return None
        file = cast(fastapi.UploadFile, upload)  # FastAPI's subclass adds nothing that is used.
        return file_name(file), uploaded(file)

    def document(self, *, clear_blanks: bool = False) -> dict[str, Any]:
        """The fields, nested. A blank one is left out or, to clear it in a patch, is None."""
        flat: dict[str, object] = {}
        for name, value in self.values.items():
            if name.startswith("_") or not isinstance(value, str):
                continue
            if name.endswith("[]"):
                flat[name[:-2]] = self.chosen(name)
            elif value.strip() or clear_blanks:
                flat[name] = value.replace("\r\n", "\n") if value.strip() else None
        document, self._names = nest(flat)
        return document

    def parse(self, schema: type[Schema], *, clear_blanks: bool = False, **fixed: Any) -> Schema:
        """The schema, from the fields that it knows. `fixed` adds or replaces fields."""
        typed = self.document(clear_blanks=clear_blanks)
        known = {name: typed[name] for name in typed if name in schema.model_fields}
        return validated(schema, known | fixed)

    @contextmanager
    def attempt(self, work: Work) -> Iterator[None]:
        """If the block is refused, undo it, keep the faults and go on after it."""
        work.if_match = self.value("_revision") or work.if_match
        try:
            if not work.writes:
                yield
                return
            with work.savepoint():
                self._require_first_time(work)
                yield
        except BAD_INPUT as error:
            self.refuse(error)

    def refuse(self, error: Exception) -> None:
        self.refusal = as_refusal(error)
        self.faults = [
            fault.model_copy(update={"field": fault.field and form_name(fault.field, self._names)})
            for fault in self.refusal.faults
        ]

    def placed(self, place: Callable[[Fault], str | None]) -> Self:
        """`place` gives the field beside which a fault belongs, or None for the form's head."""
        if refusal := self.refusal:
            faults = [each.model_copy(update={"field": place(each)}) for each in refusal.faults]
            self.refuse(type(refusal)(refusal.detail, faults))
        return self

    def done(self, location: str, message: str = "") -> Response:
        """Go to `location` and say `message` there. Call it inside `attempt`."""
        if self._receipt is not None:
            self._receipt.status = 303
            self._receipt.body = orjson.dumps([location, plain(message)])
        if message and self._request:
            cookies.flash(self._request, message)
        return RedirectResponse(location, 303)

    @property
    def stale(self) -> bool:
        return isinstance(self.refusal, StaleError)

    def errors(self, name: str) -> list[str]:
        """The faults of one field. Asking takes them off the list at the head of the form."""
        name = name.removesuffix("[]")
        self._shown.add(name)
        return [fault.detail for fault in self.faults if _field(fault) == name]

    def unplaced(self) -> list[Fault]:
        return [fault for fault in self.faults if _field(fault) not in self._shown]

    def _require_first_time(self, work: Work) -> None:
        if work.actor is None or self._request is None or not self.value("_once"):
            return
        # The key covers every field, so a form that was changed and sent again is a new request.
        digest = request_digest(self._request, self.values.multi_items())
        self._receipt = claim(work, f"form:{digest}", digest)
        if self._receipt.body:
            raise AlreadyDoneError(*orjson.loads(self._receipt.body))


def validated(schema: type[Schema], document: dict[str, Any]) -> Schema:
    """As `model_validate`, but a number may be typed with a decimal comma."""
    try:
        return schema.model_validate(document)
    except ValidationError as error:
        errors = error.errors()[:100]
    if [each for each in errors if each["type"] == "float_parsing" and _mend(document, each)]:
        return validated(schema, document)
    raise InvalidError.of([fault_of(each) for each in errors])


def _mend(document: Any, error: Mapping[str, Any]) -> bool:
    try:
        for step in error["loc"][:-1]:
            document = document[step]
        # Whoever types a comma into one box means a decimal comma.
        document[error["loc"][-1]] = parse_number(error["input"], decimal=",")
    except (FormatError, LookupError, TypeError):
        return False
    return True


def _field(fault: Fault) -> str | None:
    return fault.field if fault.row is None else None


def _text(value: object, zone: ZoneInfo | None) -> str:
    if isinstance(value, datetime):
        return f"{value.astimezone(zone) if zone else value:%Y-%m-%dT%H:%M:%S}"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if value is None else str(value)


async def _sent(request: Request) -> Form:
    if request.method == "GET":
        return Form(request.query_params, request)
    return Form(await request.form(), request)


SentForm = Annotated[Form, Depends(_sent)]
