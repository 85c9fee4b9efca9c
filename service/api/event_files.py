"""Routes that move a whole event in or out."""

from typing import Annotated

from fastapi import Query, Response, UploadFile

from service.base.fields import Id
from service.base.roles import OFFICIAL, SCORER
from service.exchange.event_files import importing, writing
from service.http.bodies import file_name, uploaded
from service.http.downloads import download
from service.http.routing import allow, api_router
from service.schemas.event_files import EventFile
from service.schemas.import_reports import ImportedEvent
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
    timezone: Annotated[
        str | None, Query(description="For a file that states none; UTC by default.")
    ] = None,
) -> ImportedEvent:
    """Make a new event from a file exported here, by ORC Scorer (`.orcsc`) or by Sailwave (`.blw`).

    Every race is scored again, and the answer compares the results with the file's own.
    """
    data, source = uploaded(file), file_name(file)
    return importing.import_event(work, data, source, public=public, timezone=timezone)
