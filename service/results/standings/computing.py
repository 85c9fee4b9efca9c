"""From the latest scores of an event's races to the standings of its series."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import datetime

from scoring.series import Standing, standings
from service.base.documents import utc_text
from service.base.messages import results as words
from service.base.messages import series as series_words
from service.base.stored_messages import coded
from service.results.races.changes import boat_label
from service.results.races.computing import club_meanings
from service.results.races.fleets import by_division, fleet_key
from service.results.races.roster import Roster, handicap_of, identity_of, left_out_of
from service.results.races.scores import (
    ScoredRace,
    Season,
    next_ratings,
    scores_of,
    seasons_by_fleet,
    series_races,
)
from service.results.ratings import RatingChain
from service.results.storage.history import latest_revisions
from service.schemas.results import points_number
from service.store.documents.results import BoatIdentity, StandingLine, StandingsTable
from service.store.tables.series import Series


class Tabulator:
    """The standings from one set of revisions: a further series' or, for None, the classes'.

    A fleet that has boats still racing in one of the races `under_way` waits for that race.
    """

    def __init__(
        self, roster: Roster, series: Series | None, *, drafts: bool, under_way: Collection[int]
    ) -> None:
        self._roster, self._under_way = roster, under_way
        races = roster.races_of(series) if series else roster.races
        counted = [race for race in races if drafts or race.status != "draft"]
        self._latest = latest_revisions(roster.session, counted, series.id if series else None)
        self._scores = {race_id: scores_of(each) for race_id, each in self._latest.items()}
        self._seasons = seasons_by_fleet(
            [ScoredRace(race, self._scores[race.id]) for race in counted if race.id in self._scores]
        )

    def tables(self, series: Series) -> Iterator[StandingsTable]:
        """The whole series, and then each of its divisions."""
        members = self._roster.members(series)
        boats = list(map(identity_of, members.boats))
        divisions, ratings = by_division(boats), self._next_ratings(series)
        whole = self._table([series], boats, None, ratings)
        whole["divisions"] = list(divisions)
        whole["left_out"] = list(map(left_out_of, members.left_out))
        if whole["left_out"]:
            labels = list(map(boat_label, whole["left_out"]))
            whole["warnings"].append(series_words.boats_lack_series_rating(labels))
            whole["messages"] = coded(whole["warnings"])
        yield whole
        for division, its_boats in divisions.items():
            if series.stored_rules["division_scoring"] == "rescored":
                own = self._table([series], its_boats, division, ratings)
            else:
                own = _extract(whole, {boat["entry_id"] for boat in its_boats})
            yield own | {"division": division, "divisions": list(divisions)}

    def overall_tables(self) -> Iterator[StandingsTable]:
        """Of each group of classes that sailed some race as one fleet."""
        for season in self._seasons.values():
            if len(class_ids := season[0][1]["class_ids"]) > 1:
                own = [self._roster.own_series[class_id] for class_id in class_ids]
                boats = [identity_of(e) for each in own for e in self._roster.members(each).boats]
                yield self._table(own, boats, None, {})

    def _next_ratings(self, series: Series) -> Mapping[int, float]:
        handicap = handicap_of(series)
        if handicap is None or not handicap.is_progressive:
            return {}
        chain = RatingChain(self._roster, series, handicap)
        for race in self._roster.races_of(series):
            chain.enter(race)
            if race.id in self._scores and race.id not in self._under_way:
                chain.leave(race, next_ratings(self._scores[race.id], series.class_ids))
        return chain.after_all()

    def _table(
        self,
        together: Sequence[Series],
        boats: Sequence[BoatIdentity],
        division: str | None,
        ratings: Mapping[int, float],
    ) -> StandingsTable:
        """Several classes' series `together` follow the rules of the first."""
        series, roster = together[0], self._roster
        class_ids = [class_id for each in together for class_id in each.class_ids]
        every = self._seasons.get(fleet_key(class_ids, division), [])
        waiting = [race for race, table in every if table["racing"] and race.id in self._under_way]
        season = [(race, table) for race, table in every if race not in waiting]
        rules, identities = roster.rules(series), {boat["entry_id"]: boat for boat in boats}
        ranked = standings(series_races(season), rules, identities)
        counted = [race for race, table in season if table["completed"]]
        estimated = {entry_id for _, table in season for entry_id in table["estimated"]}
        statuses = {race.status for race in counted}
        to_come = any(race.status != "final" and not table["abandoned"] for race, table in every)
        settled = statuses == {"final"} and not (ranked.provisional or to_come)
        warnings = [
            *_warnings(season),
            *(series_words.standings_await_race(race.name) for race in waiting),
            *(ranked.notes if counted else ()),
        ]
        changed: list[datetime] = [each.updated_at for each in together]
        changed += [self._latest[race.id].created_at for race in counted]
        return {
            "series_id": series.id if len(together) == 1 else None,
            "series_name": " + ".join(each.title for each in together),
            "class_id": class_ids[0],
            "class_ids": class_ids,
            "class_name": " + ".join(roster.classes[class_id].name for class_id in class_ids),
            "division": division,
            "divisions": [],
            "handicap": series.handicap,
            "points_system": rules.points_system,
            "status": "draft" if "draft" in statuses else "final" if settled else "provisional",
            "minimum_reached": ranked.minimum_reached,
            "discards": ranked.discards,
            "warnings": warnings,
            "messages": coded(warnings),
            "code_meanings": club_meanings(rules.codes),
            "left_out": [],
            "races": [
                {
                    "race_id": race.id,
                    "name": race.name,
                    "revision": self._latest[race.id].number,
                    "status": race.status,
                    "weight": race.weight,
                    "discardable": race.discardable,
                }
                for race in counted
            ],
            "boats": [
                _line(identities[each.boat], each, each.boat in estimated, ratings.get(each.boat))
                for each in ranked.boats
            ],
            "updated_at": utc_text(max(changed)),
        }


