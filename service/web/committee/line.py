"""The finishing line: a page that records times at a tap, and works without a connection."""

from datetime import datetime
from pathlib import Path

from fastapi import Request, Response

from scoring.codes import UNPLACED
from service.base.fields import Change, Id, Output
from service.base.roles import ANYONE, SCORER
from service.http.routing import allow
from service.racing.finishes import Starters, record_finishes
from service.racing.races import update_race
from service.schemas.races import RacePatch, SheetPatch
from service.store.tables.races import Race
from service.store.work import Work
from service.web.committee.corrections import CODES
from service.web.committee.races import render_race
from service.web.committee.taps import Recorded, Tap, TapTaken, recorded, take_tap
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.routing import page_router

router = page_router()
_WORKER = Path(__file__).parent / "static" / "line-worker.js"


class LineBoat(Output):
    entry_id: int
    sail_number: str | None
    name: str | None
    bow_number: str | None
    class_name: str | None
    finish: Recorded


class Line(Output):
    version: int
    now: datetime
    closed: bool
    boats: list[LineBoat]


def _line(work: Work, race: Race) -> Line:
    starters, sheet = Starters(work, race), recorded(work, race)
    sailing = {start.class_id for start in race.starts if not start.abandoned}
    boats = [
        LineBoat.model_validate(
            vars(starter) | {"entry_id": entry_id, "finish": sheet.get(entry_id, Recorded())}
        )
        for entry_id, starter in starters.by_id.items()
        if starters.class_of[entry_id] in sailing
    ]
    return Line(version=race.event.version, now=work.now, closed=race.finishing_closed, boats=boats)


def _page(work: Work, request: Request, race: Race, form: Form) -> Response:
    codes = {code: text for code, text in CODES.items() if code in UNPLACED}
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
def line_tap(work: Work, race_id: Id, body: Tap) -> TapTaken:
    race = work.find(Race, race_id)
    take_tap(work, race, body)
    return TapTaken(entry_id=body.entry_id, finish=body.finish, version=race.event.version)


@router.post("/manage/races/{race_id}/line")
@allow(SCORER)
def close_line(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    race, closing = work.find(Race, race_id), form.value("_do") != "open"
    with form.attempt(work):
        reason = form.parse(Change).reason
        if closing and (code := form.value("code")):
            racing = [boat for boat in _line(work, race).boats if boat.finish == Recorded()]
            rows = [{"entry_id": boat.entry_id, "code": code} for boat in racing]
            record_finishes(work, race_id, form.parse(SheetPatch, finishes=rows))
        update_race(work, race_id, RacePatch(finishing_closed=closing, reason=reason))
        if closing:
            return form.done(f"/manage/races/{race_id}/finishes", "The finish is closed.")
        return form.done(f"/manage/races/{race_id}/line", "The finish is open again.")
    return _page(work, request, race, form)


@router.get("/manage/line-worker.js")
@allow(ANYONE)
def line_worker(work: Work) -> Response:
    """A service worker reaches only the addresses below its own, so it cannot be in /static."""
    return Response(_WORKER.read_bytes(), media_type="text/javascript")
