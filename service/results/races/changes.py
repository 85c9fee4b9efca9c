"""What differs between two revisions: their inputs in words, and their results boat by boat."""

from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from itertools import islice
from zoneinfo import ZoneInfo

from pydantic import BaseModel

from scoring import format_duration
from service.base.documents import Document
from service.schemas.results import BoatMove, ClassMoves, RaceFigures

_MOST_LINES = 300
_RACE_FIELDS = ("name", "status", "weight", "discardable", "abandoned", "finishing_closed")
_BOAT_FIELDS = {
    "sail_number": "sail number",
    "name": "name",
    "bow_number": "bow number",
    "divisions": "divisions",
    "certificate_ref": "certificate",
    "rating": "rating",
    "predicted_s": "predicted time",
    "decisions": "decisions",
}


def describe_changes(before: Document | None, after: Document, zone: ZoneInfo) -> list[str]:
    if before is None:
        return ["Race created"]
    lines = list(islice(_race_changes(before, after, zone), _MOST_LINES + 1))
    return lines if len(lines) <= _MOST_LINES else [*lines[:-1], "And more"]


def _race_changes(before: Document, after: Document, zone: ZoneInfo) -> Iterator[str]:
    def clock(moment: str) -> str:
        local = datetime.fromisoformat(moment).astimezone(zone)
        return local.replace(tzinfo=None).isoformat(" ").replace("000", "", bool(local.microsecond))

    yield from _differing("Race", before, after, _RACE_FIELDS)
    earlier = {start["class_id"]: start for start in before["starts"]}
    for start in after["starts"]:
        name, old = start["class_name"], earlier.pop(start["class_id"], None)
        if old is None:
            yield f"{name}: start added"
            continue
        if old["start_time"] != start["start_time"]:
            yield f"{name}: start {clock(old['start_time'])} → {clock(start['start_time'])}"
        yield from _differing(name, old, start, ("class_name", "abandoned"))
        for part in ("scoring", "rules"):
            names = sorted((old[part].keys() | start[part].keys()) - {"course"})
            yield from _differing(name, old[part], start[part], names)
        yield from _course_changes(
            name, *(each["scoring"].get("course", {}) for each in (old, start))
        )
        yield from _boat_changes(name, old["boats"], start["boats"], clock)
    for start in earlier.values():
        yield f"{start['class_name']}: start removed"
    if before.get("averages") != after.get("averages"):
        yield "Average points for redress worked out again"


def _course_changes(name: str, before: Document, after: Document) -> Iterator[str]:
    yield from _differing(f"{name}, course", before, after, ("model", "distance_nm", "north"))
    old, new = before.get("legs", []), after.get("legs", [])
    if len(old) != len(new):
        yield f"{name}, course: {len(old)} legs → {len(new)} legs"
        return
    for number, (was, leg) in enumerate(zip(old, new, strict=True), start=1):
        yield from _differing(f"{name}, leg {number}", was, leg, sorted(was.keys() | leg.keys()))


def _boat_changes(
    class_name: str, before: list[Document], after: list[Document], clock: Callable[[str], str]
) -> Iterator[str]:
    def outcome(boat: Document) -> str:
        if "finish_time" in boat:
            time = f"finish {clock(boat['finish_time'])}"
        else:
            time = f"elapsed {format_duration(boat['elapsed_s'])}" if "elapsed_s" in boat else ""
        return f"{time} {boat.get('code', '')}".strip() or "not on the sheet"

    earlier = {boat["entry_id"]: boat for boat in before}
    for boat in after:
        old = earlier.pop(boat["entry_id"], None)
        if old == boat:
            continue
        label = boat_label(boat)
        if old is None:
            yield f"{label}: {'entered in ' + class_name + ', ' if before else ''}{outcome(boat)}"
            continue
        if outcome(old) != outcome(boat):
            yield f"{label}: {outcome(old)} → {outcome(boat)}"
        for field, words in _BOAT_FIELDS.items():
            if old.get(field) != boat.get(field):
                yield f"{label}: {words} {_text(old.get(field))} → {_text(boat.get(field))}"
        same_ref = old.get("certificate_ref") == boat.get("certificate_ref")
        if same_ref and old.get("certificate") != boat.get("certificate"):
            yield f"{label}: another copy of her certificate"
        if any(old.get(key) != boat.get(key) for key in ("wind_certificate", "sets_scoring_wind")):
            yield f"{label}: her part in the scoring wind, under rule 402.11"
    for boat in earlier.values():
        yield f"{boat_label(boat)}: no longer in {class_name}"


def boat_label(boat: Document) -> str:
    parts = filter(None, (boat.get("sail_number"), boat.get("name")))
    return " ".join(parts) or f"Entry {boat['entry_id']}"


def _differing(
    subject: str, before: Document, after: Document, names: Iterable[str]
) -> Iterator[str]:
    for name in names:
        if (old := before.get(name)) != (new := after.get(name)):
            yield f"{subject}: {name.replace('_', ' ')} {_text(old)} → {_text(new)}"


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    if isinstance(value, dict):
        terms = [f"{key.replace('_', ' ')} {_text(value[key])}" for key in value if key != "code"]
        details = ", ".join(terms)
        return (
            f"{value['code']} ({details})"
            if "code" in value and terms
            else value.get("code", details)
        )
    return "none" if value is None else str(value)


def paired(
    before: list[Document], after: list[Document], key: str
) -> list[tuple[Document | None, Document | None, Document]]:
    """(earlier, later, whichever exists) for each key, in the later order."""
    old, new = ({each[key]: each for each in side} for side in (before, after))
    return [(old.get(name), new.get(name), known) for name, known in (new | old | new).items()]


def class_moves(before: list[Document], after: list[Document]) -> list[ClassMoves]:
    """Of two lists of `FleetResults`."""
    return [
        ClassMoves(
            class_id=table["class_id"],
            class_name=table["class_name"],
            scoring_wind_before_kt=old["scoring_wind_kt"] if old else None,
            scoring_wind_after_kt=new["scoring_wind_kt"] if new else None,
            boats=[
                BoatMove.model_validate(move_of(RaceFigures, *boats))
                for boats in paired(
                    old["boats"] if old else [], new["boats"] if new else [], "entry_id"
                )
            ],
        )
        for old, new, table in paired(before, after, "class_id")
    ]


def move_of(
    figures: type[BaseModel], before: Document | None, after: Document | None, boat: Document
) -> Document:
    """A boat before and after, with those fields of the schema `figures` that differ."""
    old, new = before or {}, after or {}
    moved = [name for name in figures.model_fields if old.get(name) != new.get(name)]
    return boat | {"before": before, "after": after, "moved": moved}