def _warnings(season: Season) -> Iterator[str]:
    for race, table in season:
        if table["abandoned"]:
            yield words.standings_omit_abandoned_race(race.name)
        elif table["boats"] and not table["completed"]:
            if table["unscored"]:
                yield words.standings_omit_unscored_race(race.name)
            else:
                yield words.standings_omit_race_without_finisher(race.name)
        elif pending := sum(row[1] is None for row in table["boats"]):
            yield words.standings_await_scores(race.name, pending)


def _line(
    boat: BoatIdentity, line: Standing[int, int], is_estimate: bool, next_rating: float | None
) -> StandingLine:
    tie = line.tie_break
    return {
        **boat,
        "is_estimate": is_estimate,
        "rank": line.rank,
        "total_points": points_number(line.total),
        "net_points": points_number(line.net),
        "qualified": line.qualified,
        "next_rating": next_rating,
        "notes": list(line.notes),
        "tie_break": None
        if tie is None
        else {"rule": tie.rule, "against_entry_id": tie.against, "explanation": tie.explanation},
        "races": [
            {"race_id": race, "points": points_number(points), "code": code, "discarded": discarded}
            for race, points, code, discarded in line.races
        ],
    }


def _extract(whole: StandingsTable, entry_ids: set[int]) -> StandingsTable:
    """A division's standings taken out of its fleet's: the same points, ranked among themselves."""
    boats = [boat.copy() for boat in whole["boats"] if boat["entry_id"] in entry_ids]
    new_ranks: dict[int, int] = {}
    for position, boat in enumerate(boats, start=1):
        if boat["rank"] is not None:
            boat["rank"] = new_ranks.setdefault(boat["rank"], position)
    nets = [boat["net_points"] for boat in boats]
    for boat in boats:
        if nets.count(boat["net_points"]) == 1:
            boat["tie_break"] = None
    return whole | {"boats": boats}
