"""Routes for entry lists."""

from typing import Annotated

from fastapi import Form, Query, UploadFile
from pydantic import TypeAdapter, ValidationError

from service.base.errors import InvalidError, as_refusal
from service.base.fields import Id
from service.base.roles import SCORER
from service.exchange.entry_lists import importing
from service.http.bodies import PastedText, file_or_text
from service.http.routing import allow, api_router
from service.schemas.entry_lists import EntryFix, ImportedEntries, ListOptions
from service.store.tables.events import Event, RacingClass
from service.store.work import Work

router = api_router("Events")

Options = Annotated[ListOptions, Query()]
FixesField = Annotated[
    str | None,
    Form(
        description="JSON that answers unclear rows by their numbers, each with any of `skip`, "
        "`certificate_ref`, `class_id`, `series_id`, `family`, `rating`, `ratings`, "
        "`sail_number`, `bow_number`, `marked` and `elsewhere`.",
        examples=['{"4": {"certificate_ref": "none"}, "9": {"skip": true}}'],
    ),
]
_FIXES = TypeAdapter(dict[int, EntryFix])


def _fixes(text: str | None) -> importing.Fixes:
    try:
        return _FIXES.validate_json(text or "{}")
    except ValidationError as error:
        raise InvalidError.at("fixes", as_refusal(error).detail) from None


@router.post("/classes/{class_id}/entries/import")
@allow(SCORER)
def import_class_entries(
    work: Work,
    class_id: Id,
    options: Options,
    file: UploadFile | None = None,
    text: PastedText = None,
    fixes: FixesField = None,
) -> ImportedEntries:
    """Enter each boat with her latest certificate. If any row is unclear, nothing is stored."""
    data, source = file_or_text(file, text)
    target = work.find(RacingClass, class_id)
    return importing.import_entries(work, target, data, options, _fixes(fixes), source)


@router.post("/events/{event_id}/entries/import")
@allow(SCORER)
def import_event_entries(
    work: Work,
    event_id: Id,
    options: Options,
    file: UploadFile | None = None,
    text: PastedText = None,
    fixes: FixesField = None,
) -> ImportedEntries:
    """The same for a list with a column that names each boat's class."""
    data, source = file_or_text(file, text)
    target = work.find(Event, event_id)
    return importing.import_entries(work, target, data, options, _fixes(fixes), source)
