"""A boat's track from a GPX file."""

import numpy as np

from scoring.wind import Track
from service.base.file_errors import FormatError
from service.base.messages import course_files
from service.base.messages import wind_logs as messages
from service.formats.text.xml_document import parse_xml, xml_instant, xml_number


def read_track(data: bytes) -> Track:
    """Every track point that has a time and a position, in order of time."""
    points = {}
    for number, point in enumerate(parse_xml(data, "gpx", "a GPX file").iter("trkpt"), 1):
        latitude, longitude = (
            xml_number(point.get(key), course_files.gpx_point_attribute(number, key))
            for key in ("lat", "lon")
        )
        at = xml_instant(point.findtext("time"), course_files.gpx_point_attribute(number, "time"))
        if at is None or latitude is None or longitude is None:
            continue
        if abs(latitude) <= 90 and abs(longitude) <= 180:
            points[round(at.timestamp())] = latitude, longitude
    if len(points) < 2:
        raise FormatError(messages.gpx_without_track())
    return Track.of_positions(*np.array([(at, *points[at]) for at in sorted(points)], float).T)
