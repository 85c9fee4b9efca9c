"""Which boats came to the starting area, as the API takes and gives it."""

from pydantic import Field

from service.base.fields import Change, Id, Output
from service.formats.text.limits import MAX_ROWS


class CheckInPatch(Change):
    entry_ids: list[Id] = Field([], max_length=MAX_ROWS, description="These boats came.")
    remove_entry_ids: list[Id] = Field([], max_length=MAX_ROWS)


class CheckIns(Output):
    entry_ids: list[int]
