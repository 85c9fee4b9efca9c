"""Copying an event for another season: its event file, with all that happened taken out."""

from collections.abc import Container
from datetime import date

from service.base.documents import Document
from service.exchange.event_files.restoring import restore
from service.exchange.event_files.writing import event_document
from service.racing.earlier_entries import moved_ratings
from service.racing.repeated_races import for_another_day, local_time, moved_start
from service.schemas.event_files import EventFile, FileRace
from service.schemas.events import EventOut
from service.schemas.races import RaceIn
from service.schemas.seasons import CopiedEvent, EventCopy
from service.store.tables.events import Event
from service.store.work import Work

# The parts of an event file that go into a copy as they are.
_SET_UP = ("format", "version", "classes", "profile", "own_certificates")
_OF_A_SEASON = ("races_without_update", "ratings", "results", "standings", "history")


def copy_event(work: Work, event_id: int, request: EventCopy) -> CopiedEvent:
    event = work.find(Event, event_id, officials_only=True)
    old = event_document(work, event)
    entries = _entries(old)
    notes: list[str] = []
    if request.carry_ratings:
        moved, notes = moved_ratings(work, event, entries)
        for entry_id, ratings in moved.items():
            entries[entry_id]["ratings"] |= ratings
    races = _races(old, event, request.first_race_on)
    public = event.public if request.public is None else request.public
    held = {entry.get("certificate") for entry in entries.values()}
    new = {name: old[name] for name in _SET_UP} | {
        "event": old["event"] | {"name": request.name, "public": public, "protests_close_at": None},
        "entries": list(entries.values()),
        "certificates": {key: each for key, each in old["certificates"].items() if key in held},
        "races": races,
        "series": [_series(each, entries, {race.id for race in races}) for each in old["series"]],
        "eligibility": {name: old["eligibility"][name] for name in ("requirements", "classes")},
    }
    copy, _, _ = restore(work, EventFile.model_validate(new), f"a copy of {event.name}")
    work.record("event.copy", event.id, copy.id, **request.model_dump(exclude_defaults=True))
    return CopiedEvent(**dict(EventOut.model_validate(copy)), notes=notes)


def _entries(old: Document) -> dict[int, Document]:
    """The boats that did not withdraw, each with the certificate and ratings that she ended on."""
    entries = {each["id"]: dict(each) for each in old["entries"] if not each["withdrawn"]}
    first_starts = {
        race["id"]: (min(start["start_time"] for start in race["starts"]), race["id"])
        for race in old["races"]
    }
    for entry in entries.values():
        entry["ratings"] = dict(entry["ratings"])
    for change in sorted(old["rating_changes"], key=lambda c: first_starts[c["from_race_id"]]):
        if changed := entries.get(change["entry_id"]):
            changed["ratings"] |= change["ratings"]
            if change.keys() & {"certificate", "rating"}:
                changed |= {name: change.get(name) for name in ("certificate", "rating")}
    return entries


def _races(old: Document, event: Event, first_day: date | None) -> list[FileRace]:
    """Each race's starts and method, without the course and the wind of its day."""
    if first_day is None or not old["races"]:
        return []
    first = min(start["start_time"] for race in old["races"] for start in race["starts"])
    days = first_day - local_time(first, event.zone).date()
    races = []
    for race in old["races"]:
        starts = [moved_start(for_another_day(each), days, event.zone) for each in race["starts"]]
        fields = {name: race[name] for name in ("id", *RaceIn.model_fields)}
        races.append(FileRace(**fields | {"starts": starts, "status": "provisional"}))
    return races


def _series(series: Document, entry_ids: Container[int], race_ids: Container[int]) -> Document:
    kept = {name: value for name, value in series.items() if name not in _OF_A_SEASON}
    for name, copied in (("entry_ids", entry_ids), ("race_ids", race_ids)):
        if kept.get(name) is not None:
            kept[name] = [each for each in kept[name] if each in copied]
    return kept
