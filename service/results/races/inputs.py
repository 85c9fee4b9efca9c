"""Gathering all that each race of an event is scored from."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property
from typing import NamedTuple, cast

from sqlalchemy import select
from sqlalchemy.orm import Session

from scoring.codes import CODES
from service.base.errors import Fault, InvalidError
from service.base.messages import results as words
from service.base.messages.series import code_in_use_is_not_defined
from service.base.time_text import date_and_time
from service.results.races.fleets import fleet_key
from service.results.races.roster import Roster, left_out_of
from service.schemas.race_documents import course_of, whole
from service.store.documents.facts import RaceRules, StoredSetup, StoredTerms
from service.store.documents.inputs import (
    BoatInputs,
    OrcRatingInputs,
    RaceInputs,
    SeriesRatingInputs,
    StartInputs,
)
from service.store.tables.certificates import CertificateCopy
from service.store.tables.events import Entry, Event, Rated
from service.store.tables.line import CheckIn
from service.store.tables.protests import Protest, WindEffect
from service.store.tables.races import Finish, Race, RaceRating, RecordedDecision, Start
from service.store.tables.series import Series

FORMAT = 2
FIRST_RELEASE = 1

# By series id and then by entry id, for each series with a handicap.
Ratings = Mapping[int, Mapping[int, SeriesRatingInputs]]

_RACE_RULES = RaceRules.__required_keys__ | RaceRules.__optional_keys__
_RATED_BY = frozenset({"certificate", "rating", "aph", "predicted_s"})


class SheetRow(NamedTuple):
    finish_time: datetime | None
    elapsed_s: float | None
    code: str | None
    laps: int | None
    position: int | None
    start_time: datetime | None


@dataclass
class _Wind:
    """What decided protests make of one class's scoring wind in one race (402.11)."""

    held_with: dict[int, str] = field(default_factory=dict)
    scored_with: dict[int, str] = field(default_factory=dict)
    disqualified: set[int] = field(default_factory=set)
    left_out: set[int] = field(default_factory=set)

    def apply(self, entry_id: int, effect: WindEffect) -> None:
        if effect.scored_with_digest:
            self.scored_with[entry_id] = effect.scored_with_digest
        if effect.held_with_digest:
            self.held_with.setdefault(entry_id, effect.held_with_digest)
        if effect.stops_setting:
            self.disqualified.add(entry_id)
        if effect.recomputed:
            self.held_with.clear()
            self.left_out = set(self.disqualified)


