"""An entry list: its preview, the choices where several certificates fit, and entering it."""

from fastapi import Request, Response

from service.base.fields import Id
from service.base.messages.entry_sheets import entry_column_role
from service.base.roles import SCORER
from service.exchange.entry_lists.importing import read_entries, store_entries
from service.formats.entries.columns import IGNORE, SOURCES
from service.formats.entries.header_words import NAMED_RATING
from service.http.routing import allow
from service.racing.events import class_names
from service.schemas.entry_lists import EntryFix, ListOptions
from service.store.tables.events import Event
from service.store.work import Work
from service.web.committee.entries import chosen_class
from service.web.committee.faults import by_row
from service.web.committee.rating_boxes import rating_boxes
from service.web.committee.uploads import row_answers, upload_of
from service.web.toolkit.forms import Form, SentForm, validated
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router
from service.web.toolkit.wording import counted

router = page_router()


def _page(work: Work, request: Request, event: Event, form: Form, **read: object) -> Response:
    ratings = [NAMED_RATING + box.name for box in rating_boxes(work, event)]
    return render(
        request,
        "committee/entry_list.html",
        event=event,
        classes=class_names(work, event),
        form=form,
        by_row=by_row,
        roles={role: entry_column_role(role) for role in (*SOURCES, *ratings, IGNORE)},
        **{"upload": None, "reading": None} | read,
    )


def _column_answers(form: Form) -> list[str]:
    """From the list of columns and then from the questions, whose answers are the newer."""
    answers = [form.value(name) for name in form.values if name.startswith("_column_answer")]
    every = [*form.chosen("columns[]"), *filter(None, answers)]
    return list({each.rpartition(":")[0]: each for each in every}.values())


def _fix(answers: dict[str, str]) -> EntryFix:
    """A named rating's box is `ratings_irc`, as an answer's name is one word."""
    named = {name: text for name, text in answers.items() if name.startswith("ratings_")}
    ratings = {name.removeprefix("ratings_"): text for name, text in named.items()}
    others = {name: text for name, text in answers.items() if name not in named}
    return validated(EntryFix, {**others, "ratings": ratings})


@router.get("/manage/events/{event_id}/entry-list")
@allow(SCORER)
def entry_list_form(work: Work, request: Request, event_id: Id) -> Response:
    return _page(work, request, work.find(Event, event_id, officials_only=True), Form())


@router.post("/manage/events/{event_id}/entry-list")
@allow(SCORER)
def take_entry_list(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event, upload, reading = work.find(Event, event_id), None, None
    said: list[str] = []
    if form.value("_do") == "back":
        return _page(work, request, event, form)
    with form.attempt(work):
        upload = upload_of(form)
        target = chosen_class(work, event, form) if form.value("class_id") else event
        options = form.parse(ListOptions, dry_run=False, columns=_column_answers(form))
        said = options.columns
        fixes = {row: _fix(answers) for row, answers in row_answers(form).items()}
        reading = read_entries(work, target, upload.data, options, fixes)
        if form.value("_do") == "save" and not reading.errors:
            # A copy, since storing fills in ids that a refused attempt would take back.
            rows = reading.model_copy(update={"rows": [row.model_copy() for row in reading.rows]})
            done = store_entries(work, target, rows, options, upload.source)
            updated = f", and updated {done.updated}" if done.updated else ""
            message = f"Entered {counted(done.entered, 'boat')}{updated}."
            return form.done(f"/manage/events/{event_id}", message)
    return _page(work, request, event, form, upload=upload, reading=reading, said=said)
