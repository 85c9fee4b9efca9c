"""Making, changing and deleting a series."""

from fastapi import Request, Response

from scoring.handicap import HANDICAP_SYSTEMS, Handicap
from service.base.documents import Document
from service.base.errors import InvalidError
from service.base.etags import etag_of
from service.base.fields import Change, Id
from service.base.messages import form_input as words
from service.base.roles import SCORER
from service.http.routing import allow
from service.racing import series as stored_series
from service.racing.entries import entries_of
from service.racing.events import class_names
from service.racing.races import races_of
from service.schemas.series import SeriesChoices, SeriesIn, SeriesOut, SeriesPatch
from service.store.tables.events import Event
from service.store.tables.series import Series
from service.store.work import Work
from service.web.committee import series_fields as fields
from service.web.committee.series_fields import ORC, SYSTEMS
from service.web.committee.series_ratings import rated_races
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


def _out(work: Work, series: Series) -> SeriesOut:
    return stored_series.series_out(work, [series])[0]


def _page(
    work: Work, request: Request, event: Event, form: Form, series: Series | None = None
) -> Response:
    stored, races = _out(work, series) if series else None, races_of(work, event)
    return render(
        request,
        "committee/series.html",
        event=event,
        stored=stored,
        revision=stored and etag_of(stored),
        races=races,
        rated_races=rated_races(work, series) if series else [],
        held_systems={} if series else _held_systems(work, event),
        **fields.form_context(work, event, fields.placed(form)),
    )


def _held_systems(work: Work, event: Event) -> dict[str, str]:
    """The systems under which some boat of the event could race."""
    entries = entries_of(work, event)
    held = {name for entry in entries for name in entry.ratings}
    on_orc = "aph" in held or any(entry.certificate_ref or entry.rating for entry in entries)
    return ({ORC: SYSTEMS[ORC]} if on_orc else {}) | {
        system: SYSTEMS[system]
        for system in HANDICAP_SYSTEMS
        if Handicap(system).rating_name in held
    }


def _typed_races(work: Work, event: Event, form: Form) -> list[str] | None:
    if form.value("races") == "ticked":
        if not (ticked := form.chosen("race_ids[]")):
            raise InvalidError.at("race_ids", words.no_race_ticked())
        return ticked
    if form.value("races") != "range":
        return None
    names = {str(race.id): race.name for race in races_of(work, event)}
    race_ids, first, last = list(names), form.value("first_race"), form.value("last_race")
    if not {first, last} <= names.keys():
        raise InvalidError.at("last_race", words.race_range_incomplete())
    if not (between := race_ids[race_ids.index(first) : race_ids.index(last) + 1]):
        raise InvalidError.at("last_race", words.race_range_backwards(names[first], names[last]))
    return between


def _typed(work: Work, event: Event, form: Form) -> Document:
    if not form.chosen("class_ids[]"):
        raise InvalidError.at("class_ids", words.no_class_ticked())
    return fields.typed_rules(form) | {
        "handicap": fields.typed_handicap(form),
        "entry_ids": fields.typed_boats(form),
        "race_ids": _typed_races(work, event, form),
    }


def _wanted(work: Work, event: Event, form: Form) -> list[SeriesIn]:
    """One series, or one under each system that is ticked, named after it."""
    typed = _typed(work, event, form)
    first = form.parse(SeriesIn, **typed)
    system = first.handicap.system if first.handicap else ORC
    also = [name for name in SYSTEMS if name != system and name in form.chosen("also[]")]
    if not also:
        return [first]
    handicaps: dict[str, object] = {system: first.handicap}
    handicaps |= {name: None if name == ORC else {"system": name} for name in also}
    differing: list[Document] = [
        {"name": f"{first.name} {SYSTEMS[name]}", "handicap": each}
        for name, each in handicaps.items()
    ]
    return [form.parse(SeriesIn, **typed | each) for each in differing]


@router.get("/manage/events/{event_id}/series/new")
@allow(SCORER)
def new_series(work: Work, request: Request, event_id: Id) -> Response:
    """It starts with the rules of the latest series, since a club's are mostly alike."""
    event = work.find(Event, event_id, officials_only=True)
    latest = stored_series.series_of(work, event)[-1:]
    rules = SeriesChoices.model_validate(latest[0].stored_rules if latest else {})
    class_ids = list(class_names(work, event))
    ticked = {"class_ids": class_ids if len(class_ids) == 1 else []}
    return _page(work, request, event, Form.of(fields.series_fields(rules) | ticked))


@router.post("/manage/events/{event_id}/series/new")
@allow(SCORER)
def create_series(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    with form.attempt(work):
        wanted = _wanted(work, event, form)
        names = [stored_series.create_series(work, event_id, each).title for each in wanted]
        return form.done(f"/manage/events/{event_id}#series", f"Added {', '.join(names)}.")
    return _page(work, request, event, form)


def _elsewhere(series: Series) -> Response:
    return Form().done(f"/manage/classes/{series.class_id}")


@router.get("/manage/series/{series_id}")
@allow(SCORER)
def edit_series(work: Work, request: Request, series_id: Id) -> Response:
    series = work.find(Series, series_id, officials_only=True)
    if series.is_own:
        return _elsewhere(series)
    form = Form.of(fields.series_fields(_out(work, series)))
    return _page(work, request, series.event, form, series)


@router.post("/manage/series/{series_id}")
@allow(SCORER)
def save_series(work: Work, request: Request, series_id: Id, form: SentForm) -> Response:
    series = work.find(Series, series_id)
    if series.is_own:
        return _elsewhere(series)
    event, hub = series.event, f"/manage/events/{series.event_id}#series"
    with form.attempt(work):
        if form.value("_do") == "delete":
            stored_series.delete_series(work, series_id, form.parse(Change).reason)
            return form.done(hub, f"{series.title} is deleted.")
        typed: Document = _typed(work, event, form) | {"name": form.value("name")}
        stored_series.update_series(work, series_id, form.parse(SeriesPatch, **typed))
        return form.done(hub, f"{series.title} is saved.")
    return _page(work, request, event, form, series)
