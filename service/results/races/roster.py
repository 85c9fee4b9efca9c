"""An event's races, boats and series: which boats each series scores, on what ratings and rules."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cached_property
from typing import NamedTuple, TypeVar

import orjson
from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from scoring import Handicap, Rating, ScoringError
from scoring.code_scores import CodeBook, read_code_scores
from scoring.codes import CODES, spelling
from scoring.series_rules import SeriesRules
from service.base.errors import InvalidError
from service.base.messages import series as words
from service.results.races.raced import in_the_series
from service.schemas.events import series_rules_of
from service.store.documents.facts import StoredCodeScore, StoredRules
from service.store.documents.results import BoatIdentity, LeftOut
from service.store.tables.events import Entry, Event, RacingClass, RatingChange
from service.store.tables.races import Race, RaceRating
from service.store.tables.series import Series, SeriesRating
from vpp.message import message_of

_Row = TypeVar("_Row", Race, RacingClass, Entry, RatingChange, Series)


class Members(NamedTuple):
    boats: list[Entry]
    left_out: list[Entry]  # They would be in the series, but lack its rating.
    ids: frozenset[int]  # Of `boats`.


def handicap_of(series: Series) -> Handicap | None:
    return Handicap(**series.handicap) if series.handicap else None


def event_series(session: Session, event_id: int) -> list[Series]:
    query = select(Series).filter_by(event_id=event_id, deleted=False).order_by(Series.id)
    return list(session.scalars(query.options(selectinload(Series.racing_class))))


def own_codes(series: Iterable[Series]) -> dict[str, StoredCodeScore]:
    """The club's own codes, each as the first series that has it defines it."""
    scores: dict[str, StoredCodeScore] = {}
    for each in series:
        scores = each.stored_rules.get("code_scores", {}) | scores
    return {code: score for code, score in scores.items() if code not in CODES}


def event_codes(session: Session, event_id: int) -> CodeBook:
    """Every code that can be recorded in this event."""
    return CodeBook(read_code_scores(own_codes(event_series(session, event_id))))


