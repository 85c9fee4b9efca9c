"""An ORC Scorer event as an event file of ours."""

from collections.abc import Iterator
from datetime import UTC, datetime, time

from service.base.documents import Document
from service.base.messages import event_import as words
from service.certificates.copies import copy_row, documents
from service.certificates.reading import stored_certificates
from service.certificates.storing import store_certificates
from service.exchange.event_files.comparing import boat_of
from service.exchange.event_files.links import Links
from service.formats.programs.orc_scorer import ScorerBoat, ScorerEvent, ScorerRace, ScorerResult
from service.formats.text.boat_keys import name_key
from service.schemas.event_files import FORMAT, VERSION, Difference, EventFile
from service.store.work import Work

_LONGEST_LABEL = 60
_LONGEST_NAME = 190
_LONGEST_REFERENCE = 40


class Conversion:
    """Records are numbered from 1 in the file's order. `unread` grows as it is converted."""

    def __init__(self, work: Work, event: ScorerEvent) -> None:
        self.event, self.unread = event, list(event.unread)
        self.class_ids = {each.key: at for at, each in enumerate(event.classes, start=1)}
        self.entry_ids = {each.key: at for at, each in enumerate(event.boats, start=1)}
        self.races = _grouped(event.races)
        self.certificates = self._certificates(work)
        self.own = {boat.key: self._own_rating(boat) for boat in event.boats}
        day = event.start_date or work.now.date()
        self.unknown_start = datetime.combine(day, time(12), UTC)

    def file(self) -> EventFile:
        event = self.event
        heading = {"name": event.name[:_LONGEST_NAME], "venue": _cut(event.venue, _LONGEST_NAME)}
        return EventFile.model_validate(
            {
                "format": FORMAT,
                "version": VERSION,
                "event": heading | {"timezone": event.timezone},
                "certificates": {each["RefNo"]: each for each in self.certificates.values()},
                "classes": list(self._classes()),
                "entries": [self._entry(boat) for boat in event.boats],
                "races": [self._race(at, starts) for at, starts in enumerate(self.races, start=1)],
            }
        )

    def rating_differences(self, links: Links) -> Iterator[Difference]:
        """Where a race was scored with a rating that is not on the boat's latest certificate."""
        for race_id, starts in enumerate(self.races, start=1):
            race = links.races[race_id]
            for start, result in _results(starts):
                printed = self._printed(start, result)
                if None in (printed, result.rating) or printed == result.rating:
                    continue
                entry = links.entries[self.entry_ids[result.boat_key]]
                yield Difference(
                    kind="rating",
                    detail=words.scored_with_rating_of_file(
                        race.name, entry.label, start.rating_field, result.rating, printed
                    ),
                    race_id=race.id,
                    field=start.scoring_type,
                    in_file=result.rating,
                    here=printed,
                    **boat_of(entry),
                )

    def _certificates(self, work: Work) -> dict[str, Document]:
        """Store the file's certificates, and return the fullest copy for each boat."""
        boats, refs, rows = self.event.boats, {}, []
        for index, boat in enumerate(boats):
            refs[boat.key] = boat.reference
            if boat.certificate:
                refs[boat.key] = _reference(boat.certificate)
                rows.append((index, boat.certificate | {"RefNo": refs[boat.key]}))
        for rejection in store_certificates(work, rows).rejected:
            label = _label(boats[rejection.row or 0])
            self.unread.append(words.certificate_of_file_left_out(label, rejection.reason))
        stored = stored_certificates(work, refs.values())
        fullest = documents(work.session, (each.digest for each in stored.values()))
        self.unread += [
            words.certificate_of_file_missing(_label(boat), boat.reference)
            for boat in boats
            if boat.reference and refs[boat.key] not in stored
        ]
        return {key: fullest[stored[ref].digest] for key, ref in refs.items() if ref in stored}

    def _own_rating(self, boat: ScorerBoat) -> float | None:
        """On her entry it would outrank her certificate in races to come, so only where it must."""
        races = [each for each in self.event.races if each.class_key == boat.class_key]
        on_own = [each for each in races if each.method in ("tod", "tot") and not each.rating_field]
        if boat.key in self.certificates and not (on_own and len(on_own) == len(races)):
            return None
        if (on_own or races) and (on_own or races)[-1].method == "tod":
            return boat.own_tod or boat.own_tot
        return boat.own_tot or boat.own_tod

    def _classes(self) -> Iterator[Document]:
        taken = set()
        for each in self.event.classes:
            class_id, name = self.class_ids[each.key], each.name[:_LONGEST_NAME]
            if name.casefold() in taken:
                name = f"{name} ({class_id})"
            taken.add(name.casefold())
            count = min(each.discards, 999)
            yield {
                "id": class_id,
                "name": name,
                "discards": [{"from_races": count + 1, "count": count}] if count > 0 else [],
                "penalty_basis": each.penalty_basis,
            }

    def _entry(self, boat: ScorerBoat) -> Document:
        certificate = self.certificates.get(boat.key, {})
        return {
            "id": self.entry_ids[boat.key],
            "class_id": self.class_ids[boat.class_key],
            "sail_number": _cut(boat.sail_number or certificate.get("SailNo"), _LONGEST_LABEL),
            "name": _cut(boat.name or certificate.get("YachtName"), _LONGEST_NAME),
            "bow_number": _cut(boat.bow_number, _LONGEST_LABEL),
            "divisions": [_cut(boat.division, _LONGEST_LABEL)] if boat.division else [],
            "certificate": certificate.get("RefNo"),
            "rating": self.own[boat.key],
        }

    def _race(self, race_id: int, starts: list[ScorerRace]) -> Document:
        first = starts[0]
        if not first.coefficient:
            self.unread.append(words.weightless_race_abandoned(first.name))
        results = _results(starts)
        return {
            "id": race_id,
            "name": first.name[:_LONGEST_NAME],
            "status": "provisional" if any(each.provisional for each in starts) else "final",
            "weight": first.coefficient or 1,
            "discardable": first.discardable,
            "abandoned": not first.coefficient,
            "starts": [self._start(start) for start in starts],
            "finishes": [
                self._line(result)
                | ({"code": result.code} if result.code else {"finish_time": result.finish_time})
                for _, result in results
                if result.code or (result.elapsed_s or 0) >= 1
            ],
            "ratings": [
                self._line(result) | {"rating": result.rating}
                for start, result in results
                if result.rating and result.rating != self._usual(start, result)
            ],
            "results": [self._line(result) | _stated(result) for _, result in results],
        }

    def _start(self, start: ScorerRace) -> Document:
        course = {"model": start.course_model, "distance_nm": start.distance_nm}
        return {
            "class_id": self.class_ids[start.class_key],
            "start_time": start.start_time or self.unknown_start,
            "method": start.method,
            "rating_field": start.rating_field,
            "course": course if any(course.values()) else None,
            "rounding": "orc_scorer" if start.method == "tod" else None,
        }

    def _line(self, result: ScorerResult) -> Document:
        return {"entry_id": self.entry_ids[result.boat_key]}

    def _printed(self, start: ScorerRace, result: ScorerResult) -> float | None:
        printed = self.certificates.get(result.boat_key, {}).get(start.rating_field or "")
        return printed if isinstance(printed, int | float) and printed else None

    def _usual(self, start: ScorerRace, result: ScorerResult) -> float | None:
        """What she is scored with if the race has no rating of its own for her."""
        return self.own[result.boat_key] or self._printed(start, result)


