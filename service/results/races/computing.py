"""From a race's inputs to its results. Pure, so that any revision can be computed again."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from fractions import Fraction

from scoring import (
    Boat,
    BoatResult,
    BoatTimeLimit,
    IncompleteCourse,
    RaceResult,
    score_race,
    times_to_lead,
)
from scoring.code_scores import CodeBook
from scoring.codes import MEANINGS
from scoring.points import BoatFinish, BoatPoints, RacePoints, race_points
from scoring.points_systems import HIGHEST_WINS
from service.base.documents import utc_text
from service.base.messages import results as words
from service.base.messages import series as series_words
from service.base.stored_messages import coded
from service.results.races.changes import boat_label
from service.results.races.fleets import Fleet, class_fleets, division_fleets, overall_fleets
from service.results.races.scorable import Certificates, ScorableFleet
from service.results.races.scores import table_scores
from service.schemas.race_documents import method_of
from service.schemas.results import points_number
from service.store.documents.inputs import BoatInputs, RaceInputs, StartInputs
from service.store.documents.results import ResultLine, ResultTable, RevisionScores, TableScores
from vpp.message import message_of


@dataclass(frozen=True)
class Computed:
    """A race's result tables, and what other races and the standings need of them."""

    classes: list[ResultTable]
    overall: list[ResultTable]
    divisions: list[ResultTable]
    scores: RevisionScores

    @property
    def tables(self) -> list[ResultTable]:
        return [*self.classes, *self.overall, *self.divisions]


def compute(inputs: RaceInputs, certificates: Certificates) -> Computed:
    scores: RevisionScores = {
        "tables": [],
        "averages": inputs.get("averages", {}),
        "raced_entries": inputs.get("raced_entries", {}),
    }

    def tables(fleets: Sequence[Fleet]) -> list[ResultTable]:
        pairs = [_table(inputs, ScorableFleet(inputs, fleet, certificates)) for fleet in fleets]
        scores["tables"] += [compact for _, compact in pairs]
        return [table for table, _ in pairs]

    return Computed(
        tables(class_fleets(inputs)),
        tables(overall_fleets(inputs)),
        tables(list(division_fleets(inputs))),
        scores,
    )


def _table(inputs: RaceInputs, scorable: ScorableFleet) -> tuple[ResultTable, TableScores]:
    fleet, boats, abandoned = scorable.fleet, scorable.boats, scorable.abandoned
    start, setup = fleet.starts[0], fleet.setup
    result, waiting = _times(boats, scorable)
    rows = list(result.boats)
    points = _points(inputs, scorable, rows)
    scores = list(points.boats.values())
    if abandoned:
        void = words.points_when_abandoned()
        scores = [each._replace(points=None, working=void, average=None) for each in scores]
    is_open = not (abandoned or inputs["finishing_closed"] or inputs["status"] == "final")
    to_lead = _to_lead(scorable) if is_open and not waiting else {}
    start_of = {boat["entry_id"]: each for each in fleet.starts for boat in each["boats"]}
    lines = []
    for index, boat in enumerate(scorable.facts):
        entry_id, score = boat["entry_id"], scores[index]
        limit = scorable.limits.get(entry_id)
        line = _line(boat, start_of[entry_id], rows[index], score, to_lead.get(index), limit)
        line["racing"] = is_open and score.code == "DNC" and boats[index].is_racing
        if fleet.division:
            line["next_rating"] = None  # Her rating moves in the whole fleet, not in a part of it.
        lines.append(line)
    by_entry = {line["entry_id"]: score for line, score in zip(lines, scores, strict=True)}
    sign = -1 if scorable.rules.points_system in HIGHEST_WINS else 1
    lines.sort(key=lambda line: _by_place(line, sign))
    warnings = [*result.warnings, *scorable.warnings, *_warnings(inputs, fleet)]
    by_orc = "method" in setup and scorable.handicap is None
    table: ResultTable = {
        "class_id": start["class_id"],
        "class_ids": fleet.class_ids,
        "class_name": " + ".join(each["class_name"] for each in fleet.starts),
        "division": fleet.division,
        "start_time": utc_text(datetime.fromisoformat(start["start_time"])),
        "method": setup["method"] if by_orc else None,
        "handicap": start.get("handicap"),
        "rating_field": result.rating_field,
        "wind_band": method_of(setup).wind_band if by_orc else None,
        "distance_nm": result.distance_nm,
        "scoring_wind_kt": result.scoring_wind_kt,
        "abandoned": abandoned,
        "completed": points.completed and not (abandoned or waiting),
        "warnings": warnings,
        "messages": coded(warnings),
        "code_meanings": club_meanings(scorable.rules.codes),
        "left_out": [boat for each in fleet.starts for boat in each.get("left_out", ())],
        "boats": lines,
    }
    return table, table_scores(table, by_entry)


def club_meanings(book: CodeBook) -> dict[str, str]:
    """The club's own codes, and the usual ones that it words otherwise."""
    return {code: str(text) for code, text in book.meanings.items() if MEANINGS.get(code) != text}


def _warnings(inputs: RaceInputs, fleet: Fleet) -> list[str]:
    warnings: list[str] = []
    if "series_id" not in inputs and len(fleet.starts) > 1 and "course" not in fleet.setup:
        warnings.append(words.overall_course_assumed())
    if left_out := [boat for start in fleet.starts for boat in start.get("left_out", ())]:
        warnings.append(series_words.boats_lack_series_rating(list(map(boat_label, left_out))))
    if len(fleet.starts) < len(fleet.class_ids) and fleet.key in inputs.get("entries", {}):
        warnings.append(series_words.series_class_without_start())
    return warnings