class Roster:
    """All that holds from race to race, read in a fixed number of queries. It reads no sheet."""

    def __init__(self, session: Session, event: Event) -> None:
        session.flush()
        self.session, self.event = session, event
        races = select(Race).filter_by(event_id=event.id, deleted=False)
        self.races = sorted(
            session.scalars(races.options(selectinload(Race.starts))), key=Race.order
        )
        self._races = {race.id: race for race in self.races}
        self.classes = {each.id: each for each in self._live(RacingClass)}
        self.series = event_series(session, event.id)
        self.own_series = {each.class_id: each for each in self.series if each.class_id is not None}
        self.own_codes = own_codes(self.series)
        self.all_entries = self._live(Entry)
        self.entries: dict[int, list[Entry]] = {class_id: [] for class_id in self.classes}
        for entry in in_the_series(session, event.id, self.all_entries):
            self.entries[entry.class_id].append(entry)
        self._changes = defaultdict[int, list[RatingChange]](list)
        for change in self._live(RatingChange):
            self._changes[change.entry_id].append(change)
        self._members: dict[int, Members] = {}

    def _live(self, table: type[_Row]) -> list[_Row]:
        query = select(table).filter_by(event_id=self.event.id, deleted=False)
        return list(self.session.scalars(query.order_by(table.id)))

    def races_of(self, series: Series) -> list[Race]:
        """In the order in which it sailed them. A class's start can be put off to a later day."""
        return sorted(filter(series.takes, self.races), key=series.order)

    def ratings_of(self, entry: Entry) -> list[Entry | RatingChange]:
        return [entry, *self._changes.get(entry.id, ())]

    def _in_force(self, race: Race | None, entry: Entry) -> list[RatingChange]:
        """Her changes of rating up to this race, or all of them, the latest first."""
        if not (changes := self._changes.get(entry.id)):
            return []
        dated = [
            (self._races[change.from_race_id].order(entry.class_id), change)
            for change in changes
            if change.from_race_id in self._races
        ]
        dated.sort(key=lambda pair: pair[0])
        until = race and race.order(entry.class_id)
        return [change for order, change in reversed(dated) if not until or order <= until]

    def rating_in(self, race: Race, entry: Entry) -> Entry | RatingChange:
        """What holds her certificate in this race: her latest change of it, or else her entry."""
        return next((each for each in self._in_force(race, entry) if each.is_orc), entry)

    def named_in(self, race: Race | None, entry: Entry, name: str) -> Entry | RatingChange:
        """What holds her rating of this name in this race or, for None, after every race."""
        return next((each for each in self._in_force(race, entry) if name in each.ratings), entry)

    def set_by_hand(self, series: Series, race: Race) -> dict[int, SeriesRating]:
        return self._by_hand.get(series.id, {}).get(race.id, {})

    @cached_property
    def _by_hand(self) -> dict[int, dict[int, dict[int, SeriesRating]]]:
        """By series, race and entry."""
        found: dict[int, dict[int, dict[int, SeriesRating]]] = {}
        for row in self.session.scalars(
            select(SeriesRating).where(SeriesRating.series_id.in_([s.id for s in self.series]))
        ):
            if row.race_id in self._races:
                found.setdefault(row.series_id, {}).setdefault(row.race_id, {})[row.entry_id] = row
        return found

    def members(self, series: Series) -> Members:
        """Raises `InvalidError` for a rating that is impossible in the series' system."""
        if series.id not in self._members:
            chosen = None if series.entry_ids is None else set(series.entry_ids)
            candidates = [
                entry
                for class_id in series.class_ids
                for entry in self.entries.get(class_id, ())
                if chosen is None or entry.id in chosen
            ]
            unrated = self._unrated(series, candidates)
            self._members[series.id] = Members(
                [entry for entry in candidates if entry.id not in unrated],
                [entry for entry in candidates if entry.id in unrated],
                frozenset(entry.id for entry in candidates) - unrated,
            )
        return self._members[series.id]

    def _unrated(self, series: Series, entries: list[Entry]) -> set[int]:
        """Those that never hold the series' rating."""
        handicap = handicap_of(series)
        if handicap is None:
            return set() if series.is_own else self._without_orc_rating(series, entries)
        if not (name := handicap.rating_name):
            return set()
        by_hand = defaultdict[int, list[float]](list)
        for rows in self._by_hand.get(series.id, {}).values():
            for entry_id, row in rows.items():
                by_hand[entry_id] += [] if row.rating is None else [row.rating]
        unrated = set()
        for entry in entries:
            values = [each.ratings[name] for each in self.ratings_of(entry) if name in each.ratings]
            if not (values or by_hand.get(entry.id)):
                unrated.add(entry.id)
            if name != handicap.rating_system:  # One under its system's name is checked already.
                _check(series, handicap, entry, values)
            _check(series, handicap, entry, by_hand.get(entry.id, ()))
        return set() if handicap.keeps_unrated else unrated

    def _without_orc_rating(self, series: Series, entries: list[Entry]) -> set[int]:
        unrated = {
            entry.id
            for entry in entries
            if not any(
                each.certificate_digest or each.rating or "aph" in each.ratings
                for each in self.ratings_of(entry)
            )
        }
        races = self.races_of(series) if unrated else []
        starts = [s for race in races for s in race.starts if s.class_id in series.class_ids]
        if not unrated or {start.scoring.get("method") for start in starts} - {None} == {"scratch"}:
            return set()
        rated = select(RaceRating.entry_id).where(RaceRating.race_id.in_([r.id for r in races]))
        return unrated - set(self.session.scalars(rated.distinct()))

    def stored_rules(self, series: Series, codes: Collection[str]) -> StoredRules:
        """The series' rules, with those of these codes that only another series defines."""
        rules = series.stored_rules
        scores, wanted = dict(rules.get("code_scores", {})), sorted(codes)
        for code in wanted:
            if code in self.own_codes and code not in scores:
                scores[code] = self.own_codes[code]
                wanted.append(spelling(str(scores[code].get("like", ""))))
        return rules | {"code_scores": scores} if scores else rules

    def rules(self, series: Series) -> SeriesRules:
        return series_rules_of(self.stored_rules(series, self.own_codes))

    def digest(self, series: Series) -> str:
        """Of what its standings rest on, other than its races."""
        members = self.members(series)
        state = [
            [series.title, series.stored_rules, series.handicap, series.race_ids],
            [self.classes[each].name for each in series.class_ids if each in self.classes],
            list(map(identity_of, members.boats)),
            list(map(left_out_of, members.left_out)),
        ]
        return hashlib.sha256(orjson.dumps(state, option=orjson.OPT_SORT_KEYS)).hexdigest()


def _check(series: Series, handicap: Handicap, entry: Entry, values: Iterable[float]) -> None:
    try:
        for value in values:
            Rating(handicap.rating_system or "", value)
    except ScoringError as error:
        detail = words.rating_impossible_in_series(entry.label, series.title, message_of(error))
        raise InvalidError.at("ratings", detail) from None


def identity_of(entry: Entry) -> BoatIdentity:
    return {
        "entry_id": entry.id,
        "class_id": entry.class_id,
        "sail_number": entry.sail_number,
        "name": entry.name,
        "bow_number": entry.bow_number,
        "divisions": entry.divisions,
    }


def left_out_of(entry: Entry) -> LeftOut:
    return {"entry_id": entry.id, "sail_number": entry.sail_number, "name": entry.name}
