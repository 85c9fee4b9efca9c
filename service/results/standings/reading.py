"""Reading standings, which are worked out at the first read after a change.

Only officials can have them with `drafts`. With `finished_only` they wait for a race under way.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from operator import itemgetter

from sqlalchemy import select

from service.base.errors import NotFoundError
from service.base.messages import results as words
from service.results.races.changes import move_of, paired
from service.results.races.fleets import fleet_key
from service.results.races.roster import Roster, event_series
from service.results.races.state import race_states
from service.results.standings.computing import Tabulator
from service.results.storage.cache import Documents, cached
from service.results.storage.stored import packed, standings_of
from service.schemas.standings import (
    EventStandings,
    RankMove,
    SeriesFigures,
    Standings,
    StandingsMoves,
)
from service.store.documents.results import StandingsTable
from service.store.tables.events import Event, RacingClass
from service.store.tables.series import Series
from service.store.work import Work


class _Reader:
    """It reads the event's boats and races only if something is not cached, and then once."""

    def __init__(self, work: Work, event: Event, drafts: bool, finished_only: bool) -> None:
        self._work, self._event, self._drafts = work, event, drafts
        states = race_states(work, event) if finished_only else {}
        self._under_way = frozenset(race for race, now in states.items() if now == "under_way")

    def of_series(self, series: Series) -> Documents:
        """By fleet key."""

        def build() -> Documents:
            tabulator = self._of_classes if series.is_own else self._tabulator(series)
            return _by_key(tabulator.tables(series))

        return cached(self._work, self._event, (series.id, self._drafts, self._under_way), build)

    def overall(self) -> Documents:
        if not self._event.show_overall:
            return {}
        key = "overall", self._drafts, self._under_way
        return cached(
            self._work, self._event, key, lambda: _by_key(self._of_classes.overall_tables())
        )

    @cached_property
    def _roster(self) -> Roster:
        return Roster(self._work.session, self._event)

    @cached_property
    def _of_classes(self) -> Tabulator:
        return self._tabulator(None)

    def _tabulator(self, series: Series | None) -> Tabulator:
        return Tabulator(self._roster, series, drafts=self._drafts, under_way=self._under_way)


def _by_key(tables: Iterable[StandingsTable]) -> Documents:
    return {fleet_key(each["class_ids"], each["division"]): packed(each) for each in tables}


def own_series(work: Work, class_id: int, *, officials_only: bool = False) -> Series:
    work.find(RacingClass, class_id, officials_only=officials_only)
    return work.session.scalars(select(Series).filter_by(class_id=class_id)).one()


def packed_standings(
    work: Work,
    series_id: int,
    division: str | None = None,
    *,
    drafts: bool = False,
    finished_only: bool = False,
) -> bytes:
    series = work.find(Series, series_id, officials_only=drafts)
    tables = _Reader(work, series.event, drafts, finished_only).of_series(series)
    if (document := tables.get(fleet_key(series.class_ids, division))) is None:
        raise NotFoundError(words.standings_lack_division(series.title, division))
    return document


def series_standings(
    work: Work,
    series_id: int,
    division: str | None = None,
    *,
    drafts: bool = False,
    finished_only: bool = False,
) -> Standings:
    data = packed_standings(work, series_id, division, drafts=drafts, finished_only=finished_only)
    return Standings.model_validate(standings_of(data))


def class_standings(
    work: Work,
    class_id: int,
    division: str | None = None,
    *,
    drafts: bool = False,
    finished_only: bool = False,
) -> Standings:
    series = own_series(work, class_id, officials_only=drafts)
    return series_standings(work, series.id, division, drafts=drafts, finished_only=finished_only)


def all_standings(
    work: Work, event: Event, *, drafts: bool = False, finished_only: bool = False
) -> list[StandingsTable]:
    """Classes, each followed by its divisions, and then the overall standings."""
    reader = _Reader(work, event, drafts, finished_only)
    own = [reader.of_series(each) for each in event_series(work.session, event.id) if each.is_own]
    return sorted(
        (standings_of(data) for tables in (*own, reader.overall()) for data in tables.values()),
        key=lambda each: (len(each["class_ids"]), each["class_ids"], each["division"] or ""),
    )


def further_standings(
    work: Work, event: Event, *, drafts: bool = False, finished_only: bool = False
) -> list[StandingsTable]:
    """The series that are no class's own, each followed by its divisions."""
    reader = _Reader(work, event, drafts, finished_only)
    further = [each for each in event_series(work.session, event.id) if not each.is_own]
    return [standings_of(data) for each in further for data in reader.of_series(each).values()]


def event_standings(
    work: Work, event_id: int, *, drafts: bool = False, finished_only: bool = False
) -> EventStandings:
    event = work.find(Event, event_id, officials_only=drafts)
    own, further = (
        [
            t
            for t in read(work, event, drafts=drafts, finished_only=finished_only)
            if not t["division"]
        ]
        for read in (all_standings, further_standings)
    )
    return EventStandings.model_validate(
        {
            "classes": [each for each in own if len(each["class_ids"]) == 1],
            "overall": [each for each in own if len(each["class_ids"]) > 1],
            "series": further,
        }
    )


def standings_moves(
    before: Sequence[StandingsTable], after: Sequence[StandingsTable]
) -> list[StandingsMoves]:
    """The standings in which a rank or a total differs."""
    earlier = {fleet_key(each["class_ids"], each["division"]): each["boats"] for each in before}
    moves = [
        StandingsMoves(
            class_ids=table["class_ids"],
            class_name=table["class_name"],
            division=table["division"],
            boats=[
                RankMove.model_validate(move_of(SeriesFigures, *boats))
                for boats in paired(
                    earlier.get(fleet_key(table["class_ids"], table["division"]), []),
                    table["boats"],
                    itemgetter("entry_id"),
                )
            ],
        )
        for table in after
    ]
    return [each for each in moves if any(boat.moved for boat in each.boats)]
