"""Constructed courses from legs, course files, mark positions and GPX, and edits to them."""

from service.formats.courses.edits import shorten, split_leg
from service.formats.courses.legs import North, check_leg_count
from service.formats.courses.marks import Mark, legs_from_marks
from service.formats.courses.positions import parse_position
from service.formats.courses.reading import ReadCourse, read_course, read_marks

__all__ = [
    "Mark",
    "North",
    "ReadCourse",
    "check_leg_count",
    "legs_from_marks",
    "parse_position",
    "read_course",
    "read_marks",
    "shorten",
    "split_leg",
]
