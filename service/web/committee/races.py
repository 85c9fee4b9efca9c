"""A race's own page: what it still lacks, its status, and its sheets for the sailors."""

from fastapi import Request, Response
from pydantic import Field

from service.base.fields import Change, Id, Input
from service.base.roles import SCORER
from service.exchange import exports
from service.http.downloads import download
from service.http.routing import allow
from service.racing import races
from service.racing.events import class_names
from service.racing.readiness import club_handicaps, missing_for_scoring
from service.racing.wind.records import recorded_winds
from service.results.races.reading import results
from service.schemas.exports import PursuitExport, ScratchExport
from service.schemas.races import RacePatch
from service.store.tables.races import Race
from service.store.work import Work
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


class _Pursuit(Input):
    minutes: float | None = Field(None, ge=1, le=100_000)


def render_race(request: Request, name: str, race: Race, /, **context: object) -> Response:
    return render(request, f"committee/{name}.html", event=race.event, race=race, **context)


def _race_page(work: Work, request: Request, race: Race, **sent: Form) -> Response:
    forms = {"form": Form.of(races.race_out(race)), "sheet_form": Form()}
    return render_race(
        request,
        "race",
        race,
        tables={table.class_id: table for table in results(work, race.id).classes},
        classes=class_names(work, race.event),
        on_handicaps=club_handicaps(work, race.event_id, race),
        lacking=missing_for_scoring(work, race),
        winds=recorded_winds(work, race.id),
        **forms | sent,
    )


@router.get("/manage/races/{race_id}")
@allow(SCORER)
def race_page(work: Work, request: Request, race_id: Id) -> Response:
    return _race_page(work, request, work.find(Race, race_id, officials_only=True))


@router.post("/manage/races/{race_id}")
@allow(SCORER)
def save_race(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    race = work.find(Race, race_id)
    with form.attempt(work):
        if form.value("_do") == "delete":
            races.delete_race(work, race_id, form.parse(Change).reason)
            return form.done(f"/manage/events/{race.event_id}", f"{race.name} is deleted.")
        races.update_race(work, race_id, form.parse(RacePatch, clear_blanks=True))
        state = "abandoned" if race.abandoned else race.status
        return form.done(f"/manage/races/{race_id}", f"Saved. {race.name} is {state}.")
    return _race_page(work, request, race, form=form)


@router.get("/manage/races/{race_id}/scratch-sheet")
@allow(SCORER)
def scratch_sheet(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    race = work.find(Race, race_id, officials_only=True)
    with form.attempt(work):
        options = form.parse(ScratchExport)
        return download(exports.export_scratch_sheet(work, race_id, options.format, options))
    return _race_page(work, request, race, sheet_form=form)


@router.get("/manage/races/{race_id}/pursuit-starts")
@allow(SCORER)
def pursuit_starts(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    race = work.find(Race, race_id, officials_only=True)
    with form.attempt(work):
        minutes = form.parse(_Pursuit).minutes
        options = form.parse(PursuitExport, duration_s=minutes and minutes * 60)
        return download(exports.export_pursuit_starts(work, race_id, options.format, options))
    return _race_page(work, request, race, sheet_form=form)
