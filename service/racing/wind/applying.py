"""Putting a log's wind on a course's legs, or showing what that would do."""

from collections.abc import Sequence

from scoring.wind import measure_legs
from service.base.errors import InvalidError
from service.base.messages import race_setup
from service.base.messages import wind_logs as words
from service.racing.courses import chosen_starts, one_course, set_course
from service.racing.wind.evidence import leg_evidence, plot_of, rounded
from service.racing.wind.legs import new_legs, proposals
from service.racing.wind.logs import log_of_race, misses_the_race, moment, series_of
from service.racing.wind.north import conversion
from service.racing.wind.records import doubt_about, store_record
from service.racing.wind.roundings import store_ends
from service.racing.wind.timing import time_legs
from service.results.races.reading import compare
from service.schemas.courses import NewCourse
from service.schemas.race_documents import CourseIn, course_of
from service.schemas.results import ClassMoves
from service.schemas.wind import WindEvidence, WindFromLog, WindRequest
from service.store.tables.races import Race, Start
from service.store.tables.wind import EndedBy, StoredEnd, WindLog
from service.store.work import Work

# Estimates are made afresh each time, so that they follow a corrected finish.
_KEPT_ENDS = ("committee", "track", "shift")


def wind_from_log(work: Work, race_id: int, request: WindRequest) -> WindFromLog:
    race = work.find(Race, race_id)
    log = log_of_race(work, race, request.log_id)
    starts = chosen_starts(race, request.class_ids, "class_ids")
    evidence = _measure(work, race, starts, log, request)
    if request.dry_run:
        with work.trial():
            classes = _score(work, race, starts, evidence, "Dry run")
    else:
        classes = _score(work, race, starts, evidence, request.reason)
        _keep(work, race, starts, log, evidence)
    doubts = (
        doubt_about(start.scoring, moves.scoring_wind_after_kt, evidence)
        for start in starts
        for moves in classes
        if moves.class_id == start.class_id
    )
    warnings = [*dict.fromkeys(filter(None, doubts)), *evidence.warnings]
    notes = [*evidence.notes, *proposals(evidence.legs), *warnings]
    return WindFromLog(
        **dict(evidence) | {"notes": notes, "warnings": warnings},
        dry_run=request.dry_run,
        class_ids=[start.class_id for start in starts],
        revision=race.revision,
        classes=classes,
    )


def _measure(
    work: Work, race: Race, starts: Sequence[Start], log: WindLog, request: WindRequest
) -> WindEvidence:
    course = one_course(race, request.class_ids, "class_ids")
    if not (legs := course_of({"course": course}).legs):
        raise InvalidError(race_setup.wind_needs_legs())
    north = course.get("north") or request.north
    turn = conversion(log, north, request)
    series = series_of(log).turned(turn.turn_deg)
    start = min(each.start_time for each in starts)
    if series.until_s[-1] <= start.timestamp():
        raise InvalidError.at("log_id", misses_the_race(log, start))
    timing = time_legs(work, race, starts, log, series, request.roundings, turn.to_true_deg)
    start_s, end_s = timing.start_s, timing.ends_s[-1]
    if not len(series.within(start_s, end_s)[1]):
        raise InvalidError.at("log_id", misses_the_race(log, moment(start_s)))
    measured = measure_legs(
        series, legs, start_s, timing.ends_s, timing.certificate, request.shift_deg
    )
    evidence = [
        leg_evidence(number, *each)
        for number, each in enumerate(zip(measured, timing.ended_by, strict=True), 1)
    ]
    if all(leg.cause for leg in evidence):
        raise InvalidError.at(
            "log_id", words.log_covers_no_leg([leg.cause or "" for leg in evidence])
        )
    warnings = [*log.warnings, *timing.warnings]
    blown = new_legs(legs, evidence, request, warnings)
    plot, gaps = plot_of(series, start_s, end_s)
    return WindEvidence(
        course=CourseIn(legs=blown, north=north),
        legs=evidence,
        log_name=log.name.strip() or log.format,
        log_format=log.format,
        variation_deg=turn.variation_deg,
        variation_source=turn.variation_source,
        timed_boat=timing.timed_boat,
        measured_wind_kt=rounded(series.mean(start_s, end_s).speed_kt, 2),
        gaps=gaps,
        plot=plot,
        notes=[*log.notes, *turn.notes],
        warnings=warnings,
    )


def _score(
    work: Work, race: Race, starts: Sequence[Start], evidence: WindEvidence, reason: str | None
) -> list[ClassMoves]:
    before, class_ids = race.revision, [start.class_id for start in starts]
    set_course(work, race.id, NewCourse(course=evidence.course, class_ids=class_ids, reason=reason))
    return [each for each in compare(work, race.id, before).classes if each.class_id in class_ids]


def _keep(
    work: Work, race: Race, starts: Sequence[Start], log: WindLog, evidence: WindEvidence
) -> None:
    """Keep the roundings and the evidence. The track has then done its work, and is dropped."""
    times: list[tuple[float, EndedBy]] = [
        (part.to_at.timestamp(), leg.ended_by if part is leg.parts[-1] else "shift")
        for leg in evidence.legs
        for part in leg.parts
    ]
    ends: list[StoredEnd] = [
        {"bearing_deg": leg.bearing_deg, "at_s": at_s if by in _KEPT_ENDS else None, "by": by}
        for leg, (at_s, by) in zip(evidence.course.legs or (), times, strict=True)
    ]
    for start in starts:
        # These times are no roundings of a class that started later.
        if start.start_time.timestamp() - evidence.legs[0].from_at.timestamp() < 1:
            store_ends(work, start, ends)
        store_record(work, race, start.class_id, race.revision, evidence)
    log.track = log.track_source = None
    class_ids = [start.class_id for start in starts]
    work.record("race.wind_from_log", race.id, race.event_id, log_id=log.id, class_ids=class_ids)
