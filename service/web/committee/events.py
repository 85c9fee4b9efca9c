"""Creating, importing, changing and exporting an event."""

import re
from zoneinfo import ZoneInfo

from fastapi import Request, Response

from service.base.errors import InvalidError
from service.base.etags import etag_of
from service.base.fields import Id
from service.base.roles import SCORER
from service.exchange.event_files.importing import import_event
from service.exchange.event_files.writing import export_event
from service.http.downloads import download
from service.http.routing import allow
from service.racing import events
from service.racing.clock_times import shift_warning
from service.schemas.entry_details import DETAIL_TITLES
from service.schemas.events import ClassIn, EventIn, EventOut, EventPatch, time_zones
from service.store.tables.events import Event
from service.store.work import Work
from service.web.committee.uploads import chosen_file
from service.web.toolkit.forms import Form, SentForm, validated
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


def _new_page(request: Request, form: Form, file_form: Form) -> Response:
    zones = time_zones().values()
    return render(request, "committee/new_event.html", form=form, file_form=file_form, zones=zones)


@router.get("/manage/events/new")
@allow(SCORER)
def new_event(work: Work, request: Request) -> Response:
    return _new_page(request, Form(), Form())


@router.post("/manage/events/new")
@allow(SCORER)
def create_event(work: Work, request: Request, form: SentForm) -> Response:
    event = None
    with form.attempt(work):
        event = events.create_event(work, form.parse(EventIn))
        for name in filter(str.strip, re.split("[,;]", form.value("classes"))):
            events.create_class(work, event.id, validated(ClassIn, {"name": name}))
        return form.done(f"/manage/events/{event.id}", "The event is created.")
    return _new_page(request, form.placed(lambda f: "classes" if event else f.field), Form())


@router.post("/manage/events/import")
@allow(SCORER)
def import_event_file(work: Work, request: Request, form: SentForm) -> Response:
    with form.attempt(work):
        source, data = chosen_file(form)
        public = False if form.value("private") == "true" else None
        timezone = form.value("file_timezone").strip() or None
        imported = import_event(work, data, source, public=public, timezone=timezone)
        event = work.find(Event, imported.id)
        # Sent again by a reload, the form leads to this event and makes no second one.
        form.done(f"/manage/events/{event.id}")
        return render(request, "committee/imported.html", event=event, imported=imported)
    placed = form.placed(
        lambda fault: "file_timezone" if fault.field == "timezone" else fault.field
    )
    return _new_page(request, Form(), placed)


def _settings_page(request: Request, event: Event, form: Form) -> Response:
    context = {"zones": time_zones().values(), "revision": etag_of(EventOut.model_validate(event))}
    return render(
        request, "committee/settings.html", event=event, form=form, details=DETAIL_TITLES, **context
    )


def _patch(work: Work, event: Event, form: Form) -> EventPatch:
    """Refuses a new time zone that would shift the starts, until the scorer has chosen."""
    patch = form.parse(EventPatch, clear_blanks=True)
    warning = patch.timezone and shift_warning(work, event, ZoneInfo(patch.timezone))
    if warning and patch.keep_clock_times is None:
        raise InvalidError.at("keep_clock_times", warning)
    limit = event.protests_close_at
    if (
        warning
        and limit
        and patch.protests_close_at == limit.astimezone(event.zone).replace(tzinfo=None)
    ):
        patch.model_fields_set.discard("protests_close_at")  # It goes with the starts.
    return patch


@router.get("/manage/events/{event_id}/settings")
@allow(SCORER)
def event_settings(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    return _settings_page(request, event, Form.of(EventOut.model_validate(event), event.zone))


@router.post("/manage/events/{event_id}/settings")
@allow(SCORER)
def save_event(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    with form.attempt(work):
        if form.value("_do") == "delete":
            events.delete_event(work, event_id)
            return form.done("/", f"{event.name} is deleted.")
        events.update_event(work, event_id, _patch(work, event, form))
        return form.done(f"/manage/events/{event_id}", "The settings are saved.")
    return _settings_page(request, event, form)


@router.get("/manage/events/{event_id}/export")
@allow(SCORER)
def download_event(work: Work, event_id: Id) -> Response:
    return download(export_event(work, work.find(Event, event_id, officials_only=True).id))
