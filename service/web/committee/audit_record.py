"""An event's record of changes, in words."""

import re
from collections.abc import Mapping
from functools import partial

from fastapi import Request, Response

import vpp
from scoring.messages.terms import FIELD_WORDS
from service.access.audit import list_records
from service.base.documents import Document
from service.base.fields import Id
from service.base.roles import OFFICIAL
from service.http.routing import PageQuery, allow
from service.racing.entries import entries_of
from service.racing.events import class_names
from service.racing.races import races_of
from service.store.tables.events import Event
from service.store.work import Work
from service.web.toolkit.field_names import flatten
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router
from service.web.toolkit.wording import method

router = page_router()
Names = Mapping[str, Mapping[int, str]]

_FREE_TEXT_FIELDS = ("name", "venue", "boat", "source", "sail_number", "divisions")
_NAMES = {
    **{each.name: each.label.lower() for each in vpp.FIELDS if each.group == "certificate"},
    **FIELD_WORDS,
    "all_races": "her average in all other races",
    "discard_every": "one discard for every",
    "earlier_races": "her average in earlier races",
    "moves_others": "ranking the fleet again",
    "whole_points": "rounding to whole points",
}
_DONE = {
    "create": "added",
    "update": "changed",
    "delete": "removed",
    "record": "recorded",
    "import": "imported",
    "withdraw": "withdrawn",
    "revoke": "revoked",
    "lodge": "lodged",
    "preview": "previewed again",
    "accept": "accepted for every event",
    "replace": "replaced",
    "decide": "decided",
    "reverse": "reversed",
    "discard": "discarded",
    "split": "split into classes",
    "complete": "completed from fuller copies",
}
_HEADINGS = {
    "class.requirements": "Requirements changed",
    "event.requirements": "Requirements changed",
    "event.forecast": "Forecast set",
    "entry.checks": "Boat checks recorded",
    "entry.change_rating": "Rating changed",
    "entry.undo_rating_change": "Change of rating undone",
    "entry.correct_name": "A person’s name corrected",
    "entry.erase_name": "A person’s name erased",
    "event.copy": "Event copied",
    "entry.clear_to_race": "Cleared to race",
    "entry.undo_clearance": "Clearance undone",
    "race.check_in": "Checked in",
    "race.undo_check_in": "Check-in undone",
    "race.signal": "Start signalled",
    "race.take_time": "Time taken without a boat",
    "race.discard_time": "Time without a boat discarded",
    "race.ratings": "Ratings for one race set",
}


def _heading(action: str) -> str:
    kind, _, verb = action.partition(".")
    words = f"{kind} {_DONE[verb]}" if verb in _DONE else f"{kind}: {verb}"
    return _HEADINGS.get(action, words.replace("_", " ").capitalize())


def _named(name: str) -> str:
    """A field of the API, or one of its fixed values, as the pages name it."""
    return _NAMES.get(name, name.replace("_", " "))


def _label(path: str) -> str:
    """`starts[0].course.distance_nm` as "Starts 1, course, distance"."""
    steps = re.findall(r"([^.\[]+)(?:\[(\d+)\])?", path)
    words = ", ".join(
        _named(name) + (f" {int(index) + 1}" if index else "") for name, index in steps
    )
    return words[:1].upper() + words[1:]


def _value(names: Names, field: str, value: object) -> str:
    if isinstance(value, list):
        return ", ".join(_value(names, field.removesuffix("s"), each) for each in value)
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, int):
        return names.get(field.removesuffix("_id"), {}).get(value, str(value))
    if field == "method":
        return method(str(value))
    if field not in _FREE_TEXT_FIELDS and re.fullmatch(r"[a-z]+(_[a-z]+)+", str(value)):
        return _named(str(value))
    return str(value)


def _details(names: Names, detail: Document) -> list[tuple[str, str]]:
    return [
        (_label(path), _value(names, path.rpartition(".")[2], value))
        for path, value in flatten(detail).items()
        if path != "reason" and value not in (None, [])
    ]


@router.get("/events/{event_id}/record")
@allow(OFFICIAL)
def record_page(work: Work, request: Request, event_id: Id, paging: PageQuery) -> Response:
    records, event = list_records(work, event_id, paging), work.find(Event, event_id)
    races = {each.id: each.name for each in races_of(work, event)}
    names = {
        "race": races,
        "finishes": races,
        "class": class_names(work, event),
        "entry": {each.id: each.label for each in entries_of(work, event)},
    }
    words = {"heading": _heading, "particulars": partial(_details, names)}
    return render(request, "record.html", event=event, records=records, names=names, **words)
