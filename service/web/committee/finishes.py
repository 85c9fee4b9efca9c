"""Finishes from a file or text, with a preview that fixes rows."""

from fastapi import Request, Response
from starlette.datastructures import ImmutableMultiDict

from service.base.fields import Id
from service.base.messages.sheet_doubts import COLUMN_MEANINGS
from service.base.roles import SCORER
from service.formats.finishes.reading import RowFix
from service.http.routing import allow
from service.racing.finishes import Starters
from service.racing.readiness import missing_for_scoring
from service.racing.sheets import SheetOptions, parse_sheet, store_sheet
from service.results.races.reading import results
from service.store.tables.races import Race
from service.store.work import Work
from service.web.committee.faults import by_row
from service.web.committee.races import render_race
from service.web.committee.taps import Recorded, recorded
from service.web.committee.uploads import row_answers, upload_of
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.routing import page_router
from service.web.toolkit.wording import counted

router = page_router()


def _sheet_page(work: Work, request: Request, race: Race, form: Form) -> Response:
    context = {"starters": Starters(work, race), "sheet": recorded(work, race)}
    incomplete = bool(missing_for_scoring(work, race))
    tables = results(work, race.id).classes
    return render_race(
        request, "finishes", race, form=form, tables=tables, incomplete=incomplete, **context
    )


@router.get("/manage/races/{race_id}/finishes")
@allow(SCORER)
def finishes_page(work: Work, request: Request, race_id: Id) -> Response:
    return _sheet_page(work, request, work.find(Race, race_id, officials_only=True), Form())


def _take_suggestions(form: Form) -> None:
    """A ticked suggestion goes into the box beside it, unless that has just been changed too."""
    values = dict(form.values)
    for name in form.values:
        field, _, part = name.rpartition(".")
        if part == "suggested":
            # The box comes after a hidden field with what it held before.
            *before, now = form.values.getlist(field) or [""]
            suggestion = values.pop(name)
            values[field] = now if now and [now] != before else suggestion
    form.values = ImmutableMultiDict(values)


def _fix(answer: dict[str, str]) -> RowFix:
    skip = "skip" in answer or answer.get("rows", "").endswith(":skip")
    keep = answer.get("rows", "").endswith(":keep")
    return RowFix(answer.get("boat"), answer.get("time"), skip, keep)


def _column_answers(form: Form) -> list[str]:
    """Earlier previews' answers, then the changed lists of meanings, then the ticked offers."""
    changed = [
        f"{form.value(name.replace('_meaning.', '_column.'))}:{form.value(name) or 'auto'}"
        for name in form.values
        if name.startswith("_meaning.")
        and form.value(name) != form.value(name.replace("_meaning.", "_shown."))
    ]
    offered = [form.value(name) for name in form.values if name.startswith("_offer.")]
    answers = (*form.chosen("_columns"), *changed, *offered)
    return list({each.rpartition(":")[0]: each for each in answers}.values())


@router.post("/manage/races/{race_id}/finishes")
@allow(SCORER)
def take_sheet(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    race, action = work.find(Race, race_id), form.value("_do")
    _take_suggestions(form)
    upload, reading, tried, answers = None, None, None, row_answers(form)
    columns = _column_answers(form)
    if action == "back":
        return _sheet_page(work, request, race, form)
    with form.attempt(work):
        upload = upload_of(form)
        options = form.parse(SheetOptions, dry_run=action != "save", columns=columns, rows=[])
        fixes = {row: _fix(answer) for row, answer in answers.items()}
        parsed = parse_sheet(work, race, upload.data, options, fixes)
        reading = parsed.reading
        if not reading.errors:
            tried = store_sheet(work, parsed, options, upload.source)
            if not options.dry_run:
                saved = counted(len(tried.rows) - parsed.boats_racing, "finish", "finishes")
                return form.done(f"/manage/races/{race_id}/finishes", f"Saved {saved}.")
    if reading is None:
        return _sheet_page(work, request, race, form)
    return render_race(
        request,
        "preview",
        race,
        form=form,
        upload=upload,
        reading=reading,
        boats_racing=parsed.boats_racing,
        answers=answers,
        column_answers=columns,
        blank=Form(),
        meanings=COLUMN_MEANINGS,
        codes=parsed.starters.codes.meanings,
        notes=tried.notes if tried else reading.notes,
        unclear=by_row(reading.errors),
        tables=tried.classes if tried else [],
        starters=parsed.starters.by_id,
        sheet=recorded(work, race),
        Recorded=Recorded,
    )
