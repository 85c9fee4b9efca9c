"""A Sailwave series' fleets, boats and races as the records of an event file."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from scoring.boat import LAST_POSITION, MOST_LAPS
from service.base.documents import Document
from service.base.file_errors import FormatError
from service.base.messages import import_report as words
from service.exchange.other_programs.conversion import (
    Conversion,
    Figure,
    as_name,
    distinct_names,
    stated,
)
from service.exchange.other_programs.sailwave import causes
from service.exchange.other_programs.sailwave.calendar import Calendar
from service.exchange.other_programs.sailwave.entries import (
    Entry,
    choose_classes,
    entries_of,
    name_ratings,
)
from service.exchange.other_programs.sailwave.fleet import Fleet
from service.exchange.other_programs.sailwave.outcomes import stated_points
from service.formats.programs.sailwave import SailwaveRace, SailwaveSeries, read_sailwave

_ONE_FLEET = "All boats"
_NO_FLEET = "No fleet"


def convert_sailwave(data: bytes, timezone: str | None, now: datetime) -> Conversion:
    """Sailwave's times have no zone: they are taken to be in `timezone`, or else in UTC."""
    series = read_sailwave(data)
    conversion = Conversion("Sailwave", unread=list(series.unread))
    if timezone is None:
        conversion.assumptions.append(words.assumed_utc())
    conversion.document = _Converter(
        series, ZoneInfo(timezone or "UTC"), now, conversion
    ).document()
    return conversion


