"""Read the event, classes, boats, races and results of an ORC Scorer file."""

from collections.abc import Container, Iterator
from datetime import datetime, timedelta
from typing import Any

from scoring import CourseModel, MethodName, rating_kind
from scoring.course import MODEL_ROWS
from service.base.file_errors import FormatError
from service.base.messages import program_files as messages
from service.formats.certificates import embedded_certificate
from service.formats.programs.orc_scorer.clock import Clock
from service.formats.programs.orc_scorer.records import (
    ScorerBoat,
    ScorerClass,
    ScorerEvent,
    ScorerRace,
    ScorerResult,
)
from service.formats.programs.orc_scorer.rows import Row, Tables
from service.formats.text.xml_document import parse_xml

_MODELS: dict[str, Any] = {row: model for model, row in MODEL_ROWS.items()}
_OWN_RATINGS: dict[str, MethodName] = {"CTOT": "tot", "CTOD": "tod"}
_CODES = {"1": "DNF", "2": "DNC", "7": "DNF"}
_TOT_RANGE, _TOD_RANGE = (0.05, 9.999), (10, 36_000)


def read_orc_scorer(data: bytes) -> ScorerEvent:
    """Everything that can be read; the rest is listed in `unread`. Owners are dropped."""
    tables = Tables(parse_xml(data, "event", "an ORC Scorer event"))
    if not (events := tables.rows("Event")):
        raise FormatError(messages.scorer_event_row_missing())
    event, *others = events
    for other in others:
        other.note(messages.scorer_extra_event_row())
    offset = timedelta(seconds=round(event.number("UTCOffset", -12 * 3600, 14 * 3600) or 0))
    clock = Clock(offset, event.instant("StartDate"))
    if not (zone := clock.zone_name()):
        event.note(messages.scorer_offset_without_zone())
    first, last = clock.local(clock.first_day), clock.local(event.instant("EndDate"))
    name, venue = event.text("EventName") or event.text("EventTitle"), event.text("Venue")
    classes = {key: _class(row, key) for key, row in _keyed(tables.rows("Cls"), "ClassId")}
    boats = {key: _boat(row, key, classes) for key, row in _keyed(tables.rows("Fleet"), "YID")}
    races = {
        key: _race(row, key, _class_of(row, classes), clock)
        for key, row in _keyed(tables.rows("Race"), "RaceId")
    }
    _add_results(tables.rows("Rslt"), races, boats, clock)
    tables.note_the_rest()
    return ScorerEvent(
        name=name or "ORC Scorer event",
        venue=venue,
        start_date=first.date() if first else None,
        end_date=last.date() if last else None,
        timezone=zone or "UTC",
        classes=list(classes.values()),
        boats=list(boats.values()),
        races=list(races.values()),
        unread=tables.unread,
    )


def _keyed(rows: list[Row], name: str) -> Iterator[tuple[str, Row]]:
    seen: set[str] = set()
    for row in rows:
        if not (key := row.text(name)):
            row.note(messages.scorer_key_empty(name))
        elif key in seen:
            row.note(messages.scorer_key_repeated(name, key))
        else:
            seen.add(key)
            yield key, row


def _class(row: Row, key: str) -> ScorerClass:
    return ScorerClass(
        key=key,
        name=row.text("ClassName") or key,
        discards=row.whole("Discards") or 0,
        penalty_basis="starting_area" if row.flag("EnableA9") else "entries",
        uses_boat_wind=row.flag("UseBoatIW"),
    )


def _class_of(row: Row, classes: dict[str, ScorerClass]) -> ScorerClass:
    """A class that the file names but does not describe is added, so that no boat is lost."""
    key = row.text("ClassId") or ""
    if key not in classes:
        classes[key] = ScorerClass(key, key or "No class")
        row.note(messages.scorer_class_created(key))
    return classes[key]


def _boat(row: Row, key: str, classes: dict[str, ScorerClass]) -> ScorerBoat:
    name, sail_number = row.text("YachtName"), row.text("SailNo")
    row.names = [name or sail_number or key]
    try:
        certificate = embedded_certificate(row.raw("RMS"))
    except FormatError as error:
        certificate = None
        row.note(messages.scorer_certificate_unreadable(error.detail))
    reference = row.text("RefNo")
    if certificate:
        reference = certificate["RefNo"] = certificate.get("RefNo") or reference
    return ScorerBoat(
        key=key,
        class_key=_class_of(row, classes).key,
        sail_number=sail_number,
        name=name,
        bow_number=row.text("BowNo"),
        division=row.text("DivId"),
        reference=reference,
        certificate=certificate or None,
        own_tot=row.number("CTOT", *_TOT_RANGE) or None,
        own_tod=row.number("CTOD", *_TOD_RANGE) or None,
    )