class EventFacts(Roster):
    """An event's facts. Sheets are read for `races`, by default all, and for others when needed."""

    def __init__(self, session: Session, event: Event, races: Sequence[Race] | None = None) -> None:
        super().__init__(session, event)
        self.sheets: dict[int, dict[int, SheetRow]] = {}
        self._extras = defaultdict[int, dict[int, OrcRatingInputs]](
            lambda: defaultdict(OrcRatingInputs)
        )
        self._decisions = defaultdict[int, dict[int, list[RecordedDecision]]](dict)
        self.read_sheets(self.races if races is None else races)
        self._read_decisions()
        # A row's attributes are slow to read, so what every race needs of them is read once.
        self._identities = {entry.id: _identity(entry) for entry in self.all_entries}
        self._entered_with = {entry.id: _orc_rating(entry, entry) for entry in self.all_entries}
        self._by_class = {key: {e.id: e for e in each} for key, each in self.entries.items()}

    def read_sheets(self, races: Sequence[Race]) -> None:
        if not (race_ids := [race.id for race in races if race.id not in self.sheets]):
            return
        self.sheets |= {race_id: {} for race_id in race_ids}
        columns = (getattr(Finish, name) for name in SheetRow._fields)
        query = select(Finish.race_id, Finish.entry_id, *columns)
        rows = self.session.connection().execute(query.where(Finish.race_id.in_(race_ids))).all()
        for race_id, entry_id, *row in rows:
            self.sheets[race_id][entry_id] = SheetRow._make(row)
        self._score_those_who_came([race for race in races if race.id in race_ids])
        for own in self.session.scalars(select(RaceRating).where(RaceRating.race_id.in_(race_ids))):
            extras = self._extras[own.race_id][own.entry_id]
            if own.rating is not None:
                extras["rating"] = own.rating
            if own.predicted_s is not None:
                extras["predicted_s"] = own.predicted_s

    def _score_those_who_came(self, races: Sequence[Race]) -> None:
        """However a finish was closed, a boat that checked in and has no outcome is DNF."""
        closed = [race.id for race in races if race.finishing_closed or race.status == "final"]
        came = select(CheckIn.race_id, CheckIn.entry_id).where(CheckIn.race_id.in_(closed))
        for race_id, entry_id in self.session.execute(came) if closed else ():
            row = self.sheets[race_id].get(entry_id, SheetRow(None, None, None, None, None, None))
            if not (row.finish_time or row.elapsed_s or row.code or row.position):
                self.sheets[race_id][entry_id] = row._replace(code="DNF")

    def _read_decisions(self) -> None:
        session, class_of = self.session, {entry.id: entry.class_id for entry in self.all_entries}
        decisions = select(RecordedDecision).filter_by(event_id=self.event.id, withdrawn_at=None)
        for decision in session.scalars(decisions.order_by(RecordedDecision.id)):
            self._decisions[decision.race_id].setdefault(decision.entry_id, []).append(decision)
        winds = defaultdict[tuple[int, int | None], _Wind](_Wind)
        for effect, entry_id in session.execute(
            select(WindEffect, Protest.entry_id)
            .join(Protest)
            .where(Protest.event_id == self.event.id, Protest.status == "decided")
            .order_by(Protest.sequence)
        ):
            winds[effect.race_id, class_of.get(entry_id)].apply(entry_id, effect)
        for (race_id, _), wind in winds.items():
            boats = self._extras[race_id]
            for entry_id, digest in wind.held_with.items():
                boats[entry_id]["wind_certificate"] = digest
            for entry_id, digest in wind.scored_with.items():
                ref_no = session.get_one(CertificateCopy, digest).ref_no
                boats[entry_id] |= {"certificate": digest, "certificate_ref": ref_no}
            for entry_id in wind.left_out:
                boats[entry_id]["sets_scoring_wind"] = False

    def certificate_by_ruling(self, race: Race, entry: Entry) -> str | None:
        """The digest of a certificate that a protest put in place for this race alone (402.11)."""
        return self._extras[race.id].get(entry.id, {}).get("certificate")

    @cached_property
    def has_averages(self) -> bool:
        """Whether some score of the event may be an average of other races."""
        books = [self.rules(series).codes for series in self.series]
        codes = {
            code
            for book in books
            for code in book.meanings
            if (score := book[code].score) and score.average
        }
        decided = (d for race in self._decisions.values() for hers in race.values() for d in hers)
        if any("redress" in each.terms or each.terms["code"] in codes for each in decided):
            return True
        # Asked by code alone, so that the database takes that index and not the races'.
        coded = select(Finish.race_id).where(Finish.code.in_(codes)).distinct()
        return not {race.id for race in self.races}.isdisjoint(self.session.scalars(coded))

    def inputs(self, race: Race, series: Series | None, ratings: Ratings) -> RaceInputs:
        """The race in one further series or, for None, in its classes' own.

        Raises `InvalidError` if a change has put a finish before its start, or removed a code.
        """
        self.read_sheets([race])
        starts = sorted(race.starts, key=lambda start: start.class_id)
        if series is not None:
            starts = [start for start in starts if start.class_id in series.class_ids]
            starts = [start for start in starts if not start.abandoned] or starts
        codes = self._own_codes_in(race)
        old = race.first_release_rules and not (series and series.handicap)
        inputs: RaceInputs = {
            "format": FIRST_RELEASE if old else FORMAT,
            "name": race.name,
            "status": race.status,
            "weight": float(race.weight),
            "discardable": race.discardable,
            "finishing_closed": race.finishing_closed,
            "abandoned": race.abandoned,
            "starts": [
                self._start(race, start, series or self.own_series[start.class_id], ratings, codes)
                for start in starts
            ],
        }
        if race.offshore:
            inputs["offshore"] = True
        if series is None:
            fleets = [(self.own_series[each["class_id"]], [each]) for each in inputs["starts"]]
        else:
            inputs |= {"series_id": series.id, "class_ids": series.class_ids}
            fleets = [(series, inputs["starts"])]
        for each, its_starts in fleets if race.has_sheet else ():
            entries = len(self.members(each).boats)
            if entries != sum(len(start["boats"]) for start in its_starts):
                inputs.setdefault("entries", {})[fleet_key(each.class_ids)] = entries
        return inputs

    def _own_codes_in(self, race: Race) -> set[str]:
        recorded = [(entry_id, row.code) for entry_id, row in self.sheets[race.id].items()]
        for entry_id, decisions in self._decisions[race.id].items():
            recorded += [(entry_id, each.terms["code"]) for each in decisions]
        used = {
            code: entry_id
            for entry_id, code in recorded
            if code and code not in CODES and entry_id in self._identities
        }
        for code in used.keys() - self.own_codes.keys():
            boat = self.session.get_one(Entry, used[code]).label
            raise InvalidError.at("code_scores", code_in_use_is_not_defined(code, boat, race.name))
        return set(used)

    def _start(
        self, race: Race, start: Start, series: Series, ratings: Ratings, codes: set[str]
    ) -> StartInputs:
        rules = self.stored_rules(series, codes)
        inputs: StartInputs = {
            "class_id": start.class_id,
            "class_name": self.classes[start.class_id].name,
            "start_time": start.start_time.isoformat(),
            "abandoned": start.abandoned,
            "scoring": start.scoring,
            "rules": cast(RaceRules, {k: v for k, v in rules.items() if k in _RACE_RULES}),
            "boats": [],
        }
        if series.handicap:
            inputs["handicap"] = series.handicap
            if not series.is_own:
                inputs["scoring"] = _without_orc_method(start.scoring)
        # Until a race is sailed it has no boats, so that taking entries makes no revisions.
        if race.has_sheet:
            self._add_boats(inputs, race, start, series, ratings.get(series.id))
        return inputs

    def _add_boats(
        self,
        inputs: StartInputs,
        race: Race,
        start: Start,
        series: Series,
        ratings: Mapping[int, SeriesRatingInputs] | None,
    ) -> None:
        sheet, decisions, class_id = self.sheets[race.id], self._decisions[race.id], start.class_id
        left_out = [each for each in self.members(series).left_out if each.class_id == class_id]
        takes_all = series.is_own or start.scoring.get("method") == "scratch"
        by_orc = ratings is None or "time_limit" in start.scoring
        orc_ratings, start_time = self._orc_ratings(race, start) if by_orc else {}, start.start_time
        chosen = self.members(series).ids
        for entry_id, entry in self._by_class[class_id].items():
            if entry_id not in chosen:
                continue
            boat: BoatInputs = {**self._identities[entry_id], **orc_ratings.get(entry_id, {})}
            if row := sheet.get(entry_id):
                _add_finish(boat, row, start_time)
            if entry_id in decisions and (terms := _reaching(series, decisions[entry_id])):
                boat["decisions"] = terms
            if ratings is not None and entry_id in ratings:
                inputs["boats"].append({**boat, **ratings[entry_id]})
            elif ratings is None and (takes_all or not _RATED_BY.isdisjoint(boat)):
                inputs["boats"].append(boat)
            else:
                left_out.append(entry)
        if listed := [left_out_of(entry) for entry in left_out if entry.id in sheet]:
            inputs["left_out"] = listed
        rows = [(e, sheet[key]) for key, e in self._by_class[class_id].items() if key in sheet]
        early = (self._too_early(race, start, entry, row) for entry, row in rows if row.finish_time)
        if faults := list(filter(None, early)):
            raise InvalidError.of(faults)
        if laps := [row.laps for _, row in rows if row.laps and (row.finish_time or row.elapsed_s)]:
            inputs["most_laps"] = max(laps)

    def _orc_ratings(self, race: Race, start: Start) -> dict[int, OrcRatingInputs]:
        """By entry id, for the start's class."""
        routed = start.scoring.get("method") == "weather_routing" and not race.first_release_rules
        limited, extras, ratings = "time_limit" in start.scoring, self._extras[race.id], {}
        for entry_id, entry in self._by_class[start.class_id].items():
            rating = self._entered_with[entry_id].copy()
            if entry_id in self._changes:
                rating = _orc_rating(self.rating_in(race, entry), self.named_in(race, entry, "aph"))
            if routed:
                rating.pop("rating", None)  # Only one given for this race is a routing factor.
            if limited and _RATED_BY.isdisjoint(rating):
                phrf = self.named_in(race, entry, "phrf").ratings.get("phrf")
                rating |= {} if phrf is None else {"phrf": phrf}
            ratings[entry_id] = rating | extras[entry_id] if entry_id in extras else rating
        return ratings

    def _too_early(self, race: Race, start: Start, entry: Entry, row: SheetRow) -> Fault | None:
        started = row.start_time or start.start_time
        if row.finish_time is None or (row.finish_time - started).total_seconds() >= 1:
            return None
        times = (date_and_time(moment, self.event.zone) for moment in (row.finish_time, started))
        detail = words.change_puts_finish_before_start(entry.label, race.name, *times)
        return Fault(field="start_time", detail=detail)


