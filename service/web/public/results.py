"""A race's results, on their own page and embedded in another site."""

from typing import Annotated

from fastapi import Query, Request, Response
from pydantic import BaseModel

from service.base.errors import NotFoundError
from service.base.fields import Id, Label
from service.base.messages import results as words
from service.base.roles import ANYONE
from service.http.routing import allow
from service.racing.decisions import list_decisions
from service.racing.races import races_of
from service.racing.wind.records import recorded_winds
from service.results.races.fleets import class_fleets
from service.results.races.reading import find_revision
from service.results.races.reading import regrouped as regrouped_results
from service.results.stored import inputs_of, results_of
from service.schemas.races import DecisionOut
from service.schemas.results import FleetResults, Regrouped, Results
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.work import Work
from service.web.toolkit.rendering import render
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
    return _page(work, request, race, view)


@router.get("/events/{event_id}/latest")
@embeds.get("/embed/events/{event_id}/latest")
@allow(ANYONE, shared=True)
def latest_results_page(work: Work, request: Request, event_id: Id, view: ViewQuery) -> Response:
    """One address for a whole series: the last published race that has finishes."""
    event = work.find(Event, event_id)
    sailed = [race for race in races_of(work, event) if race.has_sheet]
    published = [race for race in sailed if race.status != "draft"]
    if view.class_id is not None:
        published = [race for race in published if race.start_of(view.class_id)]
    if not published:
        return render(request, "no_results.html", event=event, name="Results")
    return _page(work, request, published[-1], view)


def _page(work: Work, request: Request, race: Race, view: View) -> Response:
    if race.status == "draft" and not work.officiates(race.event_id):
        return render(request, "no_results.html", 404, event=race.event, name=race.name)
    revision = find_revision(work, race.id, view.revision)
    results = Results.model_validate(results_of(revision))
    regrouped = regrouped_results(work, revision)
    fleets = class_fleets(inputs_of(revision))
    boats = [boat for table in results.classes for boat in table.boats]
    divisions = {name.casefold(): name for boat in boats for name in boat.divisions}
    return render(
        request,
        "results.html",
        event=race.event,
        race=race,
        view=view,
        results=results,
        regrouped=regrouped,
        tables=_tables(results, regrouped, view),
        divisions=sorted(divisions.values()),
        setups={fleet.class_ids[0]: fleet.setup for fleet in fleets},
        winds=recorded_winds(work, race.id, revision.number),
        decisions=decisions_in_force(work, race, revision.number),
    )


def _tables(results: Results, regrouped: Regrouped, view: View) -> list[FleetResults]:
    tables = regrouped.overall if view.overall else results.classes
    if view.class_id is not None:
        if all(table.class_id != view.class_id for table in results.classes):
            raise NotFoundError(words.results_lack_class(view.class_id, results.name))
        tables = [table for table in tables if view.class_id in table.class_ids]
    if view.division is None:
        return tables
    shown = (_division(table, regrouped, view.division.casefold()) for table in tables)
    return [table for table in shown if table.boats]


def _division(table: FleetResults, regrouped: Regrouped, division: str) -> FleetResults:
    """Its own result where it is scored as a class; else its boats' lines of the whole table."""
    for own in regrouped.divisions:
        if own.class_ids == table.class_ids and (own.division or "").casefold() == division:
            return own
    members = [boat for boat in table.boats if division in map(str.casefold, boat.divisions)]
    return table.model_copy(update={"boats": members})


def decisions_in_force(work: Work, race: Race, number: int) -> list[DecisionOut]:
    decisions = list_decisions(work, race.id)
    if number == race.revision:
        return [each for each in decisions if each.withdrawn_at is None]
    then = find_revision(work, race.id, number).created_at
    made = [each for each in decisions if each.decided_at <= then]
    return [each for each in made if each.withdrawn_at is None or each.withdrawn_at > then]
