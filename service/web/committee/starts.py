"""The pages that set a race's starts and method."""

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from service.base.fields import Id
from service.base.roles import SCORER
from service.http.routing import allow
from service.racing import races
from service.racing.entries import entries_of
from service.racing.events import classes_of
from service.racing.readiness import club_handicaps
from service.schemas.races import RaceIn, RacePatch
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.work import Work
from service.web.committee import methods
from service.web.committee.rating_choices import rating_choices
from service.web.committee.start_fields import SentStarts, stored_fields, suggested_fields
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


def _page(work: Work, request: Request, event: Event, race: Race | None, form: Form) -> Response:
    # Classes that share a setup share its faults.
    form.faults = list({str(fault): fault for fault in form.faults}.values())
    entries = [entry for entry in entries_of(work, event) if not entry.withdrawn]
    setups = [start.scoring for each in races.races_of(work, event) for start in each.starts]
    used_methods = [setup["method"] for setup in setups if "method" in setup]
    used_fields = [setup["rating_field"] for setup in setups if "rating_field" in setup]
    return render(
        request,
        "committee/starts.html",
        event=event,
        race=race,
        form=form,
        classes=classes_of(work, event),
        ratings=rating_choices(work, entries, used_fields),
        usual_methods=methods.usual_methods(entries, used_methods),
        on_handicaps=club_handicaps(work, event.id, race),
        methods=methods,
    )


def _class_ids(work: Work, event: Event) -> list[int]:
    return [each.id for each in classes_of(work, event)]


@router.get("/manage/events/{event_id}/races/new")
@allow(SCORER)
def new_race(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    if not (class_ids := _class_ids(work, event)):
        return RedirectResponse(f"/manage/events/{event_id}/classes/new", 303)
    return _page(work, request, event, None, Form.of(suggested_fields(work, event, class_ids)))


@router.post("/manage/events/{event_id}/races/new")
@allow(SCORER)
def create_race(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    sent = SentStarts(form, _class_ids(work, event), None)
    with form.attempt(work):
        race = races.create_race(work, event_id, form.parse(RaceIn, starts=sent.starts()))
        return form.done(sent.next_page(race), f"{race.name} is set up.")
    return _page(work, request, event, None, form.placed(sent.place))


@router.get("/manage/races/{race_id}/starts")
@allow(SCORER)
def edit_starts(work: Work, request: Request, race_id: Id) -> Response:
    race = work.find(Race, race_id, officials_only=True)
    form = Form.of(stored_fields(race, _class_ids(work, race.event)))
    return _page(work, request, race.event, race, form)


@router.post("/manage/races/{race_id}/starts")
@allow(SCORER)
def save_starts(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    race = work.find(Race, race_id)
    sent = SentStarts(form, _class_ids(work, race.event), race)
    with form.attempt(work):
        moving = {"move_finishes": form.value("move_finishes") == "true"}
        gone = [start.class_id for start in race.starts if start.class_id not in sent.starting]
        starts = [start | moving for start in sent.starts()]
        starts += [{"class_id": class_id, "remove": True} for class_id in gone]
        races.update_race(work, race_id, form.parse(RacePatch, starts=starts))
        return form.done(sent.next_page(race), "The starts are saved.")
    return _page(work, request, race.event, race, form.placed(sent.place))
