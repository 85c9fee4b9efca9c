"""Entering or correcting one boat's finish."""

from dataclasses import replace

from fastapi import Request, Response

from scoring.code_scores import CodeBook
from service.base.errors import InvalidError, NotFoundError
from service.base.fields import Change, Id
from service.base.file_errors import FormatError
from service.base.messages import finish_records as words
from service.base.roles import SCORER
from service.formats.finishes.reading import Starter, TimeKind, read_finish
from service.http.routing import allow
from service.racing.finishes import Starters, own_start
from service.racing.postponements import require_started
from service.store.tables.races import Race
from service.store.work import Work
from service.web.committee.races import render_race
from service.web.committee.taps import Recorded, Tap, local_text, recorded, take_tap
from service.web.toolkit.forms import Form, SentForm, validated
from service.web.toolkit.routing import page_router

router = page_router()
_FIELDS = ("reason", "laps", "position", "start_time", "code")


def committee_codes(book: CodeBook) -> dict[str, str]:
    """Those that need no hearing, the event's own among them, each with its meaning."""
    meanings = book.meanings.items()
    return {code: f"{code}: {text}" for code, text in meanings if code in book.without_hearing}


def _starter(starters: Starters, entry_id: int) -> Starter:
    if starter := starters.by_id.get(entry_id):
        return starter
    raise NotFoundError(words.boat_does_not_start(starters.race.name))


def _page(work: Work, request: Request, starters: Starters, entry_id: int, form: Form) -> Response:
    race, starter = starters.race, _starter(starters, entry_id)
    current = recorded(work, race).get(entry_id, Recorded())
    if not form.values:
        start = current.start_time
        typed = {
            "time": current.time_text(race, starter.start_time),
            "kind": "finish" if current.elapsed_s is None else "elapsed",
            "start_time": start and local_text(start, race, starter.start_time),
        }
        form = Form.of(dict(current) | typed)
    codes = committee_codes(starters.codes)
    if current.code:
        codes.setdefault(current.code, current.code)
    context = {"starter": starter, "current": current, "codes": codes}
    return render_race(request, "finish", race, form=form, **context)


@router.get("/manage/races/{race_id}/finishes/{entry_id}")
@allow(SCORER)
def edit_finish(work: Work, request: Request, race_id: Id, entry_id: Id) -> Response:
    race = work.find(Race, race_id, officials_only=True)
    return _page(work, request, Starters(work, race), entry_id, Form())


def _typed_finish(form: Form, starter: Starter, race: Race, codes: CodeBook) -> Recorded:
    if form.value("_do") == "clear":
        return Recorded()
    typed = {name: form.value(name).strip() or None for name in ("code", "laps", "position")}
    read: dict[str, object] = {}
    if start := form.value("start_time").strip():
        try:
            starter = replace(starter, start_time=own_start(start, starter, race.event.zone))
        except FormatError as error:
            raise InvalidError.at("start_time", error.detail) from None
        read["start_time"] = starter.start_time
    if text := (form.value("_suggested") or form.value("time")).strip():
        kind: TimeKind = "elapsed" if form.value("kind") == "elapsed" else "finish"
        finish = read_finish(text, starter, race.event.zone, time_kind=kind, codes=codes)
        field = "elapsed_s" if kind == "elapsed" else "finish_time"
        read |= {field: getattr(finish, field)} | ({"code": finish.code} if finish.code else {})
    return validated(Recorded, typed | read)


@router.post("/manage/races/{race_id}/finishes/{entry_id}")
@allow(SCORER)
def save_finish(
    work: Work, request: Request, race_id: Id, entry_id: Id, form: SentForm
) -> Response:
    race = work.find(Race, race_id)
    starters = Starters(work, race)
    starter = _starter(starters, entry_id)
    with form.attempt(work):
        finish = _typed_finish(form, starter, race, starters.codes)
        seen = Recorded.model_validate_json(form.value("_seen", "{}"))
        reason = form.parse(Change).reason
        if finish.finish_time:
            require_started(work, race, {starters.class_of[entry_id]})
        take_tap(work, race, Tap(entry_id=entry_id, finish=finish, replaces=seen, reason=reason))
        was = f" It was {seen.text(race)}." if seen.text(race) and seen != finish else ""
        message = f"{starter.label}: {finish.text(race) or 'taken off the sheet'}.{was}"
        return form.done(f"/manage/races/{race_id}/finishes", message)
    form = form.placed(lambda fault: fault.field if fault.field in _FIELDS else "time")
    return _page(work, request, starters, entry_id, form)
