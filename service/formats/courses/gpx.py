"""Marks from a GPX file's route, or else from its waypoints."""

from xml.etree.ElementTree import Element

from service.base.file_errors import FormatError
from service.base.messages import course_files as messages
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
        raise FormatError(messages.gpx_without_route())
    warning = messages.gpx_waypoints_taken_in_order()
    return [MarkList(marks, warnings=[] if by_name else [warning])]


def _name(element: Element) -> str | None:
    return plain_text(element.findtext("name", "")[:LONGEST_NAME]) or None


def _marks(points: list[Element]) -> list[Mark]:
    marks = []
    for number, point in enumerate(points, 1):
        latitude, longitude = (
            xml_number(point.get(key), messages.gpx_point_attribute(number, key))
            for key in ("lat", "lon")
        )
        if latitude is None or longitude is None:
            raise FormatError(messages.gpx_point_without_position(number))
        marks.append(Mark(_name(point) or f"Mark {number}", latitude, longitude))
    return marks