def _identity(entry: Entry) -> BoatInputs:
    fields = {
        "entry_id": entry.id,
        "sail_number": entry.sail_number,
        "name": entry.name,
        "bow_number": entry.bow_number,
        "divisions": entry.divisions,
    }
    present = {name: value for name, value in fields.items() if value not in (None, [])}
    return cast(BoatInputs, present)


def _add_finish(boat: BoatInputs, row: SheetRow, class_start: datetime) -> None:
    finish_time, elapsed_s, code, laps, position, own_start = row
    if own_start is not None:
        boat["start_time"] = own_start.isoformat()
    if finish_time is not None:
        boat["finish_time"] = finish_time.isoformat()
        elapsed_s = (finish_time - (own_start or class_start)) / timedelta(seconds=1)
    if elapsed_s is not None:
        boat["elapsed_s"] = whole(elapsed_s)
    if code is not None:
        boat["code"] = code
    if laps is not None:
        boat["laps"] = laps
    if position is not None:
        boat["position"] = position


def _reaching(series: Series, decisions: Sequence[RecordedDecision]) -> list[StoredTerms]:
    """A rule 305 ruling concerns her certificate, which a club's handicap does not use."""
    return [_terms_in(series, d.terms) for d in decisions if not (d.protest_id and series.handicap)]


def _orc_rating(rated: Rated, with_aph: Rated) -> OrcRatingInputs:
    fields = {
        "certificate": rated.certificate_digest,
        "certificate_ref": rated.certificate_ref,
        "rating": rated.rating and float(rated.rating),
        "aph": with_aph.ratings.get("aph"),
    }
    return cast(OrcRatingInputs, {k: v for k, v in fields.items() if v is not None})


def _without_orc_method(setup: StoredSetup) -> StoredSetup:
    """All that a handicap needs, so that a new wind or ORC method makes no revision under it."""
    kept: StoredSetup = {"time_limit": setup["time_limit"]} if "time_limit" in setup else {}
    if (distance_nm := course_of(setup).length_nm) is not None:
        kept["course"] = {"distance_nm": distance_nm}
    return kept


def _terms_in(series: Series, terms: StoredTerms) -> StoredTerms:
    """Points that the jury stated for this series take the place of the decision's amount."""
    if "points_by_series" not in terms:
        return terms
    terms = terms.copy()
    points = terms.pop("points_by_series").get(str(series.id))
    if points is None:
        return terms
    stated: StoredTerms = {"code": terms["code"], "points": points}
    return stated | {"no_worse_than_finish": True} if "no_worse_than_finish" in terms else stated
