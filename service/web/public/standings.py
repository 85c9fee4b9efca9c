"""Series standings, on their own pages and embedded in another site."""

from fastapi import Request, Response

from service.base.fields import Id, Label
from service.base.roles import ANYONE
from service.http.routing import allow
from service.results.standings.reading import all_standings, own_series, series_standings
from service.schemas.standings import Standings
from service.store.tables.events import Event
from service.store.tables.series import Series
from service.store.work import Work
from service.web.public import addresses
from service.web.public.addresses import Choice
from service.web.public.event_view import EventView
from service.web.toolkit.rendering import link_to
from service.web.toolkit.routing import EmbeddedRoute, page_router

router = page_router()
embeds = page_router(EmbeddedRoute)


@router.get("/events/{event_id}/standings")
@embeds.get("/embed/events/{event_id}/standings")
@allow(ANYONE, shared=True)
def event_standings_page(
    work: Work, request: Request, event_id: Id, overall: bool = False, drafts: bool = False
) -> Response:
    season = EventView(work, work.find(Event, event_id, officials_only=drafts))
    tables = [
        Standings.model_validate(each)
        for each in all_standings(work, season.event, drafts=drafts, finished_only=True)
        if not each["division"] and (len(each["class_ids"]) > 1) == overall
    ]
    lone = season.own_series(tables[0].class_id) if len(tables) == 1 and not overall else None
    return _page(request, season, lone, tables, drafts, overall)


@router.get("/classes/{class_id}/standings")
@embeds.get("/embed/classes/{class_id}/standings")
@allow(ANYONE, shared=True)
def class_standings_page(
    work: Work, request: Request, class_id: Id, division: Label | None = None, drafts: bool = False
) -> Response:
    series = own_series(work, class_id, officials_only=drafts)
    return _series_page(work, request, series, division, drafts)


@router.get("/series/{series_id}/standings")
@embeds.get("/embed/series/{series_id}/standings")
@allow(ANYONE, shared=True)
def series_standings_page(
    work: Work, request: Request, series_id: Id, division: Label | None = None, drafts: bool = False
) -> Response:
    series = work.find(Series, series_id, officials_only=drafts)
    return _series_page(work, request, series, division, drafts)


def _series_page(
    work: Work, request: Request, series: Series, division: str | None, drafts: bool
) -> Response:
    table = series_standings(work, series.id, division, drafts=drafts, finished_only=True)
    return _page(request, EventView(work, series.event), series, [table], drafts, overall=False)


def _page(
    request: Request,
    season: EventView,
    series: Series | None,
    tables: list[Standings],
    drafts: bool,
    overall: bool,
) -> Response:
    divisions = []
    if series is not None:
        divisions = addresses.division_choices(
            tables[0].divisions,
            tables[0].division,
            lambda name: addresses.standings(series, division=name, drafts=drafts),
        )
    has_drafts = any(race.status == "draft" for race in season.races.values())
    return season.render(
        request,
        "standings.html",
        series=series,
        codes_of=tables,
        tables=tables,
        choices=_choices(season, series, drafts, overall),
        divisions=divisions,
        drafts=drafts,
        has_drafts=has_drafts and season.work.officiates(season.event.id),
        overall=overall,
    )


def _choices(season: EventView, series: Series | None, drafts: bool, overall: bool) -> list[Choice]:
    choices = [
        Choice(addresses.standings(each, drafts=drafts), each.title, each is series)
        for each in season.series
    ]
    if sum(each.is_own for each in season.series) < 2:
        return choices
    event, home = season.event, f"/events/{season.event.id}/standings"
    choices.insert(0, Choice(link_to(home, drafts=drafts), "All classes", not (series or overall)))
    if event.show_overall:
        every = all_standings(season.work, event, drafts=drafts, finished_only=True)
        if any(len(each["class_ids"]) > 1 for each in every):
            choices.append(Choice(link_to(home, overall=True, drafts=drafts), "Overall", overall))
    return choices
