"""Prize lists: the first boats of each series and of its divisions, and who won its races."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Query, Request, Response

from service.base.fields import Id
from service.base.roles import ANYONE
from service.http.routing import allow
from service.results.standings.race_by_race import results_of_each
from service.results.standings.reading import series_standings
from service.schemas.standings import BoatStanding, Standings
from service.store.tables.events import Event
from service.store.tables.series import Series
from service.store.work import Work
from service.web.public.addresses import Choice
from service.web.public.event_view import EventView
from service.web.toolkit.routing import EmbeddedRoute, page_router

router = page_router()
embeds = page_router(EmbeddedRoute)
Places = Annotated[int, Query(ge=1, le=100)]


@dataclass(frozen=True)
class PrizeList:
    """`podiums` has the whole series and then each division, with only the boats that get a prize.

    `winners` has each boat that won a race, with the ids of those races, most wins first.
    """

    series: Series
    podiums: list[Standings]
    winners: list[tuple[BoatStanding, list[int]]]
    races_left: int
    has_pending: bool


@router.get("/events/{event_id}/prizes")
@embeds.get("/embed/events/{event_id}/prizes")
@allow(ANYONE, shared=True)
def event_prizes_page(work: Work, request: Request, event_id: Id, places: Places = 3) -> Response:
    return _page(request, EventView(work, work.find(Event, event_id)), None, places)


@router.get("/series/{series_id}/prizes")
@embeds.get("/embed/series/{series_id}/prizes")
@allow(ANYONE, shared=True)
def series_prizes_page(work: Work, request: Request, series_id: Id, places: Places = 3) -> Response:
    series = work.find(Series, series_id)
    return _page(request, EventView(work, series.event), series, places)


def _page(request: Request, season: EventView, series: Series | None, places: int) -> Response:
    lists = [
        _prize_list(season, each, table, places)
        for each, table in season.standings(series.class_ids[0] if series else None)
        if series in (None, each) and table.races
    ]
    choices = [Choice(f"/series/{it.id}/prizes", it.title, it is series) for it in season.series]
    if len(choices) > 1:
        choices.insert(0, Choice(f"/events/{season.event.id}/prizes", "All series", not series))
    return season.render(
        request, "prizes.html", series=series, lists=lists, places=places, choices=choices
    )


def _prize_list(season: EventView, series: Series, table: Standings, places: int) -> PrizeList:
    work = season.work
    divisions = (
        series_standings(work, series.id, name, finished_only=True) for name in table.divisions
    )
    won: dict[int, list[int]] = {}
    for race, lines in zip(table.races, results_of_each(work, series, table), strict=True):
        for line in lines:
            if line["place"] == 1:
                won.setdefault(line["entry_id"], []).append(race.race_id)
    winners = [(boat, won[boat.entry_id]) for boat in table.boats if boat.entry_id in won]
    counted = {race.race_id for race in table.races}
    open_races = season.to_come(series) + season.under_way(series)
    return PrizeList(
        series,
        [_podium(each, places) for each in (table, *divisions)],
        sorted(winners, key=lambda pair: -len(pair[1])),
        races_left=sum(race.id not in counted for race in open_races),
        has_pending=any(boat.qualified and boat.rank is None for boat in table.boats),
    )


def _podium(table: Standings, places: int) -> Standings:
    """Boats that share the last place all get its prize."""
    boats = [
        boat
        for boat in table.boats
        if boat.rank and boat.rank <= places and any(race.code != "DNC" for race in boat.races)
    ]
    return table.model_copy(update={"boats": boats})
