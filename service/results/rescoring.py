"""After any change to an event: a new revision of each race that it reaches, in each series."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import orjson

from scoring import ScoringError
from scoring.series import average_redress, count_entries
from scoring.series_rules import SeriesRules
from service.base.documents import to_json, utc_text
from service.base.errors import InvalidError
from service.base.messages import results as words
from service.certificates.copies import parsed_certificates
from service.results.races.changes import changes_what_was_sailed, describe_changes
from service.results.races.computing import Computed, compute
from service.results.races.fleets import certificate_digests
from service.results.races.inputs import EventFacts, Ratings
from service.results.races.roster import handicap_of
from service.results.races.scores import (
    ScoredRace,
    Season,
    next_ratings,
    scores_of,
    seasons_by_fleet,
    series_races,
)
from service.results.ratings import RatingChain
from service.results.storage.history import add_revisions, latest_revisions
from service.results.storage.stored import inputs_of, packed
from service.store.documents.facts import Status
from service.store.documents.inputs import RaceInputs, SeriesRatingInputs
from service.store.documents.results import RevisionScores, StoredHeading
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.tables.results import AnyRevision
from service.store.tables.series import Series
from service.store.work import Work
from vpp.message import message_of

# The figures of a race that rest on other races, by race id, from one fleet's season.
_Figures = Callable[[Season, SeriesRules, list[int]], dict[int, Any]]
_BoatRatings = dict[int, SeriesRatingInputs]


def rescore(
    work: Work, event: Event, reason: str | None = None, *, race: Race | None = None
) -> None:
    """Every write that could move a result ends here. Races whose inputs are the same stay.

    With `race` the caller says that it changed that race's facts alone, so no other is read
    unless its points or ratings rest on this one.
    """
    facts = EventFacts(work.session, event, None if race is None else [race])
    work.mark_changed(event.id)
    for series in (None, *(each for each in facts.series if not each.is_own)):
        _Rescoring(work, facts, series, reason).run(race)


def require_reason_if_final(race_name: str, status: Status, reason: str | None) -> None:
    if status == "final" and not reason:
        raise InvalidError.at("reason", words.results_final_without_reason(race_name))


@dataclass
class _Pending:
    """One race on its way through rescoring. It has inputs only once it needs a new revision."""

    race: Race
    latest: AnyRevision | None
    scores: RevisionScores
    digest: str
    inputs: RaceInputs | None = None
    computed: Computed | None = None


class _Rescoring:
    """Of one further series or, for None, of the classes' own, which share their revisions."""

    def __init__(
        self, work: Work, facts: EventFacts, series: Series | None, reason: str | None
    ) -> None:
        self.work, self.facts, self.series, self.reason = work, facts, series, reason
        self.series_id = series.id if series else None
        self.served = [series] if series else list(facts.own_series.values())
        self.chains = {
            each: RatingChain(facts, each, handicap)
            for each in self.served
            if (handicap := handicap_of(each))
        }
        self.known_ratings = defaultdict[int, dict[int, _BoatRatings]](dict)  # By race and series.

    def run(self, changed: Race | None) -> None:
        races = self.facts.races_of(self.series) if self.series else self.facts.races
        for series in [each for each, chain in self.chains.items() if chain.moves]:
            if self.facts.races_of(series) != list(filter(series.takes, races)):
                self._run_chain_alone(series)
        if self._note_rosters() or changed is None or self.known_ratings:
            reached = races
        elif changed not in races:
            return
        elif any(chain.moves for chain in self.chains.values()):
            reached = races[races.index(changed) :]
        else:
            reached = [changed]
        linked = self.facts.has_averages or any(
            each.stored_rules.get("count_entries") == "raced" for each in self.served
        )
        if not (linked or any(chain.moves for chain in self.chains.values())):
            races = reached
        self.facts.read_sheets(reached)
        latest = latest_revisions(self.work.session, races, self.series_id, inputs=races is reached)
        pending = [self._first_pass(race, latest.get(race.id), race in reached) for race in races]
        if linked:
            self._supply(pending, "raced_entries", _raced_entries)
            self._supply(pending, "averages", _averages)
        rows = [(each.race, row) for each in pending if (row := self._revision(each))]
        add_revisions(self.work.session, self.series_id, rows)

    def _run_chain_alone(self, series: Series) -> None:
        """For a class that sailed the races in another order than that in which they are scored."""
        chain = self.chains.pop(series)
        for race in self.facts.races_of(series):
            ratings = self.known_ratings[race.id][series.id] = chain.enter(race)
            scores = self._compute(
                race, self.facts.inputs(race, series, {series.id: ratings})
            ).scores
            chain.leave(race, next_ratings(scores, series.class_ids))

    def _note_rosters(self) -> bool:
        """Whether boats or rules changed, as when a withdrawn boat loses her only finish."""
        changed = False
        for series in self.served:
            if (digest := self.facts.digest(series)) != series.roster_digest:
                series.roster_digest, series.updated_at, changed = digest, self.work.now, True
        return changed

    def _first_pass(self, race: Race, latest: AnyRevision | None, reached: bool) -> _Pending:
        reached = reached or latest is None
        chains = {
            series: chain
            for series, chain in self.chains.items()
            if (reached or chain.moves) and series.takes(race)
        }
        ratings = {series.id: chain.enter(race) for series, chain in chains.items()}
        ratings |= self.known_ratings.get(race.id, {})
        if latest is None or reached:
            pending = self._from_facts(race, latest, ratings)
        else:
            pending = _Pending(race, latest, scores_of(latest), latest.facts_digest)
        for series, chain in chains.items():
            chain.leave(race, next_ratings(pending.scores, series.class_ids))
        return pending

    def _from_facts(self, race: Race, latest: AnyRevision | None, ratings: Ratings) -> _Pending:
        inputs = self.facts.inputs(race, self.series, ratings)
        digest = hashlib.sha256(orjson.dumps(inputs, option=orjson.OPT_SORT_KEYS)).hexdigest()
        if latest is not None:
            if latest.facts_digest == digest:
                return _Pending(race, latest, scores_of(latest), digest)
            require_reason_if_final(race.name, latest.status, self.reason)
            keeps_old_rules = race.first_release_rules and self.series is None
            if keeps_old_rules and changes_what_was_sailed(inputs_of(latest), inputs):
                race.first_release_rules = False
                return self._from_facts(race, latest, ratings)
        computed = self._compute(race, inputs)
        return _Pending(race, latest, computed.scores, digest, inputs, computed)

    def _compute(self, race: Race, inputs: RaceInputs) -> Computed:
        try:
            digests = certificate_digests(inputs)
            return compute(inputs, parsed_certificates(self.work.session, digests))
        except ScoringError as error:
            detail = words.change_leaves_race_unscorable(race.name, message_of(error))
            raise InvalidError(detail) from None

    def _supply(
        self,
        pending: Sequence[_Pending],
        name: Literal["raced_entries", "averages"],
        figures: _Figures,
    ) -> None:
        """Score again the races for which this figure is not what the others now make it.

        No reason is asked for a final race, since the rules themselves tie it to the others.
        """
        wanted = defaultdict[int, dict[str, Any]](dict)
        scored = [ScoredRace(each.race, each.scores) for each in pending]
        for key, season in seasons_by_fleet(scored).items():
            fleet = season[0][1]
            series = self.series or self.facts.own_series[fleet["class_ids"][0]]
            is_whole = fleet["class_ids"] == series.class_ids and not fleet["division"]
            entries = [entry.id for entry in self.facts.members(series).boats] if is_whole else []
            rules = self.facts.rules(series)
            found = figures(season, rules, entries)
            published = [pair for pair in season if pair[0].status != "draft"]
            if found and len(published) < len(season):  # These take nothing from a draft.
                found |= figures(published, rules, entries)
            for race_id, value in found.items():
                wanted[race_id][key] = value
        for each in pending:
            if wanted[each.race.id] != each.scores[name]:
                inputs = each.inputs or (inputs_of(each.latest) if each.latest else None)
                assert inputs is not None
                inputs[name] = wanted[each.race.id]
                each.inputs, each.computed = inputs, self._compute(each.race, inputs)
                each.scores = each.computed.scores

    def _revision(self, pending: _Pending) -> dict[str, Any] | None:
        """The columns of the race's next revision, if it needs one."""
        race, latest, computed = pending.race, pending.latest, pending.computed
        if computed is None or pending.inputs is None:
            return None
        heading: StoredHeading = {
            "race_id": race.id,
            "name": race.name,
            "revision": latest.number + 1 if latest else 1,
            "status": race.status,
            "updated_at": utc_text(self.work.now),
        }
        if self.series_id is None:
            results = packed({**heading, "classes": computed.classes})
        else:
            results = packed({"series_id": self.series_id, **heading, **computed.classes[0]})
        earlier = None if latest is None else inputs_of(latest)
        return {
            "number": heading["revision"],
            "status": race.status,
            "created_at": self.work.now,
            "actor": self.work.official.name,
            "reason": self.reason or "",
            "changes": describe_changes(earlier, pending.inputs, self.facts.event.zone),
            "facts_digest": pending.digest,
            "inputs": to_json(pending.inputs),
            "results": results,
            "regrouped": packed(
                {**heading, "overall": computed.overall, "divisions": computed.divisions}
            ),
            "scores": to_json(computed.scores),
        }


def _raced_entries(season: Season, rules: SeriesRules, entries: list[int]) -> dict[int, int]:
    if rules.count_entries != "raced":
        return {}
    count = count_entries(series_races(season), rules, entries)
    return {race.id: count for race, table in season if table["completed"]}


def _averages(
    season: Season, rules: SeriesRules, entries: list[int]
) -> dict[int, dict[str, str | None]]:
    """For redress (RRS A9) and duty, as exact fractions by entry id."""
    if not any(row[4] for _, table in season for row in table["boats"]):
        return {}
    return {
        race_id: {str(boat): None if mean is None else str(mean) for boat, mean in means.items()}
        for race_id, means in average_redress(series_races(season), entries, rules).items()
    }
