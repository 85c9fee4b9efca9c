"""An ORC Scorer event's classes, boats and races as the records of an event file."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from datetime import UTC, datetime, time

from scoring import Certificate
from service.base.documents import Document
from service.base.messages import event_import as import_words
from service.base.messages import import_report as words
from service.exchange.other_programs.conversion import (
    UNREAD,
    Conversion,
    Figure,
    OtherRating,
    as_label,
    as_name,
    distinct_names,
    stated,
)
from service.exchange.other_programs.orc_scorer.certificates import take_certificates
from service.exchange.other_programs.orc_scorer.options import best_trials
from service.exchange.other_programs.orc_scorer.results import (
    StartResults,
    net_scores,
    own_code,
    tle_rules,
)
from service.formats.programs.orc_scorer import (
    ScorerBoat,
    ScorerClass,
    ScorerEvent,
    ScorerRace,
    ScorerResult,
    read_orc_scorer,
)
from service.formats.text.boat_keys import name_key
from service.store.work import Work

_USUAL_OPTIONS = {
    "rounding": "rule",
    "scratch_boat": "lowest_tod",
    "scoring_wind_from": "finishers",
}


def convert_orc_scorer(work: Work, data: bytes, timezone: str | None) -> Conversion:
    """Stores the file's certificates. `timezone` is for a file that states no offset."""
    event = read_orc_scorer(data, timezone)
    conversion = Conversion("ORC Scorer", unread=list(event.unread))
    if not (event.states_offset or timezone):
        conversion.assumptions.append(words.assumed_utc())
    conversion.document = _Converter(work, event, conversion).document()
    return conversion


