"""The line: a page that records starts and finishes at a tap, and works without a connection."""

from datetime import datetime
from pathlib import Path

from fastapi import Request, Response

from service.base.fields import Id, Output
from service.base.roles import ANYONE, SCORER
from service.http.routing import allow
from service.racing.events import class_names
from service.racing.finishes import Starters
from service.racing.line.check_ins import change_check_ins, checked_in
from service.racing.line.closing import close_finish
from service.racing.line.paces import paces_in
from service.racing.line.unnamed_times import keep_time, remove_time, unnamed_times
from service.racing.postponements import signals_of
from service.racing.races import update_race
from service.results.races.roster import event_codes
from service.schemas.check_ins import CheckInPatch
from service.schemas.race_documents import course_of
from service.schemas.races import RacePatch
from service.store.tables.races import Race
from service.store.work import Work
from service.web.committee import taps
from service.web.committee.corrections import committee_codes
from service.web.committee.races import render_race
from service.web.committee.taps import Recorded, Started, Taken
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.routing import page_router

router = page_router()
_WORKER = Path(__file__).parent / "static" / "line-worker.js"


class LineBoat(Output):
    entry_id: int
    class_id: int
    sail_number: str | None
    name: str | None
    bow_number: str | None
    class_name: str | None
    pace_s_per_nm: float | None
    came: bool
    finish: Recorded


class LineClass(Output):
    class_id: int
    name: str
    distance_nm: float | None
    start: Started


class LineTime(Output):
    key: str
    at: datetime


class Line(Output):
    version: int
    now: datetime
    closed: bool
    classes: list[LineClass]
    boats: list[LineBoat]
    times: list[LineTime]


def _line(work: Work, race: Race) -> Line:
    starters, sheet = Starters(work, race), taps.recorded(work, race)
    came, paces = checked_in(work, race), paces_in(work, race)
    names, signals = class_names(work, race.event), signals_of(work, race)
    classes = {
        start.class_id: LineClass(
            class_id=start.class_id,
            name=names[start.class_id],
            distance_nm=course_of(start.scoring).length_nm,
            start=Started(start_time=start.start_time, signal=signals.get(start.class_id)),
        )
        for start in race.starts
        if not start.abandoned
    }
    boats = [
        LineBoat.model_validate(
            vars(starter)
            | {"entry_id": entry_id, "class_id": starters.class_of[entry_id]}
            | {"pace_s_per_nm": paces.get(entry_id), "came": entry_id in came}
            | {"finish": sheet.get(entry_id, Recorded())}
        )
        for entry_id, starter in starters.by_id.items()
        if starters.class_of[entry_id] in classes
    ]
    return Line(
        version=race.event.version,
        now=work.now,
        closed=race.finishing_closed,
        classes=list(classes.values()),
        boats=boats,
        times=list(map(LineTime.model_validate, unnamed_times(work, race))),
    )


def _page(work: Work, request: Request, race: Race, form: Form) -> Response:
    book = event_codes(work.session, race.event_id)
    codes = {code: text for code, text in committee_codes(book).items() if code in book.unplaced}
    return render_race(request, "line", race, form=form, line=_line(work, race), codes=codes)


@router.get("/manage/races/{race_id}/line")
@allow(SCORER)
def line_page(work: Work, request: Request, race_id: Id) -> Response:
    return _page(work, request, work.find(Race, race_id, officials_only=True), Form())


@router.get("/manage/races/{race_id}/line/boats")
@allow(SCORER)
def line_boats(work: Work, race_id: Id) -> Line:
    return _line(work, work.find(Race, race_id, officials_only=True))


@router.post("/manage/races/{race_id}/line/taps")
@allow(SCORER)
def line_tap(work: Work, race_id: Id, body: taps.Tap) -> taps.TapTaken:
    race = work.find(Race, race_id)
    taps.take_tap(work, race, body)
    return taps.TapTaken(entry_id=body.entry_id, finish=body.finish, version=race.event.version)


@router.post("/manage/races/{race_id}/line/check-ins")
@allow(SCORER)
def line_check_in(work: Work, race_id: Id, body: taps.CheckInTap) -> Taken:
    race, field = work.find(Race, race_id), "entry_ids" if body.came else "remove_entry_ids"
    patch = CheckInPatch.model_validate({field: [body.entry_id], "reason": body.reason})
    change_check_ins(work, race, patch)
    return Taken(version=race.event.version)


@router.post("/manage/races/{race_id}/line/starts")
@allow(SCORER)
def line_start(work: Work, race_id: Id, body: taps.StartTap) -> Taken:
    race = work.find(Race, race_id)
    taps.take_start(work, race, body)
    return Taken(version=race.event.version)


@router.post("/manage/races/{race_id}/line/times")
@allow(SCORER)
def line_time(work: Work, race_id: Id, body: taps.TimeTap) -> Taken:
    race = work.find(Race, race_id)
    if body.at is None:
        remove_time(work, race, body.key, discarded=True)
    else:
        keep_time(work, race, body.key, body.at)
    return Taken(version=race.event.version)


def _close_or_open(work: Work, race: Race, tap: taps.ClosingTap) -> None:
    if tap.closed:
        close_finish(work, race, tap.code, tap.reason)
    else:
        update_race(work, race.id, RacePatch(finishing_closed=False, reason=tap.reason))


@router.post("/manage/races/{race_id}/line/closing")
@allow(SCORER)
def line_closing(work: Work, race_id: Id, body: taps.ClosingTap) -> Taken:
    race = work.find(Race, race_id)
    _close_or_open(work, race, body)
    return Taken(version=race.event.version)


@router.post("/manage/races/{race_id}/line")
@allow(SCORER)
def close_line(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    """Closing without JavaScript."""
    race, closing = work.find(Race, race_id), form.value("_do") != "open"
    with form.attempt(work):
        _close_or_open(work, race, form.parse(taps.ClosingTap, closed=closing))
        if closing:
            return form.done(f"/manage/races/{race_id}/finishes", "The finish is closed.")
        return form.done(f"/manage/races/{race_id}/line", "The finish is open again.")
    return _page(work, request, race, form)


@router.get("/manage/line-worker.js")
@allow(ANYONE)
def line_worker(work: Work) -> Response:
    """A service worker reaches only the addresses below its own, so it cannot be in /static."""
    return Response(_WORKER.read_bytes(), media_type="text/javascript")
