"""The XML of ORC's polar curve service: read a request, and write its answer."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any
from xml.etree.ElementTree import Element, tostring

from scoring import BoatResult, Course, Leg, Method, ScoringError, check_setup
from service.base.file_errors import FormatError, TooLarge
from service.base.messages import program_files as messages
from service.formats.certificates import embedded_certificate
from service.formats.courses import check_leg_count
from service.formats.programs.orc_legs import COURSE_MODELS, read_leg
from service.formats.text.limits import MAX_ROWS
from service.formats.text.xml_document import parse_xml, xml_flag, xml_instant, xml_number
from vpp.message import message_of

# The version of ORC's module whose method and results we match.
PCS_MODULE_VERSION = "1.4.0.10"

_MODELS = {str(number): model for number, model in COURSE_MODELS.items()}
_LEG_ATTRIBUTES = (
    *("distance", "course", "windDirection", "windSpeed"),
    *("currentSpeed", "currentDirection", "predefinedCourse"),
)


@dataclass(frozen=True)
class PcsBoat:
    """With an `error` she cannot be scored. Without `elapsed_s` she has not finished."""

    certificate: dict[str, Any] | None = None
    elapsed_s: float | None = None
    error: str | None = None


@dataclass(frozen=True)
class PcsRequest:
    """`course` and `method` are ready for `score_race`. `element` is what the answer echoes."""

    name: str
    start: datetime
    course: Course
    method: Method
    boats: list[PcsBoat]
    element: Element = field(repr=False, compare=False)


def read_pcs_request(data: bytes) -> PcsRequest:
    """A fault in the race raises FormatError; a fault in one boat is that boat's `error`."""
    race = parse_xml(data, "race", "a request for ORC's polar curve service")
    given = _attributes(race)
    start = xml_instant(given.get("start"), messages.pcs_start_attribute())
    if start is None:
        raise FormatError(messages.pcs_start_missing())
    course = _course(race)
    if course.has_wind_speeds:
        method = Method("constructed_tod")
    else:
        by_boat = xml_flag(given.get("useboatiw"), "useboatiw")
        method = Method("pcs_implied_wind" if by_boat else "pcs")
    try:
        check_setup(course, method)
    except ScoringError as error:
        raise FormatError(message_of(error)) from None
    elements = _listed(race, "boat")
    if not elements:
        raise FormatError(messages.pcs_boats_missing())
    if len(elements) > MAX_ROWS:
        raise TooLarge(messages.pcs_too_many_boats(MAX_ROWS))
    boats = [_boat(_attributes(boat), start) for boat in elements]
    return PcsRequest(given.get("name", ""), start, course, method, boats, race)


def _attributes(element: Element) -> dict[str, str]:
    """A fixed-width certificate keeps its leading spaces, which are columns."""
    given = {name.lower(): value for name, value in element.attrib.items()}
    return {name: value if name == "rms" else value.strip() for name, value in given.items()}


def _listed(race: Element, tag: str) -> list[Element]:
    groups = (group for group in race if group.tag.lower() == f"{tag}s")
    return [each for group in groups for each in group if each.tag.lower() == tag]


def _course(race: Element) -> Course:
    given = _attributes(race)
    kind = given.get("type") or "0"
    if kind in _MODELS:
        return Course(
            xml_number(given.get("distance"), messages.pcs_distance_attribute()), _MODELS[kind]
        )
    if kind != "0":
        raise FormatError(messages.pcs_race_type_unknown(kind))
    legs = _listed(race, "leg")
    check_leg_count(len(legs))
    return Course(legs=tuple(_leg(_attributes(leg), n) for n, leg in enumerate(legs, 1)))


def _leg(given: dict[str, str], number: int) -> Leg:
    return read_leg(number, _LEG_ATTRIBUTES, [given.get(name.lower()) for name in _LEG_ATTRIBUTES])


def _boat(given: dict[str, str], start: datetime) -> PcsBoat:
    try:
        certificate = embedded_certificate(given.get("rms", ""))
        finish = xml_instant(given.get("finish"), "finish")
    except TooLarge:
        raise
    except FormatError as error:
        return PcsBoat(error=error.detail)
    if not certificate or "Allowances" not in certificate:
        return PcsBoat(error=messages.pcs_certificate_missing())
    if finish and finish <= start:
        return PcsBoat(error=messages.pcs_finish_before_start())
    return PcsBoat(certificate, (finish - start).total_seconds() if finish else None)


def write_pcs_response(request: PcsRequest, results: Sequence[BoatResult]) -> bytes:
    """The request with the answers added. `results` are those of the boats without an `error`."""
    if len(results) != sum(not boat.error for boat in request.boats):
        raise ValueError("There must be one result for each boat that has no error.")
    race = copy.deepcopy(request.element)
    race.set("PCSModuleVersion", PCS_MODULE_VERSION)
    race.set("boatiwused", str(request.method.name == "pcs_implied_wind").lower())
    if request.course.has_current:
        race.set("currentApplied", "true")
        race.set("warning", messages.pcs_current_applied())
    remaining = iter(results)
    for element, boat in zip(_listed(race, "boat"), request.boats, strict=True):
        result = BoatResult(None, None, unscored=boat.error) if boat.error else next(remaining)
        element.attrib.update(_answer(request, result))
    # ElementTree escapes ">" in text and attributes, so this touches only the ends of tags.
    return tostring(race, encoding="unicode").replace(" />", "/>").encode()


def _answer(request: PcsRequest, result: BoatResult) -> dict[str, str]:
    """A figure that does not apply is zero, as the ToD is in ORC's answer under rule 402.10."""
    minutes, second = divmod(max(result.corrected_s or 0, 0), 60)
    hours, minute = divmod(minutes, 60)
    distance_nm = request.course.length_nm or 0
    return {
        "warning": result.warning or "",
        "error": "1" if result.unscored else "",
        "errorMessage": result.unscored or "",
        "impliedWind": _figure(result.implied_wind_kt),
        "velocity": _figure(result.elapsed_s and 3600 * distance_nm / result.elapsed_s),
        "correctedTime": f"{hours // 24:02d}:{hours % 24:02d}:{minute:02d}:{second:02d}",
        "correctedSeconds": _figure(result.corrected_s),
        "constructedCourseVector": ",".join(map(_figure, result.curve or ())),
        "tod": _figure(None if request.method.name == "pcs_implied_wind" else result.tod),
    }


def _figure(value: float | None) -> str:
    return f"{value or 0:.15g}"
