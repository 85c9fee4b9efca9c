"""Routes for races, finishes and decisions."""

from typing import Annotated

from fastapi import Form, Query, Response, UploadFile

from service.api.results import results_answer
from service.base.fields import Id, Page, Reason
from service.base.roles import ANYONE, OFFICIAL, SCORER
from service.http.answers import json_answer
from service.http.bodies import PastedText, file_or_text
from service.http.routing import PageQuery, allow, api_router
from service.racing import decisions, finishes, races, sheets
from service.racing.races import race_etag
from service.racing.sheets import ImportedSheet, SheetOptions
from service.schemas.races import (
    DecisionIn,
    DecisionOut,
    Justification,
    RaceIn,
    RaceOut,
    RacePatch,
    RaceRatings,
    SheetIn,
    SheetOut,
    SheetPatch,
)
from service.schemas.results import Results
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.work import Work

router = api_router("Races")


def _race_answer(race: Race, status: int = 200) -> Response:
    return json_answer(races.race_out(race), etag=race_etag(race.revision), status=status)


@router.post("/events/{event_id}/races", status_code=201, response_model=RaceOut)
@allow(SCORER)
def create_race(work: Work, event_id: Id, body: RaceIn) -> Response:
    """The course, the wind and even the method can follow after the finishes."""
    return _race_answer(races.create_race(work, event_id, body), 201)


@router.get("/events/{event_id}/races")
@allow(ANYONE)
def list_races(work: Work, event_id: Id, paging: PageQuery) -> Page[RaceOut]:
    found = races.races_of(work, work.find(Event, event_id))
    return paging.cut([races.race_out(race) for race in found])


@router.get("/races/{race_id}", response_model=RaceOut)
@allow(ANYONE)
def get_race(work: Work, race_id: Id) -> Response:
    return _race_answer(work.find(Race, race_id))


@router.patch("/races/{race_id}", response_model=RaceOut)
@allow(SCORER)
def update_race(work: Work, race_id: Id, body: RacePatch) -> Response:
    """Correct starts, each named by its class, or set the status. The race is rescored."""
    return _race_answer(races.update_race(work, race_id, body))


@router.delete("/races/{race_id}", status_code=204)
@allow(SCORER)
def delete_race(work: Work, race_id: Id, reason: Reason | None = None) -> None:
    """Only a race without finishes. Abandon any other."""
    races.delete_race(work, race_id, reason)


@router.get("/races/{race_id}/finishes", response_model=SheetOut)
@allow(ANYONE)
def get_finishes(work: Work, race_id: Id) -> Response:
    etag = race_etag(work.find(Race, race_id).revision)
    return json_answer(SheetOut(finishes=finishes.list_finishes(work, race_id)), etag=etag)


@router.put("/races/{race_id}/finishes", response_model=Results)
@allow(SCORER)
def replace_finishes(work: Work, race_id: Id, body: SheetIn) -> Response:
    """Replace the sheet, for all classes. Decisions stay."""
    return results_answer(work, finishes.record_finishes(work, race_id, body).id)


@router.patch("/races/{race_id}/finishes", response_model=Results)
@allow(SCORER)
def change_finishes(work: Work, race_id: Id, body: SheetPatch) -> Response:
    """Add, correct or remove some boats' finishes, and leave the others."""
    return results_answer(work, finishes.record_finishes(work, race_id, body).id)


@router.post("/races/{race_id}/finishes/import", response_model=ImportedSheet)
@allow(SCORER)
def import_finishes(
    work: Work,
    race_id: Id,
    options: Annotated[SheetOptions, Query()],
    file: UploadFile | None = None,
    text: PastedText = None,
    reason: Annotated[Reason | None, Form()] = None,
) -> Response:
    """A spreadsheet or text file as it is. If any row is unclear, nothing is stored."""
    options.reason = options.reason or reason
    data, source = file_or_text(file, text)
    imported = sheets.import_sheet(work, race_id, data, options, source=source)
    return json_answer(imported, etag=race_etag(imported.revision))


@router.get("/races/{race_id}/ratings")
@allow(ANYONE)
def get_race_ratings(work: Work, race_id: Id) -> RaceRatings:
    return finishes.list_race_ratings(work, race_id)


@router.put("/races/{race_id}/ratings", response_model=Results)
@allow(SCORER)
def replace_race_ratings(work: Work, race_id: Id, body: RaceRatings) -> Response:
    """Predicted times for weather routing, and ratings that hold for this race alone."""
    return results_answer(work, finishes.set_race_ratings(work, race_id, body).id)


@router.post("/races/{race_id}/decisions", status_code=201)
@allow(OFFICIAL)
def create_decision(work: Work, race_id: Id, body: DecisionIn) -> DecisionOut:
    """A penalty or redress. A scorer may record those that need no hearing (RRS A5.1)."""
    return decisions.decision_out(decisions.decide(work, race_id, body))


@router.get("/races/{race_id}/decisions")
@allow(ANYONE)
def list_decisions(work: Work, race_id: Id, paging: PageQuery) -> Page[DecisionOut]:
    return paging.cut(decisions.list_decisions(work, race_id))


@router.post("/decisions/{decision_id}/withdrawal")
@allow(OFFICIAL)
def withdraw_decision(work: Work, decision_id: Id, body: Justification) -> DecisionOut:
    """It stays on record, and no longer counts."""
    return decisions.decision_out(decisions.withdraw(work, decision_id, body.reason))
