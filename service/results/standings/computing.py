"""From races' result tables to series standings and average redress."""

import functools
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction

from scoring.decisions import RedressForm
from scoring.points import BoatPoints
from scoring.series import SeriesRace, Standing, average_redress, standings
from scoring.series_rules import SeriesRules
from service.base.documents import utc_text
from service.base.messages import results as words
from service.base.stored_messages import coded
from service.results.races.fleets import fleet_key
from service.schemas.results import points_number
from service.store.documents.inputs import Averages
from service.store.documents.results import (
    BoatIdentity,
    FleetHeading,
    ResultTable,
    StandingLine,
    StandingsTable,
)
from service.store.tables.races import Race


@dataclass(frozen=True)
class ScoredRace:
    race: Race
    tables: Sequence[ResultTable]


# One fleet's table in each of its races, in the order sailed.
Series = list[tuple[Race, ResultTable]]


def series_by_fleet(races: Sequence[ScoredRace]) -> dict[str, Series]:
    series = defaultdict[str, Series](list)
    for scored in races:
        for table in scored.tables:
            series[fleet_key(table["class_ids"], table["division"])].append((scored.race, table))
    for each in series.values():
        each.sort(key=lambda pair: pair[0].order(pair[1]["class_id"]))
    return series


def redress_averages(races: Sequence[ScoredRace]) -> dict[int, Averages]:
    """By race, fleet and entry. A published race's average takes nothing from a draft."""
    averages = defaultdict[int, Averages](dict)
    for key, series in series_by_fleet(races).items():
        if not any(boat["redress"] for _, table in series for boat in table["boats"]):
            continue
        drafts = {race.id for race, _ in series if race.status == "draft"}
        found = average_redress(_series_races(series))
        if drafts:
            published = [(race, table) for race, table in series if race.id not in drafts]
            found |= average_redress(_series_races(published))
        for race_id, boats in found.items():
            averages[race_id][key] = {
                str(entry_id): None if mean is None else str(mean)
                for entry_id, mean in boats.items()
            }
    return averages


@functools.lru_cache(maxsize=8192)
def _score(
    points: float | None, code: str | None, discardable: bool, average: RedressForm | None
) -> BoatPoints:
    exact = None if points is None else Fraction(str(points))
    return BoatPoints(exact, code, discardable, average=average)


def _series_races(series: Series) -> list[SeriesRace[int, int]]:
    return [
        SeriesRace(
            key=race.id,
            boats={
                boat["entry_id"]: _score(
                    boat["points"], boat["code"], boat["discardable"], boat["redress"]
                )
                for boat in table["boats"]
            },
            weight=race.weight,
            discardable=race.discardable,
            completed=table["completed"],
            name=race.name,
        )
        for race, table in series
    ]


def series_standings(
    heading: FleetHeading,
    series: Series,
    boats: Sequence[BoatIdentity],
    rules: SeriesRules,
    now: datetime,
) -> StandingsTable:
    identities = {boat["entry_id"]: boat for boat in boats}
    ranked = standings(_series_races(series), rules, identities)
    counted = [race for race, table in series if table["completed"]]
    estimated = {
        boat["entry_id"] for _, table in series for boat in table["boats"] if boat["is_estimate"]
    }
    statuses = {race.status for race in counted}
    to_come = any(race.status != "final" and not table["abandoned"] for race, table in series)
    settled = statuses == {"final"} and not (ranked.provisional or to_come)
    warnings = _warnings(series, len(counted), rules)
    return {
        **heading,
        "divisions": [],
        "status": "draft" if "draft" in statuses else "final" if settled else "provisional",
        "minimum_reached": ranked.minimum_reached,
        "discards": ranked.discards,
        "warnings": warnings,
        "messages": coded(warnings),
        "races": [
            {
                "race_id": race.id,
                "name": race.name,
                "revision": race.revision,
                "status": race.status,
                "weight": race.weight,
                "discardable": race.discardable,
            }
            for race in counted
        ],
        "boats": [
            _line(identities[line.boat], line, line.boat in estimated) for line in ranked.boats
        ],
        "updated_at": utc_text(now),
    }


def _warnings(series: Series, completed: int, rules: SeriesRules) -> list[str]:
    warnings: list[str] = []
    for race, table in series:
        if table["abandoned"]:
            warnings.append(words.standings_omit_abandoned_race(race.name))
        elif table["boats"] and not table["completed"]:
            if any(boat["unscored"] for boat in table["boats"]):
                warnings.append(words.standings_omit_unscored_race(race.name))
            else:
                warnings.append(words.standings_omit_race_without_finisher(race.name))
        elif pending := sum(boat["points"] is None for boat in table["boats"]):
            warnings.append(words.standings_await_scores(race.name, pending))
    if 0 < completed < rules.minimum_races:
        warnings.append(words.standings_short_of_races(rules.minimum_races, completed))
    return warnings


def _line(boat: BoatIdentity, line: Standing[int, int], is_estimate: bool) -> StandingLine:
    tie = line.tie_break
    return {
        **boat,
        "is_estimate": is_estimate,
        "rank": line.rank,
        "total_points": points_number(line.total),
        "net_points": points_number(line.net),
        "tie_break": None
        if tie is None
        else {"rule": tie.rule, "against_entry_id": tie.against, "explanation": tie.explanation},
        "races": [
            {"race_id": race, "points": points_number(points), "code": code, "discarded": discarded}
            for race, points, code, discarded in line.races
        ],
    }


def extract(whole_class: StandingsTable, entry_ids: set[int]) -> StandingsTable:
    """A division's standings taken out of its class's: the same points, ranked among themselves."""
    boats = [boat.copy() for boat in whole_class["boats"] if boat["entry_id"] in entry_ids]
    new_ranks: dict[int, int] = {}
    for position, boat in enumerate(boats, start=1):
        if boat["rank"] is not None:
            boat["rank"] = new_ranks.setdefault(boat["rank"], position)
    nets = [boat["net_points"] for boat in boats]
    for boat in boats:
        if nets.count(boat["net_points"]) == 1:
            boat["tie_break"] = None
    return whole_class | {"boats": boats}
