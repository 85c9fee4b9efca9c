"""Creating or importing an event, its hub, and its settings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from fastapi import Request, Response

from service.access.roles import SCORER
from service.certificates.search import search
from service.event_files.logic import import_event
from service.event_files.writing import export_event
from service.events import logic
from service.events.entries import entries_of, entries_out
from service.events.schemas import ClassIn, EntryOut, EventIn, EventOut, EventPatch, time_zones
from service.events.tables import Event
from service.fields import Id
from service.http.answers import etag_of
from service.http.routing import allow
from service.races.logic import races_of
from service.races.tables import Race
from service.results.reading import results
from service.web.committee.faults import reword
from service.web.committee.races import awaited
from service.web.committee.uploads import chosen_file
from service.web.forms import Form, SentForm, validated
from service.web.rendering import render
from service.web.routing import page_router
from service.work import Work

router = page_router()


@dataclass(frozen=True)
class Step:
    advice: str
    label: str
    href: str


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
        event = logic.create_event(work, form.parse(EventIn))
        for name in filter(str.strip, re.split("[,;]", form.value("classes"))):
            logic.create_class(work, event.id, validated(ClassIn, {"name": name}))
        return form.done(f"/manage/events/{event.id}", "The event is created.")
    return _new_page(request, reword(form, lambda f: "classes" if event else f.field), Form())


@router.post("/manage/events/import")
@allow(SCORER)
def import_event_file(work: Work, request: Request, form: SentForm) -> Response:
    with form.attempt(work):
        source, data = chosen_file(form)
        public = False if form.value("private") == "true" else None
        imported = import_event(work, data, source, public=public)
        event = work.find(Event, imported.id)
        # Sent again by a reload, the form leads to this event and makes no second one.
        form.done(f"/manage/events/{event.id}")
        return render(request, "committee/imported.html", event=event, imported=imported)
    return _new_page(request, Form(), form)


@router.get("/manage/events/{event_id}")
@allow(SCORER)
def event_hub(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    classes = [logic.class_out(each) for each in logic.classes_of(work, event)]
    entries, races = entries_out(work, entries_of(work, event)), races_of(work, event)
    home = f"/manage/events/{event.id}"
    if classes:
        step = _next_step(work, home, entries, races)
    else:
        step = Step("Every boat races in a class.", "Add a class", f"{home}/classes/new")
    context = {"classes": classes, "entries": entries, "races": races, "step": step}
    return render(request, "committee/event.html", event=event, awaited=awaited, **context)


def _next_step(work: Work, home: str, entries: Sequence[EntryOut], races: Sequence[Race]) -> Step:
    if not entries and not search(work.session, "", offset=0, limit=1):
        back = home.rpartition("/")[2]
        advice = "Load the ORC certificates of your fleet."
        return Step(advice, "Load certificates", f"/manage/certificates?event_id={back}")
    if not entries:
        return Step("Enter the boats, by search or from a list.", "Add boats", f"{home}/boats")
    for race in (each for each in races if not each.abandoned and each.status != "final"):
        page = f"/manage/races/{race.id}"
        if any(map(awaited, race.starts)):
            return Step(f"{race.name} cannot be scored yet.", "See what is missing", page)
        if not race.has_sheet:
            return Step(f"{race.name} has no finishes yet.", "Record finishes", f"{page}/finishes")
        if any(boat.unscored for table in results(work, race.id).classes for boat in table.boats):
            return Step(f"A finisher in {race.name} has no result.", "See why", page)
        if race.status == "draft":
            return Step(f"Only officials can see {race.name}.", "Publish it", f"{page}#status")
    advice = (
        "Set up another race, or make these results final."
        if races
        else "Set the starts and the scoring method."
    )
    return Step(advice, f"Set up race {len(races) + 1}", f"{home}/races/new")


def _settings_page(request: Request, event: Event, form: Form) -> Response:
    context = {"zones": time_zones().values(), "revision": etag_of(EventOut.model_validate(event))}
    return render(request, "committee/settings.html", event=event, form=reword(form), **context)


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
            logic.delete_event(work, event_id)
            return form.done("/", f"{event.name} is deleted.")
        logic.update_event(work, event_id, form.parse(EventPatch, clear_blanks=True))
        return form.done(f"/manage/events/{event_id}", "The settings are saved.")
    return _settings_page(request, event, form)


@router.get("/manage/events/{event_id}/export")
@allow(SCORER)
def download_event(work: Work, event_id: Id) -> Response:
    return export_event(work, work.find(Event, event_id, officials_only=True).id)
