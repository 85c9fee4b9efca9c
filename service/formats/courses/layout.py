"""Find a course sheet's columns from its header."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from service.base.file_errors import FormatError
from service.base.messages import course_files as messages
from service.formats.courses.figures import is_empty, is_unit, rough_value, split_figure
from service.formats.courses.headings import Heading, fold, mentions_conditions, read_heading
from service.formats.courses.legs import DIRECTIONS, RANGES, North
from service.formats.sheets.delimited import SPACES
from service.formats.sheets.tables import Row, Table

_HEADER_WITHIN_ROWS = 50
MOST_COLUMNS = 60
_OTHER_READING = {
    "wind_direction_deg": "wind_speed_kt",
    "current_speed_kt": "current_direction_deg",
}


@dataclass
class Layout:
    """`places` gives each field's column. `width` is the most cells that a row may have."""

    headings: list[Heading]
    places: dict[str, int]
    rows: Sequence[Row]
    width: int
    warnings: list[str] = field(default_factory=list)

    @property
    def has_legs(self) -> bool:
        return _names_legs(set(self.places))


def _names_legs(fields: set[str | None]) -> bool:
    return {"distance_nm", "bearing_deg"} <= fields


def _names_marks(fields: set[str | None]) -> bool:
    return {"latitude", "longitude"} <= fields or "position" in fields


def has_header(table: Table) -> bool:
    return _header(table) is not None


def from_header(table: Table, north: North | None) -> Layout | None:
    """None if no row near the top names either a leg's figures or a mark's position."""
    if not (found := _header(table)):
        return None
    header, headings, rows = found
    layout = _placed(headings, rows, north)
    for row in table.rows:
        if row.number < header.number and mentions_conditions(" ".join(row.cells)):
            layout.warnings.append(messages.course_title_unread(row.number))
        elif row.number > header.number and row.cells == header.cells:
            layout.warnings.append(messages.course_header_repeated(row.number))
    return layout


def _header(table: Table) -> tuple[Row, list[Heading], list[Row]] | None:
    """The header, its headings, and the rows below them."""
    for index, row in enumerate(table.rows[:_HEADER_WITHIN_ROWS]):
        below = table.rows[index + 1 :]
        if len(row.cells) > MOST_COLUMNS or any(map(split_figure, row.cells)):
            continue
        texts = _regrouped(row.cells) if table.separator == SPACES else list(row.cells)
        if below and all(is_unit(cell.strip("()[]")) or is_empty(cell) for cell in below[0].cells):
            units = below[0].cells[:MOST_COLUMNS]
            texts = [" ".join(pair).strip() for pair in zip_longest(texts, units, fillvalue="")]
            below = below[1:]
        headings = _in_context([read_heading(text) for text in texts])
        fields = {heading.field for heading in headings}
        if _names_legs(fields) or (_names_marks(fields) and len(headings) > 1):
            rows = [each for each in below if each.cells != row.cells]
            if table.separator == SPACES:
                rows = [glued(each) for each in rows]
            return row, headings, rows
    return None


def _regrouped(words: Sequence[str]) -> list[str]:
    """Join `Wind`, `speed` and `(kt)` again, where single spaces also divide the headings."""
    texts: list[str] = []
    for word in words:
        alone = read_heading(word)
        before = read_heading(texts[-1]).field if texts else None
        goes_on = alone.field is None or alone.is_weak or alone.field == "from"
        is_figure = before in RANGES and " " not in word
        if (
            is_figure
            and goes_on
            and fold(word) not in ("wind", "course", "vent", "vento", "viento")
        ):
            texts[-1] += f" {word}"
        else:
            texts.append(word)
    return texts


def glued(row: Row) -> Row:
    """Join a unit to its number, and the words of a name, in text divided by spaces."""
    cells: list[str] = []
    for cell in row.cells:
        follows_figure = bool(cells and split_figure(cells[-1]))
        is_word = not split_figure(cell) and not is_empty(cell)
        if cells and is_word and (is_unit(cell) or not follows_figure):
            cells[-1] += f" {cell}"
        else:
            cells.append(cell)
    return Row(row.number, tuple(cells))


def _in_context(headings: list[Heading]) -> list[Heading]:
    """Settle the headings that mean one thing or another by their neighbours."""
    settled = list(headings)
    for place in range(1, len(settled)):
        before, heading = settled[place - 1].field, settled[place]
        words = fold(heading.text).split()
        if before == "latitude" and heading.field == "distance_nm":  # Länge, longitud, lengte
            settled[place] = replace(heading, field="longitude")
        elif heading.is_weak and before in RANGES and "wind" not in words and "course" not in words:
            settled[place] = _after(settled[place - 1], heading)
    firm = {heading.field for heading in settled if not heading.is_weak}
    for place, heading in enumerate(settled):
        other = _OTHER_READING.get(heading.field or "")
        if heading.is_weak and other and heading.field in firm and other not in firm:
            settled[place] = replace(heading, field=other)
    return settled


def _after(before: Heading, heading: Heading) -> Heading:
    """A bare "Speed" or "Direction" belongs to the wind or current in the column before it."""
    kind, _, what = (before.field or "").partition("_")
    if kind == "current" and what == "direction_deg" and heading.field == "wind_speed_kt":
        return replace(heading, field="current_speed_kt")
    if what == "speed_kt" and heading.field == "bearing_deg":
        return replace(heading, field=f"{kind}_direction_deg")
    return heading


def _placed(headings: list[Heading], rows: Sequence[Row], north: North | None) -> Layout:
    norths = [each.north for each in headings if each.field == "wind_direction_deg"]
    wanted: North = north or ("magnetic" if "magnetic" in norths else "true")
    places = {}
    for name in dict.fromkeys(heading.field for heading in headings if heading.field):
        candidates = [place for place, heading in enumerate(headings) if heading.field == name]
        places[name] = _best(name, candidates, headings, wanted)
    warnings: list[str] = [
        messages.course_column_unread(heading.text)
        for place, heading in enumerate(headings)
        if heading.text
        and place not in places.values()
        and not counts_up(column_values(rows, place))
    ]
    return Layout(headings, places, rows, len(headings), warnings)


def _best(name: str, candidates: list[int], headings: list[Heading], north: North) -> int:
    candidates = [place for place in candidates if not headings[place].is_weak] or candidates
    if name in DIRECTIONS and {headings[place].north for place in candidates} == {
        "true",
        "magnetic",
    }:
        candidates = [place for place in candidates if headings[place].north == north]
    if name in RANGES:
        candidates = [place for place in candidates if not headings[place].unit] or candidates
    if len(candidates) > 1 and name not in ("name", "leg", "from", "to"):
        first, second = (headings[place].text for place in candidates[:2])
        raise FormatError(messages.course_column_ambiguous(name, first, second))
    return candidates[0]


def column_values(rows: Sequence[Row], place: int) -> list[float]:
    return [value for row in rows if (value := rough_value(row.cell(place))) is not None]


def counts_up(values: list[float]) -> bool:
    return values == list(range(1, len(values) + 1))
