"""Marks from a GPX file's route, or else from its waypoints."""

from xml.etree.ElementTree import Element

from service.base.file_errors import FormatError
from service.formats.certificates.cleaning import plain_text
from service.formats.courses.legs import LONGEST_NAME
from service.formats.courses.marks import Mark, MarkList
from service.formats.text.xml_document import parse_xml, xml_number


def read_gpx(data: bytes, by_name: bool) -> list[MarkList]:
    """Each route. With none, or where marks will be picked `by_name`, all points as one list."""
    gpx = parse_xml(data, "gpx", "a GPX file")
    routes = [route for route in gpx.findall("rte") if route.find("rtept") is not None]
    if routes and not by_name:
        return [MarkList(_marks(route.findall("rtept")), name=_name(route)) for route in routes]
    if not (marks := _marks(gpx.findall("wpt") + gpx.findall("rte/rtept"))):
        raise FormatError(
            "The GPX file has no route or waypoints; a recorded track is not a course. "
            "Export the marks as a route."
        )
    warning = "The file has no route, so its waypoints were taken in order. Check the legs."
    return [MarkList(marks, warnings=[] if by_name else [warning])]


def _name(element: Element) -> str | None:
    return plain_text(element.findtext("name", "")[:LONGEST_NAME]) or None


def _marks(points: list[Element]) -> list[Mark]:
    marks = []
    for number, point in enumerate(points, 1):
        latitude, longitude = (
            xml_number(point.get(key), f"Point {number}, {key}") for key in ("lat", "lon")
        )
        if latitude is None or longitude is None:
            raise FormatError(f"Point {number} has no lat and lon. Export the route again.")
        marks.append(Mark(_name(point) or f"Mark {number}", latitude, longitude))
    return marks
