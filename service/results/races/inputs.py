"""Gathering all that each race of an event is scored from."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import cast

from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from service.base.errors import Fault, InvalidError
from service.base.messages import results as words
from service.base.time_text import date_and_time
from service.results.races.fleets import points_rules
from service.results.races.raced import in_the_series
from service.schemas.race_documents import whole
from service.store.documents.inputs import BoatInputs, BoatInRace, RaceInputs, StartInputs
from service.store.tables.certificates import CertificateCopy
from service.store.tables.events import Entry, Event, RacingClass, Rated, RatingChange
from service.store.tables.protests import Protest, WindEffect
from service.store.tables.races import Finish, Race, RaceRating, RecordedDecision, Start

FORMAT = 1

SheetRow = tuple[datetime | None, float | None, str | None]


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


class EventFacts:
    """An event's facts, read in a fixed number of queries."""

    def __init__(self, session: Session, event: Event) -> None:
        session.flush()
        self.event = event
        live = {"event_id": event.id, "deleted": False}
        races = select(Race).filter_by(**live).options(selectinload(Race.starts))
        self.races = sorted(session.scalars(races), key=Race.order)
        classes = session.scalars(select(RacingClass).filter_by(**live).order_by(RacingClass.id))
        self.classes = {each.id: each for each in classes}
        entries = session.scalars(select(Entry).filter_by(**live).order_by(Entry.id)).all()
        self._read_sheets(session)
        self._read_decisions(session, {entry.id: entry.class_id for entry in entries})
        self._changes = defaultdict[int, list[RatingChange]](list)
        for change in session.scalars(select(RatingChange).filter_by(**live)):
            self._changes[change.entry_id].append(change)

        self.entries: dict[int, list[Entry]] = {class_id: [] for class_id in self.classes}
        for entry in in_the_series(session, event.id, entries):
            self.entries[entry.class_id].append(entry)
        self._boats = {entry.id: _boat(entry, entry) for entry in entries}

    def _read_sheets(self, session: Session) -> None:
        race_ids = [race.id for race in self.races]
        self.sheets = defaultdict[int, dict[int, SheetRow]](dict)
        finishes = select(
            Finish.race_id, Finish.entry_id, Finish.finish_time, Finish.elapsed_s, Finish.code
        ).where(Finish.race_id.in_(race_ids))
        for race_id, entry_id, finish_time, elapsed_s, code in session.connection().execute(
            finishes
        ):
            self.sheets[race_id][entry_id] = finish_time, elapsed_s, code
        self._extras = defaultdict[int, dict[int, BoatInRace]](lambda: defaultdict(BoatInRace))
        for row in session.scalars(select(RaceRating).where(RaceRating.race_id.in_(race_ids))):
            extras = self._extras[row.race_id][row.entry_id]
            if row.rating is not None:
                extras["rating"] = row.rating
            if row.predicted_s is not None:
                extras["predicted_s"] = row.predicted_s

    def _read_decisions(self, session: Session, class_of: dict[int, int]) -> None:
        decisions = select(RecordedDecision).filter_by(event_id=self.event.id, withdrawn_at=None)
        for decision in session.scalars(decisions.order_by(RecordedDecision.id)):
            extras = self._extras[decision.race_id][decision.entry_id]
            extras.setdefault("decisions", []).append(decision.terms)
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

    def ratings_of(self, entry: Entry) -> list[Entry | RatingChange]:
        return [entry, *self._changes[entry.id]]

    def rating_in(self, race: Race, entry: Entry) -> Entry | RatingChange:
        """Her latest change of rating up to this race, or else what she entered with."""
        order = {each.id: each.order(entry.class_id) for each in self.races}
        in_force = [
            change
            for change in self._changes[entry.id]
            if change.is_orc
            and change.from_race_id in order
            and order[change.from_race_id] <= order[race.id]
        ]
        return max(in_force, key=lambda change: order[change.from_race_id]) if in_force else entry

    def inputs(self, race: Race) -> RaceInputs:
        """Raises `InvalidError` if a change has put a finish before its start."""
        return {
            "format": FORMAT,
            "name": race.name,
            "status": race.status,
            "weight": float(race.weight),
            "discardable": race.discardable,
            "finishing_closed": race.finishing_closed,
            "abandoned": race.abandoned,
            "starts": [
                self._start(race, start)
                for start in sorted(race.starts, key=lambda start: start.class_id)
            ],
        }

    def _start(self, race: Race, start: Start) -> StartInputs:
        racing_class = self.classes[start.class_id]
        # Until a race is sailed it has no boats, so that taking entries makes no revisions.
        entries = self.entries[start.class_id] if race.has_sheet else []
        sheet, extras, start_time = self.sheets[race.id], self._extras[race.id], start.start_time
        boats, early = [], []
        for entry in entries:
            entry_id = entry.id
            boat = self._boats[entry_id].copy()
            if self._changes.get(entry_id):
                boat = _boat(entry, self.rating_in(race, entry))
            if row := sheet.get(entry_id):
                finish_time, elapsed_s, code = row
                if finish_time is not None:
                    boat["finish_time"] = finish_time.isoformat()
                    elapsed_s = (finish_time - start_time) / timedelta(seconds=1)
                    if elapsed_s < 1:
                        early.append(self._before_start(race, start, entry, finish_time))
                if elapsed_s is not None:
                    boat["elapsed_s"] = whole(elapsed_s)
                if code is not None:
                    boat["code"] = code
            if entry_id in extras:
                boat = {**boat, **extras[entry_id]}
            boats.append(boat)
        if early:
            raise InvalidError.of(early)
        return {
            "class_id": start.class_id,
            "class_name": racing_class.name,
            "start_time": start_time.isoformat(),
            "abandoned": start.abandoned,
            "scoring": start.scoring,
            "rules": {
                **points_rules(racing_class.rules),
                "division_scoring": racing_class.rules["division_scoring"],
            },
            "boats": boats,
        }

    def _before_start(self, race: Race, start: Start, entry: Entry, finish: datetime) -> Fault:
        times = (date_and_time(moment, self.event.zone) for moment in (finish, start.start_time))
        detail = words.change_puts_finish_before_start(entry.label, race.name, *times)
        return Fault(field="start_time", detail=detail)


def _boat(entry: Entry, rated: Rated) -> BoatInputs:
    fields = {
        "entry_id": entry.id,
        "sail_number": entry.sail_number,
        "name": entry.name,
        "bow_number": entry.bow_number,
        "divisions": entry.divisions,
        "certificate": rated.certificate_digest,
        "certificate_ref": rated.certificate_ref,
        "rating": rated.rating and float(rated.rating),
    }
    present = {name: value for name, value in fields.items() if value not in (None, [])}
    return cast(BoatInputs, present)
