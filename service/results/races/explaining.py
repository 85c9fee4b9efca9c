"""The working behind a stored revision, how firm it is, and what other methods would give."""

from dataclasses import dataclass, replace
from typing import TypedDict

from pydantic import Field

import scoring
from scoring import (
    Boat,
    Course,
    Explanation,
    Firmness,
    FleetCurves,
    Handicap,
    Method,
    MethodResult,
    Step,
)
from service.base.errors import ConflictError, NotFoundError
from service.base.fields import Id, Input, Output
from service.base.messages import results as words
from service.certificates.copies import parsed_certificates
from service.results.races.fleets import certificate_digests, class_fleets
from service.results.races.reading import find_revision
from service.results.races.scorable import ScorableFleet
from service.results.storage.stored import inputs_of, results_of
from service.schemas.results import BoatLine
from service.store.tables.results import AnyRevision
from service.store.work import Work


class Tolerances(Input):
    revision: Id | None = None
    distance_nm: float = Field(0.05, gt=0, le=10, description="How far a leg's length may be off.")
    angle_deg: float = Field(5, gt=0, le=90, description="How far a bearing or wind may be off.")


class OfClass(Output):
    race_id: int
    revision: int
    class_id: int
    entry_ids: list[int] = Field(description="The boats in the order that each `index` counts in.")


class BoatWorking(OfClass):
    result: BoatLine
    working: Explanation | None = Field(description="Null while the class cannot be scored.")


class ClassFirmness(OfClass):
    firmness: Firmness


class ClassCurves(OfClass):
    curves: FleetCurves


class MethodComparison(OfClass):
    methods: list[MethodResult]


class _Heading(TypedDict):
    race_id: int
    revision: int
    class_id: int
    entry_ids: list[int]


@dataclass(frozen=True)
class StoredClass:
    """One class or series of a revision, as the scoring library takes it."""

    heading: _Heading
    scorable: ScorableFleet

    @property
    def boats(self) -> list[Boat]:
        return list(self.scorable.boats)

    @property
    def course(self) -> Course:
        return self.scorable.course

    @property
    def has_method(self) -> bool:
        return self.scorable.handicap is not None or "method" in self.scorable.fleet.setup

    @property
    def method(self) -> Method | Handicap:
        if not self.has_method:
            raise ConflictError(words.working_lacks_method())
        return self.scorable.method


def stored_class(work: Work, race_id: int, class_id: int, number: int | None = None) -> StoredClass:
    return _stored_class(work, find_revision(work, race_id, number), class_id)


def _stored_class(work: Work, revision: AnyRevision, class_id: int) -> StoredClass:
    inputs = inputs_of(revision)
    fleet = next((each for each in class_fleets(inputs) if class_id in each.class_ids), None)
    if fleet is None:
        raise NotFoundError(words.results_lack_class(class_id, inputs["name"]))
    certificates = parsed_certificates(work.session, certificate_digests(inputs))
    heading: _Heading = {
        "race_id": revision.race_id,
        "revision": revision.number,
        "class_id": class_id,
        "entry_ids": [boat["entry_id"] for boat in fleet.boats],
    }
    return StoredClass(heading, ScorableFleet(inputs, fleet, certificates))


def explain(
    work: Work,
    race_id: int,
    entry_id: int,
    number: int | None = None,
    *,
    series_id: int | None = None,
) -> BoatWorking:
    revision = find_revision(work, race_id, number, series_id=series_id)
    tables = results_of(revision)["classes"]
    lines = [boat for table in tables for boat in table["boats"] if boat["entry_id"] == entry_id]
    if not lines:
        raise NotFoundError(words.results_lack_entry(entry_id))
    line = BoatLine.model_validate(lines[0])
    stored = _stored_class(work, revision, line.class_id)
    index, boats = stored.heading["entry_ids"].index(entry_id), stored.boats
    # A boat without a place keeps the time that she sailed, whatever redress she has.
    scorable = stored.scorable
    boats[index] = scorable.boat(scorable.facts[index], with_redress=line.place is not None)
    try:
        working = _with_decisions(
            scoring.explain_boat(boats, stored.course, stored.method, index), line
        )
    except (ConflictError, scoring.IncompleteCourse):
        return BoatWorking(**stored.heading, result=line, working=None)
    if limit := scorable.limits.get(entry_id):
        step = Step(words.working_time_limit_title(), limit.working)
        working = replace(working, steps=(step, *working.steps))
    return BoatWorking(**stored.heading, result=line, working=working)


def _with_decisions(working: Explanation, line: BoatLine) -> Explanation:
    """Match the working to her result: `scoring` ranks her credited time, and sees no decision."""
    steps = list(working.steps)
    at = next((n for n, step in enumerate(steps) if step.title == "Place"), len(steps) - 1)
    last = steps[at]
    if working.boat.place != line.place:
        last = Step(last.title, words.working_keeps_place(working.boat.place, line.place))
    elif line.place is None and line.corrected_s is not None:
        last = Step(last.title, words.working_loses_place(line.code))
    boat = replace(
        working.boat, place=line.place, corrected_delta_s=line.corrected_delta_s, code=line.code
    )
    steps[at] = last
    return replace(working, boat=boat, steps=tuple(steps))


def firmness(work: Work, race_id: int, class_id: int, tolerances: Tolerances) -> ClassFirmness:
    stored = stored_class(work, race_id, class_id, tolerances.revision)
    found = scoring.firmness(
        stored.boats, stored.course, stored.method, tolerances.distance_nm, tolerances.angle_deg
    )
    return ClassFirmness(**stored.heading, firmness=found)


def curves(work: Work, race_id: int, class_id: int, number: int | None = None) -> ClassCurves:
    stored = stored_class(work, race_id, class_id, number)
    found = scoring.fleet_curves(stored.boats, stored.course, stored.method)
    return ClassCurves(**stored.heading, curves=found)


def methods(work: Work, race_id: int, class_id: int, number: int | None = None) -> MethodComparison:
    stored = stored_class(work, race_id, class_id, number)
    own = stored.method if stored.has_method else None
    found = scoring.compare_methods(stored.boats, stored.course, own)
    return MethodComparison(**stored.heading, methods=list(found))
