"""From a race's inputs to its results. Pure, so that any revision can be computed again."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from fractions import Fraction
from typing import cast

from scoring import (
    Boat,
    BoatResult,
    Certificate,
    Course,
    IncompleteCourse,
    Method,
    RaceResult,
    score_race,
    times_to_lead,
)
from scoring.decisions import RedressForm, time_redress_s
from scoring.points import BoatFinish, BoatPoints, race_points
from scoring.series_rules import SeriesRules
from service.base.documents import utc_text
from service.base.messages import results as words
from service.base.stored_messages import coded
from service.results.races.fleets import (
    Fleet,
    class_fleets,
    division_fleets,
    overall_fleets,
    points_rules,
    scoring_boat,
)
from service.schemas.race_documents import course_of, method_of
from service.schemas.races import decision_of
from service.schemas.results import points_number
from service.store.documents.inputs import BoatInputs, RaceInputs, StartInputs
from service.store.documents.results import (
    ResultLine,
    ResultTable,
)
from vpp.message import message_of

Certificates = Mapping[str, Certificate]


@dataclass(frozen=True)
class Computed:
    """A race's result tables."""

    classes: list[ResultTable]
    overall: list[ResultTable]
    divisions: list[ResultTable]

    @property
    def tables(self) -> list[ResultTable]:
        return [*self.classes, *self.overall, *self.divisions]


def compute(inputs: RaceInputs, certificates: Certificates) -> Computed:
    def tables(fleets: Sequence[Fleet]) -> list[ResultTable]:
        return [_table(inputs, fleet, certificates) for fleet in fleets]

    return Computed(
        tables(class_fleets(inputs)),
        tables(overall_fleets(inputs)),
        tables(list(division_fleets(inputs))),
    )


def _table(inputs: RaceInputs, fleet: Fleet, certificates: Certificates) -> ResultTable:
    start, setup = fleet.starts[0], fleet.setup
    boats = [scoring_boat(boat, certificates) for boat in fleet.boats]
    method = method_of(setup, inputs["format"]) if "method" in setup else None
    course = course_of(setup)
    result, waiting = _times(boats, course, method)
    rows = list(result.boats)
    finishes = {}
    averages = inputs.get("averages", {}).get(fleet.key, {})
    for index, (boat, row) in enumerate(zip(fleet.boats, rows, strict=True)):
        finish = BoatFinish(
            row.place, boat.get("code"), row.unscored is not None, finished="elapsed_s" in boat
        )
        if "decisions" in boat:
            finish = _with_decisions(finish, boat, averages.get(str(boat["entry_id"])))
            if row.corrected_s is not None and time_redress_s(finish.decisions):
                credited = scoring_boat(boat, certificates, with_redress=True)
                place, rows[index] = _with_time_redress(boats, index, credited, row, course, method)
                finish = finish._replace(redress_place=place)
        finishes[index] = finish
    points = race_points(finishes, SeriesRules(**points_rules(start["rules"])))
    abandoned = inputs["abandoned"] or start["abandoned"]
    open_line = not (waiting or abandoned or inputs["finishing_closed"])
    to_lead = _to_lead(boats, course, method) if open_line and inputs["status"] != "final" else {}
    start_of = {boat["entry_id"]: each for each in fleet.starts for boat in each["boats"]}
    lines = [
        _line(
            boat,
            start_of[boat["entry_id"]],
            rows[index],
            points.boats[index]._replace(
                points=None, working=words.points_when_abandoned(), average=None
            )
            if abandoned
            else points.boats[index],
            to_lead.get(index),
        )
        for index, boat in enumerate(fleet.boats)
    ]
    lines.sort(key=_by_place)
    warnings = list[str](result.warnings)
    if len(fleet.starts) > 1 and "course" not in setup:
        warnings.append(words.overall_course_assumed())
    return {
        "class_id": start["class_id"],
        "class_ids": fleet.class_ids,
        "class_name": " + ".join(each["class_name"] for each in fleet.starts),
        "division": fleet.division,
        "start_time": utc_text(datetime.fromisoformat(start["start_time"])),
        "method": setup.get("method"),
        "rating_field": result.rating_field,
        "wind_band": method.wind_band if method else None,
        "distance_nm": result.distance_nm,
        "scoring_wind_kt": result.scoring_wind_kt,
        "abandoned": abandoned,
        "completed": points.completed and not (abandoned or waiting),
        "warnings": warnings,
        "messages": coded(warnings),
        "boats": lines,
    }