def _points(inputs: RaceInputs, scorable: ScorableFleet, rows: list[BoatResult]) -> RacePoints[int]:
    """It also puts the credited time of a boat with redress into her row."""
    key, finishes = scorable.fleet.key, {}
    averages = inputs.get("averages", {}).get(key, {})
    for index, (boat, row) in enumerate(zip(scorable.facts, rows, strict=True)):
        crossed = "elapsed_s" in boat or "position" in boat
        finish = BoatFinish(row.place, boat.get("code"), row.unscored is not None, finished=crossed)
        if averages and (average := averages.get(str(boat["entry_id"]))) is not None:
            finish = finish._replace(redress_points=Fraction(average))
        if "decisions" in boat:
            finish = finish._replace(decisions=scorable.decisions(boat))
            if row.corrected_s is not None and scorable.has_time_redress(boat):
                place, rows[index] = _with_time_redress(scorable, index, row)
                finish = finish._replace(redress_place=place)
        finishes[index] = finish
    raced = scorable.rules.count_entries == "raced"
    counts = inputs.get("raced_entries", {}) if raced else inputs.get("entries", {})
    return race_points(
        finishes, scorable.rules, counts.get(key), codes_as_decisions=not scorable.is_first_release
    )


def _times(boats: Sequence[Boat], scorable: ScorableFleet) -> tuple[RaceResult, bool]:
    """The corrected times, and whether the fleet still waits for its method, course or wind."""
    try:
        return score_race(boats, scorable.course, scorable.method, strict=False), False
    except IncompleteCourse as missing:
        old = scorable.is_first_release
        rows = tuple(
            BoatResult(
                *boat.identity,
                elapsed_s=boat.elapsed_s,
                unscored=words.unscored_until_race_is()
                if (boat.finished_in_first_release if old else boat.finished)
                else None,
            )
            for boat in boats
        )
        warning = words.class_not_scored_yet(message_of(missing))
        return RaceResult(None, (warning,), rows, scorable.course.length_nm), True


def _with_time_redress(
    scorable: ScorableFleet, index: int, sailed: BoatResult
) -> tuple[Fraction | None, BoatResult]:
    """The points that her credited time would earn, and her row with that time."""
    boats = list(scorable.boats)
    boats[index] = scorable.boat(scorable.facts[index], with_redress=True)
    rows = _times(boats, scorable)[0].boats
    credited = rows[index]
    if credited.place is None or credited.corrected_s is None:
        return None, sailed
    tied = sum(row.place == credited.place for row in rows)
    delta_s = sailed.corrected_delta_s
    if delta_s is not None and sailed.corrected_s is not None:
        delta_s += credited.corrected_s - sailed.corrected_s
    shown = replace(
        sailed,
        corrected_s=credited.corrected_s,
        corrected_delta_s=delta_s,
        implied_wind_kt=credited.implied_wind_kt,
    )
    return credited.place + Fraction(tied - 1, 2), shown


def _to_lead(scorable: ScorableFleet) -> dict[int, int | None]:
    boats = scorable.boats
    if not any(boat.is_racing for boat in boats) or all(boat.elapsed_s is None for boat in boats):
        return {}
    targets = times_to_lead(boats, scorable.course, scorable.method)
    return {each.index: each.elapsed_s for each in targets}


def _line(
    boat: BoatInputs,
    start: StartInputs,
    row: BoatResult,
    score: BoatPoints,
    to_lead_s: int | None,
    limit: BoatTimeLimit | None,
) -> ResultLine:
    own_start, elapsed_s = boat.get("start_time"), row.elapsed_s
    started = datetime.fromisoformat(own_start or start["start_time"])
    return {
        "entry_id": boat["entry_id"],
        "class_id": start["class_id"],
        "sail_number": boat.get("sail_number"),
        "name": boat.get("name"),
        "bow_number": boat.get("bow_number"),
        "divisions": boat.get("divisions", []),
        "place": row.place,
        "start_time": utc_text(started) if own_start else None,
        "finish_time": None if elapsed_s is None else _after(started, elapsed_s),
        "elapsed_s": elapsed_s,
        "laps": boat.get("laps"),
        "position": boat.get("position"),
        "corrected_s": row.corrected_s,
        "corrected_delta_s": row.corrected_delta_s,
        "implied_wind_kt": row.implied_wind_kt,
        "tod": row.tod,
        "tot": row.tot,
        "rating": boat.get("series_rating", row.rating),
        "next_rating": row.next_rating,
        "code": score.code,
        "points": points_number(score.points),
        "points_working": score.working,
        "discardable": score.discardable,
        "redress": "named_races" if isinstance(score.average, tuple) else score.average,
        "certificate_ref": None if "handicap" in start else boat.get("certificate_ref"),
        "rating_source": row.rating_source,
        "is_estimate": row.is_estimate,
        "unscored": row.unscored,
        "on_sheet": "elapsed_s" in boat or "code" in boat or "position" in boat,
        "racing": False,
        "time_limit_s": limit.limit_s if limit else None,
        "to_lead_s": to_lead_s,
        "to_lead_by": None if to_lead_s is None else _after(started, to_lead_s),
    }


def _after(start: datetime, seconds: float) -> str:
    return utc_text(start + timedelta(0, seconds))


def _by_place(line: ResultLine, sign: int) -> tuple[float, ...]:
    """Placed boats, then finishers without a result, then the rest by their points."""
    if line["place"] is not None:
        return 0, line["place"]
    if line["points"] is None and line["elapsed_s"] is not None:
        return 1, line["elapsed_s"]
    return 2, sign * (line["points"] or 0), line["code"] == "DNC", not line["on_sheet"]
