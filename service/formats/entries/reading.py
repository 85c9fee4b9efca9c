"""Read an entry list: each boat's numbers, name, class and rating, and nothing personal."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from service.base.file_errors import FormatError, RowError, Suggestion
from service.base.messages import entry_sheets as messages
from service.base.messages.file_reading import choice_needed, encoding_guessed
from service.formats.entries.columns import Columns, columns_by_content, columns_by_header
from service.formats.sheets.choices import ChoiceNeededError
from service.formats.sheets.delimited import SPACES
from service.formats.sheets.headers import KNOWN_WORDS, is_caption, roles_in_line
from service.formats.sheets.tables import Row, Table, read_tables
from service.formats.text import limits
from service.formats.text.boat_keys import looks_like_sail_number, name_key, sail_key
from service.formats.text.numbers import (
    DecimalMark,
    NumberCell,
    decimal_mark,
    parse_number,
    restore_whole_number,
)

_FAMILIES = {
    "ORC": "orc, standard, std, club, orc club, international, intl, orci, orc international",
    "DH": "dh, orc dh, double handed, orc double handed, two handed, 2h, zweihand",
    "NS": "ns, orc ns, non spinnaker, orc non spinnaker, no spinnaker, white sails, white sail",
}
_FAMILY_BY_WORD = {name_key(w): key for key, text in _FAMILIES.items() for w in text.split(",")}
_TYPED_ENTRY = re.compile(
    r"(?P<sail>(?:[A-Za-z]{1,4}[ -]*)?\d[\w-]*)(?:\s+(?:[-–:]\s+)?(?P<name>.+))?"
    r"|(?P<first>.+?)\s+(?:[-–:]\s+)?(?P<last>(?:[A-Z]{1,4}[ -]*\d|\d{3})[\w-]*)"
)
_CONTACT = re.compile(r"\S+@\S+\.\S+|\+?\d[\d ()/-]{8,}\d")
_BLANKS = {"", "-", "--", "–", "—", "?", "n/a", "tba", "tbc"}
_TOT_RANGE = (0.2, 3.0)
_LONGEST_CELL = 100


@dataclass(frozen=True)
class EntryRow:
    """One boat. What the list does not give is None. `family` is "ORC", "DH" or "NS"."""

    row: int
    sail_number: str | None = None
    name: str | None = None
    bow_number: str | None = None
    class_name: str | None = None
    divisions: tuple[str, ...] = ()
    certificate_ref: str | None = None
    family: str | None = None
    rating: float | None = None


@dataclass(frozen=True)
class EntryList:
    """Store `rows` only if `errors` is empty. `notes` say what was assumed or passed over."""

    rows: list[EntryRow] = field(default_factory=list)
    errors: list[RowError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def read_entry_list(
    data: bytes, *, sheet: str | None = None, encoding: str | None = None, known: Iterable[str] = ()
) -> EntryList:
    """Read a list in any form. `known` are boats' names, which help to tell its encoding.

    Where several sheets hold entries and `sheet` picks none, the one error has the field "sheet"
    and suggests them. Raises FormatError if the file cannot be read or names no boat.
    """
    tables = read_tables(data, encoding=encoding, known=[*KNOWN_WORDS, *known])
    lists = [(table, found) for table in tables if (found := _read_table(table)).rows]
    if not lists:
        raise FormatError(messages.entry_sheet_empty())
    fitting = [each for each in lists if not each[0].hidden] or lists
    if sheet and tables[0].name is not None:
        fitting = [each for each in lists if name_key(each[0].name) == name_key(sheet)]
    if len(fitting) == 1:
        return fitting[0][1]
    names = [table.name or "" for table, _ in lists]
    detail = (
        messages.entry_sheet_not_found(sheet, names) if sheet else choice_needed("sheet", names)
    )
    return EntryList(errors=ChoiceNeededError(detail, "sheet", names).errors)


def _read_table(table: Table) -> EntryList:
    result = EntryList()
    rows = _typed_rows(table.rows) if table.separator == SPACES else table.rows
    found = list(_rows_with_columns(rows, result.notes))
    if len(found) > limits.MAX_ROWS:
        raise limits.too_many_rows(sheet=table.name)
    decimal = decimal_mark(columns.text(row, "rating") for row, columns in found)
    seen: dict[tuple[str, ...], EntryRow] = {}
    for row, columns in found:
        entry = _entry(row, columns, decimal, result.errors)
        if _is_new(entry, seen, result):
            result.rows.append(entry)
    if table.guessed_encoding:
        result.notes.append(encoding_guessed(table.guessed_encoding))
    return result


def _typed_rows(rows: tuple[Row, ...]) -> tuple[Row, ...]:
    """Text without separators: kept if laid out in columns, else cut into number and name."""
    lines = [Row(row.number, (" ".join(row.cells),)) for row in rows]
    if any(columns_by_header(line) for line in lines[:20]):
        return tuple(lines)
    for at, row in enumerate(rows[:20]):
        if columns_by_header(row) and {len(each.cells) for each in rows[at:]} == {len(row.cells)}:
            return rows
    cut = []
    for line in lines:
        text = _CONTACT.sub("", line.cells[0][:300]).strip()
        roles = roles_in_line(text.split())
        parts = _TYPED_ENTRY.fullmatch(text)
        if roles and len(roles) > 2:
            detail = messages.entry_columns_not_separated(line.number)
            raise FormatError(detail, [RowError(line.number, detail)])
        if parts and not (roles or _is_heading(parts, text)):
            cells = (parts["sail"] or parts["last"], parts["name"] or parts["first"] or "")
            cut.append(Row(line.number, cells))
        elif cut and not roles:
            cut.append(Row(line.number, ("", text)))
    if not cut:  # Names alone.
        cut = [Row(line.number, ("", *line.cells)) for line in lines if len(lines) > 1]
    return (Row(0, ("Sail number", "Boat name")), *cut)


def _is_heading(parts: re.Match[str], text: str) -> bool:
    if parts["sail"]:
        return is_caption(parts["sail"])
    return is_caption(text) or bool(re.fullmatch(r"20\d\d", parts["last"]))


def _rows_with_columns(rows: tuple[Row, ...], notes: list[str]) -> Iterator[tuple[Row, Columns]]:
    headers = {row.number: header for row in rows if (header := columns_by_header(row))}
    # A title may be the one word "Boats", and a boat may be called Sail.
    widest = max((len(header.roles) for header in headers.values()), default=0)
    headers = {at: each for at, each in headers.items() if len(each.roles) >= min(widest, 2)}
    if widest == 1:
        headers = _without_boats(headers, rows)
    columns = None if headers else columns_by_content(rows)
    if columns:
        notes.append(messages.entry_sheet_without_header())
    begun = False
    for row in rows:
        if row.number in headers:
            columns = headers[row.number]
        elif columns and _is_entry(row, columns) and (begun or _can_be_first(row, columns)):
            begun = True
            yield row, columns
        elif begun:
            notes.append(messages.entry_row_without_boat(row.number))


def _without_boats(headers: dict[int, Columns], rows: tuple[Row, ...]) -> dict[int, Columns]:
    """In a list of names alone, Vela is a boat unless sail numbers follow."""
    kept: dict[int, Columns] = {}
    for row, following in zip(rows, [*rows[1:], None], strict=True):
        if header := headers.get(row.number):
            below = header.text(following, "sail") if following else ""
            fits = "sail" not in header.roles or looks_like_sail_number(below)
            if not kept or fits or sum(map(bool, row.cells)) > 1:
                kept[row.number] = header
    return kept


def _can_be_first(row: Row, columns: Columns) -> bool:
    """Not a header in a language unknown to us."""
    return columns.headed or any(char.isdigit() for cell in row.cells for char in cell)


def _is_entry(row: Row, columns: Columns) -> bool:
    sail, name = columns.text(row, "sail"), columns.text(row, "boat_name")
    if columns.text(row, "certificate") and (sail or name):
        return True
    alone = sum(map(bool, row.cells)) == 1
    if sail and looks_like_sail_number(sail) and not is_caption(sail):
        return True
    if name_key(sail):
        return not is_caption(sail) and not (alone and len(columns.roles) > 1 and " " in sail)
    is_label = name.endswith(":") or name_key(name) in ("total", "totals", "signed", "signature")
    return bool(name_key(name) or columns.text(row, "certificate")) and not is_label


def _entry(
    row: Row, columns: Columns, decimal: DecimalMark | None, errors: list[RowError]
) -> EntryRow:
    texts = {role: " ".join(columns.text(row, role).split()) for role in columns.roles}
    texts = {role: text for role, text in texts.items() if text.lower() not in _BLANKS}
    for role in [role for role, text in texts.items() if len(text) > _LONGEST_CELL]:
        detail = messages.entry_cell_too_long(texts.pop(role), _LONGEST_CELL)
        errors.append(RowError(row.number, detail))
    if "sail" not in columns.roles and _is_plain_sail_number(texts.get("boat_name", "")):
        texts["sail"] = texts.pop("boat_name")
    sail, country = _whole(texts.get("sail")), texts.get("country", "")
    if sail and sail[0].isdigit() and re.fullmatch("[A-Za-z]{3}", country):
        sail = f"{country.upper()} {sail}"
    family = _FAMILY_BY_WORD.get(name_key(texts.get("family")))
    if "family" in texts and not family:
        detail = messages.entry_family_unreadable(texts["family"])
        offers = tuple(Suggestion(key, key) for key in _FAMILIES)
        errors.append(RowError(row.number, detail, offers, "family"))
    divisions = (each.strip() for each in re.split("[,;|/+]", texts.get("division", "")))
    return EntryRow(
        row=row.number,
        sail_number=sail,
        name=texts.get("boat_name"),
        bow_number=_whole(texts.get("bow")),
        class_name=_whole(texts.get("class")),
        divisions=tuple(dict.fromkeys(filter(None, divisions))),
        certificate_ref=texts.get("certificate", "").upper() or None,
        family=family,
        rating=_rating(row, columns, decimal, errors) if "rating" in texts else None,
    )


def _is_plain_sail_number(text: str) -> bool:
    """`IRL 4107` under the header "Boat", but not `Mach 2`."""
    return bool(re.fullmatch(r"(?:[A-Z]{1,3}[ -]*)?\d{3,}[A-Z]?", text))


def _whole(text: str | None) -> str | None:
    return restore_whole_number(text) if text else text


def _rating(
    row: Row, columns: Columns, decimal: DecimalMark | None, errors: list[RowError]
) -> float | None:
    text = columns.text(row, "rating")
    try:
        # 1,012 is a ToT, unless the other rows show that the comma divides thousands.
        within = None if decimal and not isinstance(text, NumberCell) else _TOT_RANGE
        rating = parse_number(text, decimal=decimal, within=within)
    except FormatError:
        rating = -1.0
    if not 0 <= rating < 10_000:
        detail = messages.entry_rating_unreadable(text)
        errors.append(RowError(row.number, detail, field="rating"))
        return None
    return rating or None


def _is_new(entry: EntryRow, seen: dict[tuple[str, ...], EntryRow], result: EntryList) -> bool:
    boat = (sail_key(entry.sail_number), name_key(entry.name), name_key(entry.class_name))
    if not (boat[0] or boat[1]):
        boat = (entry.certificate_ref or str(entry.row), *boat[1:])
    first = seen.setdefault(boat, entry)
    if first is entry:
        return True
    if replace(entry, row=first.row, sail_number=first.sail_number, name=first.name) == first:
        result.notes.append(messages.entry_row_repeated(entry.row, first.row))
        return False
    label = " ".join(filter(None, (entry.sail_number, entry.name))) or boat[0]
    detail = messages.entry_rows_disagree(label, first.row)
    result.errors.append(RowError(entry.row, detail, field="boat"))
    return True
