"""Standings taken apart again: each race that they count, and the ranks as they stood after it."""

from dataclasses import replace

import orjson

from scoring.series import standings
from service.base.documents import to_json
from service.results.races.fleets import fleet_key
from service.results.races.roster import Roster
from service.results.races.scores import ScoredRace, scores_of, seasons_by_fleet, series_races
from service.results.storage.cache import Documents, cached
from service.results.storage.history import latest_revisions
from service.results.storage.stored import results_of
from service.schemas.standings import Standings
from service.store.documents.results import ResultLine
from service.store.tables.races import Race
from service.store.tables.results import AnyRevision
from service.store.tables.series import Series
from service.store.work import Work


def results_of_each(work: Work, series: Series, table: Standings) -> list[list[ResultLine]]:
    """The lines of the series' boats in each race of `table`."""
    return [
        [
            line
            for fleet in results_of(revision)["classes"]
            if series.class_id in (None, fleet["class_id"])
            for line in fleet["boats"]
        ]
        for _, revision in _revisions(work, series, table)
    ]


def ranks_after_each(
    work: Work, series: Series, table: Standings, entry_id: int
) -> list[int | None]:
    """Her rank had the series ended at each race of `table`, on today's scores.

    Nobody needs to qualify until the last, since early in a series nobody could.
    """

    def build() -> Documents:
        scored = [ScoredRace(race, scores_of(it)) for race, it in _revisions(work, series, table)]
        races = series_races(seasons_by_fleet(scored).get(fleet_key(series.class_ids), []))
        rules = replace(Roster(work.session, series.event).rules(series), qualifying_races=None)
        ranks: dict[int, list[int | None]] = {boat.entry_id: [] for boat in table.boats}
        for count in range(1, len(races)):
            for line in standings(races[:count], rules, ranks).boats:
                ranks[line.boat].append(line.rank)
        last = {boat.entry_id: [boat.rank] if races else [] for boat in table.boats}
        return {str(boat): to_json(ranks[boat] + last[boat]) for boat in ranks}

    key = "ranks", series.id, *(race.race_id for race in table.races)
    hers: list[int | None] = orjson.loads(cached(work, series.event, key, build)[str(entry_id)])
    return hers


def _revisions(work: Work, series: Series, table: Standings) -> list[tuple[Race, AnyRevision]]:
    races = [work.find(Race, each.race_id) for each in table.races]
    latest = latest_revisions(work.session, races, None if series.is_own else series.id)
    return [(race, latest[race.id]) for race in races]
