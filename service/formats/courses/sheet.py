"""Legs or marks from the rows of a spreadsheet."""

import re
from collections.abc import Iterable

from service.base.file_errors import FormatError, RowError
from service.base.messages import course_files as messages
from service.formats.certificates.cleaning import plain_text
from service.formats.courses.figures import Column, is_empty, rough_value, split_figure
from service.formats.courses.headings import fold
from service.formats.courses.layout import Layout
from service.formats.courses.legs import (
    LONGEST_NAME,
    RANGES,
    Draft,
    DraftCourse,
    check_draft,
    check_figure,
    check_leg_count,
    refuse_rows,
)
from service.formats.courses.mark_lines import could_be_a_position
from service.formats.courses.marks import Mark, MarkList
from service.formats.courses.positions import Axis, parse_coordinate, parse_position
from service.formats.sheets.tables import Row
from service.formats.text.numbers import decimal_mark

_TOTAL = re.compile(r"\b(?:tota+le?|sum|summe|somme|somma|suma|gesamt\w*|итого|всего)\b")


def read_legs(layout: Layout) -> DraftCourse:
    columns = _columns(layout, RANGES)
    course = DraftCourse([], warnings=list(layout.warnings))
    errors = []
    for row in layout.rows:
        distance, bearing = (row.cell(layout.places[name]) for name in list(RANGES)[:2])
        if _is_total(row, distance, bearing, course.legs):
            continue
        if _is_remark(row, distance, bearing):
            course.warnings.append(messages.course_row_without_leg(row.number))
            continue
        try:
            leg = _draft(row, layout, columns)
            check_draft(leg)
            course.legs.append(leg)
        except FormatError as error:
            errors.append(RowError(row.number, error.detail))
        check_leg_count(len(course.legs))
    refuse_rows(errors)
    return course


def _columns(layout: Layout, fields: Iterable[str]) -> list[Column]:
    places = {name: layout.places[name] for name in fields if name in layout.places}
    figures = (split_figure(row.cell(place)) for row in layout.rows for place in places.values())
    decimal = decimal_mark(figure[0] for figure in figures if figure)
    return [
        Column(place, name, layout.headings[place], decimal, _largest(layout, place))
        for name, place in places.items()
    ]


def _largest(layout: Layout, place: int) -> float:
    return max((rough_value(row.cell(place)) or 0 for row in layout.rows), default=0)


def _says_total(row: Row) -> bool:
    return any(_TOTAL.search(fold(cell)) for cell in row.cells)


def _is_total(row: Row, distance: str, bearing: str, legs: list[Draft]) -> bool:
    """A leg to a mark named after an oil company has a bearing of its own, and is no total."""
    sums = [sum(leg.figures[name] for leg in legs) for name in ("distance_nm", "bearing_deg")]
    adds_distances, adds_bearings = (
        len(legs) > 1 and abs((rough_value(cell) or -1) - total) < 0.0051
        for cell, total in zip((distance, bearing), sums, strict=True)
    )
    if is_empty(bearing):
        return _says_total(row) or (adds_distances and sum(map(bool, row.cells)) == 1)
    return adds_bearings and (adds_distances or _says_total(row))


def _is_remark(row: Row, distance: str, bearing: str) -> bool:
    """A note, or the start's own row in a list of marks with the way to each."""
    if is_empty(distance) and is_empty(bearing):
        return True
    filled = [cell for cell in row.cells if cell]
    return len(filled) == 1 and not re.match(r"[-+.,]?\d", filled[0])


def _draft(row: Row, layout: Layout, columns: list[Column]) -> Draft:
    if any(map(split_figure, row.cells[layout.width :])):
        raise FormatError(messages.course_row_too_wide())
    leg = Draft(row.number, name=_name(row, layout))
    for column in columns:
        column.read_into(leg, row.cell(column.place))
    return leg


def _name(row: Row, layout: Layout) -> str | None:
    start, end, name, leg = (
        row.cell(layout.places.get(key)) for key in ("from", "to", "name", "leg")
    )
    between = " – ".join(filter(None, (start, end)))
    return (
        plain_text((name or between or ("" if split_figure(leg) else leg))[:LONGEST_NAME]) or None
    )


def read_marks(layout: Layout) -> MarkList:
    columns = _columns(layout, list(RANGES)[2:])
    listed = MarkList([], warnings=list(layout.warnings))
    errors = []
    for row in layout.rows:
        if sum(map(bool, row.cells)) == 1 and not could_be_a_position("".join(row.cells)):
            listed.warnings.append(messages.course_row_without_position(row.number))
            continue
        try:
            conditions = _draft(row, layout, columns)
            for name, value in conditions.figures.items():
                check_figure(name, value)
            name = conditions.name or f"Mark {len(listed.marks) + 1}"
            listed.marks.append(Mark(name, *_position(row, layout)))
            listed.conditions.append(conditions)
        except FormatError as error:
            if row is layout.rows[-1] and _says_total(row):
                listed.warnings.append(messages.course_row_taken_for_total(row.number))
            else:
                errors.append(RowError(row.number, error.detail))
    refuse_rows(errors)
    return listed


def _position(row: Row, layout: Layout) -> tuple[float, float]:
    if "latitude" not in layout.places or "longitude" not in layout.places:
        return parse_position(row.cell(layout.places["position"]))
    return _coordinate(row, layout, "latitude"), _coordinate(row, layout, "longitude")


def _coordinate(row: Row, layout: Layout, axis: Axis) -> float:
    """The hemisphere may stand in the cell, in the next cell or in the heading."""
    place = layout.places[axis]
    text, letters = row.cell(place), set("NS" if axis == "latitude" else "EWO")
    if not re.search(r"[^\W\d]", text):
        beside = {row.cell(place + 1).upper()} if place + 1 not in layout.places.values() else set()
        above = set(fold(layout.headings[place].text).upper().split())
        if len(found := letters & beside or letters & above) == 1:
            letter = found.pop()
            # Under "Longitude (E)" a minus sign plainly means west.
            text += "" if "-" in text and letter in "NE" else f" {letter}"
    return parse_coordinate(text, axis)
