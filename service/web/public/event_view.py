"""What every public page of an event needs to know of it, read when a page first asks."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from fastapi import Request, Response

from scoring.codes import MEANINGS
from service.racing.entry_details import shown_details
from service.racing.races import races_of
from service.racing.series import series_of
from service.results.races.state import RaceState, race_states
from service.results.standings.reading import series_standings
from service.schemas.results import FleetResults
from service.schemas.standings import Standings
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.tables.series import Series
from service.store.work import Work
from service.web.public import addresses
from service.web.public.race_labels import race_labels
from service.web.toolkit.rendering import render


@dataclass
class EventView:
    """Templates know it as `season`."""

    work: Work
    event: Event

    @cached_property
    def races(self) -> dict[int, Race]:
        """By id, as they are sailed."""
        return {race.id: race for race in races_of(self.work, self.event)}

    @cached_property
    def states(self) -> dict[int, RaceState]:
        return race_states(self.work, self.event)

    @cached_property
    def series(self) -> list[Series]:
        """Each class's own series, followed by the others that begin with that class."""
        every = series_of(self.work, self.event)
        return sorted(every, key=lambda each: (min(each.class_ids), not each.is_own, each.id))

    @cached_property
    def details(self) -> dict[int, dict[str, str]]:
        return shown_details(self.work, self.event)

    def own_series(self, class_id: int | None) -> Series | None:
        return next((each for each in self.series if class_id and each.class_id == class_id), None)

    def published(self, series: Series | None = None) -> list[Race]:
        races = [race for race in self.races.values() if race.status != "draft"]
        return [race for race in races if series is None or series.takes(race)]

    def under_way(self, series: Series | None = None) -> list[Race]:
        return [race for race in self.published(series) if self.states[race.id] == "under_way"]

    def is_to_come(self, race: Race) -> bool:
        """Not so a race whose day has passed with nothing recorded."""
        return self.states[race.id] == "to_come" and race.first_start > self.work.now

    def to_come(self, series: Series | None = None) -> list[Race]:
        return [race for race in self.published(series) if self.is_to_come(race)]

    def neighbours(self, race: Race, series: Series | None) -> tuple[Race | None, Race | None]:
        """The published races before and after this one."""
        others = self.published(series)
        earlier = (each for each in reversed(others) if each.order() < race.order())
        later = (each for each in others if each.order() > race.order())
        return next(earlier, None), next(later, None)

    def standings(self, class_id: int | None = None) -> list[tuple[Series, Standings]]:
        """Of every series, or of those that a class sails in."""
        return [
            (each, series_standings(self.work, each.id, finished_only=True))
            for each in self.series
            if class_id is None or class_id in each.class_ids
        ]

    def render(
        self,
        request: Request,
        template: str,
        status: int = 200,
        /,
        series: Series | None = None,
        codes_of: Iterable[FleetResults | Standings] = (),
        **context: Any,
    ) -> Response:
        """The page's legend knows the club's own codes in the tables `codes_of`."""
        own_codes = {code: text for table in codes_of for code, text in table.code_meanings.items()}
        return render(
            request,
            template,
            status,
            event=self.event,
            season=self,
            series=series,
            to=addresses,
            race_labels=race_labels,
            MEANINGS={**MEANINGS, **own_codes},
            **context,
        )