class _Converter:
    """Records are numbered from 1 in the file's order."""

    def __init__(self, work: Work, event: ScorerEvent, conversion: Conversion) -> None:
        self.event, self.conversion, self.now = event, conversion, work.now
        self.class_ids = {each.key: at for at, each in enumerate(event.classes, start=1)}
        self.entry_ids = {each.key: at for at, each in enumerate(event.boats, start=1)}
        self.labels = {boat.key: boat.label for boat in event.boats}
        self.certificates = take_certificates(work, event.boats, conversion.unread)
        parsed = {key: Certificate.from_orc(each) for key, each in self.certificates.items()}
        trials = best_trials(event.races, parsed)
        self.results = {each.key: StartResults(each, trials.get(each.key)) for each in event.races}
        self.own = {boat.key: self._own_rating(boat) for boat in event.boats}

    def document(self) -> Document:
        event = self.event
        names = distinct_names(each.name for each in event.classes)
        nets = {boat.key: boat.net for boat in event.boats if boat.net}
        nets |= net_scores(list(self.results.values()))
        self.conversion.assumptions += self._options_chosen()
        heading = {"name": as_name(event.name), "venue": as_name(event.venue)}
        return {
            "event": heading | {"timezone": event.timezone},
            "certificates": {each["RefNo"]: each for each in self.certificates.values()},
            "classes": list(map(self._class, event.classes, names)),
            "entries": [self._entry(boat) for boat in event.boats],
            "races": [self._race(*each) for each in enumerate(_grouped(event.races), start=1)],
            "standings": [
                {"entry_id": self.entry_ids[key], "net_points": net} for key, net in nets.items()
            ],
        }

    def _options_chosen(self) -> Iterator[str]:
        chosen = defaultdict(list)
        for each in self.results.values():
            method, name = each.trial and each.trial.method, each.start.name
            if not method or not each.start.results:
                continue
            if method.name != each.start.method:
                yield words.method_chosen_by_times(name, method.name)
            if method.kind == "tod":
                chosen[method.rounding, method.scratch_boat].append(name)
        for (rounding, scratch_boat), names in chosen.items():
            races = list(dict.fromkeys(names)) if len(chosen) > 1 else []
            yield words.options_chosen_by_times(rounding, scratch_boat, races)

    def _own_rating(self, boat: ScorerBoat) -> float | None:
        """On her entry it would outrank her certificate in races to come, so only where it must."""
        races = [each for each in self.event.races if each.class_key == boat.class_key]
        on_own = [each for each in races if each.method in ("tod", "tot") and not each.rating_field]
        if boat.key in self.certificates and not (on_own and len(on_own) == len(races)):
            return None
        if (on_own or races) and (on_own or races)[-1].method == "tod":
            return boat.own_tod or boat.own_tot
        return boat.own_tot or boat.own_tod

    def _class(self, racing: ScorerClass, name: str) -> Document:
        starts = [each for each in self.results.values() if each.start.class_key == racing.key]
        pending = {
            code
            for each in starts
            for result in each.start.results
            if (code := each.finish(result)["code"]) and code in (UNREAD, own_code(result))
        }
        count = min(racing.discards, 999)
        return {
            "id": self.class_ids[racing.key],
            "name": name,
            "discards": [{"from_races": count + 1, "count": count}] if count > 0 else [],
            "penalty_basis": racing.penalty_basis,
            "division_scoring": "rescored" if racing.rescores_divisions else "extracted",
            "round_weighted": all(each.start.coefficient in (0, 1) for each in starts),
            "code_scores": {code: {"by_hand": True} for code in sorted(pending)},
            **tle_rules(starts),
        }

    def _entry(self, boat: ScorerBoat) -> Document:
        certificate = self.certificates.get(boat.key, {})
        return {
            "id": self.entry_ids[boat.key],
            "class_id": self.class_ids[boat.class_key],
            "sail_number": as_label(boat.sail_number or certificate.get("SailNo")),
            "name": as_name(boat.name or certificate.get("YachtName")),
            "bow_number": as_label(boat.bow_number),
            "divisions": [as_label(boat.division)] if boat.division else [],
            "certificate": certificate.get("RefNo"),
            "rating": self.own[boat.key],
            "skipper": as_name(boat.skipper),
            "owner": as_name(boat.owner),
            "club": as_name(boat.club),
            "nation": as_label(boat.nation),
            "boat_type": as_label(boat.boat_type),
        }

    def _race(self, race_id: int, starts: Sequence[ScorerRace]) -> Document:
        first = starts[0]
        if not first.coefficient:
            self.conversion.unread.append(import_words.weightless_race_abandoned(first.name))
        race: Document = {
            "id": race_id,
            "name": as_name(first.name),
            "status": "provisional" if any(each.provisional for each in starts) else "final",
            "weight": first.coefficient or 1,
            "discardable": first.discardable,
            "abandoned": not first.coefficient,
            "finishing_closed": all(each.results for each in starts),
            "starts": [self._start(start) for start in starts],
            **{part: [] for part in ("finishes", "ratings", "decisions", "results")},
        }
        for start in starts:
            for result in start.results:
                self._add_result(race, self.results[start.key], result)
        return race

    def _start(self, start: ScorerRace) -> Document:
        legs = [stated(asdict(leg)) for leg in start.legs] or None
        course = {"model": start.course_model, "distance_nm": start.distance_nm, "legs": legs}
        day = self.event.start_date or self.now.date()
        setup: Document = {
            "class_id": self.class_ids[start.class_key],
            "start_time": start.start_time or datetime.combine(day, time(12), UTC),
            "course": course if any(course.values()) else None,
        }
        if trial := self.results[start.key].trial:
            setup |= {"method": trial.method.name, "rating_field": start.rating_field}
            options = {name: getattr(trial.method, name) for name in _USUAL_OPTIONS}
            setup |= dict(options.items() - _USUAL_OPTIONS.items())
        return setup

    def _add_result(self, race: Document, results: StartResults, result: ScorerResult) -> None:
        conversion, start, key = self.conversion, results.start, result.boat_key
        entry_id = self.entry_ids[key]
        line = {"entry_id": entry_id}
        race["finishes"].append(line | results.finish(result))
        race["decisions"] += [
            conversion.decision(entry_id, terms, self.now) for terms in results.decisions(result)
        ]
        if start.coefficient:
            race["results"].append(line | results.figures(result))
        printed = self.certificates.get(key, {}).get(start.rating_field or "") or None
        if result.rating and result.rating != (self.own[key] or printed):
            race["ratings"].append(line | {"rating": result.rating})
        if printed and result.rating and result.rating != printed:
            field = start.rating_field or ""
            conversion.other_ratings.append(
                OtherRating(race["id"], entry_id, field, result.rating, printed)
            )
        if results.has_unclear_time_penalty(result):
            conversion.unread.append(words.time_penalty_unclear(start.name, self.labels[key]))
        if cause := results.cause(result):
            conversion.causes[Figure(None, race["id"], entry_id)] = cause


def _grouped(rows: list[ScorerRace]) -> list[list[ScorerRace]]:
    """The file has a row for each class. Those alike in name, day and weight are one race."""
    races: list[list[ScorerRace]] = []
    alike: dict[object, list[list[ScorerRace]]] = {}
    for row in rows:
        day = row.start_time.date() if row.start_time else None
        key = (name_key(row.name), day, row.coefficient, row.discardable, bool(row.results))
        candidates = alike.setdefault(key, [])
        free = (race for race in candidates if all(s.class_key != row.class_key for s in race))
        if (race := next(free, None)) is None:
            candidates.append(race := [])
            races.append(race)
        race.append(row)
    return races
