"""Entering or correcting one boat's finish."""

from fastapi import Request, Response

from scoring.codes import MEANINGS, WITHOUT_HEARING
from service.base.errors import NotFoundError
from service.base.fields import Change, Id
from service.base.messages import finish_records as words
from service.base.roles import SCORER
from service.formats.finishes.reading import Starter, TimeKind, read_finish
from service.http.routing import allow
from service.racing.finishes import Starters
from service.store.tables.races import Race
from service.store.work import Work
from service.web.committee.races import render_race
from service.web.committee.taps import Recorded, Tap, recorded, take_tap
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.routing import page_router

router = page_router()
CODES = {code: f"{code}: {text}" for code, text in MEANINGS.items() if code in WITHOUT_HEARING}


def _starter(work: Work, race: Race, entry_id: int) -> Starter:
    if starter := Starters(work, race).by_id.get(entry_id):
        return starter
    raise NotFoundError(words.boat_does_not_start(race.name))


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
        was = f" It was {seen.text(race)}." if seen.text(race) and seen != finish else ""
        message = f"{starter.label}: {finish.text(race) or 'taken off the sheet'}.{was}"
        return form.done(f"/manage/races/{race_id}/finishes", message)
    form = form.placed(lambda fault: fault.field if fault.field == "reason" else "time")
    return _boat_page(work, request, race, entry_id, form)
