"""What differs between two revisions: their inputs in words, and their results boat by boat."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import datetime
from itertools import islice
from operator import itemgetter
from typing import TypeVar
from zoneinfo import ZoneInfo

from pydantic import BaseModel

from service.base.messages import revisions as words
from service.base.time_text import date_and_time
from service.schemas.results import BoatMove, ClassMoves, RaceFigures
from service.store.documents.facts import (
    StoredCourse,
)
from service.store.documents.inputs import BoatInputs, RaceInputs
from service.store.documents.results import (
    BoatIdentity,
    LeftOut,
    ResultTable,
)

_MOST_LINES = 300
_RACE_FIELDS = (
    "name",
    "status",
    "weight",
    "discardable",
    "offshore",
    "abandoned",
    "finishing_closed",
)
_BOAT_FIELDS = (
    *("sail_number", "name", "bow_number", "divisions"),
    *("certificate_ref", "rating", "aph", "phrf", "predicted_s", "decisions", "laps"),
    *("series_rating", "base_rating", "rating_set_by_hand", "moves_rating"),
)
_SAILED_FIELDS = (
    *("start_time", "finish_time", "elapsed_s", "laps", "position"),
    *("code", "decisions", "predicted_s"),
)

Fields = Mapping[str, object]
Row = TypeVar("Row")


def describe_changes(before: RaceInputs | None, after: RaceInputs, zone: ZoneInfo) -> list[str]:
    if before is None:
        return [words.revision_creates_race()]
    lines = list(islice(_race_changes(before, after, zone), _MOST_LINES + 1))
    return lines if len(lines) <= _MOST_LINES else [*lines[:-1], words.revision_changes_more()]


def changes_what_was_sailed(before: RaceInputs, after: RaceInputs) -> bool:
    """Whether a start, a finish or a decision differs, and not only entries, rules or status."""

    def sailed(inputs: RaceInputs) -> tuple[object, object]:
        starts = {s["class_id"]: (s["start_time"], s["scoring"]) for s in inputs["starts"]}
        boats = [boat for start in inputs["starts"] for boat in start["boats"]]
        outcomes = {boat["entry_id"]: list(map(boat.get, _SAILED_FIELDS)) for boat in boats}
        return starts, {entry_id: facts for entry_id, facts in outcomes.items() if any(facts)}

    return sailed(before) != sailed(after)


def _race_changes(before: RaceInputs, after: RaceInputs, zone: ZoneInfo) -> Iterator[str]:
    yield from _differing("Race", before, after, _RACE_FIELDS)
    earlier = {start["class_id"]: start for start in before["starts"]}
    for start in after["starts"]:
        name, old = start["class_name"], earlier.pop(start["class_id"], None)
        if old is None:
            yield words.revision_adds_start(name)
            continue
        if old["start_time"] != start["start_time"]:
            times = (_local(each["start_time"], zone) for each in (old, start))
            yield words.revision_moves_start(name, *times)
        yield from _differing(
            name, old, start, ("class_name", "abandoned", "handicap", "most_laps")
        )
        yield from _differing(name, old["scoring"], start["scoring"])
        yield from _differing(name, old["rules"], start["rules"])
        yield from _course_changes(
            name, old["scoring"].get("course", {}), start["scoring"].get("course", {})
        )
        yield from _boat_changes(name, old["boats"], start["boats"], zone)
        if old.get("left_out") != start.get("left_out"):
            yield words.revision_changes_left_out(
                name, list(map(boat_label, start.get("left_out", ())))
            )
    for start in earlier.values():
        yield words.revision_removes_start(start["class_name"])
    if before.get("averages", {}) != after.get("averages", {}):
        yield words.revision_changes_averages()
    if any(before.get(key, {}) != after.get(key, {}) for key in ("entries", "raced_entries")):
        yield words.revision_recounts_entries()
    if before["format"] != after["format"] and any(each["boats"] for each in before["starts"]):
        yield words.revision_takes_todays_rules()


def _local(moment: str, zone: ZoneInfo) -> str:
    return date_and_time(datetime.fromisoformat(moment), zone)


def _course_changes(name: str, before: StoredCourse, after: StoredCourse) -> Iterator[str]:
    subject = words.revision_course_subject(name)
    yield from _differing(subject, before, after, ("model", "distance_nm", "north"))
    old, new = before.get("legs", []), after.get("legs", [])
    if len(old) != len(new):
        yield words.revision_changes_leg_count(name, len(old), len(new))
        return
    for number, (was, leg) in enumerate(zip(old, new, strict=True), start=1):
        yield from _differing(words.revision_course_subject(name, number), was, leg)


def _boat_changes(
    class_name: str, before: list[BoatInputs], after: list[BoatInputs], zone: ZoneInfo
) -> Iterator[str]:
    def outcome(boat: BoatInputs) -> str:
        finish = _local(boat["finish_time"], zone) if "finish_time" in boat else None
        return words.revision_outcome(
            finish, boat.get("elapsed_s"), boat.get("code"), boat.get("position")
        )

    earlier = {boat["entry_id"]: boat for boat in before}
    for boat in after:
        old = earlier.pop(boat["entry_id"], None)
        if old == boat:
            continue
        label = boat_label(boat)
        if old is None:
            yield words.revision_adds_boat(label, class_name if before else None, outcome(boat))
            continue
        if (was := outcome(old)) != (now := outcome(boat)):
            yield words.revision_changes_outcome(label, was, now)
        if old.get("start_time") != boat.get("start_time"):
            starts = (each.get("start_time") for each in (old, boat))
            times = (None if moment is None else _local(moment, zone) for moment in starts)
            yield words.revision_changes_boat(label, "start_time", *times)
        for field in _BOAT_FIELDS:
            if old.get(field) != boat.get(field):
                yield words.revision_changes_boat(label, field, old.get(field), boat.get(field))
        same_ref = old.get("certificate_ref") == boat.get("certificate_ref")
        if same_ref and old.get("certificate") != boat.get("certificate"):
            yield words.revision_changes_certificate_copy(label)
        if any(old.get(key) != boat.get(key) for key in ("wind_certificate", "sets_scoring_wind")):
            yield words.revision_changes_part_in_wind(label)
    for boat in earlier.values():
        yield words.revision_removes_boat(boat_label(boat), class_name)


def boat_label(boat: BoatInputs | BoatIdentity | LeftOut) -> str:
    parts = filter(None, (boat.get("sail_number"), boat.get("name")))
    return " ".join(parts) or f"Entry {boat['entry_id']}"


def _differing(
    subject: str, before: Fields, after: Fields, names: Iterable[str] | None = None
) -> Iterator[str]:
    """By default every field but the course, which is compared leg by leg."""
    for name in names or sorted((before.keys() | after.keys()) - {"course"}):
        if (old := before.get(name)) != (new := after.get(name)):
            yield words.revision_changes_field(subject, name, old, new)


def paired(
    before: Iterable[Row], after: Iterable[Row], key: Callable[[Row], int]
) -> list[tuple[Row | None, Row | None, Row]]:
    """(earlier, later, whichever exists) for each key, in the later order."""
    old, new = ({key(each): each for each in side} for side in (before, after))
    return [(old.get(name), new.get(name), known) for name, known in (new | old | new).items()]


def class_moves(before: list[ResultTable], after: list[ResultTable]) -> list[ClassMoves]:
    return [
        ClassMoves(
            class_id=table["class_id"],
            class_name=table["class_name"],
            scoring_wind_before_kt=old["scoring_wind_kt"] if old else None,
            scoring_wind_after_kt=new["scoring_wind_kt"] if new else None,
            boats=[
                BoatMove.model_validate(move_of(RaceFigures, *boats))
                for boats in paired(
                    old["boats"] if old else [], new["boats"] if new else [], itemgetter("entry_id")
                )
            ],
        )
        for old, new, table in paired(before, after, itemgetter("class_id"))
    ]


def move_of(
    figures: type[BaseModel], before: Fields | None, after: Fields | None, boat: Fields
) -> Fields:
    """A boat before and after, with those fields of the schema `figures` that differ."""
    old, new = before or {}, after or {}
    moved = [name for name in figures.model_fields if old.get(name) != new.get(name)]
    return {**boat, "before": before, "after": after, "moved": moved}
