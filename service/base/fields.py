"""The field types and list shape that the schemas of every feature share."""

import re
from collections.abc import Sequence
from datetime import datetime
from typing import Annotated, Any, Generic, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    SerializerFunctionWrapHandler,
    model_serializer,
)
from pydantic.types import StringConstraints

from service.base.errors import InvalidError
from service.base.messages import fields as words

MAX_ID = 2**31 - 1
T = TypeVar("T")


def _not_boolean(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError(words.number_is_a_boolean())
    return value


def _printable(text: str) -> str:
    if re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]", text):
        raise ValueError(words.text_has_control_characters())
    return text


def _date_with_time(value: object) -> object:
    """Pydantic would read 134327 as seconds since 1970, and a bare date as midnight."""
    if isinstance(value, str):
        value = value.strip()
        if re.match(r"\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d", value):
            return value
    elif isinstance(value, datetime):
        return value
    raise ValueError(words.not_a_date_and_time())


def _this_era(moment: datetime) -> datetime:
    if not 1900 <= moment.year <= 2200:
        raise ValueError(words.year_out_of_range(moment.year))
    return moment


NotBoolean = BeforeValidator(_not_boolean)
Id = Annotated[int, Field(ge=0, le=MAX_ID), NotBoolean]
Count = Annotated[int, Field(ge=0, le=1000), NotBoolean]
Name = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=200),
    AfterValidator(_printable),
]
Label = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=60),
    AfterValidator(_printable),
]
Reason = Annotated[
    str, StringConstraints(strip_whitespace=True, max_length=10_000), AfterValidator(_printable)
]
RequiredReason = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=10_000),
    AfterValidator(_printable),
]
Moment = Annotated[
    datetime,
    BeforeValidator(_date_with_time),
    AfterValidator(_this_era),
    Field(description="Without an offset, local time at the event."),
]


class Input(BaseModel):
    """A request body. A field it does not know is refused: it is most likely a misspelling."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True)


class Sparse(Input):
    """A part of a request that is stored and given back without the fields that are not set."""

    # With a return type, that type would replace the model in the API's description.
    @model_serializer(mode="wrap")
    def _without_nulls(self, dump: SerializerFunctionWrapHandler):  # type: ignore[no-untyped-def]
        return {name: value for name, value in dump(self).items() if value is not None}


class Change(Input):
    """A request that may move results."""

    reason: Reason | None = Field(None, description="Required if final results would change.")


def given(patch: BaseModel, never_null: Sequence[str] = ()) -> dict[str, Any]:
    """The fields that a PATCH sets. Null clears a field, where it can be empty."""
    changes = patch.model_dump(exclude_unset=True, exclude={"reason"})
    for name in never_null:
        if name in changes and changes[name] is None:
            raise InvalidError.at(name, words.field_cannot_be_cleared())
    return changes


class Output(BaseModel):
    model_config = ConfigDict(from_attributes=True)


class Page(BaseModel, Generic[T]):
    items: list[T]
    next: str | None = Field(None, description="Pass as `cursor` to get the following items.")


class Paging(BaseModel):
    limit: int = Field(200, ge=1, le=1000)
    cursor: int = Field(0, ge=0, le=MAX_ID, description="The `next` of the page before.")

    def page(self, rows: Sequence[T]) -> Page[T]:
        """`rows` starts at the cursor and, if there are more, runs past the limit."""
        more = len(rows) > self.limit
        following = str(self.cursor + self.limit) if more else None
        return Page(items=list(rows[: self.limit]), next=following)

    def cut(self, everything: Sequence[T]) -> Page[T]:
        return self.page(everything[self.cursor :])