def _race(row: Row, key: str, racing: ScorerClass, clock: Clock) -> ScorerRace:
    number = row.whole("RaceNo") or None
    name = row.text("RaceName") or f"Race {number or key}"
    row.names = [name, racing.name]
    scoring_type = row.text("ScoringType") or ""
    method, model = _method(scoring_type, row.flag("BoatIWUsed") or racing.uses_boat_wind)
    distance_nm = row.number("Distance", 0.01, 50_000) or None
    if method is None:
        row.note(messages.scorer_scoring_type_unknown(scoring_type))
    elif method != "tot" and distance_nm is None:
        row.note(messages.scorer_distance_missing())
    if (start_time := clock.local(row.instant("StartTime"))) is None:
        row.note(messages.scorer_start_missing())
    coefficient = row.number("Coeff", 0, 100)
    is_printed = method in ("tod", "tot") and scoring_type.upper() not in _OWN_RATINGS
    return ScorerRace(
        key=key,
        class_key=racing.key,
        name=name,
        number=number,
        start_time=start_time,
        scoring_type=scoring_type,
        method=method,
        rating_field=scoring_type if is_printed else None,
        course_model=model,
        distance_nm=distance_nm,
        coefficient=1.0 if coefficient is None else coefficient,
        discardable=row.flag("Discardable", default=True),
        provisional=row.flag("Provisional", default=True),
    )


def _method(scoring_type: str, by_boat_wind: bool) -> tuple[MethodName | None, CourseModel | None]:
    if model := _MODELS.get(scoring_type.upper()):
        return "pcs_implied_wind" if by_boat_wind else "pcs", model
    return _OWN_RATINGS.get(scoring_type.upper()) or rating_kind(scoring_type), None


def _add_results(
    rows: list[Row], races: dict[str, ScorerRace], boats: dict[str, ScorerBoat], clock: Clock
) -> None:
    seen: set[tuple[str, str]] = set()
    for row in rows:
        race, boat = races.get(row.text("RaceId") or ""), boats.get(row.text("YID") or "")
        if race is None or boat is None:
            row.note(messages.scorer_result_key_unknown("YID" if race else "RaceId"))
            continue
        row.names = [boat.name or boat.sail_number or boat.key, race.name]
        if _belongs(row, race, boat, seen):
            seen.add((race.key, boat.key))
            race.results.append(_result(row, race, boat, clock))


def _belongs(row: Row, race: ScorerRace, boat: ScorerBoat, seen: Container[object]) -> bool:
    if (race.key, boat.key) in seen:
        row.note(messages.scorer_result_repeated())
        return False
    if race.class_key != boat.class_key:
        row.note(messages.scorer_result_in_other_class())
    return race.class_key == boat.class_key


def _result(row: Row, race: ScorerRace, boat: ScorerBoat, clock: Clock) -> ScorerResult:
    finish_time = clock.local(row.instant("FinishTime"))
    elapsed_s, code = _finish(row, race.start_time, finish_time)
    for name in ("Penalty", "Penalty_ET"):
        if (penalty := row.raw(name)).strip("0.,:"):
            row.note(messages.scorer_penalty_not_applied(name, penalty))
    used = {"tot": row.number("TOT", *_TOT_RANGE), "tod": row.number("TOD", *_TOD_RANGE)}
    own = {"tot": boat.own_tot, "tod": boat.own_tod}
    printed = (boat.certificate or {}).get(race.rating_field or "")
    rating = None
    if race.method in ("tot", "tod"):
        rating = used[race.method] or (printed if race.rating_field else own[race.method])
        if not rating and elapsed_s:
            row.note(messages.scorer_rating_missing(race.scoring_type))
    return ScorerResult(
        boat_key=boat.key,
        finish_time=finish_time,
        elapsed_s=elapsed_s,
        code=code,
        rating=rating or None,
        certificate_rating=printed,
        implied_wind_kt=row.number("IW", 0, 100) or None,
        corrected_s=row.number("CorrectedSeconds") or None,
        place=row.whole("PosOvl") or None,
        points=row.number("PtsOvl"),
    )


def _finish(
    row: Row, start: datetime | None, finish: datetime | None
) -> tuple[float | None, str | None]:
    """Her elapsed time, or else her code."""
    status = row.raw("Finish") or "0"
    if status == "7":
        row.note(messages.scorer_finish_7_read_as_dnf())
    elif status != "0" and status not in _CODES:
        row.note(messages.scorer_finish_status_unknown(status))
    if status != "0":
        return None, _CODES.get(status)
    if finish is None:
        row.note(messages.scorer_finish_missing())
    elif start and not timedelta() < finish - start < timedelta(days=1000):
        row.note(messages.scorer_finish_implausible())
    elif start:
        return (finish - start).total_seconds(), None
    return None, None
