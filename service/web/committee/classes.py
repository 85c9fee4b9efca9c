"""A class with its handicap and rules, and splitting the fleet into classes."""

from typing import Any

from fastapi import Request, Response

from service.base.errors import InvalidError
from service.base.etags import etag_of
from service.base.fields import Id
from service.base.messages import form_input as words
from service.base.roles import SCORER
from service.http.routing import allow
from service.racing import events
from service.racing.entries import entries_of, entries_out, split_into_classes
from service.racing.series import series_out, update_series
from service.results.standings.reading import own_series
from service.schemas.events import ClassIn, ClassPatch, Split, SplitOut
from service.schemas.series import SeriesChoices, SeriesOut, SeriesPatch
from service.store.tables.events import Event, RacingClass
from service.store.work import Work
from service.web.committee import series_fields as fields
from service.web.committee.series_ratings import rated_races
from service.web.toolkit.forms import Form, SentForm, validated
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router
from service.web.toolkit.wording import counted

router = page_router()


def _own_out(work: Work, class_id: int) -> SeriesOut:
    return series_out(work, [own_series(work, class_id)])[0]


def _class_page(
    work: Work, request: Request, event: Event, form: Form, class_id: int | None = None
) -> Response:
    stored = None if class_id is None else _own_out(work, class_id)
    series = None if class_id is None else own_series(work, class_id)
    return render(
        request,
        "committee/class.html",
        event=event,
        stored=stored,
        revision=stored and etag_of(stored),
        rated_races=rated_races(work, series) if series else [],
        **fields.form_context(work, event, fields.placed(form), stored.class_ids if stored else ()),
    )


def _save_choices(work: Work, class_id: int, form: Form) -> None:
    """Its handicap and boats belong to its own series, and are saved only if they changed."""
    stored = _own_out(work, class_id)
    typed = {"handicap": fields.typed_handicap(form), "entry_ids": fields.typed_boats(form)}
    sent = validated(SeriesPatch, typed | {"reason": form.value("reason").strip() or None})
    if changes := {n: getattr(sent, n) for n in typed if getattr(sent, n) != getattr(stored, n)}:
        update_series(work, stored.id, SeriesPatch(**changes, reason=sent.reason))


@router.get("/manage/events/{event_id}/classes/new")
@allow(SCORER)
def new_class(work: Work, request: Request, event_id: Id) -> Response:
    """It starts with the rules and the handicap of the latest class."""
    event, like = work.find(Event, event_id, officials_only=True), SeriesChoices()
    if others := events.classes_of(work, event):
        handicap = own_series(work, others[-1].id).handicap
        like = SeriesChoices.model_validate({**others[-1].rules, "handicap": handicap})
    return _class_page(work, request, event, Form.of(fields.series_fields(like)))


@router.post("/manage/events/{event_id}/classes/new")
@allow(SCORER)
def create_class(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    with form.attempt(work):
        sent = form.parse(ClassIn, **fields.typed_rules(form))
        created = events.create_class(work, event_id, sent)
        _save_choices(work, created.id, form)
        return form.done(f"/manage/events/{event_id}", f"{created.name} is added.")
    return _class_page(work, request, event, form)


@router.get("/manage/classes/{class_id}")
@allow(SCORER)
def edit_class(work: Work, request: Request, class_id: Id) -> Response:
    stored = work.find(RacingClass, class_id, officials_only=True)
    form = Form.of(fields.series_fields(_own_out(work, class_id)))
    return _class_page(work, request, stored.event, form, class_id)


@router.post("/manage/classes/{class_id}")
@allow(SCORER)
def save_class(work: Work, request: Request, class_id: Id, form: SentForm) -> Response:
    stored = work.find(RacingClass, class_id)
    hub = f"/manage/events/{stored.event_id}"
    with form.attempt(work):
        if form.value("_do") == "delete":
            events.delete_class(work, class_id)
            return form.done(hub, f"{stored.name} is deleted.")
        work.require_unchanged(etag_of(_own_out(work, class_id)), "class")
        whole = form.parse(ClassIn, **fields.typed_rules(form)).model_dump()
        events.update_class(work, class_id, form.parse(ClassPatch, **whole))
        _save_choices(work, class_id, form)
        return form.done(hub, f"{stored.name} is saved.")
    return _class_page(work, request, stored.event, form, class_id)


def _split_page(
    work: Work, request: Request, event: Event, form: Form, tried: SplitOut | None = None
) -> Response:
    by = "aph" if form.value("by") == "aph" else "cdl"
    entries = entries_out(work, entries_of(work, event))
    # Fastest first: a long CDL, or a low APH.
    entries.sort(
        key=lambda e: (getattr(e, by) is None, e.aph or 0 if by == "aph" else -(e.cdl or 0))
    )
    classes = {each.id: each.name for each in events.classes_of(work, event)}
    context = {"entries": entries, "classes": classes, "tried": tried}
    return render(request, "committee/split.html", event=event, form=form, **context)


@router.get("/manage/events/{event_id}/split")
@allow(SCORER)
def split_form(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    everyone = [each.id for each in events.classes_of(work, event)]
    return _split_page(work, request, event, Form.of({"by": "cdl", "from_class_ids": everyone}))


def _split_of(form: Form) -> Split:
    """A band's row is numbered by its class, so a class without limits drops out."""
    document: dict[str, Any] = form.document()
    rows = [
        row
        for row in form.rows("bands")
        if any(form.value(f"bands[{row}].{end}").strip() for end in ("minimum", "maximum"))
    ]
    if not rows:
        raise InvalidError.at("bands", words.split_needs_limits())
    if not form.chosen("from_class_ids[]"):
        raise InvalidError.at("from_class_ids", words.split_needs_classes())
    bands = [band | {"class_id": row} for row, band in zip(rows, document["bands"], strict=False)]
    return validated(Split, document | {"bands": bands})


@router.post("/manage/events/{event_id}/split")
@allow(SCORER)
def split(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event, tried = work.find(Event, event_id), None
    with form.attempt(work):
        wanted = _split_of(form)
        if form.value("_do") == "save":
            moved = counted(len(split_into_classes(work, event_id, wanted).moved), "boat")
            return form.done(f"/manage/events/{event_id}#entries", f"Moved {moved}.")
        with work.trial():
            tried = split_into_classes(work, event_id, wanted.model_copy(update={"reason": "Try"}))
    return _split_page(work, request, event, form, tried)
