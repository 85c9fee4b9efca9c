"""A boat's track from a GPX file."""

from xml.etree.ElementTree import Element

import numpy as np

from scoring.wind import Track
from service.base.file_errors import FormatError
from service.base.messages import course_files
from service.base.messages import wind_logs as messages
from service.formats.text.xml_document import parse_xml, xml_instant, xml_number
from vpp.polar import Floats

# Two receivers on one boat agree within this distance, plus what she can sail between their points.
_SAME_BOAT_NM, _FASTEST_KT = 0.1, 40
# One boat's tracks may also be far apart where one ends and the next begins.
_MOST_LEAPS = 2


def read_track(data: bytes) -> Track:
    """Every track point that has a time and a position, in order of time."""
    gpx = parse_xml(data, "gpx", "a GPX file")
    track_of = {
        point: index
        for index, track in enumerate(gpx.findall("trk"))
        for point in track.iter("trkpt")
    }
    found = [
        (*fix, track_of.get(point, -1))
        for number, point in enumerate(gpx.iter("trkpt"), 1)
        if (fix := _fix(number, point))
    ]
    points = {at: (latitude, longitude) for at, latitude, longitude, _ in found}
    if len(points) < 2:
        raise FormatError(messages.gpx_without_track())
    if _has_several_boats(np.array(sorted(found), float)):
        raise FormatError(messages.gpx_of_several_boats())
    return Track.of_positions(*np.array([(at, *points[at]) for at in sorted(points)], float).T)


def _fix(number: int, point: Element) -> tuple[int, float, float] | None:
    latitude, longitude = (
        xml_number(point.get(key), course_files.gpx_point_attribute(number, key))
        for key in ("lat", "lon")
    )
    at = xml_instant(point.findtext("time"), course_files.gpx_point_attribute(number, "time"))
    if at is None or latitude is None or longitude is None:
        return None
    # A receiver that has no fix yet writes 0, 0.
    if abs(latitude) > 90 or abs(longitude) > 180 or latitude == longitude == 0:
        return None
    return round(at.timestamp()), latitude, longitude


def _has_several_boats(points: Floats) -> bool:
    """Each point is a time, a latitude, a longitude and its track's number, in order of time."""
    time_s, latitude_deg, longitude_deg, tracks = points.T
    merged = Track.of_positions(time_s, latitude_deg, longitude_deg)
    step_nm = np.hypot(np.diff(merged.north_nm), np.diff(merged.east_nm))
    leaps = step_nm > _SAME_BOAT_NM + _FASTEST_KT * np.diff(time_s) / 3600
    return bool((leaps & (np.diff(tracks) != 0)).sum() > _MOST_LEAPS)