def _times(boats: Sequence[Boat], course: Course, method: Method | None) -> tuple[RaceResult, bool]:
    """The corrected times, and whether the class still waits for its method, course or wind."""
    try:
        if method is None:
            raise IncompleteCourse(words.results_lack_method())
        return score_race(boats, course, method, strict=False), False
    except IncompleteCourse as missing:
        rows = tuple(
            BoatResult(
                *boat.identity,
                elapsed_s=boat.elapsed_s,
                unscored=words.unscored_until_race_is() if boat.finished else None,
            )
            for boat in boats
        )
        warning = words.class_not_scored_yet(message_of(missing))
        return RaceResult(None, (warning,), rows, course.length_nm), True


def _with_decisions(finish: BoatFinish, boat: BoatInputs, average: str | None) -> BoatFinish:
    return finish._replace(
        decisions=[decision_of(terms) for terms in boat["decisions"]],
        redress_points=None if average is None else Fraction(average),
    )


def _with_time_redress(
    boats: Sequence[Boat],
    index: int,
    credited: Boat,
    sailed: BoatResult,
    course: Course,
    method: Method | None,
) -> tuple[Fraction | None, BoatResult]:
    """The points that her credited time would earn, and her row with that time."""
    rows = _times([*boats[:index], credited, *boats[index + 1 :]], course, method)[0].boats
    credited_row = rows[index]
    if credited_row.place is None or credited_row.corrected_s is None:
        return None, sailed
    tied = sum(row.place == credited_row.place for row in rows)
    delta_s = sailed.corrected_delta_s
    if delta_s is not None and sailed.corrected_s is not None:
        delta_s += credited_row.corrected_s - sailed.corrected_s
    shown = replace(
        sailed,
        corrected_s=credited_row.corrected_s,
        corrected_delta_s=delta_s,
        implied_wind_kt=credited_row.implied_wind_kt,
    )
    return credited_row.place + Fraction(tied - 1, 2), shown


def _to_lead(boats: Sequence[Boat], course: Course, method: Method | None) -> dict[int, int | None]:
    if method is None or not any(boat.is_racing for boat in boats):
        return {}
    if all(boat.elapsed_s is None for boat in boats):
        return {}
    targets = times_to_lead(boats, course, method)
    return {each.index: each.elapsed_s for each in targets}


def _line(
    boat: BoatInputs, start: StartInputs, row: BoatResult, score: BoatPoints, to_lead_s: int | None
) -> ResultLine:
    def after(seconds: float | None) -> str | None:
        if seconds is None:
            return None
        return utc_text(datetime.fromisoformat(start["start_time"]) + timedelta(seconds=seconds))

    return {
        "entry_id": boat["entry_id"],
        "class_id": start["class_id"],
        "sail_number": boat.get("sail_number"),
        "name": boat.get("name"),
        "bow_number": boat.get("bow_number"),
        "divisions": boat.get("divisions", []),
        "place": row.place,
        "finish_time": after(row.elapsed_s),
        "elapsed_s": row.elapsed_s,
        "corrected_s": row.corrected_s,
        "corrected_delta_s": row.corrected_delta_s,
        "implied_wind_kt": row.implied_wind_kt,
        "tod": row.tod,
        "tot": row.tot,
        "code": score.code,
        "points": points_number(score.points),
        "points_working": score.working,
        "discardable": score.discardable,
        # A stored decision can ask for no other form of average.
        "redress": cast("RedressForm | None", score.average),
        "certificate_ref": boat.get("certificate_ref"),
        "rating_source": row.rating_source,
        "is_estimate": row.is_estimate,
        "unscored": row.unscored,
        "on_sheet": "elapsed_s" in boat or "code" in boat,
        "to_lead_s": to_lead_s,
        "to_lead_by": after(to_lead_s),
    }


def _by_place(line: ResultLine) -> tuple[float, ...]:
    """Placed boats, then finiscredited_row without a result, then the rest by their points."""
    if line["place"] is not None:
        return 0, line["place"]
    if line["points"] is None and line["elapsed_s"] is not None:
        return 1, line["elapsed_s"]
    return 2, line["points"] or 0, line["code"] == "DNC", not line["on_sheet"]
