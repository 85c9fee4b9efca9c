"""The form for a race's starts and method.

Each class has its time under `class7.`. The method and course are under `all.` when the classes
share them, and else under each class's own name.
"""

import re
from collections.abc import Sequence
from typing import Any

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from service.access.roles import SCORER
from service.columns import Document
from service.errors import Fault, InvalidError
from service.events.logic import classes_of
from service.events.tables import Event
from service.fields import Id
from service.http.routing import allow
from service.races import logic
from service.races.schemas import RaceIn, RacePatch
from service.races.tables import Race
from service.stateless.schemas import ScoringSetup
from service.web.committee import methods
from service.web.committee.faults import named_field, reword
from service.web.forms import Form, SentForm
from service.web.rendering import render
from service.web.routing import page_router
from service.work import Work

router = page_router()
_OF_THE_CLASS = ("start_time", "abandoned", "class_id")


def _shown(setup: Document) -> Document:
    """A stored setup as the form's fields."""
    course = setup.get("course", {})
    kind = "legs" if course.get("legs") else course.get("model", "")
    rating = methods.DISTRIBUTION if "wind_distribution" in setup else setup.get("rating_field")
    winds = {
        f"{float(wind):g}": share for wind, share in setup.get("wind_distribution", {}).items()
    }
    return setup | {
        "course": {"model": kind, "distance_nm": course.get("distance_nm")},
        f"rating_{setup.get('method')}": rating,
        "wind_distribution": winds,
    }


def _filled(race: Race, class_ids: Sequence[int]) -> Document:
    first = race.starts[0].scoring
    fields: Document = {
        "name": race.name,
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


def _suggested(work: Work, event: Event, class_ids: Sequence[int]) -> Document:
    """As the last race was scored. A wind, a length or a start time is never carried over."""
    races = logic.races_of(work, event)
    fields: Document = _filled(races[-1], class_ids) if races else {"together": True}
    for key in ("all", *(f"class{class_id}" for class_id in class_ids)):
        block: Document = {"starts": True} | fields.get(key, {})
        block |= {"wind_override_kt": None, "wind_band": None, "abandoned": False}
        block |= {"day": work.now.astimezone(event.zone).date(), "start_time": None}
        block |= {"course": {"model": block.get("course", {}).get("model")}}
        fields[key] = block
    return fields | {"name": f"Race {len(races) + 1}"}


def _setup(block: Document, legs: Document | None) -> Document:
    """Every option is given, as None where it is blank or hidden, so that a patch clears it."""
    method = block.get("method")
    setup: Document = dict.fromkeys(ScoringSetup.model_fields) | {"method": method}
    setup |= {name: block.get(name) for name, under in methods.SHOWN_FOR.items() if method in under}
    setup["tot_constant"] = {"600": 600}.get(str(setup["tot_constant"]), setup["tot_constant"])
    rating = block.get(f"rating_{method}")
    if rating == methods.DISTRIBUTION:
        setup["wind_distribution"] = block.get("wind_distribution", {})
    else:
        setup["rating_field"] = rating
    course = _block(block, "course")
    return setup | {"course": legs if course.get("model") == "legs" else course or None}


def _block(document: Document, name: str) -> Document:
    found = document.get(name)
    return found if isinstance(found, dict) else {}


class _Sent:
    """The starts that a form asks for, and the way back from a fault to its field."""

    def __init__(self, form: Form, class_ids: Sequence[int], race: Race | None) -> None:
        self.form, self.race = form, race
        self.together = form.value("together") == "true"
        self.starting = [each for each in class_ids if form.value(f"class{each}.starts") == "true"]

    def _scored_under(self, class_id: int) -> str:
        return "all" if self.together else f"class{class_id}"

    def _legs(self, class_id: int) -> Document | None:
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
            raise InvalidError.at("starts", "tick at least one class")
        fields = [f"class{each}.{part}" for each in self.starting for part in ("day", "start_time")]
        if blank := [field for field in fields if not self.form.value(field).strip()]:
            raise InvalidError.of(
                [Fault(field=field, detail="this is required") for field in blank]
            )
        document = self.form.document()
        return [
            _setup(_block(document, self._scored_under(class_id)), self._legs(class_id))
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
        field = field or named_field(
            fault, *ScoringSetup.model_fields.keys() - {"course", "method"}
        )
        field = field or ("course.distance_nm" if "distance_nm" in fault.detail else "method")
        return f"{self._scored_under(class_id)}.{field}"


def _page(work: Work, request: Request, event: Event, race: Race | None, form: Form) -> Response:
    # Classes that share a setup share its faults.
    form.faults = list({str(fault): fault for fault in form.faults}.values())
    return render(
        request,
        "committee/starts.html",
        event=event,
        race=race,
        form=form,
        classes=classes_of(work, event),
        ratings=methods.rating_groups(work, event),
        methods=methods,
    )


def _class_ids(work: Work, event: Event) -> list[int]:
    return [each.id for each in classes_of(work, event)]


@router.get("/manage/events/{event_id}/races/new")
@allow(SCORER)
def new_race(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    if not (class_ids := _class_ids(work, event)):
        return RedirectResponse(f"/manage/events/{event_id}/classes/new", 303)
    return _page(work, request, event, None, Form.of(_suggested(work, event, class_ids)))


@router.post("/manage/events/{event_id}/races/new")
@allow(SCORER)
def create_race(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    sent = _Sent(form, _class_ids(work, event), None)
    with form.attempt(work):
        race = logic.create_race(work, event_id, form.parse(RaceIn, starts=sent.starts()))
        return form.done(sent.next_page(race), f"{race.name} is set up.")
    return _page(work, request, event, None, reword(form, sent.place))


@router.get("/manage/races/{race_id}/starts")
@allow(SCORER)
def edit_starts(work: Work, request: Request, race_id: Id) -> Response:
    race = work.find(Race, race_id, officials_only=True)
    form = Form.of(_filled(race, _class_ids(work, race.event)))
    return _page(work, request, race.event, race, form)


@router.post("/manage/races/{race_id}/starts")
@allow(SCORER)
def save_starts(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    race = work.find(Race, race_id)
    sent = _Sent(form, _class_ids(work, race.event), race)
    with form.attempt(work):
        moving = {"move_finishes": form.value("move_finishes") == "true"}
        gone = [start.class_id for start in race.starts if start.class_id not in sent.starting]
        starts = [start | moving for start in sent.starts()]
        starts += [{"class_id": class_id, "remove": True} for class_id in gone]
        logic.update_race(work, race_id, form.parse(RacePatch, starts=starts))
        return form.done(sent.next_page(race), "The starts are saved.")
    return _page(work, request, race.event, race, reword(form, sent.place))