def _grouped(rows: list[ScorerRace]) -> list[list[ScorerRace]]:
    """The file has a row for each class. Those with one name, day and weight are one race."""
    races: list[list[ScorerRace]] = []
    alike: dict[object, list[list[ScorerRace]]] = {}
    for row in rows:
        day = row.start_time.date() if row.start_time else None
        key = (name_key(row.name), day, row.coefficient, row.discardable)
        candidates = alike.setdefault(key, [])
        free = (race for race in candidates if all(s.class_key != row.class_key for s in race))
        if (race := next(free, None)) is None:
            candidates.append(race := [])
            races.append(race)
        race.append(row)
    return races


def _results(starts: list[ScorerRace]) -> list[tuple[ScorerRace, ScorerResult]]:
    return [(start, result) for start in starts for result in start.results]


def _stated(result: ScorerResult) -> Document:
    """ORC Scorer numbers the boats that did not finish too; those are no places."""
    figures = {"points": result.points}
    if not result.code:
        corrected_s = result.corrected_s and int(result.corrected_s + 0.5)
        figures |= {"place": result.place, "corrected_s": corrected_s}
    return {name: value for name, value in figures.items() if value}


def _reference(certificate: Document) -> str:
    """One that has no usable reference is named by its content."""
    ref_no: str = certificate.get("RefNo") or ""
    if 0 < len(ref_no) <= _LONGEST_REFERENCE and ref_no.isalnum():
        return ref_no
    return "SCORER-" + str(copy_row(certificate | {"RefNo": ""})["digest"])[:10].upper()


def _label(boat: ScorerBoat) -> str:
    return " ".join(filter(None, [boat.sail_number, boat.name])) or f"Boat {boat.key}"


def _cut(text: str | None, longest: int) -> str | None:
    return (text or "")[:longest].strip() or None
