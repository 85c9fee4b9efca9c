"""An entry list typed as lines of text, with no separator but the space."""

import re

from service.base.file_errors import FormatError, RowError
from service.base.messages import entry_sheets as messages
from service.formats.entries.columns import Hints, columns_by_header
from service.formats.entries.headings import is_heading
from service.formats.sheets.headers import exact_role_of, is_caption, roles_in_line
from service.formats.sheets.tables import Row
from service.formats.text.boat_keys import looks_like_sail_number
from service.formats.text.contacts import without_contacts

_TYPED_ENTRY = re.compile(
    r"(?P<sail>(?:[A-Za-z]{1,4}[ -]*)?\d[\w-]*)(?:\s+(?:[-–:]\s+)?(?P<name>.+))?"
    r"|(?P<first>.+?)\s+(?:[-–:]\s+)?(?P<last>(?:[A-Z]{1,4}[ -]*\d|\d{3})[\w-]*)"
)
_DASH = re.compile(r" [-–—] ")


def typed_rows(rows: tuple[Row, ...], hints: Hints) -> tuple[Row, ...]:
    """The rows as they are if laid out in columns, else cut into number and name."""
    lines = [Row(row.number, (" ".join(row.cells),)) for row in rows]
    for line in lines:  # A form's notice gives each of a boat's facts a line.
        label, _, value = line.cells[0].partition(": ")
        if exact_role_of(label) == "sail" and looks_like_sail_number(value):
            detail = messages.entry_line_has_unread_boat(value)
            raise FormatError(detail, [RowError(line.number, detail)])
    if any(columns_by_header(line, hints) for line in lines[:20]):
        return tuple(lines)
    if sum(len(_DASH.findall(line.cells[0])) > 1 for line in lines) > max(1, len(lines) / 2):
        return tuple(Row(line.number, tuple(_DASH.split(line.cells[0]))) for line in lines)
    headings = {line.number: line for line in lines if is_heading(line.cells[0], hints)}
    for at, row in enumerate(rows[:20]):
        widths = {len(each.cells) for each in rows[at:] if each.number not in headings}
        # A line of prose among the columns is one cell.
        if columns_by_header(row, hints) and widths <= {1, len(row.cells)}:
            return tuple(headings.get(each.number, each) for each in rows)
    cut: list[Row] = []
    begun = False
    for line in lines:
        text = without_contacts(line.cells[0][:300])
        roles = roles_in_line(text.split())
        parts = _TYPED_ENTRY.fullmatch(text)
        if line.number in headings:
            cut.append(Row(line.number, ("", text)))
        elif roles and len(roles) > 2:
            detail = messages.entry_columns_not_separated(line.number)
            raise FormatError(detail, [RowError(line.number, detail)])
        elif parts and not (roles or _is_title(parts, text)):
            cells = (parts["sail"] or parts["last"], parts["name"] or parts["first"] or "")
            cut.append(Row(line.number, cells))
            begun = True
        elif begun and not roles:
            cut.append(Row(line.number, ("", text)))
    if not begun:  # Names alone.
        cut = [Row(line.number, ("", *line.cells)) for line in lines if len(lines) > 1]
    return (Row(0, ("Sail number", "Boat name")), *cut)


def _is_title(parts: re.Match[str], text: str) -> bool:
    if parts["sail"]:
        return is_caption(parts["sail"])
    return is_caption(text) or bool(re.fullmatch(r"20\d\d", parts["last"]))
