"""Finishes from a file or text, with a preview that fixes rows; and correcting one boat's."""

from fastapi import Request, Response
from starlette.datastructures import ImmutableMultiDict

from scoring.codes import MEANINGS, WITHOUT_HEARING
from service.access.roles import SCORER
from service.errors import NotFoundError
from service.fields import Change, Id
from service.formats.finish_sheet import RowFix, Starter, TimeKind, read_finish
from service.http.routing import allow
from service.races.finishes import Starters
from service.races.sheets import SheetOptions, import_sheet, read_sheet
from service.races.tables import Race
from service.results.reading import results
from service.web.committee.faults import by_row, plain, reword
from service.web.committee.races import render_race
from service.web.committee.taps import Recorded, Tap, recorded, take_tap
from service.web.committee.uploads import row_answers, upload_of
from service.web.forms import Form, SentForm
from service.web.routing import page_router
from service.web.wording import counted
from service.work import Work

router = page_router()
CODES = {code: f"{code}: {text}" for code, text in MEANINGS.items() if code in WITHOUT_HEARING}


def _sheet_page(work: Work, request: Request, race: Race, form: Form) -> Response:
    context = {"starters": Starters(work, race), "sheet": recorded(work, race), "plain": plain}
    tables = results(work, race.id).classes
    return render_race(request, "finishes", race, form=reword(form), tables=tables, **context)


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
    return RowFix(answer.get("boat"), answer.get("time"), "skip" in answer)


@router.post("/manage/races/{race_id}/finishes")
@allow(SCORER)
def take_sheet(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    race, action = work.find(Race, race_id), form.value("_do")
    _take_suggestions(form)
    upload, reading, tried, answers = None, None, None, row_answers(form)
    if action == "back":
        return _sheet_page(work, request, race, form)
    with form.attempt(work):
        upload = upload_of(form)
        options = form.parse(SheetOptions, dry_run=action != "save")
        fixes = {row: _fix(answer) for row, answer in answers.items()}
        reading = read_sheet(work, race_id, upload.data, options, fixes)
        if not reading.errors:
            tried = import_sheet(work, race_id, upload.data, options, fixes, upload.source)
            if not options.dry_run:
                saved = counted(len(tried.rows), "finish", "finishes")
                return form.done(f"/manage/races/{race_id}/finishes", f"Saved {saved}.")
    if reading is None:
        return _sheet_page(work, request, race, form)
    return render_race(
        request,
        "preview",
        race,
        form=reword(form),
        upload=upload,
        reading=reading,
        answers=answers,
        unclear=by_row(reading.errors),
        tables=tried.classes if tried else [],
        starters=Starters(work, race).by_id,
        sheet=recorded(work, race),
        Recorded=Recorded,
        plain=plain,
    )


def _starter(work: Work, race: Race, entry_id: int) -> Starter:
    if starter := Starters(work, race).by_id.get(entry_id):
        return starter
    raise NotFoundError(f"That boat does not start in {race.name}.")


def _boat_page(work: Work, request: Request, race: Race, entry_id: int, form: Form) -> Response:
    starter = _starter(work, race, entry_id)
    current = recorded(work, race).get(entry_id, Recorded())
    if not form.values:
        kind = "finish" if current.elapsed_s is None else "elapsed"
        time = current.time_text(race, starter.start_time)
        form = Form.of({"time": time, "code": current.code, "kind": kind})
    codes = CODES | ({current.code: current.code} if current.code not in (None, *CODES) else {})
    context = {"starter": starter, "current": current, "codes": codes}
    return render_race(request, "finish", race, form=form, **context)


@router.get("/manage/races/{race_id}/finishes/{entry_id}")
@allow(SCORER)
def edit_finish(work: Work, request: Request, race_id: Id, entry_id: Id) -> Response:
    race = work.find(Race, race_id, officials_only=True)
    return _boat_page(work, request, race, entry_id, Form())


def _typed_finish(form: Form, starter: Starter, race: Race) -> Recorded:
    text = f"{form.value('_suggested') or form.value('time')} {form.value('code')}".strip()
    if not text or form.value("_do") == "clear":
        return Recorded()
    kind: TimeKind = "elapsed" if form.value("kind") == "elapsed" else "finish"
    read = read_finish(text, starter, race.event.zone, time_kind=kind)
    if kind == "elapsed":
        return Recorded(elapsed_s=read.elapsed_s, code=read.code)
    return Recorded(finish_time=read.finish_time, code=read.code)


@router.post("/manage/races/{race_id}/finishes/{entry_id}")
@allow(SCORER)
def save_finish(
    work: Work, request: Request, race_id: Id, entry_id: Id, form: SentForm
) -> Response:
    race = work.find(Race, race_id)
    starter = _starter(work, race, entry_id)
    with form.attempt(work):
        finish = _typed_finish(form, starter, race)
        seen = Recorded.model_validate_json(form.value("_seen", "{}"))
        reason = form.parse(Change).reason
        take_tap(work, race, Tap(entry_id=entry_id, finish=finish, replaces=seen, reason=reason))
        message = f"{starter.label}: {finish.text(race) or 'taken off the sheet'}."
        return form.done(f"/manage/races/{race_id}/finishes", message)
    form = reword(form, lambda fault: fault.field if fault.field == "reason" else "time")
    return _boat_page(work, request, race, entry_id, form)
