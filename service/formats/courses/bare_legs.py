"""Find the columns of a list of legs that has no header, from what they hold."""

from collections.abc import Sequence

from service.base.file_errors import FormatError
from service.base.messages import course_files as messages
from service.formats.courses.figures import split_figure
from service.formats.courses.headings import Heading, read_heading
from service.formats.courses.layout import MOST_COLUMNS, Layout, column_values, counts_up, glued
from service.formats.courses.legs import RANGES
from service.formats.sheets.delimited import SPACES
from service.formats.sheets.tables import Row, Table

_BARE_ORDER = ("distance_nm", "bearing_deg", "wind_direction_deg", "wind_speed_kt")
_SHORT_LEG_NM = 30


def from_content(table: Table) -> Layout | None:
    """Without a header: distance, bearing, wind direction and speed, after any leg numbers."""
    rows = [glued(row) for row in table.rows] if table.separator == SPACES else list(table.rows)
    legs = [row for row in rows if _figure_count(row) >= 2 and len(row.cells) <= MOST_COLUMNS]
    if not legs:
        return None
    if len(legs) > 1 and _is_title(legs[0], legs[1]):
        legs = legs[1:]
    above = [row for row in rows if row.number < legs[0].number]
    if (
        above
        and len(above[-1].cells) == len(legs[0].cells)
        and _is_unknown_header(above[-1], table)
    ):
        raise FormatError(messages.course_header_incomplete(above[-1].number))
    width = max(len(row.cells) for row in legs)
    figures = [place for place in range(width) if 2 * len(column_values(legs, place)) >= len(legs)]
    names = [
        place for place in range(width) if place not in figures and not column_values(legs, place)
    ]
    numbered = len(figures) > 2 and _numbers_legs(legs, figures)
    figures = figures[1:] if numbered else figures
    if not 2 <= len(figures) <= len(_BARE_ORDER) or len(figures) + len(names) + numbered < width:
        raise FormatError(messages.course_columns_unclear())
    if _could_be_degrees(*(column_values(legs, place) for place in figures[:2])):
        raise FormatError(messages.course_legs_or_positions())
    if _is_bearing_first(column_values(legs, figures[0]), column_values(legs, figures[1])):
        figures[:2] = figures[1], figures[0]
    places = dict(zip(_BARE_ORDER, figures, strict=False))
    order = sorted(places, key=places.__getitem__)
    if named := [place for place in names if any(row.cell(place) for row in legs)]:
        places["name"] = named[0]
    # A mistyped first leg is no title: it has a figure and as many cells as the others.
    rows = [row for row in rows if row not in above or _is_faulty_leg(row, legs[0])]
    warning = messages.course_columns_assumed(order)
    return Layout([Heading("", None)] * width, places, rows, width, [warning])


def _figure_count(row: Row) -> int:
    return sum(bool(split_figure(cell)) for cell in row.cells)


def _is_unknown_header(row: Row, table: Table) -> bool:
    named = any(read_heading(cell).field in RANGES for cell in row.cells)
    return not _figure_count(row) and (named or table.separator != SPACES)


def _starts_alike(row: Row, leg: Row) -> bool:
    return row.cell(0)[:1].isalpha() == leg.cell(0)[:1].isalpha()


def _is_title(row: Row, leg: Row) -> bool:
    """Such as "Race 1 2026"."""
    return not _starts_alike(row, leg) and _figure_count(row) < _figure_count(leg)


def _is_faulty_leg(row: Row, leg: Row) -> bool:
    return _starts_alike(row, leg) and len(row.cells) == len(leg.cells) and _figure_count(row) > 0


def _numbers_legs(legs: Sequence[Row], figures: list[int]) -> bool:
    """1, 2, 3 are leg numbers unless bearings follow them."""
    following = column_values(legs, figures[1])
    like_distances = max(following) <= _SHORT_LEG_NM or not all(map(float.is_integer, following))
    surely = len(figures) > len(_BARE_ORDER) or len(legs) > 3
    return counts_up(column_values(legs, figures[0])) and (surely or like_distances)


def _could_be_degrees(first: list[float], second: list[float]) -> bool:
    close = all(max(values) - min(values) < 2 for values in (first, second))
    return close and len(second) > 1 and not all(map(float.is_integer, second))


def _is_bearing_first(first: list[float], second: list[float]) -> bool:
    whole = all(map(float.is_integer, first))
    return whole and max(second) <= _SHORT_LEG_NM < max(first)
