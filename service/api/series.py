"""Routes for series: setting them up, and their standings, results, revisions and working."""

from fastapi import Response

from service.api.standings import Drafts, FinishedOnly
from service.base.fields import Id, Label, Page, Reason
from service.base.roles import ANYONE, ANYONE_RATIONED, SCORER
from service.http.answers import json_answer
from service.http.routing import PageQuery, allow, api_router
from service.racing import series
from service.racing.races import race_etag
from service.results.races import explaining, reading
from service.results.races.explaining import BoatWorking
from service.results.standings.reading import packed_standings
from service.results.storage.stored import served
from service.schemas.results import Comparison, RevisionOut, SeriesResults, WholeRevision
from service.schemas.series import SeriesIn, SeriesOut, SeriesPatch, SeriesRatings
from service.schemas.standings import Standings
from service.store.tables.events import Event
from service.store.tables.series import Series
from service.store.work import Work

router = api_router("Series")
_RACE = "/series/{series_id}/races/{race_id}"


@router.post("/events/{event_id}/series", status_code=201)
@allow(SCORER)
def create_series(work: Work, event_id: Id, body: SeriesIn) -> SeriesOut:
    """Score the same finishes another way. Races already sailed are scored at once."""
    return series.series_out(work, [series.create_series(work, event_id, body)])[0]


@router.get("/events/{event_id}/series")
@allow(ANYONE)
def list_series(work: Work, event_id: Id, paging: PageQuery) -> Page[SeriesOut]:
    """Oldest first, with each class's own series."""
    return paging.cut(series.series_out(work, series.series_of(work, work.find(Event, event_id))))


@router.get("/series/{series_id}")
@allow(ANYONE)
def get_series(work: Work, series_id: Id) -> SeriesOut:
    return series.series_out(work, [work.find(Series, series_id)])[0]


@router.patch("/series/{series_id}")
@allow(SCORER)
def update_series(work: Work, series_id: Id, body: SeriesPatch) -> SeriesOut:
    return series.series_out(work, [series.update_series(work, series_id, body)])[0]


@router.delete("/series/{series_id}", status_code=204)
@allow(SCORER)
def delete_series(work: Work, series_id: Id, reason: Reason | None = None) -> None:
    """Its races keep their finishes. A class's own series goes only with the class."""
    series.delete_series(work, series_id, reason)


@router.get("/series/{series_id}/standings", response_model=Standings)
@allow(ANYONE, shared=True)
def get_series_standings(
    work: Work,
    series_id: Id,
    division: Label | None = None,
    drafts: Drafts = False,
    finished_only: FinishedOnly = False,
) -> Response:
    data = packed_standings(work, series_id, division, drafts=drafts, finished_only=finished_only)
    return json_answer(served(data))


def _results_answer(work: Work, series_id: int, race_id: int, number: int | None) -> Response:
    revision = reading.find_revision(work, race_id, number, series_id=series_id)
    data = reading.packed_series_results(work, series_id, revision)
    return json_answer(served(data), etag=race_etag(revision.number))


@router.get(f"{_RACE}/results", response_model=SeriesResults)
@allow(ANYONE, shared=True)
def get_series_results(
    work: Work, series_id: Id, race_id: Id, revision: Id | None = None
) -> Response:
    """The latest revision, or the one named. Each series numbers its own."""
    return _results_answer(work, series_id, race_id, revision)


@router.get(f"{_RACE}/ratings")
@allow(ANYONE)
def get_series_ratings(work: Work, series_id: Id, race_id: Id) -> SeriesRatings:
    return series.series_ratings(work, series_id, race_id)


@router.put(f"{_RACE}/ratings", response_model=SeriesResults)
@allow(SCORER)
def replace_series_ratings(work: Work, series_id: Id, race_id: Id, body: SeriesRatings) -> Response:
    """Set ratings by hand for this race, or leave boats or the race out of the update."""
    series.set_series_ratings(work, series_id, race_id, body)
    return _results_answer(work, series_id, race_id, None)


@router.get(f"{_RACE}/revisions")
@allow(ANYONE)
def list_series_revisions(
    work: Work, series_id: Id, race_id: Id, paging: PageQuery
) -> Page[RevisionOut]:
    """Who changed what, when and why, oldest first."""
    return reading.list_revisions(work, race_id, paging, series_id=series_id)


@router.get(_RACE + "/revisions/{number}")
@allow(ANYONE)
def get_series_revision(work: Work, series_id: Id, race_id: Id, number: Id) -> WholeRevision:
    return reading.whole_revision(work, race_id, number, series_id=series_id)


@router.get(_RACE + "/revisions/{number}/compare/{other}")
@allow(ANYONE)
def compare_series_revisions(
    work: Work, series_id: Id, race_id: Id, number: Id, other: Id
) -> Comparison:
    """From revision `number` to revision `other`."""
    return reading.compare(work, race_id, number, other, series_id=series_id)


@router.get(_RACE + "/entries/{entry_id}/explain")
@allow(ANYONE_RATIONED)
def explain_series_result(
    work: Work, series_id: Id, race_id: Id, entry_id: Id, revision: Id | None = None
) -> BoatWorking:
    """How one boat's result arose in this series and, if ratings move, her next rating."""
    return explaining.explain(work, race_id, entry_id, revision, series_id=series_id)
