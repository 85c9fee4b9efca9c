"""Legs or marks from the rows of a spreadsheet, or from lines of text."""

import re
from collections.abc import Iterable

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
from service.formats.courses.marks import Mark, MarkList
from service.formats.courses.positions import parse_coordinate, parse_position
from service.formats.errors import FormatError, RowError, quoted
from service.formats.numbers import decimal_mark
from service.formats.tables import Row

_TOTAL = re.compile(r"\b(?:tota+le?|sum|summe|somme|somma|suma|gesamt\w*|итого|всего)\b")
_LIKE_A_POSITION = re.compile(r"\d[°º˚]|\d[.,]\d{3}|\d[ '′\"″]{0,3}[NS]\b.{0,30}\d")
_SPELT_AS_A_POSITION = re.compile(r"[NSZСЮ].*[EWВЗ]|[EWВЗ].*[NSZСЮ]|\d[.,]\d{3}.*\d[.,]\d{3}", re.I)
_MOST_WORDS = 24
_MOST_FAULTS = 200


def read_legs(layout: Layout) -> DraftCourse:
    columns = _columns(layout, RANGES)
    course = DraftCourse([], warnings=list(layout.warnings))
    errors = []
    for row in layout.rows:
        distance, bearing = (row.cell(layout.places[name]) for name in list(RANGES)[:2])
        if is_empty(bearing) and _is_total(row, distance, course.legs):
            continue
        if _is_remark(row, distance, bearing):
            course.warnings.append(f"Row {row.number} holds no leg, and was passed by.")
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


def _is_total(row: Row, distance: str, legs: list[Draft]) -> bool:
    if any(_TOTAL.search(fold(cell)) for cell in row.cells):
        return True
    sum_nm = sum(leg.figures["distance_nm"] for leg in legs)
    alone = sum(map(bool, row.cells)) == 1
    return alone and len(legs) > 1 and abs((rough_value(distance) or 0) - sum_nm) < 0.0051


def _is_remark(row: Row, distance: str, bearing: str) -> bool:
    """A note, or the start's own row in a list of marks with the way to each."""
    if is_empty(distance) and is_empty(bearing):
        return True
    filled = [cell for cell in row.cells if cell]
    return len(filled) == 1 and not re.match(r"[-+.,]?\d", filled[0])


def _draft(row: Row, layout: Layout, columns: list[Column]) -> Draft:
    if any(map(split_figure, row.cells[layout.width :])):
        raise FormatError(
            "It has more figures than there are columns. Give each column a heading; "
            "with decimal commas, divide the cells by semicolons."
        )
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
        if sum(map(bool, row.cells)) == 1 and not _LIKE_A_POSITION.search("".join(row.cells)[:200]):
            listed.warnings.append(f"Row {row.number} holds no position, and was passed by.")
            continue
        try:
            conditions = _draft(row, layout, columns)
            for name, value in conditions.figures.items():
                check_figure(name, value)
            name = conditions.name or f"Mark {len(listed.marks) + 1}"
            listed.marks.append(Mark(name, *_position(row, layout.places)))
            listed.conditions.append(conditions)
        except FormatError as error:
            errors.append(RowError(row.number, error.detail))
    refuse_rows(errors)
    return listed


def _position(row: Row, places: dict[str, int]) -> tuple[float, float]:
    if "latitude" not in places or "longitude" not in places:
        return parse_position(row.cell(places["position"]))
    latitude = parse_coordinate(row.cell(places["latitude"]), "latitude")
    return latitude, parse_coordinate(row.cell(places["longitude"]), "longitude")


def read_mark_lines(lines: Iterable[tuple[int, str]]) -> MarkList | None:
    """Marks from lines that each hold a name and a position. None if no line holds one."""
    listed = MarkList([])
    errors: list[RowError] = []
    for number, line in lines:
        if not _LIKE_A_POSITION.search(line[:300]):
            if listed.marks:
                listed.warnings.append(f"Row {number} holds no position, and was passed by.")
        elif mark := _mark_in(line[:300], f"Mark {len(listed.marks) + 1}"):
            listed.marks.append(mark)
        else:
            errors.append(RowError(number, _why_no_mark(line[:300])))
        if len(errors) > _MOST_FAULTS:
            break
    if not listed.marks and not any("O is east" in error.detail for error in errors):
        return None
    refuse_rows(errors)
    return listed


def _spans(line: str) -> Iterable[tuple[str, str]]:
    """Each run of words that could be the position, longest first, and the words outside it."""
    commas = "," if re.search(r"\d\.\d", line) else r"(?<!\d),|,(?!\d)"
    words = re.sub(rf"[;|]|{commas}", " ", line).split()[:_MOST_WORDS]
    for length in range(min(len(words), 8), 0, -1):
        for start in range(len(words) - length, -1, -1):
            span = " ".join(words[start : start + length])
            if _SPELT_AS_A_POSITION.search(span):
                yield span, " ".join(words[:start] or words[start + length :])


def _mark_in(line: str, default_name: str) -> Mark | None:
    for span, name in _spans(line):
        try:
            position = parse_position(span)
        except FormatError:
            continue
        # What is left must not be a piece of a mistyped position.
        if not _LIKE_A_POSITION.search(name) and _is_whole(span, line):
            return Mark(plain_text(name.strip('":')[:LONGEST_NAME]) or default_name, *position)
    return None


def _is_whole(span: str, line: str) -> bool:
    """Decimal degrees without letters count only on a line that has no minutes or letters."""
    return bool(re.search(r"[^\W\d]", span)) or not re.search(r"[\d°]\s*['′NSEWO](?!\w)", line)


def _why_no_mark(line: str) -> str:
    if re.search(r"\d\W{0,3}O\b|\bO ?\d", line):
        return (
            "O is east in German and Dutch but west in French, Spanish and Italian. Write E or W."
        )
    return f"{quoted(line)} holds no position. Write it as: Start 53°24.075'N 6°05.048'W."
