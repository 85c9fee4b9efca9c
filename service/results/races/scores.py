"""A revision's scores in compact form: all that standings and other races need of it."""

import functools
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import orjson

from scoring.code_scores import Attendance
from scoring.points import BoatPoints
from scoring.series import SeriesRace
from service.results.races.fleets import fleet_key
from service.results.storage.stored import inputs_of, regrouped_of, results_of
from service.store.documents.results import ResultTable, RevisionScores, TableScores
from service.store.tables.races import Race
from service.store.tables.results import AnyRevision

# A longer decimal than this is a recurring one, such as a third from a three-way tie.
_LARGEST_DENOMINATOR = 10**12

# One fleet's scores in each of its races, in the order sailed.
Season = list[tuple[Race, TableScores]]


@dataclass(frozen=True)
class ScoredRace:
    race: Race
    scores: RevisionScores


def table_scores(table: ResultTable, points: Mapping[int, BoatPoints]) -> TableScores:
    """`points`, by entry id, adds what a line does not show. Release 1.0 had nothing to add."""

    boats, rows = table["boats"], []
    for line in boats:
        row: list[Any] = [line["entry_id"], line["points"], line["code"], line["discardable"]]
        if score := points.get(line["entry_id"]):
            row += score.average, score.attendance and list(score.attendance), score.out_of
        else:
            row += line["redress"], None, None
        rows.append(row)
    return {
        "class_id": table["class_id"],
        "class_ids": table["class_ids"],
        "division": table["division"],
        "abandoned": table["abandoned"],
        "completed": table["completed"],
        "unscored": any(boat["unscored"] for boat in boats),
        "racing": any(boat["racing"] for boat in boats),
        "slowest_s": max((boat["elapsed_s"] or 0 for boat in boats), default=0),
        "estimated": [boat["entry_id"] for boat in boats if boat["is_estimate"]],
        "next_ratings": {
            str(boat["entry_id"]): rating for boat in boats if (rating := boat["next_rating"])
        },
        "boats": rows,
    }


def scores_of(revision: AnyRevision) -> RevisionScores:
    if revision.scores is not None:
        scores: RevisionScores = orjson.loads(revision.scores)
        return scores
    regrouped = regrouped_of(revision)
    tables = [*results_of(revision)["classes"], *regrouped["overall"], *regrouped["divisions"]]
    return {
        "tables": [table_scores(table, {}) for table in tables],
        "averages": inputs_of(revision).get("averages", {}),
        "raced_entries": {},
    }


def next_ratings(scores: RevisionScores, class_ids: Sequence[int]) -> dict[str, float]:
    """Those of the fleet of these classes."""
    own = (each for each in scores["tables"] if each["class_ids"] == class_ids)
    return next((each["next_ratings"] for each in own if not each["division"]), {})


def seasons_by_fleet(races: Sequence[ScoredRace]) -> dict[str, Season]:
    seasons = defaultdict[str, Season](list)
    for scored in races:
        for table in scored.scores["tables"]:
            seasons[fleet_key(table["class_ids"], table["division"])].append((scored.race, table))
    for season in seasons.values():
        season.sort(key=lambda pair: pair[0].order(pair[1]["class_id"]))
    return seasons


def series_races(season: Season) -> list[SeriesRace[int, int]]:
    return [
        SeriesRace(
            key=race.id,
            boats={row[0]: _boat_points(*row[1:]) for row in table["boats"]},
            weight=race.weight,
            discardable=race.discardable,
            completed=table["completed"],
            name=race.name,
            offshore=race.offshore,
        )
        for race, table in season
    ]


def _boat_points(
    points: float | None,
    code: str | None,
    discardable: bool,
    average: Any,
    attendance: list[bool] | None,
    out_of: int | None,
) -> BoatPoints:
    score = _plain_score(points, code, discardable, out_of)
    if average is None and attendance is None:
        return score
    return score._replace(
        average=tuple(average) if isinstance(average, list) else average,
        attendance=Attendance(*attendance) if attendance else None,
    )


@functools.lru_cache(maxsize=8192)
def _plain_score(
    points: float | None, code: str | None, discardable: bool, out_of: int | None
) -> BoatPoints:
    exact = None if points is None else Fraction(str(points))
    if exact is not None and exact.denominator > _LARGEST_DENOMINATOR:
        exact = exact.limit_denominator(10**6)
    return BoatPoints(exact, code, discardable, out_of=out_of)
