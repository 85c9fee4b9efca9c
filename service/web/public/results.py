"""A race's results in each of its series, on their own page and embedded in another site."""

from typing import Annotated

from fastapi import Query, Request, Response
from pydantic import BaseModel

from service.base.errors import NotFoundError
from service.base.fields import Id, Label
from service.base.messages import results as words
from service.base.roles import ANYONE
from service.http.routing import allow
from service.racing.wind.records import recorded_winds
from service.results.races import reading
from service.schemas.results import FleetResults, Regrouped, Results
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.tables.series import Series
from service.store.work import Work
from service.web.public import addresses
from service.web.public.addresses import Choice
from service.web.public.event_view import EventView
from service.web.public.race_view import RaceView
from service.web.toolkit.routing import EmbeddedRoute, page_router

router = page_router()
embeds = page_router(EmbeddedRoute)


class View(BaseModel):
    """Which tables of a race to show. By default every class, as of the latest revision."""

    revision: Id | None = None
    class_id: Id | None = None
    division: Label | None = None
    overall: bool = False


ViewQuery = Annotated[View, Query()]


@router.get("/races/{race_id}")
@embeds.get("/embed/races/{race_id}")
@allow(ANYONE, shared=True)
def results_page(work: Work, request: Request, race_id: Id, view: ViewQuery) -> Response:
    race = work.find(Race, race_id)
    season = EventView(work, race.event)
    return _page(request, season, race, season.own_series(view.class_id), view)


@router.get("/series/{series_id}/races/{race_id}")
@embeds.get("/embed/series/{series_id}/races/{race_id}")
@allow(ANYONE, shared=True)
def series_results_page(
    work: Work, request: Request, series_id: Id, race_id: Id, view: ViewQuery
) -> Response:
    race = work.find(Race, race_id)
    series = reading.series_with(work, series_id, race)
    return _page(request, EventView(work, race.event), race, series, view)


@router.get("/events/{event_id}/latest")
@embeds.get("/embed/events/{event_id}/latest")
@allow(ANYONE, shared=True)
def latest_results_page(work: Work, request: Request, event_id: Id, view: ViewQuery) -> Response:
    """One address for a whole season: the last published race that has finishes."""
    season = EventView(work, work.find(Event, event_id))
    return _latest(request, season, season.own_series(view.class_id), view)


@router.get("/series/{series_id}/latest")
@embeds.get("/embed/series/{series_id}/latest")
@allow(ANYONE, shared=True)
def latest_series_results_page(
    work: Work, request: Request, series_id: Id, view: ViewQuery
) -> Response:
    series = work.find(Series, series_id)
    return _latest(request, EventView(work, series.event), series, view)


def _latest(request: Request, season: EventView, series: Series | None, view: View) -> Response:
    if sailed := [race for race in season.published(series) if race.has_sheet]:
        return _page(request, season, sailed[-1], series, view)
    return season.render(request, "no_results.html", name="Results")


def _page(
    request: Request, season: EventView, race: Race, series: Series | None, view: View
) -> Response:
    if race.status == "draft" and not season.work.officiates(race.event_id):
        return season.render(request, "no_results.html", 404, name=race.name)
    if series is not None:
        view = view.model_copy(update={"class_id": series.class_id})
    shown = RaceView(season, race, series, view.revision)
    regrouped = reading.regrouped(season.work, shown.revision)
    whole = _tables(shown.results, regrouped, view)
    tables = whole
    if view.division is not None:
        parts = (_division(table, regrouped, view.division.casefold()) for table in whole)
        tables = [table for table in parts if table.boats]
    return shown.render(
        request,
        "results.html",
        view=view,
        tables=tables,
        choices=_series_choices(shown, view),
        divisions=_division_choices(shown, whole, view),
        setups={class_id: fleet.setup for fleet in shown.fleets for class_id in fleet.class_ids},
        winds=recorded_winds(season.work, race.id, shown.race_revision),
    )


def _tables(results: Results, regrouped: Regrouped, view: View) -> list[FleetResults]:
    tables = regrouped.overall if view.overall else results.classes
    if view.class_id is None:
        return tables
    if all(table.class_id != view.class_id for table in results.classes):
        raise NotFoundError(words.results_lack_class(view.class_id, results.name))
    return [table for table in tables if view.class_id in table.class_ids]


def _division(table: FleetResults, regrouped: Regrouped, division: str) -> FleetResults:
    """Its own result where it is scored as a class; else its boats' lines of the whole table."""
    for own in regrouped.divisions:
        if own.class_ids == table.class_ids and (own.division or "").casefold() == division:
            return own
    members = [boat for boat in table.boats if division in map(str.casefold, boat.divisions)]
    return table.model_copy(update={"boats": members})


def _series_choices(shown: RaceView, view: View) -> list[Choice]:
    """A revision's number holds among the classes, but means nothing to another series."""
    race, work = shown.race, shown.season.work
    revision = None if shown.further_id else view.revision
    several = len(race.starts) > 1
    choices = []
    if several:
        address = addresses.results(None, race.id, revision=revision)
        choices.append(Choice(address, "All classes", not (shown.series or view.overall)))
    for each in shown.season.series:
        if each.takes(race):
            address = addresses.results(each, race.id, revision=each.is_own and revision)
            is_shown = each is shown.series or (each.is_own and not (shown.series or several))
            choices.append(Choice(address, each.title, is_shown and not view.overall))
    if several and reading.regrouped(work, reading.find_revision(work, race.id, revision)).overall:
        address = addresses.results(None, race.id, revision=revision, overall=True)
        choices.append(Choice(address, "Overall", view.overall))
    return choices


def _division_choices(shown: RaceView, tables: list[FleetResults], view: View) -> list[Choice]:
    def address(division: str | None) -> str:
        query = {"revision": view.revision, "overall": view.overall, "division": division}
        return addresses.results(shown.series, shown.race.id, **query)

    names = (name for table in tables for boat in table.boats for name in boat.divisions)
    return addresses.division_choices(names, view.division, address)
