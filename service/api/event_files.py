"""Routes that move a whole event in or out."""

from typing import Annotated

from fastapi import Query, Response, UploadFile

from service.base.fields import Id
from service.base.roles import OFFICIAL, SCORER
from service.exchange.event_files import importing, writing
from service.http.bodies import file_name, uploaded
from service.http.downloads import download
from service.http.routing import allow, api_router
from service.schemas.event_files import EventFile, ImportedEvent
from service.store.work import Work

router = api_router("Events")


@router.get("/events/{event_id}/export", response_model=EventFile)
@allow(OFFICIAL)
def export_event(work: Work, event_id: Id) -> Response:
    """The whole event in one file, which gives the same results on another server."""
    return download(writing.export_event(work, event_id))


@router.post("/events/import", status_code=201)
@allow(SCORER)
def import_event(
    work: Work,
    file: UploadFile,
    public: Annotated[bool | None, Query(description="By default, as the file has it.")] = None,
) -> ImportedEvent:
    """Make a new event from a file exported here, or from an ORC Scorer event (`.orcsc`)."""
    return importing.import_event(work, uploaded(file), file_name(file), public=public)