class _Converter:
    """Each fleet is a series, with one id for it and for its class if it has one."""

    def __init__(
        self, series: SailwaveSeries, zone: ZoneInfo, now: datetime, conversion: Conversion
    ) -> None:
        self.series, self.zone, self.now, self.conversion = series, zone, now, conversion
        sailed = [race for race in series.races if race.is_sailed]
        given = [each for each in series.fleets if not all(boat.excluded for boat in each.boats)]
        if not given:
            raise FormatError(words.sailwave_has_no_boats())
        unnamed = _NO_FLEET if len(given) > 1 else _ONE_FLEET
        names = distinct_names(each.name or unnamed for each in given)
        self.fleets = [Fleet(each, name, sailed) for each, name in zip(given, names, strict=True)]
        self.ids = {fleet: at for at, fleet in enumerate(self.fleets, start=1)}
        self.entries = entries_of([b for each in series.fleets for b in each.boats], self.fleets)
        self.classes = choose_classes(self.entries, self.fleets)
        self._listed_in = {
            b.key: f for each, f in zip(given, self.fleets, strict=True) for b in each.boats
        }
        self.rating_names = {fleet: name_ratings(self.entries, fleet) for fleet in self.fleets}
        self.races = self._races_kept()
        self.distances_nm = {
            (race.key, each): self._distance_nm(race, each)
            for race in self.races
            for each in self.classes
        }
        self.calendar: Calendar[Fleet] = Calendar.of(series.name, self.races, now.date())

    def document(self) -> Document:
        races = [self._race(at, race) for at, race in enumerate(self.races, start=1)]
        self.conversion.assumptions += self.calendar.assumptions()
        rules = {fleet: fleet.rules(self.conversion.assumptions) for fleet in self.fleets}
        series = [self._series(fleet, races) | rules[fleet] for fleet in self.fleets]
        self.conversion.unread += self._not_taken()
        heading = {"name": as_name(self.series.name), "venue": as_name(self.series.venue)}
        return {
            "event": heading | {"timezone": self.zone.key, "show_overall": False},
            "classes": [
                {"id": self.ids[fleet], "name": fleet.name} | rules[fleet] for fleet in self.classes
            ],
            "entries": [entry.document(self.ids[self._class_of(entry)]) for entry in self.entries],
            "races": races,
            "series": series,
        }

    def _class_of(self, entry: Entry) -> Fleet:
        listed_in = self._listed_in.get(entry.main.key)
        return entry.racing_class or (listed_in if listed_in in self.classes else self.classes[0])

    def _races_kept(self) -> list[SailwaveRace]:
        """Of the races to come, those with a date, and the next if it holds moving ratings."""
        races = self.series.races
        last = max((at for at, race in enumerate(races) if race.is_sailed), default=None)
        moves = last is not None and any(fleet.system == "nhc" for fleet in self.fleets)
        following = last + 1 if moves and last is not None else None
        kept = [
            race
            for at, race in enumerate(races)
            if at == following or (race.day and not race.is_sailed) or self._classes_in(race)
        ]
        if len(kept) < len(races):
            self.conversion.assumptions.append(words.empty_races_left_out(len(races) - len(kept)))
        if moves:
            self.conversion.assumptions.append(words.moving_ratings_from_file())
        return kept

    def _classes_in(self, race: SailwaveRace) -> list[Fleet]:
        """A class starts if a fleet in which any of its boats races has a result."""
        sailing = {fleet for fleet in self.fleets if fleet.outcomes.get(race.key)}
        starting = {each.racing_class for each in self.entries if sailing & each.records.keys()}
        return [fleet for fleet in self.classes if fleet in starting]

    def _race(self, race_id: int, race: SailwaveRace) -> Document:
        times_s = {
            each: self._start_s(race, each) for each in self._classes_in(race) or self.classes
        }
        starts = self.calendar.starts(race, times_s)
        document: Document = {
            "id": race_id,
            "name": as_name(race.name),
            "finishing_closed": race.is_sailed,
            "starts": [
                {"class_id": self.ids[fleet], "start_time": self._in_utc(start)}
                | self._course(race, fleet)
                for fleet, start in starts.items()
            ],
            "finishes": [],
            "decisions": [],
        }
        for entry in self.entries:
            if entry.racing_class in starts:
                class_s = times_s[entry.racing_class]
                self._add_finish(document, race, entry, starts[entry.racing_class], class_s)
        return document

    def _distance_nm(self, race: SailwaveRace, racing_class: Fleet) -> float | None:
        entries = [each for each in self.entries if each.racing_class is racing_class]
        distances = (
            fleet.distance_nm(race, [e.records[fleet] for e in entries if fleet in e.records])
            for fleet in self.fleets
            if fleet.system == "phrf_tod"
        )
        return next(filter(None, distances), None)

    def _course(self, race: SailwaveRace, racing_class: Fleet) -> Document:
        distance_nm = self.distances_nm[race.key, racing_class]
        return {"course": {"distance_nm": distance_nm}} if distance_nm else {}

    def _races_without_distance(self, fleet: Fleet) -> list[str]:
        return [
            race.name
            for race in self.races
            if any(
                fleet.finish(race, entry.records[fleet]).elapsed_s
                and not self.distances_nm[race.key, self._class_of(entry)]
                for entry in self.entries
                if fleet in entry.records
            )
        ]

    def _start_s(self, race: SailwaveRace, racing_class: Fleet) -> int | None:
        """The start of most of the class's timed finishers, or else of most of its boats."""
        finishes = [
            race.finishes[each.main.key]
            for each in self.entries
            if each.racing_class is racing_class
        ]
        known = [each for each in finishes if each.start_s is not None]
        times = Counter(each.start_s for each in [f for f in known if f.elapsed_s] or known)
        return times.most_common(1)[0][0] if times else None

    def _in_utc(self, local: datetime) -> datetime:
        return local.replace(tzinfo=self.zone).astimezone(UTC)

    def _add_finish(
        self, into: Document, race: SailwaveRace, entry: Entry, start: datetime, class_s: int | None
    ) -> None:
        recorded = [
            (fleet, boat)
            for fleet, boat in entry.records.items()
            if boat.key in fleet.outcomes.get(race.key, ())
        ]
        if not recorded:
            return
        fleet, boat = recorded[0]
        outcome, finish = fleet.outcomes[race.key][boat.key], fleet.finish(race, boat)
        line: Document = {"entry_id": entry.id, "code": outcome.code}
        if outcome.position:
            line["position"] = min(outcome.position, LAST_POSITION)
        elif outcome.elapsed_s and (finish.start_s is None or class_s is None):
            line["elapsed_s"] = outcome.elapsed_s
        elif outcome.elapsed_s and finish.start_s is not None and class_s is not None:
            hers = self._in_utc(start) + timedelta(seconds=finish.start_s - class_s)
            line["finish_time"] = hers + timedelta(seconds=outcome.elapsed_s)
            line["start_time"] = None if finish.start_s == class_s else hers
        if outcome.elapsed_s and finish.laps:
            line["laps"] = min(finish.laps, MOST_LAPS)
        into["finishes"].append(line)
        if terms := outcome.redress:
            if outcome.states_points:
                points = {
                    self.ids[each]: stated_points(race.finishes[hers.key])
                    for each, hers in recorded
                }
                usual = stated_points(finish)
                others = {key: each for key, each in points.items() if each not in (None, usual)}
                terms = terms | stated({"points": usual, "points_by_series": others or None})
            into["decisions"].append(self.conversion.decision(entry.id, terms, self.now))

    def _series(self, fleet: Fleet, races: Sequence[Document]) -> Document:
        series_id = self.ids[fleet]
        members = [entry for entry in self.entries if fleet in entry.records]
        classes = {fleet} if fleet in self.classes else set(map(self._class_of, members))
        rating_name = self.rating_names[fleet]
        handicap = fleet.handicap(rating_name)
        of_classes = [each for each in self.entries if each.racing_class in classes]
        series: Document = {
            "id": series_id,
            "class_id": series_id if fleet in self.classes else None,
            "name": fleet.name,
            "class_ids": [self.ids[each] for each in classes],
            "entry_ids": None,
            "handicap": handicap,
            "ratings": [],
            "results": [],
            "standings": [],
        }
        # A series with no list of boats also takes those that enter later.
        needs_rating = rating_name and "keeps_unrated" not in (handicap or {})
        if members != [e for e in of_classes if not needs_rating or rating_name in e.ratings]:
            series["entry_ids"] = [entry.id for entry in members]
        for race, document in zip(self.races, races, strict=True):
            starting = {start["class_id"] for start in document["starts"]}
            for entry in members:
                if self.ids[self._class_of(entry)] in starting:
                    self._add_result(series, fleet, race, document["id"], entry)
        if any(map(fleet.is_scored_in, fleet.races)):
            series["standings"] = [self._standing(fleet, entry) for entry in members]
        if cause := causes.cause_in_fleet(fleet):
            self.conversion.series_causes[series_id] = cause
        return series

    def _add_result(
        self, series: Document, fleet: Fleet, race: SailwaveRace, race_id: int, entry: Entry
    ) -> None:
        boat, line = entry.records[fleet], {"race_id": race_id, "entry_id": entry.id}
        if (rating := fleet.rating_in(race, boat)) is not None:
            series["ratings"].append(line | {"rating": rating})
        finish, outcome = race.finishes[boat.key], fleet.outcomes.get(race.key, {}).get(boat.key)
        if outcome is None:
            return
        is_timed = outcome.has_place and outcome.elapsed_s and finish.corrected_s
        corrected_s = int((finish.corrected_s or 0) + 0.5) if is_timed else None
        series["results"].append(
            line | stated({"corrected_s": corrected_s, "points": finish.points})
        )
        distance_nm = self.distances_nm[race.key, self._class_of(entry)]
        if cause := causes.cause_in_race(fleet, race, boat, distance_nm):
            self.conversion.causes[Figure(series["id"], race_id, entry.id)] = cause

    def _standing(self, fleet: Fleet, entry: Entry) -> Document:
        boat = entry.records[fleet]
        if cause := causes.cause_in_series(fleet, boat):
            self.conversion.causes[Figure(self.ids[fleet], None, entry.id)] = cause
        figures = {"rank": boat.rank, "total_points": boat.total, "net_points": boat.net}
        return {"entry_id": entry.id} | stated(figures)

    def _not_taken(self) -> Iterator[str]:
        if excluded := [entry.main.label for entry in self.entries if not entry.records]:
            yield words.excluded_boats_withdrawn(excluded)
        for fleet in self.fleets:
            if fleet.unknown_method:
                yield words.fleet_method_unknown(fleet.name, *fleet.unknown_method)
            if fleet.system == "phrf_tod" and (races := self._races_without_distance(fleet)):
                yield words.distances_not_known(fleet.name, races)
            for setting in fleet.settings_not_applied():
                yield words.fleet_setting_not_applied(fleet.name, *setting)
            for boat in fleet.boats:
                if fleet.is_rated and fleet.rating(boat) is None:
                    yield words.boat_of_fleet_unrated(fleet.name, boat.label, boat.rating)
                if boat.added_points:
                    yield words.added_points_not_taken(fleet.name, boat.label, boat.added_points)
                for race in fleet.races:
                    typed = fleet.finish(race, boat).code
                    if typed and (code := fleet.book.get(typed)).kind == "unknown":
                        method = code.given.method if code.given else None
                        yield words.code_of_file_unknown(race.name, boat.label, typed, method)
