"""Legs from the positions of marks, on the WGS 84 ellipsoid."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median_low

from geographiclib.geodesic import Geodesic

from scoring import Leg
from service.base.file_errors import FormatError
from service.base.messages import course_files as messages
from service.formats.courses.legs import LONGEST_NAME, Draft, DraftCourse, North, check_leg_count

METRES_A_MILE = 1852


@dataclass(frozen=True)
class Mark:
    name: str
    latitude_deg: float
    longitude_deg: float


@dataclass
class MarkList:
    """A file's marks. `conditions` holds the wind and current on each mark's row, if any."""

    marks: list[Mark]
    conditions: list[Draft] = field(default_factory=list)
    name: str | None = None
    warnings: list[str] = field(default_factory=list)


def legs_from_marks(marks: Sequence[Mark]) -> list[Leg]:
    """The shortest way from each mark to the next: to 0.001 NM, and true to 0.1 degree.

    The bearing is taken halfway along, where it stands for the whole leg.
    """
    if len(marks) < 2:
        raise FormatError(messages.course_needs_two_marks())
    check_leg_count(len(marks) - 1)
    check_positions(marks)
    return [_leg(start, end) for start, end in pairwise(marks)]


def check_positions(marks: Sequence[Mark]) -> None:
    for mark in marks:
        if not (abs(mark.latitude_deg) <= 90 and abs(mark.longitude_deg) <= 180):
            raise FormatError(messages.mark_position_out_of_range(mark.name))


def _leg(start: Mark, end: Mark) -> Leg:
    line = Geodesic.WGS84.InverseLine(
        start.latitude_deg, start.longitude_deg, end.latitude_deg, end.longitude_deg
    )
    distance_nm = round(line.s13 / METRES_A_MILE, 3)
    if not distance_nm:
        raise FormatError(messages.marks_at_same_position(start.name, end.name))
    bearing_deg = round(line.Position(line.s13 / 2)["azi2"] % 360, 1) % 360
    return Leg(distance_nm, bearing_deg, name=f"{start.name} – {end.name}"[:LONGEST_NAME])


def course_round(listed: MarkList, order: Sequence[str] | None) -> DraftCourse:
    """The course round the marks as listed, or round those that `order` names."""
    legs = legs_from_marks(
        [_named(listed.marks, name) for name in order] if order else listed.marks
    )
    drafts = []
    for leg, conditions in zip(legs, _by_leg(listed.conditions, len(legs), order), strict=True):
        figures = {"distance_nm": leg.distance_nm, "bearing_deg": leg.bearing_deg}
        norths: dict[str, North] = {**conditions.norths, "bearing_deg": "true"}
        drafts.append(Draft(conditions.row, conditions.figures | figures, norths, leg.name))
    usual_nm = median_low(leg.distance_nm for leg in legs)
    far = [
        messages.course_leg_unusually_long(number, leg.distance_nm)
        for number, leg in enumerate(legs, 1)
        if leg.distance_nm > max(20, 20 * usual_nm)
    ]
    return DraftCourse(drafts, listed.name, listed.warnings + far)


def _named(marks: list[Mark], name: str) -> Mark:
    found = {mark for mark in marks if mark.name.casefold() == name.strip().casefold()}
    if len({(mark.latitude_deg, mark.longitude_deg) for mark in found}) > 1:
        raise FormatError(messages.mark_name_ambiguous(name))
    if not found:
        names = list(dict.fromkeys(mark.name for mark in marks[:30]))
        raise FormatError(messages.mark_name_unknown(name, names))
    return min(found, key=lambda mark: mark.name)


def _by_leg(conditions: list[Draft], count: int, order: Sequence[str] | None) -> list[Draft]:
    """There is one mark more than there are legs; the empty row shows which way winds belong."""
    given = [each for each in conditions if each.figures]
    if not given:
        return [Draft(number) for number in range(1, count + 1)]
    alike = all(
        (each.figures, each.norths) == (given[0].figures, given[0].norths) for each in given
    )
    if alike and len(given) == len(conditions):
        return [given[0]] * count
    if not order and bool(conditions[0].figures) != bool(conditions[-1].figures):
        return conditions[:-1] if conditions[0].figures else conditions[1:]
    raise FormatError(messages.mark_wind_ambiguous())
