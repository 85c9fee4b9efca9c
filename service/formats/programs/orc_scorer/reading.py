"""Read the event, classes, boats, races and results of an ORC Scorer file."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import timedelta
from typing import Any
from zoneinfo import ZoneInfo

from scoring import (
    Course,
    CourseModel,
    Leg,
    Method,
    MethodName,
    ScoringError,
    check_setup,
    rating_kind,
)
from scoring.course import MODEL_ROWS
from service.base.file_errors import FormatError
from service.base.messages import program_files as messages
from service.formats.certificates import embedded_certificate
from service.formats.programs.orc_legs import read_leg
from service.formats.programs.orc_scorer.clock import Clock
from service.formats.programs.orc_scorer.records import (
    ScorerBoat,
    ScorerClass,
    ScorerEvent,
    ScorerRace,
)
from service.formats.programs.orc_scorer.results import TOD_RANGE, TOT_RANGE, add_results
from service.formats.programs.orc_scorer.rows import Row, Tables
from service.formats.text.contacts import club_on_certificate, name_alone
from service.formats.text.limits import MAX_LEGS
from service.formats.text.xml_document import parse_xml
from vpp.message import message_of

_MODELS: dict[str, Any] = {row: model for model, row in MODEL_ROWS.items()}
_OWN_RATINGS: dict[str, MethodName] = {"CTOT": "tot", "CTOD": "tod"}
_ON_LEGS = "0"
# Up to 2020 at least, a scoring type was a number. These are the ones that real files confirm.
_NUMBERED = {"3": "OC", "24": "TMF_Offshore"}
_LEG_FIELDS = (
    *("Distance", "Course", "WindDirection", "WindSpeed"),
    *("CurrentSpeed", "CurrentDirection", "PDCourse"),
)


def read_orc_scorer(data: bytes, timezone: str | None = None) -> ScorerEvent:
    """Everything that can be read; the rest is listed in `unread`. Contact details are dropped.

    `timezone` is the IANA zone of a file that states no offset.
    """
    tables = Tables(parse_xml(data, "event", "an ORC Scorer event"))
    if not (events := tables.rows("Event")):
        raise FormatError(messages.scorer_event_row_missing())
    event, *others = events
    for other in others:
        other.note(messages.scorer_extra_event_row())
    offset_s = event.number("UTCOffset", -12 * 3600, 14 * 3600)
    given = ZoneInfo(timezone) if timezone and offset_s is None else None
    clock = Clock(timedelta(seconds=round(offset_s or 0)), event.instant("StartDate"), given)
    if not (zone := clock.zone_name()):
        event.note(messages.scorer_offset_without_zone())
    first, last = clock.local(clock.first_day), clock.local(event.instant("EndDate"))
    name, venue = event.text("EventName") or event.text("EventTitle"), event.text("Venue")
    classes = {key: _class(row, key) for key, row in _keyed(tables.rows("Cls"), "ClassId")}
    divisions = {
        (row.text("DivId"), row.text("ClassId")): row.text("DivName") for row in tables.rows("Divs")
    }
    boats = {
        key: _boat(row, key, classes, divisions) for key, row in _keyed(tables.rows("Fleet"), "YID")
    }
    courses = _courses(tables.rows("Legs"))
    races = {
        key: _race(row, key, _class_of(row, classes), courses, clock)
        for key, row in _keyed(tables.rows("Race"), "RaceId")
    }
    add_results(tables.rows("Rslt"), races, boats, clock)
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
        states_offset=offset_s is not None,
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
        rescores_divisions=not row.flag("DivFromOverall", default=True),
    )


def _class_of(row: Row, classes: dict[str, ScorerClass]) -> ScorerClass:
    """A class that the file names but does not describe is added, so that no boat is lost."""
    key = row.text("ClassId") or ""
    if key not in classes:
        classes[key] = ScorerClass(key, key or "No class")
        row.note(messages.scorer_class_created(key))
    return classes[key]


def _boat(
    row: Row,
    key: str,
    classes: dict[str, ScorerClass],
    divisions: Mapping[tuple[str | None, str | None], str | None],
) -> ScorerBoat:
    name, sail_number = row.text("YachtName"), row.text("SailNo")
    row.names = [name or sail_number or key]
    try:
        certificate = embedded_certificate(row.verbatim("RMS"))
    except FormatError as error:
        certificate = None
        row.note(messages.scorer_certificate_unreadable(error.detail))
    reference = row.text("RefNo")
    if certificate:
        reference = certificate["RefNo"] = certificate.get("RefNo") or reference
    division = row.text("DivId")
    return ScorerBoat(
        key=key,
        class_key=_class_of(row, classes).key,
        sail_number=sail_number,
        name=name,
        bow_number=row.text("BowNo"),
        division=divisions.get((division, row.text("ClassId"))) or division,
        reference=reference,
        certificate=certificate or None,
        own_tot=row.number("CTOT", *TOT_RANGE) or None,
        own_tod=row.number("CTOD", *TOD_RANGE) or None,
        boat_type=row.text("YClass"),
        skipper=name_alone(row.text("Skipper") or "") or None,
        owner=name_alone(row.text("Owner") or "") or None,
        club=club_on_certificate(row.text("Club") or "") or None,
        nation=row.text("Nation"),
        net=row.number("Points"),
    )


def _courses(rows: Sequence[Row]) -> dict[str, tuple[Leg, ...]]:
    """A course with a faulty leg has none, since the rest would give a wrong result."""
    legs: dict[str, list[Leg]] = {}
    faulty = set()
    for row in rows:
        course = legs.setdefault(key := row.text("CourseId") or "", [])
        try:
            given = [row.raw(name) for name in _LEG_FIELDS]
            course.append(read_leg(len(course) + 1, _LEG_FIELDS, given))
        except FormatError as error:
            faulty.add(key)
            row.note(messages.scorer_leg_unreadable(error.detail))
    return {
        key: tuple(course)
        for key, course in legs.items()
        if key not in faulty and len(course) <= MAX_LEGS
    }


def _race(
    row: Row, key: str, racing: ScorerClass, courses: Mapping[str, tuple[Leg, ...]], clock: Clock
) -> ScorerRace:
    number = row.whole("RaceNo") or None
    name = row.text("RaceName") or f"Race {number or key}"
    row.names = [name, racing.name]
    scoring_type = row.text("ScoringType") or ""
    scoring_type = _NUMBERED.get(scoring_type, scoring_type)
    method, model = _method(scoring_type, row.flag("BoatIWUsed") or racing.uses_boat_wind)
    legs = _legs(row, courses) if scoring_type == _ON_LEGS else ()
    distance_nm = row.number("Distance", 0.01, 50_000) or None
    if method is None:
        row.note(messages.scorer_scoring_type_unknown(scoring_type))
    elif method != "tot" and scoring_type != _ON_LEGS and distance_nm is None:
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
        distance_nm=None if scoring_type == _ON_LEGS else distance_nm,
        legs=legs,
        coefficient=1.0 if coefficient is None else coefficient,
        discardable=row.flag("Discardable", default=True),
        provisional=row.flag("Provisional", default=True),
    )


def _legs(row: Row, courses: Mapping[str, tuple[Leg, ...]]) -> tuple[Leg, ...]:
    if not (legs := courses.get(row.text("CourseId") or "", ())):
        row.note(messages.scorer_legs_missing())
        return ()
    try:
        check_setup(Course(legs=legs), Method("scratch"))
    except ScoringError as error:
        row.note(messages.scorer_leg_unreadable(message_of(error)))
        return ()
    return legs


def _method(scoring_type: str, by_boat_wind: bool) -> tuple[MethodName | None, CourseModel | None]:
    model = _MODELS.get(scoring_type.upper())
    if model or scoring_type == _ON_LEGS:
        return "pcs_implied_wind" if by_boat_wind else "pcs", model
    return _OWN_RATINGS.get(scoring_type.upper()) or rating_kind(scoring_type), None
