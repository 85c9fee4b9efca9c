"""A boat's season: her rank in each series, and her results race by race in one of them."""

from dataclasses import dataclass

from fastapi import Request, Response

from service.base.fields import Id
from service.base.roles import ANYONE
from service.http.routing import allow
from service.racing.entries import entry_out
from service.results.standings.race_by_race import ranks_after_each, results_of_each
from service.schemas.entry_details import DETAIL_TITLES
from service.schemas.results import BoatLine
from service.schemas.standings import BoatStanding, RacePoints, Standings
from service.store.tables.events import Entry
from service.store.tables.races import Race
from service.store.tables.series import Series
from service.store.work import Work
from service.web.public.charts import rank_chart, rating_chart
from service.web.public.event_view import EventView
from service.web.public.race_labels import race_labels
from service.web.toolkit.routing import page_router

router = page_router()


@dataclass(frozen=True)
class HerSeries:
    series: Series
    table: Standings
    standing: BoatStanding


@dataclass(frozen=True)
class HerRace:
    """She has no `line` in a race that her class did not sail."""

    race: Race
    score: RacePoints
    line: BoatLine | None
    rank: int | None


@router.get("/entries/{entry_id}")
@allow(ANYONE, shared=True)
def boat_page(work: Work, request: Request, entry_id: Id, series_id: Id | None = None) -> Response:
    entry = work.find(Entry, entry_id)
    season = EventView(work, entry.event)
    hers = [
        HerSeries(series, table, standing)
        for series, table in season.standings(entry.class_id)
        for standing in table.boats
        if standing.entry_id == entry.id
    ]
    # The series asked for, or else her first that has begun.
    shown = min(hers, key=lambda it: (it.series.id != series_id, not it.table.races), default=None)
    races = _races(season, shown) if shown else []
    labels, lines = race_labels([each.race.name for each in races]), [each.line for each in races]
    ratings = [line.rating if line and line.next_rating else None for line in lines]
    return season.render(
        request,
        "boat.html",
        codes_of=[shown.table] if shown else [],
        boat=entry_out(work, entry),
        seasons=hers,
        shown=shown,
        races=races,
        rank_chart=rank_chart(
            labels, [each.rank for each in races], [line.place if line else None for line in lines]
        ),
        rating_chart=rating_chart(labels, ratings),
        DETAIL_TITLES=DETAIL_TITLES,
    )


def _races(season: EventView, hers: HerSeries) -> list[HerRace]:
    entry_id = hers.standing.entry_id
    ranks = ranks_after_each(season.work, hers.series, hers.table, entry_id)
    results = results_of_each(season.work, hers.series, hers.table)
    races = []
    for score, lines, rank in zip(hers.standing.races, results, ranks, strict=True):
        line = next((BoatLine.model_validate(x) for x in lines if x["entry_id"] == entry_id), None)
        races.append(HerRace(season.races[score.race_id], score, line, rank))
    return races
