"""The working behind a stored revision, how firm it is, and what other methods would give."""

from dataclasses import dataclass, replace
from typing import TypedDict

from pydantic import Field

import scoring
from scoring import (
    Boat,
    Certificate,
    Course,
    Explanation,
    Firmness,
    FleetCurves,
    Method,
    MethodResult,
    Step,
)
from service.base.errors import ConflictError, NotFoundError
from service.base.fields import Id, Input, Output
from service.base.messages import results as words
from service.certificates.copies import parsed_certificates
from service.results.races.fleets import Fleet, certificate_digests, class_fleets, scoring_boat
from service.results.races.reading import find_revision
from service.results.stored import inputs_of, results_of
from service.schemas.race_documents import course_of, method_of
from service.schemas.results import BoatLine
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
    """One class of a revision, as the scoring library takes it."""

    heading: _Heading
    fleet: Fleet
    certificates: dict[str, Certificate]
    inputs_format: int

    @property
    def boats(self) -> list[Boat]:
        return [scoring_boat(boat, self.certificates) for boat in self.fleet.boats]

    @property
    def course(self) -> Course:
        return course_of(self.fleet.setup)

    @property
    def method(self) -> Method:
        if "method" not in self.fleet.setup:
            raise ConflictError(words.working_lacks_method())
        return method_of(self.fleet.setup, self.inputs_format)


def stored_class(work: Work, race_id: int, class_id: int, number: int | None = None) -> StoredClass:
    revision = find_revision(work, race_id, number)
    inputs = inputs_of(revision)
    fleet = next((each for each in class_fleets(inputs) if each.class_ids == [class_id]), None)
    if fleet is None:
        raise NotFoundError(words.results_lack_class(class_id, inputs["name"]))
    certificates = parsed_certificates(work.session, certificate_digests(inputs))
    heading: _Heading = {
        "race_id": race_id,
        "revision": revision.number,
        "class_id": class_id,
        "entry_ids": [boat["entry_id"] for boat in fleet.boats],
    }
    return StoredClass(heading, fleet, certificates, inputs["format"])


def explain(work: Work, race_id: int, entry_id: int, number: int | None = None) -> BoatWorking:
    revision = find_revision(work, race_id, number)
    tables = results_of(revision)["classes"]
    lines = [boat for table in tables for boat in table["boats"] if boat["entry_id"] == entry_id]
    if not lines:
        raise NotFoundError(words.results_lack_entry(entry_id))
    line = BoatLine.model_validate(lines[0])
    stored = stored_class(work, race_id, line.class_id, revision.number)
    index, boats = stored.heading["entry_ids"].index(entry_id), stored.boats
    # A boat without a place keeps the time that she sailed, whatever redress she has.
    boats[index] = scoring_boat(
        stored.fleet.boats[index], stored.certificates, with_redress=line.place is not None
    )
    try:
        working = _with_decisions(
            scoring.explain_boat(boats, stored.course, stored.method, index), line
        )
    except (ConflictError, scoring.IncompleteCourse):
        working = None
    return BoatWorking(**stored.heading, result=line, working=working)


def _with_decisions(working: Explanation, line: BoatLine) -> Explanation:
    """Match the working to her result: `scoring` ranks her credited time, and sees no decision."""
    *steps, last = working.steps
    if working.boat.place != line.place:
        last = Step(last.title, words.working_keeps_place(working.boat.place, line.place))
    elif line.place is None and line.corrected_s is not None:
        last = Step(last.title, words.working_loses_place(line.code))
    boat = replace(
        working.boat, place=line.place, corrected_delta_s=line.corrected_delta_s, code=line.code
    )
    return replace(working, boat=boat, steps=(*steps, last))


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
    own = stored.method if "method" in stored.fleet.setup else None
    found = scoring.compare_methods(stored.boats, stored.course, own)
    return MethodComparison(**stored.heading, methods=list(found))
