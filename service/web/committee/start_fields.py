"""A race's starts as the fields of their form, and back.

Each class has its time under `class7.`. The method and course are under `all.` when the classes
share them, and else under each class's own name.
"""

import re
from collections.abc import Sequence
from typing import Any

from service.base.documents import Document
from service.base.errors import Fault, InvalidError
from service.base.messages import faults as fault_words
from service.base.messages import form_input as words
from service.racing import races
from service.schemas.race_documents import ScoringSetup
from service.store.documents.facts import StoredCourse, StoredSetup
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.work import Work
from service.web.committee import methods
from service.web.committee.faults import field_of
from service.web.toolkit.field_names import fields_under
from service.web.toolkit.forms import Form

_SETUP_FIELDS = {name: name for name in ScoringSetup.model_fields.keys() - {"course"}} | {
    "distance_nm": "course.distance_nm"
}
_OF_THE_CLASS = ("start_time", "abandoned", "class_id")


def _shown(setup: StoredSetup) -> Document:
    """A stored setup as the form's fields."""
    course = setup.get("course", {})
    kind = "legs" if course.get("legs") else course.get("model", "")
    rating = methods.DISTRIBUTION if "wind_distribution" in setup else setup.get("rating_field")
    winds = {
        f"{float(wind):g}": share for wind, share in setup.get("wind_distribution", {}).items()
    }
    return {
        **setup,
        "course": {"model": kind, "distance_nm": course.get("distance_nm")},
        f"rating_{setup.get('method')}": rating,
        "wind_distribution": winds,
        "has_time_limit": "time_limit" in setup,
    }


def stored_fields(race: Race, class_ids: Sequence[int]) -> Document:
    first = race.starts[0].scoring
    fields: Document = {
        "name": race.name,
        "offshore": race.offshore,
        "together": all(start.scoring == first for start in race.starts),
        "all": _shown(first),
    }
    for class_id in class_ids:
        start = race.start_of(class_id)
        local = (start.start_time if start else race.first_start).astimezone(race.event.zone)
        twice = local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()
        day, time = (local if twice else local.replace(tzinfo=None)).isoformat().split("T")
        fields[f"class{class_id}"] = _shown(start.scoring if start else first) | {
            "starts": start is not None,
            "day": day,
            "start_time": time,
            "abandoned": start is not None and start.abandoned,
        }
    return fields


def suggested_fields(work: Work, event: Event, class_ids: Sequence[int]) -> Document:
    """Defaults from the last race. A wind, a length or a start time is never carried over."""
    earlier = races.races_of(work, event)
    fields: Document = stored_fields(earlier[-1], class_ids) if earlier else {"together": True}
    for key in ("all", *(f"class{class_id}" for class_id in class_ids)):
        block: Document = {"starts": True} | fields.get(key, {})
        block |= {"wind_override_kt": None, "wind_band": None, "abandoned": False}
        block |= {"day": work.now.astimezone(event.zone).date(), "start_time": None}
        block |= {"course": {"model": block.get("course", {}).get("model")}}
        fields[key] = block
    return fields | {"name": f"Race {len(earlier) + 1}", "offshore": False}


def _setup(block: Document, legs: StoredCourse | None) -> Document:
    """Every option is given, as None where it is blank or hidden, so that a patch clears it."""
    method = block.get("method")
    setup: Document = dict.fromkeys(ScoringSetup.model_fields.keys())
    setup["method"] = method
    setup |= {name: block.get(name) for name, under in methods.SHOWN_FOR.items() if method in under}
    setup["tot_constant"] = {"600": 600}.get(str(setup["tot_constant"]), setup["tot_constant"])
    rating = block.get(f"rating_{method}")
    if block.get("has_time_limit") == "true":
        setup["time_limit"] = fields_under(block, "time_limit")
    if rating == methods.MORE:
        setup["rating_field"] = block.get(f"more_{method}")
    elif rating == methods.DISTRIBUTION:
        setup["wind_distribution"] = block.get("wind_distribution", {})
    else:
        setup["rating_field"] = rating
    course = fields_under(block, "course")
    return setup | {"course": legs if course.get("model") == "legs" else course or None}


class SentStarts:
    """The starts that a form asks for, and the way back from a fault to its field."""

    def __init__(self, form: Form, class_ids: Sequence[int], race: Race | None) -> None:
        self.form, self.race = form, race
        self.together = form.value("together") == "true"
        self.starting = [each for each in class_ids if form.value(f"class{each}.starts") == "true"]

    def _scored_under(self, class_id: int) -> str:
        return "all" if self.together else f"class{class_id}"

    def _legs(self, class_id: int) -> StoredCourse | None:
        """The legs are typed on the course's page, and stay as they are."""
        starts = self.race.starts if self.race else []
        theirs = (each for each in starts if self.together or each.class_id == class_id)
        courses = (start.scoring.get("course", {}) for start in theirs)
        return next((course for course in courses if course.get("legs")), None)

    def _start_time(self, class_id: int) -> str:
        day, time = (self.form.value(f"class{class_id}.{part}") for part in ("day", "start_time"))
        return time if "T" in time else f"{day}T{time.strip()}"

    def starts(self) -> list[dict[str, Any]]:
        if not self.starting:
            raise InvalidError.at("starts", words.no_class_ticked())
        fields = [f"class{each}.{part}" for each in self.starting for part in ("day", "start_time")]
        if blank := [field for field in fields if not self.form.value(field).strip()]:
            raise InvalidError.of(
                [Fault(field=field, detail=fault_words.field_required()) for field in blank]
            )
        document = self.form.document()
        for key in map(self._scored_under, self.starting):
            kind = self.form.value(f"{key}.method")
            wants_more = self.form.value(f"{key}.rating_{kind}") == methods.MORE
            if wants_more and not self.form.value(f"{key}.more_{kind}"):
                raise InvalidError.at(f"{key}.more_{kind}", fault_words.field_required())
        return [
            _setup(fields_under(document, self._scored_under(class_id)), self._legs(class_id))
            | {
                "class_id": class_id,
                "start_time": self._start_time(class_id),
                "abandoned": self.form.value(f"class{class_id}.abandoned") == "true",
            }
            for class_id in self.starting
        ]

    def next_page(self, race: Race) -> str:
        for class_id in self.starting:
            wanted = self.form.value(f"{self._scored_under(class_id)}.course.model") == "legs"
            if wanted and not self._legs(class_id):
                return f"/manage/races/{race.id}/course?class_id={class_id}"
        return f"/manage/races/{race.id}"

    def place(self, fault: Fault) -> str | None:
        found = re.fullmatch(r"starts\[(\d+)\]\.?(.*)", fault.field or "")
        if not found or int(found[1]) >= len(self.starting):
            return "starts" if fault.field == "start_time" else fault.field
        class_id, field = self.starting[int(found[1])], found[2]
        if field in _OF_THE_CLASS:
            return f"class{class_id}.{field}"
        field = field or _SETUP_FIELDS.get(field_of(fault) or "", "method")
        return f"{self._scored_under(class_id)}.{field}"
