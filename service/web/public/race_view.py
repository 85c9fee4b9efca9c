"""One revision of a race in one series, as its results and a boat's working both show it."""

from collections import defaultdict
from functools import cached_property
from typing import Any

from fastapi import Request, Response
from sqlalchemy import func, select

from service.racing.decisions import list_decisions
from service.results.races.fleets import class_fleets
from service.results.races.reading import find_revision
from service.results.storage.history import latest_number
from service.results.storage.stored import inputs_of, results_of
from service.schemas.races import DecisionOut
from service.schemas.results import Results
from service.store.tables.races import Race
from service.store.tables.results import Revision
from service.store.tables.series import Series
from service.web.public.event_view import EventView


class RaceView:
    """Without a series, or with a class's own, it has the revision of all the classes."""

    def __init__(
        self, season: EventView, race: Race, series: Series | None, number: int | None
    ) -> None:
        self.season, self.race, self.series = season, race, series
        self.further_id = series.id if series and not series.is_own else None
        self.revision = find_revision(season.work, race.id, number, series_id=self.further_id)
        self.latest_number = latest_number(season.work.session, race, self.further_id)
        self.results = Results.model_validate(results_of(self.revision))
        self.fleets = class_fleets(inputs_of(self.revision))

    @property
    def race_revision(self) -> int:
        """The number of the classes' revision that was the latest when this one was made."""
        if self.further_id is None:
            return self.revision.number
        query = select(func.max(Revision.number)).filter_by(race_id=self.race.id)
        if self.revision.number != self.latest_number:
            query = query.where(Revision.created_at <= self.revision.created_at)
        return self.season.work.session.scalar(query) or self.race.revision

    @cached_property
    def decisions(self) -> list[DecisionOut]:
        """Those in force at this revision that reach its series, with their points there."""
        decisions = list_decisions(self.season.work, self.race.id)
        if self.revision.number == self.latest_number:
            in_force = [each for each in decisions if each.withdrawn_at is None]
        else:
            then = self.revision.created_at
            made = [each for each in decisions if each.decided_at <= then]
            in_force = [each for each in made if not each.withdrawn_at or each.withdrawn_at > then]
        applied = defaultdict(list)
        for boat in (boat for fleet in self.fleets for boat in fleet.boats):
            for terms in boat.get("decisions", ()):
                applied[boat["entry_id"], terms["code"]].append(terms.get("points"))
        return [
            each.model_copy(update={"points": applied[key].pop(0)})
            for each in in_force
            if applied[key := (each.entry_id, each.code)]
        ]

    def render(self, request: Request, template: str, /, **context: Any) -> Response:
        return self.season.render(
            request,
            template,
            series=self.series,
            codes_of=self.results.classes,
            race=self.race,
            results=self.results,
            further=self.further_id is not None,
            latest_revision=self.latest_number,
            under_way=self.season.states[self.race.id] == "under_way",
            decisions=self.decisions,
            **context,
        )
