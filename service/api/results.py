"""Routes for results, their revisions and their working."""

from typing import Annotated

from fastapi import Query, Response

from service.base.fields import Id, Page
from service.base.roles import ANYONE, ANYONE_RATIONED
from service.http.answers import json_answer
from service.http.routing import PageQuery, allow, api_router
from service.racing.races import race_etag
from service.results.races import explaining, reading
from service.results.races.explaining import (
    BoatWorking,
    ClassCurves,
    ClassFirmness,
    MethodComparison,
    Tolerances,
)
from service.results.storage.stored import served
from service.schemas.results import Comparison, Regrouped, Results, RevisionOut, WholeRevision
from service.store.tables.races import Race
from service.store.work import Work

router = api_router("Results")


def results_answer(work: Work, race_id: int, number: int | None = None) -> Response:
    revision = reading.find_revision(work, race_id, number)
    return json_answer(served(revision.results), etag=race_etag(revision.number))


@router.get("/races/{race_id}/results", response_model=Results)
@allow(ANYONE, shared=True)
def get_results(work: Work, race_id: Id, revision: Id | None = None) -> Response:
    """The latest revision, or the one named. An entry that is not on the sheet is DNC."""
    return results_answer(work, race_id, revision)


@router.get("/races/{race_id}/results/overall", response_model=Regrouped)
@allow(ANYONE, shared=True)
def get_overall_results(work: Work, race_id: Id, revision: Id | None = None) -> Response:
    """Classes that sailed one course under one method, scored as one fleet; and divisions."""
    stored = reading.find_revision(work, race_id, revision)
    if work.find(Race, race_id).event.show_overall:
        return json_answer(served(stored.regrouped))
    return json_answer(reading.regrouped(work, stored))


@router.get("/races/{race_id}/revisions")
@allow(ANYONE)
def list_revisions(work: Work, race_id: Id, paging: PageQuery) -> Page[RevisionOut]:
    """Who changed what, when and why, oldest first."""
    return reading.list_revisions(work, race_id, paging)


@router.get("/races/{race_id}/revisions/{number}")
@allow(ANYONE)
def get_revision(work: Work, race_id: Id, number: Id) -> WholeRevision:
    return reading.whole_revision(work, race_id, number)


@router.get("/races/{race_id}/revisions/{number}/compare/{other}")
@allow(ANYONE)
def compare_revisions(work: Work, race_id: Id, number: Id, other: Id) -> Comparison:
    """From revision `number` to revision `other`."""
    return reading.compare(work, race_id, number, other)


@router.get("/races/{race_id}/entries/{entry_id}/explain")
@allow(ANYONE_RATIONED)
def explain_result(
    work: Work, race_id: Id, entry_id: Id, revision: Id | None = None
) -> BoatWorking:
    """How one boat's result arose, and the seconds she needed to gain a place."""
    return explaining.explain(work, race_id, entry_id, revision)


@router.get("/races/{race_id}/classes/{class_id}/firmness")
@allow(ANYONE_RATIONED)
def get_firmness(
    work: Work, race_id: Id, class_id: Id, tolerances: Annotated[Tolerances, Query()]
) -> ClassFirmness:
    """Which places change if a leg's length, bearing or wind is off, and what matters most."""
    return explaining.firmness(work, race_id, class_id, tolerances)


@router.get("/races/{race_id}/classes/{class_id}/curves")
@allow(ANYONE_RATIONED)
def get_curves(work: Work, race_id: Id, class_id: Id, revision: Id | None = None) -> ClassCurves:
    """Every boat's allowance on this course against the wind, for drawing."""
    return explaining.curves(work, race_id, class_id, revision)


@router.get("/races/{race_id}/classes/{class_id}/methods")
@allow(ANYONE_RATIONED)
def compare_methods(
    work: Work, race_id: Id, class_id: Id, revision: Id | None = None
) -> MethodComparison:
    """The race under every method, side by side. Nothing is stored."""
    return explaining.methods(work, race_id, class_id, revision)
